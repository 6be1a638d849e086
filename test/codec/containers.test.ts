import { t } from "typetape";
import { expect, test } from "vitest";
import { failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

describeBehaviour("containers", (make) => {
  test.each([
    [t.array(t.array(t.int)), [[], [1], [1, 2], [1, 2, 3]], [[], [1], [1, 2], [1, 2, 3]]],
    [t.set(t.string), new Set(["b", "a"]), ["b", "a"]],
    [t.tuple([]), [], []],
    [t.tuple([t.int]), [3], [3]],
    [t.tuple([t.string, t.nullable(t.int), t.array(t.int)]), ["a", null, [1]], ["a", null, [1]]],
    [t.object({}), {}, {}],
    [t.record(t.array(t.int)), { a: [1], 'q"\\': [] }, { a: [1], 'q"\\': [] }],
    [
      t.map(t.string, t.int),
      new Map([
        ["size", 9],
        ["w", 2],
      ]),
      { size: 9, w: 2 },
    ],
    [t.map(t.number, t.int), new Map([[-1.5, 1]]), { "-1.5": 1 }],
    [
      t.map(t.bigint, t.int),
      new Map([
        [2n ** 63n, 1],
        [3n, 2],
      ]).set(4n, 3),
      { "9223372036854775808": 1, 3: 2, 4: 3 },
    ],
    [t.map(t.boolean, t.int), new Map([[false, 0]]), { false: 0 }],
    [t.map(t.date, t.int), new Map([[new Date(0), 1]]), { "1970-01-01T00:00:00.000Z": 1 }],
    [
      t.map(t.enum([1, "a"]), t.int),
      new Map([
        [1, 1],
        ["a", 2],
      ]),
      { 1: 1, a: 2 },
    ],
    [
      t.map(t.enum([1, "1"]), t.int),
      new Map([
        [1, 1],
        ["1", 2],
      ]),
      [
        [1, 1],
        ["1", 2],
      ],
    ],
    [t.map(t.tuple([t.int, t.int]), t.string), new Map([[[1, 2], "a"]]), [[[1, 2], "a"]]],
    [t.float64Array, Float64Array.of(0.1, -2), [0.1, -2]],
    [t.float32Array, Float32Array.of(0.5), [0.5]],
    [t.int8Array, Int8Array.of(-128, 127), [-128, 127]],
    [t.uint8Array, Uint8Array.of(255), [255]],
    [t.uint8ClampedArray, Uint8ClampedArray.of(255), [255]],
    [t.int16Array, Int16Array.of(-32768), [-32768]],
    [t.uint16Array, Uint16Array.of(65535), [65535]],
    [t.int32Array, Int32Array.of(), []],
    [t.uint32Array, Uint32Array.of(2 ** 32 - 1), [2 ** 32 - 1]],
  ])("$kind has its wire form (%#)", (type, value, wire) => {
    expect(make(type).write(value)).toStrictEqual(wire);
    expect(make(type).read(wire)).toEqual(value);
  });

  test("64-bit arrays keep their whole range and no more", () => {
    const signed = BigInt64Array.of(-(2n ** 63n), 2n ** 63n - 1n);
    expect(make(t.bigInt64Array).roundTrip(signed)).toStrictEqual(signed);
    const unsigned = BigUint64Array.of(2n ** 64n - 1n);
    expect(make(t.bigUint64Array).roundTrip(unsigned)).toStrictEqual(unsigned);
    expect(failure(() => make(t.bigUint64Array).read([0, -1]))).toMatchObject({
      code: "range",
      path: [1],
    });
    expect(failure(() => make(t.bigInt64Array).read(["9223372036854775808"])).code).toBe("range");
  });

  test.each([
    [t.int8Array, [0, 128], "range", [1]],
    [t.uint8ClampedArray, [256], "range", [0]],
    [t.float32Array, [1e39], "range", [0]],
    [t.array(t.int), {}, "type", []],
    [t.tuple([t.int, t.int]), [1], "type", []],
    [t.tuple([t.int]), [1, 2], "type", []],
    [t.object({}), [], "type", []],
    [t.record(t.int), { a: "1" }, "type", ["a"]],
    [t.map(t.int, t.int), { "01": 1 }, "type", ["01"]],
    [t.map(t.int32, t.int), { "1e10": 1 }, "range", ["1e10"]],
    [t.map(t.boolean, t.int), { null: 1 }, "type", ["null"]],
    [t.map(t.array(t.int), t.int), [[[], 1], [[]]], "type", [1]],
    [t.map(t.array(t.int), t.int), [[[], "1"]], "type", [0, 1]],
  ])("$kind refuses wrong input (%#)", (type, wire, code, path) => {
    expect(failure(() => make(type).read(wire))).toMatchObject({ code, path });
  });

  test.each([
    [t.array(t.int), new Set([1]), []],
    [t.array(t.int), new Array(1), [0]],
    [t.set(t.int), [1], []],
    [t.set(t.int), new Set([1, "2"]), [1]],
    [t.tuple([t.int]), [1, 2], []],
    [t.float64Array, [1], []],
    [t.record(t.int), new Map(), []],
    [t.record(t.int), { a: undefined }, ["a"]],
    [t.map(t.string, t.int), {}, []],
    [t.map(t.int, t.int), new Map([["x", 1]]), ["x"]],
    [t.map(t.array(t.int), t.int), new Map([[[], "1"]]), [0, 1]],
    [t.object({ a: t.optional(t.int) }), Promise.resolve({ a: 1 }), []],
    [t.object({}), [], []],
  ])("$kind does not write a wrong value (%#)", (type, value, path) => {
    expect(failure(() => make(type).write(value))).toMatchObject({ code: "type", path });
  });

  test("null, absent and present are three things", () => {
    const { read, write } = make(
      t.object({ a: t.optional(t.nullable(t.int)), b: t.optional(t.int), c: t.nullable(t.int) }),
    );
    for (const wire of [{ c: null }, { a: null, c: 1 }, { a: 1, b: 2, c: 3 }]) {
      expect(read(wire)).toStrictEqual(wire);
      expect(write(wire)).toStrictEqual(wire);
    }
    expect(write({ a: undefined, c: 1 })).toStrictEqual({ c: 1 });
    for (const run of [read, write]) {
      expect(failure(() => run({ b: null, c: 1 }))).toMatchObject({ code: "type", path: ["b"] });
      expect(failure(() => run({}))).toMatchObject({ code: "missing", path: ["c"] });
    }
  });

  test("members come in any order, and unknown ones are skipped", () => {
    const { read, write } = make(t.array(t.object({ a: t.int, ab: t.int, ключ: t.int })));
    const clean = { a: 1, ab: 2, ключ: 3 };
    const wire = [{ ключ: 3, x: [{}], ab: 2, a: 1 }, clean, { abc: 0, ab: 2, a: 1, ключ: 3 }];
    expect(read(wire)).toStrictEqual([clean, clean, clean]);
    expect(write(wire)).toStrictEqual([clean, clean, clean]);
  });

  test("a record of 300 members", () => {
    const names = Array.from({ length: 300 }, (_, i) => `a_member_with_a_long_name_${i}`);
    const value = Object.fromEntries(names.map((name, i) => [name, i]).reverse());
    expect(
      make(t.object(Object.fromEntries(names.map((name) => [name, t.int])))).read(value),
    ).toStrictEqual(value);
  });

  test("recursive types", () => {
    const Tree = t.object({
      children: t.array(t.lazy(() => Tree)),
      next: t.nullable(t.lazy(() => Tree)),
    });
    const tree = { children: [{ children: [], next: null }], next: { children: [], next: null } };
    expect(make(Tree).roundTrip(tree)).toStrictEqual(tree);
    const Nested = t.array(t.lazy(() => Nested));
    expect(make(Nested).roundTrip([[], [[]]])).toStrictEqual([[], [[]]]);
  });
});
