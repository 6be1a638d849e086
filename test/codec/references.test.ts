import { field, model, t } from "typetape";
import { expect, test } from "vitest";
import { failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

@model()
class Employee {
  @field(t.string) name!: string;
  @field(t.nullable(t.lazy(() => Employee))) manager: Employee | null = null;
  @field(t.nullable(t.array(t.lazy(() => Employee)))) reports: Employee[] | null = null;
}
@model()
class Director extends Employee {}
@model({ tag: "$type", abstract: true })
class Part {
  @field(t.optional(t.lazy(() => Part))) next?: Part;
}
@model()
class Gear extends Part {}

const preserve = { references: "preserve" };
const employee = (name) => Object.assign(new Employee(), { name });
const Point = t.object({ x: t.int });

describeBehaviour("references", (make) => {
  test("cycles take the form of System.Text.Json", () => {
    const [boss, clerk] = [employee("Boss"), employee("Clerk")];
    boss.reports = [clerk];
    clerk.manager = boss;
    const { read, write } = make(Employee, preserve);
    const text =
      '{"$id":"1","name":"Boss","manager":null,"reports":{"$id":"2","$values":[{"$id":"3","name":"Clerk","manager":{"$ref":"1"},"reports":null}]}}';
    expect(JSON.stringify(write(boss))).toBe(text);
    const copy = read(JSON.parse(text));
    expect(copy.reports[0].manager).toBe(copy);
    expect(copy).toStrictEqual(boss);
  });

  test.each([
    [() => Point, { x: 1 }, { x: 1 }],
    [() => t.array(t.int), [1], { $values: [1] }],
    [() => t.set(t.int), new Set([1]), { $values: [1] }],
    [() => t.record(t.int), { a: 1 }, { a: 1 }],
    [() => t.map(t.int, t.int), new Map([[1, 2]]), { 1: 2 }],
    [() => t.map(t.tuple([]), t.int), new Map([[[], 2]]), { $values: [[[], 2]] }],
    [() => t.check(t.array(t.int), { minLength: 1 }), [1], { $values: [1] }],
    [() => t.union([t.int, Point, t.array(t.int)]), [1], { $values: [1] }],
    [() => t.union([t.int, Point, t.array(t.int)]), { x: 1 }, { x: 1 }],
  ])("a shared value stays one (%#)", (type, value, wire) => {
    const { write, roundTrip } = make(t.tuple([type(), type()]), preserve);
    expect(write([value, value])).toStrictEqual([{ $id: "1", ...wire }, { $ref: "1" }]);
    const [first, second] = roundTrip([value, value]);
    expect(first).toStrictEqual(value);
    expect(second).toBe(first);
  });

  test("a list and a map can hold themselves", () => {
    const Any = t.union([
      t.array(t.lazy(() => Any)),
      t.map(
        t.string,
        t.lazy(() => Any),
      ),
    ]);
    const list = [new Map()];
    list[0].set("list", list).set("map", list[0]);
    const copy = make(Any, preserve).roundTrip(list);
    expect(copy[0].get("list")).toBe(copy);
    expect(copy[0].get("map")).toBe(copy[0]);
  });

  test("with tags", () => {
    const gear = new Gear();
    gear.next = gear;
    expect(JSON.stringify(make(Part, preserve).write(gear))).toBe(
      '{"$id":"1","$type":"Gear","next":{"$ref":"1"}}',
    );
    for (const type of [Part, t.union({ part: Part, n: t.int }, { tag: "t", content: "c" })]) {
      const copy = make(type, preserve).roundTrip(gear);
      expect(copy.next).toBe(copy);
    }
  });

  test("input without ids is read, and so is input in another order than the members'", () => {
    const { read } = make(Employee, preserve);
    expect(read({ name: "a", reports: [{ name: "b" }] }).reports[0].name).toBe("b");
    const odd = read({ reports: [{ name: "b", $id: "x" }], manager: { $ref: "x" }, name: "a" });
    expect(odd.manager).toBe(odd.reports[0]);
  });

  test("an object stands for its base class, and is written anew for an unrelated type", () => {
    const director = Object.assign(new Director(), { name: "a" });
    const [first, second] = make(t.tuple([Director, Employee]), preserve).roundTrip([
      director,
      director,
    ]);
    expect(second).toBe(first);
    const empty = [];
    expect(
      make(t.tuple([t.array(t.int), t.array(t.string)]), preserve).roundTrip([empty, empty]),
    ).toEqual([[], []]);
  });

  test.each([
    [[{ $id: "1", x: 1 }, { $ref: "1" }], "type", [1]],
    [[{ x: 1 }, { $ref: "9" }], "missing", [1]],
    [
      [
        { $id: "1", x: 1 },
        { $id: "1", name: "a" },
      ],
      "constraint",
      [1],
    ],
    [[{ x: 1 }, { $ref: "1", name: "a" }], "unknown-field", [1, "name"]],
    [[{ x: 1 }, { $ref: 1 }], "type", [1, "$ref"]],
    [[{ x: 1 }, { name: "a", reports: { $id: "1" } }], "missing", [1, "reports", "$values"]],
  ])("a wrong reference is an error (%#)", (wire, code, path) => {
    for (const maxErrors of [1, 5]) {
      expect(
        failure(() => make(t.tuple([Point, Employee]), { ...preserve, maxErrors }).read(wire))
          .errors,
      ).toContainEqual(expect.objectContaining({ code, path }));
    }
  });

  test("maxReferences holds in both directions", () => {
    const points = [{ x: 1 }, { x: 2 }];
    const [enough, tooFew] = [3, 2].map((maxReferences) =>
      make(t.array(Point), { ...preserve, maxReferences }),
    );
    expect(enough.roundTrip(points)).toEqual(points);
    for (const action of [() => tooFew.write(points), () => tooFew.read(enough.write(points))])
      expect(failure(action)).toMatchObject({
        code: "limit",
        message: expect.stringContaining("maxReferences"),
      });
  });

  test("a dictionary cannot have the keys of the metadata", () => {
    expect(failure(() => make(t.record(t.int), preserve).write({ $ref: 1 }))).toMatchObject({
      code: "constraint",
      path: ["$ref"],
    });
  });

  test("immutable objects can be shared, and a cycle through one is an error", () => {
    @model({ construct: ["next"] })
    class Link {
      @field(t.optional(t.lazy(() => Link))) next;
      constructor(next) {
        this.next = next;
      }
    }
    const link = new Link(undefined);
    const [first, second] = make(t.array(Link), preserve).roundTrip([link, new Link(link)]);
    expect(second.next).toBe(first);
    expect(
      failure(() => make(Link, preserve).read({ $id: "1", next: { $ref: "1" } })).message,
    ).toMatch(/cannot be part of a cycle/);
  });

  test("decodeInto makes the existing object the one that is referred to", () => {
    const existing = employee("a");
    expect(
      make(Employee, preserve).readInto(existing, { $id: "1", manager: { $ref: "1" } }).manager,
    ).toBe(existing);
  });

  test("without the option, a cycle's error names it", () => {
    const loner = employee("a");
    loner.manager = loner;
    expect(failure(() => make(Employee).write(loner)).message).toMatch('references: "preserve"');
  });

  test("nothing refers into a member that reading passes over", () => {
    @model()
    class Team {
      @field(Employee) get lead() {
        return this.all[0];
      }
      @field(t.array(Employee)) all = [employee("a")];
    }
    expect(make(Team, preserve).roundTrip(new Team())).toStrictEqual(new Team());
  });
});
