// What the golden files hold: groups of members, each a type and any value. A new form goes into a new group.
import { define, t } from "typetape";
import { extension } from "typetape/msgpack";

/** The record type of a group, and its value. */
export function recordOf(members) {
  const column = (index) =>
    Object.fromEntries(
      Object.entries(members).flatMap(([key, pair]) => (index in pair ? [[key, pair[index]]] : [])),
    );
  return [t.object(column(0)), column(1)];
}

class Shape {}
class Circle extends Shape {
  radius = 1;
}
export class Note {
  text = "a";
}
class Counted {}
define(Shape, {}, { tag: "kind", abstract: true });
define(Circle, { radius: t.number }, { name: "circle" });
define(Note, { text: t.string }, { version: 2 });
define(Counted, {}, { version: 3, versionKey: "v" });

export const CONTAINERS = {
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
};

export const TYPE_SYSTEM = {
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
  flat: [t.field(t.object({ parseHTTPBody2: t.int }), { flatten: true }), { parseHTTPBody2: 1 }],
  rest: [t.field(t.record(t.int), { rest: true }), { otherKey: 2 }],
};

/** What has a form in columns too. */
export const COLUMNS = {
  string: [t.string, ' é"<&,\r\n😀'],
  empty: [t.string, ""],
  formula: [t.string, "=1"],
  boolean: [t.boolean, true],
  number: [t.number, 1.5e-7],
  infinity: [t.number, -Infinity],
  bigint: [t.bigint, 2n ** 64n + 1n],
  decimal: [t.decimal, "1.10"],
  date: [t.date, new Date("2024-02-29T12:30:00.250Z")],
  bytes: [t.bytes, Uint8Array.of(251, 255)],
  enum: [t.enum(["a", 2]), 2],
  nullable: [t.nullable(t.int), null],
  tuple: [t.tuple([t.string, t.int]), ["a", 1]],
  blank: [t.nullable(t.object({ a: t.nullable(t.int) })), { a: null }],
  subclass: [Shape, new Circle()],
  tagBeside: [t.union({ count: t.int }, { tag: "type", content: "value" }), 1],
  versioned: [Note, new Note()],
  titled: [t.field(t.int, { title: "A title" }), 0],
  rest: [t.field(t.record(t.int), { rest: true }), { "other key": 2 }],
};

const placed = (type, placement) => t.field(type, { xml: placement });

export const PLACED = {
  ...COLUMNS,
  attribute: [placed(t.string, { attribute: true }), '"\t'],
  qualified: [placed(t.int, { attribute: true, namespace: "urn:b" }), 1],
  nilAttribute: [placed(t.optional(t.nullable(t.int)), { attribute: true }), null],
  text: [
    placed(t.object({ value: placed(t.optional(t.string), { text: true }) }), {
      namespace: "urn:b",
    }),
    { value: "" },
  ],
  repeated: [t.set(t.int), new Set([2, 1])],
  none: [t.optional(t.array(t.int)), []],
  wrapped: [placed(t.array(t.array(Note)), { items: "notes" }), [[new Note()]]],
  names: [t.record(t.int), { "": 1, _x0041_: 2 }],
  entries: [t.map(t.int, t.array(t.string)), new Map([[2, ["two"]]])],
  tagAround: [t.union({ count: t.int }, { wrap: true }), 1],
};

export const PACKED = {
  int: [t.array(t.int), [1, -1, 300, 2 ** 40]],
  number: [t.array(t.number), [1, 0.5, 0.1]],
  bigint: [t.bigint, 2n ** 63n],
  decimal: [t.decimal, "1.10"],
  dates: [t.array(t.date), [new Date(1000), new Date(1500), new Date(-1)]],
  bytes: [t.bytes, Uint8Array.of(1)],
  extension: [extension(7), Uint8Array.of(2, 3)],
  absent: [t.optional(t.int)],
  nullable: [t.nullable(t.boolean), null],
  enum: [t.enum(["a", 1]), "a"],
  keys: [t.map(t.tuple([t.int]), t.string), new Map([[[1], "one"]])],
  unknown: [t.unknown, { a: [true, new Date(0)] }],
  union: [
    t.union([t.object({ kind: t.literal("a"), n: t.int })], { tag: "kind" }),
    { kind: "a", n: 1 },
  ],
  versioned: [Note, Object.assign(new Note(), { text: "é" })],
};

