import { field, model, t } from "typetape";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

const A = t.object({ kind: t.literal("a"), size: t.field(t.int, { default: 5 }) });
const B = t.object({ kind: t.enum(["b", 2]), text: t.string });
@model({ name: "cat" })
class Cat {
  @field(t.int) lives = 9;
}
@model({ name: "dog" })
class Dog {
  @field(t.boolean) good = true;
}
const X = t.object({ x: t.int });
const XY = t.object({ x: t.int, y: t.int });
const Z = t.object({ z: t.int });

describeBehaviour("unions", (make) => {
  test.each([
    [
      "a tag inside",
      t.union([A, B], { tag: "kind" }),
      [
        { kind: "a", size: 1 },
        { kind: "b", text: "" },
        { kind: 2, text: "" },
      ],
      "same",
    ],
    [
      "a tag inside classes",
      t.union([Cat, Dog], { tag: "is" }),
      [new Cat(), new Dog()],
      [
        { is: "cat", lives: 9 },
        { is: "dog", good: true },
      ],
    ],
    [
      "a tag inside, by name",
      t.union({ x: X, z: Z, c: Cat }, { tag: "is" }),
      [{ x: 1 }, { z: 1 }, new Cat()],
      [
        { is: "x", x: 1 },
        { is: "z", z: 1 },
        { is: "c", lives: 9 },
      ],
    ],
    [
      "a tag beside",
      t.union({ n: t.int, list: t.array(t.int), cat: Cat }, { tag: "t", content: "c" }),
      [1, [2], new Cat()],
      [
        { t: "n", c: 1 },
        { t: "list", c: [2] },
        { t: "cat", c: { lives: 9 } },
      ],
    ],
    [
      "a tag around",
      t.union({ text: t.string, day: t.date, none: t.literal(null) }, { wrap: true }),
      ["a", new Date(0), null],
      [{ text: "a" }, { day: "1970-01-01T00:00:00.000Z" }, { none: null }],
    ],
    [
      "a tag around classes",
      t.union([Cat, Dog], { wrap: true }),
      [new Dog()],
      [{ dog: { good: true } }],
    ],
    [
      "kinds",
      t.union([t.string, t.int, t.boolean, t.array(t.int), t.nullable(X)]),
      ["1", 1, true, [1], null, { x: 1 }],
      "same",
    ],
    [
      "constants before kinds",
      t.union([t.literal("never"), t.date, t.enum([0, false]), t.number]),
      ["never", new Date(0), 0, false, 1.5],
      ["never", "1970-01-01T00:00:00.000Z", 0, false, 1.5],
    ],
    [
      "a literal member",
      t.union([A, B]),
      [
        { kind: "a", size: 1 },
        { kind: 2, text: "" },
      ],
      "same",
    ],
    ["a key of their own", t.union([X, XY, Z]), [{ x: 1 }, { x: 1, y: 2 }, { z: 3 }], "same"],
    [
      "classes by their keys",
      t.union([Cat, Dog]),
      [new Cat(), new Dog()],
      [{ lives: 9 }, { good: true }],
    ],
    [
      "other unions",
      t.union([t.union([Cat, Dog], { tag: "is" }), t.union([t.int, t.string])]),
      [new Dog(), 1, "a"],
      [{ is: "dog", good: true }, 1, "a"],
    ],
    [
      "conversions",
      t.union([t.url, t.epochSeconds, t.set(t.int)]),
      [new URL("a:b"), new Date(1000), new Set([1])],
      ["a:b", 1, [1]],
    ],
    [
      "an open fallback",
      t.union([A], { tag: "kind", fallback: t.unknown }),
      [
        { kind: "a", size: 1 },
        { kind: "new", more: [1] },
      ],
      "same",
    ],
    [
      "a fallback that keeps the tag",
      t.union([A], { tag: "kind", fallback: t.object({ kind: t.string }) }),
      [{ kind: "a", size: 1 }, { kind: "new" }],
      "same",
    ],
    [
      "a fallback beside",
      t.union({ n: t.int }, { tag: "t", content: "c", fallback: t.unknown }),
      [1, { t: "new", c: 2 }],
      [
        { t: "n", c: 1 },
        { t: "new", c: 2 },
      ],
    ],
    [
      "a fallback around",
      t.union({ n: t.int }, { wrap: true, fallback: t.unknown }),
      [1, { new: 2 }],
      [{ n: 1 }, { new: 2 }],
    ],
    [
      "a fallback with no tag",
      t.union([t.date], { fallback: t.unknown }),
      [new Date(0), [1]],
      ["1970-01-01T00:00:00.000Z", [1]],
    ],
  ])("told apart by %s", (_name, type, values, wire) => {
    const { read, write } = make(t.array(type));
    expect(write(values)).toStrictEqual(wire === "same" ? values : wire);
    expect(read(wire === "same" ? values : wire)).toStrictEqual(values);
  });

  test("a member with a default needs only its tag", () => {
    expect(make(t.union([A, B], { tag: "kind" })).read({ kind: "a" })).toStrictEqual({
      kind: "a",
      size: 5,
    });
  });

  test("the tag may come last, or after the content", () => {
    expect(
      make(t.union([A, B], { tag: "kind" })).read({ other: { kind: "a" }, text: "x", kind: "b" }),
    ).toStrictEqual({ kind: "b", text: "x" });
    expect(make(t.union({ n: t.int }, { tag: "t", content: "c" })).read({ c: 1, t: "n" })).toBe(1);
  });

  test("one of the members can be the fallback", () => {
    expect(
      make(t.union([Cat, Dog], { tag: "is", fallback: Dog })).read({ is: "fox", good: false }),
    ).toStrictEqual(Object.assign(new Dog(), { good: false }));
    expect(make(t.union([A, B], { tag: "kind", fallback: A })).read({ kind: "new" })).toStrictEqual(
      { kind: "a", size: 5 },
    );
    expect(
      make(t.union([Cat, Dog], { tag: "t", content: "c", fallback: Dog })).read({
        t: "fox",
        c: {},
      }),
    ).toStrictEqual(new Dog());
    expect(
      make(t.union([Cat, Dog], { wrap: true, fallback: Dog })).read({ fox: {} }),
    ).toStrictEqual(new Dog());
  });

  test("recursive", () => {
    const Json = t.union([
      t.literal(null),
      t.number,
      t.string,
      t.array(t.lazy(() => Json)),
      t.record(t.lazy(() => Json)),
    ]);
    const value = { a: [1, "b", null, { c: [] }] };
    expect(make(Json).roundTrip(value)).toStrictEqual(value);
  });

  test("a union of constants is an enum, and so can be a key", () => {
    expect(
      make(t.map(t.union([t.literal("a"), t.enum(["b"])]), t.int)).write(new Map([["b", 1]])),
    ).toEqual({ b: 1 });
  });

  test.each([
    [
      t.union([A, B], { tag: "kind" }),
      { kind: "c" },
      { code: "type", path: ["kind"], expected: '"a" | "b" | 2', actual: '"c"' },
    ],
    [t.union([A, B], { tag: "kind" }), {}, { code: "missing", path: ["kind"] }],
    [t.union([A, B], { tag: "kind" }), { kind: "b", text: 1 }, { code: "type", path: ["text"] }],
    [
      t.union([Cat, Dog], { wrap: true }),
      { fox: {} },
      { code: "type", expected: 'an object with the key "cat" | "dog"', actual: 'the key "fox"' },
    ],
    [
      t.union([Cat, Dog], { wrap: true }),
      { cat: {}, dog: {} },
      { code: "unknown-field", path: ["dog"] },
    ],
    [t.union([Cat], { tag: "t", content: "c" }), { t: "cat" }, { code: "missing", path: ["c"] }],
    [t.union([t.int, t.string]), true, { code: "type", expected: "int | string", path: [] }],
    [t.union([t.int, t.boolean]), "x", { code: "type", expected: "int | boolean" }],
  ])("refuses wrong input (%#)", (type, wire, error) => {
    expect(failure(() => make(type).read(wire))).toMatchObject(error);
  });

  test.each([
    [t.union([A, B], { tag: "kind" }), { kind: "c" }, []],
    [t.union([A], { tag: "kind" }), { kind: "c", size: 1 }, ["kind"]],
    [t.union([A, B], { tag: "kind" }), { kind: "a", size: "1" }, ["size"]],
    [t.union([t.int, t.string]), true, []],
    [t.union({ n: t.int }, { tag: "t", content: "c" }), 1.5, ["c"]],
    [t.union([Cat, Dog], { wrap: true }), {}, []],
  ])("does not write a wrong value (%#)", (type, value, path) => {
    expect(failure(() => make(type).write(value))).toMatchObject({ code: "type", path });
  });

  test.each([
    [t.union([t.int, t.number]), /1 \(int\) and 2 \(number\) cannot be told apart/],
    [t.union([t.string, t.date]), /in the input/],
    [t.union([t.array(t.int), t.set(t.string)]), /in the input/],
    [t.union([X, t.object({ x: t.number })]), /in the input/],
    [t.union([X, t.record(t.int)]), /in the input/],
    [t.union([t.unknown, t.int]), /in the input/],
    [t.union([t.string, t.decimal]), /as values/],
    [t.union({ a: t.int, b: t.number }, { wrap: true }), /as values/],
    [
      t.union([A, t.object({ kind: t.literal("a") })], { tag: "kind" }),
      /two members have the tag "a"/,
    ],
    [t.union([X], { tag: "kind" }), /needs a literal member "kind"/],
    [t.union({ n: t.int }, { tag: "kind" }), /the option content/],
    [t.union([t.int], { wrap: true }), /needs a name/],
    [t.union([X], { tag: "x" }), /must be a literal/],
    [t.union([]), /needs a member/],
    [t.union([t.literal(1), t.bigint]), /in the input/],
    [t.union([t.bytes, t.literal("none")]), /in the input/],
    [t.union([X], { content: "c" }), /a union has a tag/],
  ])("an ambiguous or ill-formed union is a DefinitionError (%#)", (type, message) => {
    expect(badDefinition(() => make(type)).message).toMatch(message);
  });

  test("a union that is its own member is a DefinitionError", () => {
    const Loop = t.union([t.int, t.lazy(() => Loop)]);
    expect(badDefinition(() => make(Loop)).message).toMatch(/one of its own members/);
  });

  test("what would come back as another member is refused", () => {
    const Open = t.object({ rest: t.field(t.record(t.int), { rest: true }) });
    for (const type of [
      t.union([t.literal(0), t.epochSeconds]),
      t.union([Open, Z]),
      t.union({ x: X }, { wrap: true, fallback: t.unknown }),
    ]) {
      expect(badDefinition(() => make(type)).message).toMatch("cannot be told apart");
    }
    expect(make(t.union([t.literal("none"), t.url])).read("none")).toBe("none");
  });

  test("a lone object's literal leads to the fallback", () => {
    expect(make(t.union([A, t.int], { fallback: t.unknown })).roundTrip({ kind: "z" })).toEqual({
      kind: "z",
    });
  });
});
