// What reading many records at a time, and writing them without a pause, must not change.
import { t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { decodeBatches, encodeStream } from "typetape/stream";
import { xml } from "typetape/xml";
import { expect, test } from "vitest";
import { randomSource } from "../support/random.js";
import { collect, drain } from "../support/streams.js";

const Loose = t.object({ id: t.int, a: t.string, b: t.string, c: t.string });
const turn = () => new Promise((resolve) => setTimeout(resolve, 5));

test.each([
  ["JSON", json],
  ["MessagePack", msgpack],
  ["XML", xml],
  ["CSV", csv],
])(
  "%s with maxErrors: records come in batches, each bad one has all its faults, and user code runs once",
  async (_name, format) => {
    const { below } = randomSource(3);
    const seen = [];
    const Row = t.object({
      id: t.convert(t.int, { decode: (id) => seen.push(id) - 1, encode: Number }),
      a: t.enum(["x"]),
      b: t.check(t.string, { test: (text) => text === "x" || "an x" }),
      c: t.enum(["x"]),
    });
    const cell = () => (below(20) ? "x" : "y");
    const rows = Array.from({ length: 400 }, (_, id) => ({ id, a: cell(), b: cell(), c: cell() }));
    const faultsOf = (row) => ["a", "b", "c"].filter((key) => row[key] === "y");
    const bytes = Buffer.concat(await collect(encodeStream(format(Loose), rows)));
    const bad = [];
    const onError = ({ record, errors }) =>
      bad.push([record, errors.map(({ path }) => path.at(-1)).sort()]);
    const batches = await collect(decodeBatches(format(Row, { maxErrors: 5 }), bytes, { onError }));
    expect(batches.flat()).toEqual(rows.filter((row) => faultsOf(row).length === 0));
    expect(bad).toEqual(
      rows.map((row) => [row.id + 1, faultsOf(row)]).filter(([, keys]) => keys.length > 0),
    );
    expect(seen).toEqual(rows.map(({ id }) => id));
    expect(batches.length).toBeLessThanOrEqual(bad.length + 2);
  },
);

test("an error's line and column count every kind of line end and character", async () => {
  const { below, pick } = randomSource(8);
  for (let run = 0; run < 60; run++) {
    const letters = pick([["a"], ["a", "é", "€", "😀"]]);
    const record = () => `"${Array.from({ length: below(60) }, () => pick(letters)).join("")}"`;
    const ends = pick([["\n"], ["\r\n"], ["\n", "\r", "\r\n", " "], [" "]]);
    const before = Array.from({ length: below(300) }, () => record() + pick(ends)).join("");
    const bytes = Buffer.from(`${before}1 `);
    const cut = below(bytes.length);
    const chunks = [bytes.subarray(0, cut), bytes.subarray(cut)];
    const { error } = await drain(
      decodeBatches(json(t.string), chunks, { framing: "concatenated" }),
    );
    const lines = before.split(/\r\n|\r|\n/);
    expect(error).toMatchObject({ line: lines.length, column: lines.at(-1).length + 1 });
  }
});

test("after a lull, a source is not read ahead of the chunks that are taken", async () => {
  let pulled = 0;
  async function* slow() {
    for (;;) {
      yield ++pulled;
      if (pulled === 1) await turn();
    }
  }
  const chunks = encodeStream(json(t.int), slow());
  const { value: first } = await chunks.next();
  await turn();
  await turn();
  expect(pulled).toBe(2);
  const { value: second } = await chunks.next();
  await chunks.return();
  expect([String(Buffer.from(first)), String(Buffer.from(second)).slice(0, 4)]).toEqual([
    "1\n",
    "2\n3\n",
  ]);
});
