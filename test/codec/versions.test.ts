import { define, field, model, t } from "typetape";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

@model({
  version: 3,
  upgrades: {
    1: t.upgrade(t.object({ name: t.string }), ({ name }) => ({ names: name.split(" ") })),
    2: t.upgrade(t.object({ names: t.array(t.string) }), ({ names }) => ({
      given: names[0],
      family: names[1],
    })),
  },
  afterDecode: (person) => {
    person.seen = true;
  },
})
class Person {
  @field(t.check(t.string, { maxLength: 5 })) given!: string;
  @field(t.string) family!: string;
  @field(t.array(t.string)) titles: string[] = [];
  seen = false;
}

const ada = Object.assign(new Person(), { given: "Ada", family: "King", seen: true });

describeBehaviour("versions", (make) => {
  test("the version is written first", () => {
    expect(JSON.stringify(make(Person).write(ada))).toBe(
      '{"$version":3,"given":"Ada","family":"King","titles":[]}',
    );
  });

  test("every older version opens; data with none is version 1", () => {
    const wire = [
      { name: "Ada King" },
      { $version: 1, name: "Ada King" },
      { names: ["Ada", "King"], $version: 2 },
      { $version: 3, given: "Ada", family: "King" },
    ];
    expect(make(t.array(Person), { unknownFields: "error" }).read(wire)).toStrictEqual([
      ada,
      ada,
      ada,
      ada,
    ]);
  });

  test("data from a newer model is a clear error", () => {
    const error = failure(() => make(Person).read({ $version: 4, given: 1 }));
    expect(error).toMatchObject({
      code: "range",
      path: ["$version"],
      message: expect.stringContaining("from a newer version of Person"),
    });
  });

  test("old data is checked by its own type, and then by the current one", () => {
    const { read } = make(t.array(Person));
    expect(failure(() => read([{ name: 1 }]))).toMatchObject({ code: "type", path: [0, "name"] });
    expect(failure(() => read([{ name: "Ada" }]))).toMatchObject({
      code: "converter",
      path: [0],
      cause: { code: "missing" },
    });
    expect(failure(() => read([{ name: "Augusta King" }]))).toMatchObject({
      code: "converter",
      cause: { code: "constraint", path: ["given"] },
    });
  });

  test("in a hierarchy, under a key of its own, and into an existing object", () => {
    @model({ tag: "kind", abstract: true })
    class Shape {}
    @model({
      version: 2,
      versionKey: "v",
      upgrades: {
        1: t.upgrade(t.object({ d: t.number }), ({ d }) =>
          Object.assign(new Circle(), { r: d / 2 }),
        ),
      },
    })
    class Circle extends Shape {
      @field(t.number) r = 0;
    }
    const { read, write, readInto } = make(Shape);
    expect(write(read({ d: 4, kind: "Circle" }))).toStrictEqual({ kind: "Circle", v: 2, r: 2 });
    const existing = new Circle();
    expect(readInto(existing, { kind: "Circle", d: 6 })).toBe(existing);
    expect(existing.r).toBe(3);
  });

  test("references to an upgraded object lead to the new one", () => {
    const { read, roundTrip } = make(t.array(Person), { references: "preserve" });
    for (const [first, second] of [
      read([{ $id: "1", name: "Ada King" }, { $ref: "1" }]),
      roundTrip([ada, ada]),
    ]) {
      expect(first).toStrictEqual(ada);
      expect(second).toBe(first);
    }
  });

  test("a version that has no upgrade is an error, and a gap in the steps a DefinitionError", () => {
    const { read } = make(define(class Fresh {}, {}, { version: 2 }));
    for (const wire of [{}, { $version: 1 }])
      expect(failure(() => read(wire)).message).toMatch(/Fresh has no upgrade from/);
    const step = t.upgrade(t.object({}), () => ({}));
    expect(
      badDefinition(() => make(define(class Gap {}, {}, { version: 3, upgrades: { 1: step } })))
        .message,
    ).toMatch(/a step for each version/);
    expect(badDefinition(() => make(class Child extends Person {})).message).toMatch(
      /a version of its own/,
    );
  });

  test("each shared part of an upgraded document is checked once, and cycles pass", () => {
    let checks = 0;
    const Numbers = t.array(t.check(t.int, { test: () => ++checks > 0 }));
    const Loop = t.object({ self: t.lazy(() => Loop) });
    const shape = { next: t.optional(t.lazy(() => Link)), numbers: Numbers, loop: Loop };
    const Link = define(class {}, shape, {
      version: 2,
      upgrades: { 1: t.upgrade(t.object(shape), (old) => old) },
    });
    let wire = { numbers: { $id: "n", $values: [1] }, loop: { $id: "l", self: { $ref: "l" } } };
    for (let level = 0; level < 50; level++)
      wire = { next: wire, numbers: { $ref: "n" }, loop: { $ref: "l" } };
    const link = make(Link, { references: "preserve" }).read(wire);
    expect([link.loop.self === link.next.loop, checks]).toEqual([true, 2]);
  });

  test("an upgrade's result has no stray keys and real instances, and runs no hook for writing", () => {
    @model({ beforeEncode: (self) => self.n++ })
    class Part {
      @field(t.int) n = 0;
      @field(t.int, { readOnly: true }) id!: number;
    }
    const upgradedBy = (next) =>
      make(
        define(
          class {},
          { part: Part },
          { version: 2, upgrades: { 1: t.upgrade(t.object({ part: Part }), next) } },
        ),
      );
    expect(upgradedBy((old) => old).read({ part: { n: 1 } }).part.n).toBe(1);
    expect(
      failure(() => upgradedBy((old) => ({ ...old, prat: 1 })).read({ part: {} })).cause.code,
    ).toBe("unknown-field");
    expect(
      failure(() => upgradedBy(() => ({ part: { n: 1 } })).read({ part: {} })).cause.path,
    ).toEqual(["part"]);
  });

  test("input of the current version may be partial for decodeInto", () => {
    const existing = Object.assign(new Person(), { given: "Ada", family: "Byron" });
    expect(make(Person).readInto(existing, { $version: 3, family: "King" })).toStrictEqual(ada);
  });
});
