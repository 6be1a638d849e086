import { field, model, t } from "typetape";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

const summary = (error) => error.errors.map(({ code, path }) => `${code} ${path.join(".")}`);

describeBehaviour("constraints", (make) => {
  test.each([
    [t.int, { min: 1, max: 3 }, [1, 3], 0, "at least 1"],
    [t.number, { max: 3 }, [3], 3.5, "at most 3"],
    [t.bigint, { max: 2n ** 63n }, [2n ** 63n], 2n ** 63n + 1n, "at most 9223372036854775808"],
    [
      t.date,
      { min: new Date(0) },
      [new Date(0)],
      new Date(-1),
      "at least 1970-01-01T00:00:00.000Z",
    ],
    [
      t.epochSeconds,
      { min: new Date(0) },
      [new Date(0)],
      new Date(-1),
      "at least 1970-01-01T00:00:00.000Z",
    ],
    [t.string, { minLength: 1, maxLength: 2 }, ["a", "😀😀"], "abc", "a length of at most 2"],
    [t.array(t.int), { minLength: 1 }, [[1]], [], "a length of at least 1"],
    [t.set(t.int), { maxLength: 1 }, [new Set([1])], new Set([1, 2]), "a length of at most 1"],
    [t.record(t.int), { maxLength: 0 }, [{}], { a: 1 }, "a length of at most 0"],
    [t.string, { pattern: /a/g }, ["a", "a", "ba"], "b", "a match of /a/g"],
    [t.nullable(t.int), { min: 1 }, [null], 0, "at least 1"],
    [t.int, { test: (n) => n % 2 === 0 || "an even number" }, [2], 1, "an even number"],
    [
      t.object({ a: t.int, b: t.int }),
      { test: ({ a, b }) => a < b },
      [{ a: 1, b: 2 }],
      { a: 2, b: 1 },
      "a value that its test accepts",
    ],
  ])(
    "$kind with %o, in both directions and at depth",
    (inner, constraints, good, bad, expected) => {
      const deep = (type) => t.object({ map: t.map(t.string, t.array(type)) });
      const wrap = (values) => ({ map: new Map([["k", values]]) });
      const { read, write, roundTrip } = make(deep(t.check(inner, constraints)));
      expect(roundTrip(wrap(good))).toStrictEqual(wrap(good));
      const error = { code: "constraint", path: ["map", "k", 0], expected };
      expect(failure(() => write(wrap([bad])))).toMatchObject(error);
      expect(failure(() => read(make(deep(inner)).write(wrap([bad]))))).toMatchObject(error);
    },
  );

  test("on an optional member, and on a map's key", () => {
    expect(
      make(t.object({ a: t.check(t.optional(t.int), { min: 1 }) })).roundTrip({}),
    ).toStrictEqual({});
    expect(
      failure(() => make(t.map(t.check(t.int, { min: 1 }), t.int)).read({ 0: 1 })),
    ).toMatchObject({ code: "constraint", path: ["0"] });
  });

  test("one that cannot apply is a DefinitionError", () => {
    const type = t.tuple([
      t.check(t.string, { min: 1 }),
      t.check(t.int, { pattern: /a/ }),
      t.check(t.int, { min: 2, max: 1 }),
      t.check(t.int, { minimum: 1 }),
    ]);
    expect(badDefinition(() => make(type)).problems).toHaveLength(4);
  });

  const calls = [];
  @model({ construct: ["age"], afterDecode: () => calls.push("hook") })
  class Form {
    @field(t.check(t.string, { minLength: 1 })) name!: string;
    @field(t.check(t.int, { min: 0 })) age: number;
    @field(t.string) email!: string;
    @field(t.array(t.url)) links: URL[] = [];
    constructor(age) {
      calls.push(age);
      this.age = age;
    }
  }

  test("maxErrors gathers every type and constraint fault, in the input's order", () => {
    const wire = [
      { name: "", age: 1, links: ["a:b", 1, "x"], extra: 1 },
      7,
      { age: "old", name: 2 },
    ];
    calls.length = 0;
    const error = failure(() =>
      make(t.array(Form), { maxErrors: 100, unknownFields: "error" }).read(wire),
    );
    expect(summary(error)).toEqual([
      "missing 0.email",
      "constraint 0.name",
      "type 0.links.1",
      "converter 0.links.2",
      "unknown-field 0.extra",
      "type 1",
      "type 2.age",
      "type 2.name",
    ]);
    expect(error.message).toMatch(/\(and 7 more\)$/);
    expect(calls).toEqual([1]);
  });

  test("maxErrors goes on through every kind of container", () => {
    const Pair = t.tuple([t.int, t.int]);
    const type = t.tuple([
      t.array(Pair),
      t.map(Pair, t.int),
      t.map(t.int, t.int),
      t.array(t.union([t.object({ k: t.literal("a") })], { tag: "k" })),
      t.bigUint64Array,
      t.check(t.set(t.int), { minLength: 9 }),
    ]);
    const wire = [
      [[1], [1, "2"]],
      [[[1, 2]], 2, [[1, 2], "3"]],
      { a: "1" },
      [{}, { k: "b" }, 1],
      [-1, "x"],
      ["a"],
    ];
    expect(summary(failure(() => make(type, { maxErrors: 100 }).read(wire))).sort()).toEqual(
      [
        "type 0.0",
        "type 0.1.1",
        "type 1.0",
        "type 1.1",
        "type 1.2.1",
        "type 2.a",
        "type 2.a",
        "missing 3.0.k",
        "type 3.1.k",
        "type 3.2",
        "range 4.0",
        "type 4.1",
        "type 5.0",
      ].sort(),
    );
  });

  test("maxErrors is a cap, and by default one", () => {
    const wire = Array(50).fill("x");
    expect(failure(() => make(t.array(t.int), { maxErrors: 3 }).read(wire)).errors).toHaveLength(3);
    const error = failure(() => make(t.array(t.int)).read(wire));
    expect(error.errors).toEqual([error]);
    expect(
      make(t.array(Form), { maxErrors: 3 }).read([{ name: "a", age: 1, email: "" }])[0],
    ).toBeInstanceOf(Form);
  });
});