/** The rarer forms of one cell. */
export const SCALARS = {
  whole: [t.number, 1e21],
  threeDecimals: [t.number, 1.234],
  notANumber: [t.number, Number.NaN],
  int32: [t.int32, -(2 ** 31)],
  uint32: [t.uint32, 2 ** 32 - 1],
  no: [t.boolean, false],
  farDate: [t.date, new Date("-010000-01-01T00:00:00Z")],
  literal: [t.literal(true), true],
  extension: [extension(7), Uint8Array.of(2, 3)],
  untagged: [t.union([t.date, t.int]), 5],
  apostrophe: [t.string, "'@a"],
  absent: [t.optional(t.string)],
  counted: [Counted, new Counted()],
  ...Object.fromEntries(
    ["url", "epochSeconds", "epochMilliseconds", "enumName", "bigintString", "classOf", "flat"].map(
      (key) => [key, TYPE_SYSTEM[key]],
    ),
  ),
};

const typedArray = (name, ...items) => [
  `${name[0].toLowerCase()}${name.slice(1)}`,
  globalThis[name].from(items),
];

/** The rarer forms of several values. */
export const COLLECTIONS = {
  ...Object.fromEntries(
    [
      ...[
        "Int8",
        "Uint8",
        "Uint8Clamped",
        "Int16",
        "Uint16",
        "Int32",
        "Uint32",
        "Float32",
        "Float64",
      ].map((kind) => typedArray(`${kind}Array`, -1, 300.1)),
      ...["BigInt64", "BigUint64"].map((kind) => typedArray(`${kind}Array`, -1n)),
    ].map(([key, value]) => [key, [t[key], value]]),
  ),
  set: CONTAINERS.set,
  pairs: CONTAINERS.pairs,
  stringKeys: [t.map(t.string, t.nullable(t.int)), new Map([["a b", null]])],
  dateKeys: [t.map(t.date, t.int), new Map([[new Date(0), 1]])],
  booleanKeys: [t.map(t.boolean, t.int), new Map([[false, 1]])],
  enumKeys: [t.map(t.enum(["a", 2]), t.int), new Map([[2, 1]])],
  nullItems: [t.nullable(t.array(t.nullable(t.int))), [null, 1]],
  subclasses: [t.array(Shape), [new Circle()]],
  byMember: [t.union([t.object({ a: t.int }), t.object({ b: t.int })]), { b: 1 }],
};

/** Each length and integer on both sides of where MessagePack takes a wider form, short of 65,536 items. */
export const WIDTHS = {
  ints: [
    t.array(t.bigint),
    [5n, 7n, 8n, 15n, 16n, 31n, 32n].flatMap((bits) => [
      2n ** bits - 1n,
      2n ** bits,
      -(2n ** bits),
      -(2n ** bits) - 1n,
    ]),
  ],
  strings: [t.array(t.string), [31, 32, 255, 256].map((length) => "a".repeat(length))],
  bytes: [t.array(t.bytes), [255, 256].map((length) => new Uint8Array(length))],
  extensions: [
    t.array(extension(1)),
    [0, 1, 2, 3, 4, 8, 16, 256].map((length) => new Uint8Array(length)),
  ],
  arrays: [t.array(t.array(t.int)), [15, 16].map((length) => Array(length).fill(0))],
  maps: [
    t.array(t.map(t.int, t.int)),
    [15, 16].map((length) => new Map(Array(length).fill(0).entries())),
  ],
};

export const OMITTED = {
  none: [t.nullable(t.int), null],
  usual: [t.field(t.int, { default: 1 }), 1],
  other: [t.field(t.int, { default: 1 }), 2],
};

export const NAMES = Object.fromEntries(
  ["parseHTTPBody2", "user_id", "ID", "a1B", "_hidden", "größeInM"].map((key) => [key, [t.int, 0]]),
);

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

export const CYCLE = [Node, node];
