import * as reference from "@msgpack/msgpack";
import { Packr, pack } from "msgpackr";
import { define, t } from "typetape";
import { extension, msgpack } from "typetape/msgpack";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../../support/errors.js";
import { randomSource } from "../../support/random.js";
import { PACKED, recordOf } from "../../wire/members.js";

const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const written = (type, value, options) =>
  Buffer.from(msgpack(type, options).encode(value)).toString("hex");
const anything = msgpack(t.unknown);

test.each([
  [t.int, 2 ** 40, "cf0000010000000000"],
  [t.number, 2 ** 40, "cf0000010000000000"],
  [t.int, -33, "d0df"],
  [t.int, -129, "d1ff7f"],
  [t.number, -0, "ca80000000"],
  [t.number, 0.5, "ca3f000000"],
  [t.number, 0.1, "cb3fb999999999999a"],
  [t.bigint, 2n ** 64n - 1n, "cfffffffffffffffff"],
  [t.bigint, -(2n ** 63n), "d38000000000000000"],
  [t.decimal, "1.10", "a4312e3130"],
  [t.date, new Date(-1), "c70cff3b8b87c0ffffffffffffffff"],
  [t.enum([0.5, null]), 0.5, "ca3f000000"],
  [t.map(t.int, t.boolean), new Map([[1, true]]), "8101c3"],
  [t.map(t.array(t.int), t.int), new Map([[[1], 2]]), "81910102"],
  [t.unknown, 2n ** 63n, "cf8000000000000000"],
  [t.union([t.decimal, t.boolean]), "1", "a131"],
])("$kind is written in its smallest form, and read back (%#)", (type, value, bytes) => {
  expect(written(type, value)).toBe(bytes);
  expect(msgpack(type).decode(hex(bytes))).toStrictEqual(value);
});

test("64-bit integers are exact, or refused", () => {
  const big = hex("cf0020000000000001");
  expect([t.bigint, t.unknown, t.decimal].map((type) => msgpack(type).decode(big))).toEqual([
    9007199254740993n,
    9007199254740993n,
    "9007199254740993",
  ]);
  expect(failure(() => msgpack(t.int).decode(big))).toMatchObject({
    code: "range",
    actual: "9007199254740993",
  });
  expect(failure(() => msgpack(t.enum([2 ** 53])).decode(big)).code).toBe("type");
  for (const n of [2n ** 64n, -(2n ** 63n) - 1n]) {
    expect(
      failure(() => msgpack(t.object({ list: t.array(t.bigint) })).encode({ list: [1n, n] })),
    ).toMatchObject({ code: "range", path: ["list", 1] });
  }
});

test.each([1, 5000])(
  "half a surrogate pair is an error with its path, in a string of %i",
  (length) => {
    const text = `${"x".repeat(length - 1)}\ud800`;
    expect(failure(() => anything.encode({ a: ["é", { b: text }] }))).toMatchObject({
      code: "encoding",
      path: ["a", 1, "b"],
    });
    expect(badDefinition(() => msgpack(t.literal(text))).message).toMatch("half a surrogate pair");
    expect(failure(() => anything.decode(hex("91 a3 eda080")))).toMatchObject({
      code: "encoding",
      path: [0],
    });
  },
);

test("a character cannot borrow the next marker", () => {
  expect(failure(() => anything.decode(hex("92 a1 c3 a1 61"))).code).toBe("encoding");
});

test("NaN is native, where it is allowed, and its bits are never a tag", () => {
  const odd = hex("91 cb fffffffe00000000");
  expect(failure(() => msgpack(t.array(t.nullable(t.number))).decode(odd)).code).toBe("range");
  for (const type of [t.array(t.nullable(t.number)), t.unknown])
    expect(msgpack(type, { nonFinite: "string" }).decode(odd)).toEqual([Number.NaN]);
  expect(written(t.number, Infinity, { nonFinite: "string" })).toBe("ca7f800000");
});

test("extensions go through converters", () => {
  const Text = t.convert(extension(5), {
    decode: (bytes) => Buffer.from(bytes).toString(),
    encode: (text) => Buffer.from(text),
  });
  expect(written(Text, "ab")).toBe("d5056162");
  expect(msgpack(Text).decode(hex("d5056162"))).toBe("ab");
  expect(failure(() => msgpack(Text).decode(hex("d5066162"))).actual).toBe("extension 6");
  expect(failure(() => anything.decode(hex("d5066162"))).message).toMatch("extension(type)");
  expect(badDefinition(() => extension(-1)).message).toMatch("from 1 to 127");
});

