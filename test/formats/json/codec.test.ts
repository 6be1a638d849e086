import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { t } from "typetape";
import { json } from "typetape/json";
import { expect, test } from "vitest";
import { randomSource } from "../../support/random.js";

const anything = json(t.unknown);

test("takes a string, bytes at any offset, and an ArrayBuffer, from any realm", () => {
  const bytes = Uint8Array.from(Buffer.from("xxx[1,2]9"));
  const inputs = [
    "[1,2]",
    bytes.subarray(3, 8),
    bytes.buffer.slice(3, 8),
    runInNewContext("Uint8Array.of(91, 49, 44, 50, 93)"),
  ];
  expect(inputs.map(json(t.array(t.int)).decode)).toEqual(Array(4).fill([1, 2]));
});

test("writes values from another realm", () => {
  const type = t.object({ d: t.date, m: t.map(t.string, t.bytes), u: t.unknown });
  const value = runInNewContext(
    '({ d: new Date(0), m: new Map([["a", Uint8Array.of(0)]]), u: { a: [] } })',
  );
  expect(json(type).stringify(value)).toBe(
    '{"d":"1970-01-01T00:00:00.000Z","m":{"a":"AA=="},"u":{"a":[]}}',
  );
});

test("results have buffers of their own", () => {
  const codec = json(t.tuple([t.bytes, t.float64Array]));
  const encoded = codec.encode([Uint8Array.of(1), Float64Array.of(2)]);
  const decoded = codec.decode(encoded);
  codec.decode(codec.encode([Uint8Array.of(9), Float64Array.of(9)]));
  expect(Buffer.from(encoded.buffer).toString()).toBe('["AQ==",[2]]');
  expect(decoded.map(({ buffer }) => [buffer.byteLength])).toEqual([[1], [8]]);
  expect(decoded).toEqual([Uint8Array.of(1), Float64Array.of(2)]);
});

test("of duplicate keys the last wins", () => {
  const text = '{"a":[1],"b":[2],"a":[3]}';
  const ints = t.array(t.int);
  for (const type of [t.unknown, t.record(ints), t.object({ a: ints, b: ints })])
    expect(json(type).decode(text)).toEqual({ a: [3], b: [2] });
  expect(json(t.map(t.string, ints)).decode(text).get("a")).toEqual([3]);
});

test("members are written in declared order", () => {
  expect(json(t.object({ b: t.int, 'a"\\': t.int })).stringify({ 'a"\\': 1, b: 2 })).toBe(
    JSON.stringify({ b: 2, 'a"\\': 1 }),
  );
});

test.each([0, 1, 4, 10, "\t", ""])(
  "plain data is what JSON.stringify writes, with indent %j",
  (indent) => {
    const codec = json(t.unknown, { indent });
    const agrees = (value) => {
      const text = JSON.stringify(value, null, indent);
      expect(codec.stringify(value)).toBe(text);
      expect(Buffer.from(codec.encode(value)).toString()).toBe(text);
      expect(codec.decode(text)).toEqual(JSON.parse(text));
    };
    agrees({ a: [[], {}, '\\",:{['] });
    fc.assert(fc.property(fc.jsonValue({ stringUnit: "binary" }), agrees), {
      seed: 1,
      numRuns: 300,
    });
  },
);

test("agrees with JSON.parse on mutated documents, read or skipped", () => {
  const { below, pick } = randomSource(6);
  const seed =
    '{"a": [1, -2.5e3, true, false, null], "b\\u00e9": {"c": "x\\ny é"}, "d": [[], {}], "e": 0}';
  const alphabet = [...'{}[],:"\\ \n\t\f0123456789.eE+-truefalsn\u0000é'];
  const skipping = json(t.object({}));
  for (let round = 0; round < 10_000; round++) {
    const characters = [...seed];
    for (let edits = 1 + below(2); edits > 0; edits--)
      characters.splice(below(characters.length), below(2), ...(below(3) ? [pick(alphabet)] : []));
    const text = characters.join("");
    let expected: unknown;
    try {
      expected = { ok: true, value: JSON.parse(text) };
    } catch {
      expected = { ok: false, error: expect.objectContaining({ code: "syntax" }) };
    }
    expect(anything.tryDecode(text), text).toEqual(expected);
    expect(skipping.tryDecode(text).ok, text).toBe(expected.ok);
  }
});

test("more codecs than the plan area holds, used in turn, and one larger than the area", () => {
  const make = (index, size) => {
    const value = Object.fromEntries(
      Array.from({ length: size }, (_, i) => [`member_${index}_${i}`, i]),
    );
    const type = t.object(Object.fromEntries(Object.keys(value).map((key) => [key, t.int])));
    return { codec: json(type, { codegen: false }), text: JSON.stringify(value) };
  };
  const all = Array.from({ length: 100 }, (_, index) => make(index, index === 70 ? 6000 : 80));
  for (const { codec, text } of [...all, ...all])
    expect(codec.stringify(codec.decode(text))).toBe(text);
});
