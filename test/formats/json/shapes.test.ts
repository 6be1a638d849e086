// Data for which the generated code takes a way of its own.
import { t } from "typetape";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { expect, test } from "vitest";
import { failure } from "../../support/errors.js";

const NAMES = Array.from({ length: 20 }, (_, index) => `m${index}`);
const wide = json(
  t.object({ id: t.int, ...Object.fromEntries(NAMES.map((name) => [name, t.optional(t.int)])) }),
);

test("a record with many optional members keeps any number of them", () => {
  for (let count = 0; count <= NAMES.length; count++) {
    const value = {
      id: 1,
      ...Object.fromEntries(NAMES.slice(0, count).map((name, index) => [name, index])),
    };
    expect(wide.stringify({ other: 1, ...value })).toBe(JSON.stringify(value));
    expect(wide.decode(JSON.stringify(value))).toStrictEqual(value);
  }
  expect(failure(() => wide.encode({ id: 1, m3: "x" })).path).toEqual(["m3"]);
});

test("its members may be inherited, or not enumerable", () => {
  expect(wide.stringify(Object.create({ id: 1, m2: 2 }))).toBe('{"id":1,"m2":2}');
  expect(wide.stringify(Object.defineProperty({ id: 1 }, "m2", { value: 2 }))).toBe(
    '{"id":1,"m2":2}',
  );
});

test("a large dictionary is a plain object, and __proto__ is one of its keys", () => {
  const text = `{"__proto__":1,${Array.from({ length: 300 }, (_, index) => `"k${index}":${index}`)}}`;
  const value = json(t.record(t.int)).decode(text);
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  expect(JSON.stringify(value)).toBe(text);
});

test.each([json, msgpack])(
  "keys that differ in any one place, or only in length, stay apart under t.unknown (%#)",
  (format) => {
    const keys = ["__proto__"];
    for (const filler of ["a", "\0", "é"]) {
      for (let length = 0; length <= 36; length++)
        for (let at = 0; at <= length; at++)
          keys.push(`${filler.repeat(at)}b`.padEnd(length, filler).slice(0, length));
    }
    const value = [...keys, ...keys.toReversed()].map((key) => ({ [key]: 1 }));
    const codec = format(t.unknown);
    expect(JSON.stringify(codec.decode(codec.encode(value)))).toBe(JSON.stringify(value));
  },
);