test("the array layout stays compatible both ways where members are added at the end", () => {
  const shape = { id: t.int, note: t.optional(t.nullable(t.string)), on: t.optional(t.boolean) };
  const [old, next] = [shape, { ...shape, tags: t.field(t.array(t.string), { default: [] }) }].map(
    (each) => msgpack(t.object(each), { layout: "array" }),
  );
  expect(
    [{ id: 1 }, { id: 1, note: null }, { id: 1, on: true }].map((value) =>
      Buffer.from(old.encode(value)).toString("hex"),
    ),
  ).toEqual(["9101", "9201c0", "9301d40000c3"]);
  expect(old.decode(next.encode({ id: 1, tags: ["a"] }))).toStrictEqual({ id: 1 });
  expect(next.decode(old.encode({ id: 1, on: true }))).toStrictEqual({ id: 1, on: true, tags: [] });
  expect(old.decode(reference.encode({ id: 2 }))).toStrictEqual({ id: 2 });
  expect(failure(() => msgpack(t.object(shape)).decode(old.encode({ id: 1 }))).message).toMatch(
    'layout: "array"',
  );
  expect(failure(() => old.decode(hex("9201c3")))).toMatchObject({ code: "type", path: [1] });
});

test("an error has its path and its byte", () => {
  const codec = msgpack(t.object({ users: t.array(t.object({ age: t.int })) }));
  const bytes = reference.encode({ other: [{}, []], users: [{ age: 1 }, { age: "x" }] });
  expect(failure(() => codec.decode(bytes)).message).toBe(
    `Expected int at $.users[1].age (byte ${bytes.length - 2}), found string`,
  );
  expect(failure(() => codec.decode(hex("81 a5 7573657273 90 00")))).toMatchObject({
    code: "syntax",
    offset: 8,
  });
  expect(failure(() => codec.decode(hex("81 a1 78 c1")))).toMatchObject({
    code: "syntax",
    path: ["x"],
  });
  expect(failure(() => codec.decode("{}")).actual).toBe("string");
});

test.each([
  "dd ffffffff",
  "df ffffffff 00",
  "db ffffffff 61",
  "c6 7fffffff",
  "c9 ffffffff 01",
  "81 a1 78 dd ffffffff",
])("the length in %s is checked before anything is allocated", (bytes) => {
  for (const type of [t.unknown, t.object({}), t.array(t.int)])
    expect(failure(() => msgpack(type).decode(hex(bytes))).code).toBe("syntax");
});

test("nested lengths cannot each claim the same bytes", () => {
  const bytes = Buffer.concat([hex("dd 000f0000".repeat(900)), Buffer.alloc(1e6)]);
  expect(failure(() => anything.decode(bytes)).code).toBe("syntax");
});

test.each(["map", "array"])("the %s layout, damaged, gives an error or a value", (layout) => {
  const [Sample, sample] = recordOf(PACKED);
  const codec = msgpack(Sample, { layout });
  const bytes = codec.encode(sample);
  const { below } = randomSource(9);
  const gathering = msgpack(Sample, { layout, maxErrors: 20 });
  for (let round = 0; round < 5000; round++) {
    const damaged = bytes.slice();
    for (let edits = 1 + below(3); edits > 0; edits--) damaged[below(bytes.length)] = below(256);
    expect(gathering.tryDecode(damaged).ok).toBe(codec.tryDecode(damaged).ok);
    const untyped = anything.tryDecode(damaged);
    if (untyped.error?.code === "syntax") expect(codec.tryDecode(damaged).ok).toBe(false);
  }
});

test("positions from before a model had a version or references are still its members'", () => {
  const shape = { a: t.optional(t.string), b: t.optional(t.int) };
  const stored = msgpack(t.object(shape), { layout: "array" }).encode({ a: "x", b: 1 });
  const First = define(class First {}, shape, { version: 1 });
  const Second = define(class Second {}, shape, {
    version: 2,
    upgrades: { 1: { from: t.object(shape), next: ({ a, b }) => ({ a, b: b + 1 }) } },
  });
  for (const references of [undefined, "preserve"]) {
    const read = (type) => ({ ...msgpack(type, { layout: "array", references }).decode(stored) });
    expect([t.object(shape), First, Second].map(read)).toEqual(
      [1, 1, 2].map((b) => ({ a: "x", b })),
    );
  }
});

test("msgpackr's undefined is an absent member, and its records get a hint", () => {
  const codec = msgpack(t.object({ id: t.int, note: t.optional(t.string) }));
  expect(codec.decode(pack({ id: 1, note: undefined }))).toStrictEqual({ id: 1 });
  expect(failure(() => codec.decode(pack({ id: undefined }))).code).toBe("missing");
  expect(failure(() => codec.decode(pack({ id: 1, note: undefined }).subarray(0, -1))).code).toBe(
    "syntax",
  );
  expect(failure(() => codec.decode(new Packr().pack({ id: 1 }))).message).toMatch(
    "useRecords: false",
  );
  expect(failure(() => codec.decode(hex("81 a2 69"))).path).toEqual([]);
  const time = msgpack(t.int).encode(1.7e12);
  expect(new Packr({ int64AsType: "auto" }).unpack(time)).toBe(1.7e12);
});
