import { t } from "typetape";
import { json } from "typetape/json";
import { expect, test } from "vitest";
import { failure } from "../../support/errors.js";
import { runInNode } from "../../support/process.js";

test("maxBytes counts UTF-8, in both directions", () => {
  const { decode, encode, stringify } = json(t.array(t.string), { maxBytes: 10 });
  expect(decode('["ééé"]')).toEqual(["ééé"]);
  expect(encode(["ééé"])).toHaveLength(10);
  for (const action of [
    () => decode('["éééa"]'),
    () => decode(Buffer.from('["éééa"]')),
    () => encode(["éééa"]),
    () => stringify(["éééa"]),
    () => encode(["x".repeat(11)]),
  ]) {
    expect(failure(action)).toMatchObject({
      code: "limit",
      message: expect.stringContaining("maxBytes"),
    });
  }
  expect(failure(() => json(t.unknown, { maxBytes: 10, indent: 4 }).encode([[1]])).code).toBe(
    "limit",
  );
});

test("maxDepth holds inside skipped members", () => {
  expect(failure(() => json(t.object({}), { maxDepth: 2 }).decode('{"a":[[]]}'))).toMatchObject({
    code: "limit",
    path: ["a", 0],
  });
});

test("running out of stack is a limit error too", () => {
  const codec = json(t.unknown, { maxDepth: Infinity });
  expect(failure(() => codec.decode("[".repeat(1e6) + "]".repeat(1e6))).code).toBe("limit");
  let deep = [];
  for (let level = 0; level < 1e6; level++) deep = [deep];
  expect(failure(() => codec.encode(deep)).code).toBe("limit");
  expect(codec.decode(codec.encode([[1]]))).toEqual([[1]]);
});

test("empty records of a wide type cannot fill memory", () => {
  const Wide = t.object(
    Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`m${i}`, t.optional(t.int)])),
  );
  const codec = json(t.array(Wide), { maxBytes: 1e6 });
  expect(failure(() => codec.decode(`[${Array(300_000).fill("{}")}]`))).toMatchObject({
    code: "limit",
  });
  expect(codec.decode("[{}]")).toEqual([{}]);
});

test("a value that shares its parts cannot fill memory", () => {
  let value = [];
  for (let level = 0; level < 60; level++) value = [value, value];
  expect(failure(() => json(t.unknown, { maxBytes: 1e5 }).encode(value)).code).toBe("limit");
});

test("nor can one that repeats a long string", () => {
  const Row = t.object({ id: t.string, body: t.string, self: t.optional(t.lazy(() => Row)) });
  const row = { id: "a", body: "x".repeat(5e6) };
  const { encode } = json(t.array(Row), { maxBytes: 2e7 });
  expect(failure(() => encode(Array(10_000).fill(row))).code).toBe("limit");
  expect(failure(() => encode([Object.assign(row, { self: row })])).code).toBe("cycle");
});

test("late tags are found, however deep they nest and whatever was read before", () => {
  const Node = t.union(
    [
      t.object({ kind: t.literal("a"), next: t.optional(t.lazy(() => Node)), pad: t.string }),
      t.object({ kind: t.literal("b") }),
    ],
    { tag: "kind" },
  );
  const { decode } = json(Node);
  for (const pad of ["xxxxx", "", "é"]) {
    const text = `${`{"pad":"${pad}","skip":{"":{"":[{"":1}]}},"next":`.repeat(900)}{"kind":"b"}${',"kind":"a"}'.repeat(900)}`;
    let depth = 0;
    for (let node = decode(text); node.kind === "a" && node.pad === pad; node = node.next) depth++;
    expect(depth).toBe(900);
  }
});

test("two different tags in one object are an error", () => {
  const { decode } = json(
    t.union([t.object({ k: t.literal("a") }), t.object({ k: t.literal("b") })], { tag: "k" }),
  );
  expect(failure(() => decode('{"k":"a","k":"b"}'))).toMatchObject({ code: "type", column: 14 });
});

test("the densest inputs fit the regions that are reserved for them", () => {
  const codec = json(t.unknown);
  for (const text of [
    `[${Array(100_000).fill(0)}]`,
    `["é${"x".repeat(100_000)}",${Array(100_000).fill(0)}]`,
    `{${Array(50_000).fill('"":0')}}`,
  ]) {
    expect(JSON.stringify(codec.decode(text)) === JSON.stringify(JSON.parse(text))).toBe(true);
  }
});

const MEGABYTE = 2 ** 20;
const held = `const held = async () => {
  for (let i = 0; i < 3; i++) { await new Promise((done) => setTimeout(done, 10)); gc(); }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
};`;

test("a kept string does not keep its document", () => {
  const body = `${held}
    const codec = json(t.array(t.string));
    const bytes = Buffer.from(JSON.stringify(Array.from({ length: 20000 }, (_, i) => (i % 2 ? "é" : "e").repeat(50) + i)));
    codec.decode(bytes);
    const before = await held();
    const kept = Array.from({ length: 40 }, (_, i) => codec.decode(bytes)[i]);
    console.log(JSON.stringify([await held() - before, kept.length]));`;
  expect(runInNode(body, ["--expose-gc"])[0]).toBeLessThan(2 * MEGABYTE);
});

test("the memory of huge documents is given back", () => {
  const body = `${held}
    const memories = [];
    const { Instance } = WebAssembly;
    WebAssembly.Instance = function (...all) {
      const instance = new Instance(...all);
      memories.push(new WeakRef(instance.exports.memory));
      return instance;
    };
    const live = async () => (await held(), memories.reduce((sum, each) => sum + (each.deref()?.buffer.byteLength ?? 0), 0));
    const codec = json(t.string);
    const sizes = [];
    for (const count of [1, 3]) {
      for (let i = 0; i < count; i++) codec.decode(Buffer.from('"' + "x".repeat(20e6) + '"'));
      sizes.push(await live());
    }
    console.log(JSON.stringify([...sizes, memories.length]));`;
  const [afterOne, afterSeveral, instances] = runInNode(body, ["--expose-gc"]);
  expect(instances).toBeGreaterThan(0);
  expect(Math.max(afterOne, afterSeveral)).toBeLessThan(4 * MEGABYTE);
});

test("decoding 1 MB in a loop, with errors in between, holds no more memory", () => {
  const body = `${held}
    const codec = json(t.array(t.object({ a: t.string })));
    const bytes = Buffer.from(JSON.stringify(Array(20000).fill({ a: "x".repeat(41) })));
    const loop = (count) => { for (let i = 0; i < count; i++) { codec.decode(bytes); codec.tryDecode(bytes.subarray(0, 5000)); } };
    loop(5);
    const before = await held();
    loop(200);
    console.log(await held() - before);`;
  expect(runInNode(body, ["--expose-gc"])).toBeLessThan(2 * MEGABYTE);
});
