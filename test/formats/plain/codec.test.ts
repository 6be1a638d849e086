import { t } from "typetape";
import { plain } from "typetape/plain";
import { expect, onTestFinished, test } from "vitest";
import { badDefinition, failure } from "../../support/errors.js";
import { runInNode } from "../../support/process.js";

const Row = t.object({ id: t.bigint, at: t.date, data: t.bytes, price: t.decimal });
const row = { id: 2n ** 64n, at: new Date(0), data: Uint8Array.of(255), price: "1.10" };

test("writes what JSON.stringify takes without loss", () => {
  expect(plain(Row).encode(row)).toStrictEqual({
    id: "18446744073709551616",
    at: "1970-01-01T00:00:00.000Z",
    data: "/w==",
    price: "1.10",
  });
});

test("reads dates, bigints and bytes as themselves too, and copies them", () => {
  const copy = plain(Row).decode(Object.freeze(row));
  expect(copy).toStrictEqual(row);
  expect([copy.at === row.at, copy.data === row.data]).toEqual([false, false]);
});

test("never changes its input, nor shares any part with it", () => {
  const input = Object.freeze({ list: Object.freeze([Object.freeze({ a: 1 })]) });
  const codec = plain(t.object({ list: t.unknown, added: t.field(t.int, { default: 1 }) }));
  const value = codec.decode(input);
  expect(value).toEqual({ ...input, added: 1 });
  expect(value.list[0]).not.toBe(input.list[0]);
  expect(codec.encode(value).list[0]).not.toBe(value.list[0]);
});

test("a number that has been rounded is no bigint", () => {
  expect(failure(() => plain(t.bigint).decode(2 ** 53)).code).toBe("range");
});

test("only own members count, and undefined is absent", () => {
  const { decode } = plain(t.object({ a: t.optional(t.int) }));
  expect([decode(Object.create({ a: 1 })), decode({ a: undefined })]).toStrictEqual([{}, {}]);
  expect(failure(() => decode(new Map()))).toMatchObject({
    code: "type",
    actual: "Map",
    line: undefined,
  });
});

test("what Object.prototype has been given is no member", () => {
  const { decode } = plain(t.object({ admin: t.optional(t.boolean) }));
  decode({});
  Object.prototype.admin = true;
  onTestFinished(() => Reflect.deleteProperty(Object.prototype, "admin"));
  expect(Object.keys(decode({}))).toEqual([]);
});

test("input that holds itself is a cycle error", () => {
  const loop = { a: [] };
  loop.a.push(loop);
  expect(failure(() => plain(t.unknown).decode(loop))).toMatchObject({
    code: "cycle",
    path: ["a", 0],
  });
});

test("many strings come out whole", () => {
  const texts = Array.from({ length: 5000 }, (_, i) => "é".repeat(i % 97 === 0 ? 20_000 : i % 7));
  expect(plain(t.array(t.string)).encode(texts)).toEqual(texts);
});

test("a union whose members would both be strings is refused", () => {
  expect(badDefinition(() => plain(t.union([t.bigint, t.string]))).message).toMatch(
    "give the union a tag",
  );
});

test("needs no Wasm", () => {
  expect(
    runInNode(
      "console.log(JSON.stringify(plain(t.array(t.date)).decode(['2024-01-01'])))",
      [],
      "delete globalThis.WebAssembly;",
    ),
  ).toEqual(["2024-01-01T00:00:00.000Z"]);
});
