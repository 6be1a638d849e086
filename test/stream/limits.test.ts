// In a stream, the limits hold for each record, however the chunks are cut.
import { t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { decodeBatches, decodeStream, encodeStream } from "typetape/stream";
import { xml } from "typetape/xml";
import { expect, test } from "vitest";
import { collect, drain } from "../support/streams.js";

const Wide = t.object(
  Object.fromEntries(Array.from({ length: 600 }, (_, index) => [`m${index}`, t.optional(t.int)])),
);

test.each([
  [json, {}],
  [json, { framing: "array" }],
  [msgpack, {}],
  [xml, {}],
  [csv, {}],
])("absent members do not add up over the records of a chunk (%#)", async (format, options) => {
  const codec = format(Wide, { maxBytes: 1e5 });
  const records = Array.from({ length: 12_000 }, (_, index) => ({ m0: index % 100 }));
  const bytes =
    format === csv
      ? Buffer.from(`m0\n${records.map(({ m0 }) => m0).join("\n")}`)
      : Buffer.concat(await collect(encodeStream(codec, records, options)));
  expect((await collect(decodeBatches(codec, [bytes], options))).flat()).toEqual(records);
});

test("one record that is past that limit is refused alone", async () => {
  const bad = [];
  const text = `[{}]\n[${Array(5000).fill("{}")}]\n[{},{}]`;
  const records = decodeStream(json(t.array(Wide), { maxBytes: 1e5 }), text, {
    onError: ({ code, record }) => bad.push([code, record]),
  });
  expect([await collect(records), bad]).toEqual([[[{}], [{}, {}]], [["limit", 2]]]);
});

test.each([json, xml])("the path to the records is no part of their depth (%#)", async (format) => {
  const options = { at: ["r", "s", "u"] };
  const Nested = t.object({ a: t.object({ b: t.int }) });
  const chunks = await collect(encodeStream(format(Nested), [{ a: { b: 1 } }], options));
  const read = (maxDepth) => drain(decodeStream(format(Nested, { maxDepth }), chunks, options));
  expect(await read(2)).toEqual({ items: [{ a: { b: 1 } }] });
  expect((await read(1)).error.code).toBe("limit");
});

test("XML beside the path has its depth limited too", async () => {
  const text = "<r><x><x><x><x></x></x></x></x><a>1</a></r>";
  const read = (maxDepth) =>
    drain(decodeStream(xml(t.int, { maxDepth }), text, { at: ["r", "a"] }));
  expect([(await read(4)).items, (await read(3)).error.code]).toEqual([[1], "limit"]);
});

test.each([1, 5, 1000])(
  "a CSV row over maxBytes ends the stream, in chunks of %i",
  async (size) => {
    const chunks = `s\na\n${"x".repeat(500)}\nb\n`.match(new RegExp(`.{1,${size}}`, "gs"));
    const codec = csv(t.object({ s: t.string }), { maxBytes: 100 });
    const { items, error } = await drain(decodeStream(codec, chunks, { onError() {} }));
    expect([items, error.code, error.record]).toEqual([[{ s: "a" }], "limit", 2]);
  },
);
