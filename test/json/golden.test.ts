// The files under test/golden are what users have stored. They never change, and always open.
import { readFileSync } from "node:fs";
import { define, t } from "typetape";
import { json } from "typetape/json";
import { expect, test } from "vitest";

function expectGolden(name, type, value, options = {}) {
  const text = readFileSync(`test/golden/${name}.json`, "utf8").trimEnd();
  const codec = json(type, { indent: 2, ...options });
  expect(codec.decode(text)).toStrictEqual(value);
  expect(codec.stringify(value)).toBe(text);
}

function expectGoldenMembers(name, members, options = {}) {
  const column = (index) =>
    Object.fromEntries(Object.entries(members).map(([key, pair]) => [key, pair[index]]));
  expectGolden(name, t.object(column(0)), column(1), options);
}

test("scalars and containers", () => {
  expectGoldenMembers("scalars-and-containers", {
    string: [t.string, 'é"\\\n\u0000😀\ud800'],
    boolean: [t.boolean, true],
    number: [t.number, 1.5e-7],
    int: [t.int, Number.MIN_SAFE_INTEGER],
    bigint: [t.bigint, 2n ** 64n + 1n],
    decimal: [t.decimal, "1.10"],
    date: [t.date, new Date("2024-02-29T12:30:00.250Z")],
    bytes: [t.bytes, Uint8Array.of(251, 255)],
    unknown: [t.unknown, { a: [null] }],
    enum: [t.enum(["a", "b"]), "b"],
    nullable: [t.nullable(t.int), null],
    set: [t.set(t.int), new Set([2, 1])],
    tuple: [t.tuple([t.string, t.array(t.int)]), ["a", []]],
    float32Array: [t.float32Array, Float32Array.of(0.1)],
    bigUint64Array: [t.bigUint64Array, BigUint64Array.of(2n ** 64n - 1n)],
    record: [t.record(t.int), {}],
    textKeys: [
      t.map(t.int, t.string),
      new Map([
        [2, "two"],
        [1, "one"],
      ]),
    ],
    pairs: [t.map(t.object({ x: t.int }), t.boolean), new Map([[{ x: 1 }, true]])],
    renamed: [t.field(t.int, { name: "wire_name" }), 0],
  });
});

test("tags, conversions, flattening and versions", () => {
  class Shape {}
  class Circle extends Shape {
    radius = 1;
  }
  class Note {
    text = "a";
  }
  define(Shape, {}, { tag: "kind", abstract: true });
  define(Circle, { radius: t.number }, { name: "circle" });
  define(Note, { text: t.string }, { version: 2 });
  expectGoldenMembers(
    "type-system",
    {
      subClass: [Shape, new Circle()],
      tagBeside: [t.union({ count: t.int }, { tag: "type", content: "value" }), 1],
      tagAround: [t.union({ count: t.int }, { wrap: true }), 1],
      versioned: [Note, new Note()],
      url: [t.url, new URL("https://example.com/")],
      epochSeconds: [t.epochSeconds, new Date(1500)],
      epochMilliseconds: [t.epochMilliseconds, new Date(1500)],
      enumName: [t.enumName({ Low: 0 }), 0],
      bigintString: [t.bigintString, -1n],
      classOf: [t.classOf(Shape), Circle],
      nonFinite: [t.array(t.number), [Number.NaN, -Infinity]],
      flat: [
        t.field(t.object({ parseHTTPBody2: t.int }), { flatten: true }),
        { parseHTTPBody2: 1 },
      ],
      rest: [t.field(t.record(t.int), { rest: true }), { otherKey: 2 }],
    },
    { naming: "snake_case", nonFinite: "string" },
  );
});

test("references", () => {
  const Node = t.object({
    list: t.array(t.lazy(() => Node)),
    map: t.map(
      t.string,
      t.lazy(() => Node),
    ),
  });
  const node = { list: [], map: new Map() };
  node.list.push({ list: node.list, map: node.map });
  node.map.set("root", node);
  expectGolden("references", Node, node, { references: "preserve" });
});
