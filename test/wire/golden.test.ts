// The files under test/golden are what users have stored. They never change, and always open.
import { readdirSync, readFileSync } from "node:fs";
import { inspect } from "node:util";
import { plain, table } from "typetape/plain";
import { decodeStream, encodeStream } from "typetape/stream";
import { expect, test } from "vitest";
import { collect } from "../support/streams.js";
import { COLUMNS, recordOf } from "./members.js";
import { PLAIN_SAMPLES, SAMPLES, STREAM_SAMPLES } from "./samples.js";

const stored = (file) => readFileSync(`test/golden/${file}`);
const shown = (bytes) => Buffer.from(bytes).toString("latin1");

test("no file has lost its test", () => {
  const files = [...SAMPLES, ...PLAIN_SAMPLES, ...STREAM_SAMPLES].map(({ file }) => file);
  expect(readdirSync("test/golden").sort()).toEqual([...files, "table.txt"].sort());
});

test.each(SAMPLES)("$file", ({ file, format, codec, value }) => {
  const bytes = stored(file);
  expect(codec.decode(bytes)).toStrictEqual(value);
  // An editor ends a JSON file with a line feed, which the codec does not write.
  const written = format === "json" && bytes.at(-1) === 0x0a ? bytes.subarray(0, -1) : bytes;
  expect(shown(codec.encode(value))).toBe(shown(written));
  if (!codec.stringify) return;
  expect(codec.decode(bytes.toString())).toStrictEqual(value);
  expect(codec.stringify(value)).toBe(written.toString());
});

test.each(STREAM_SAMPLES)("$file", async ({ file, codec, options, records }) => {
  expect(await collect(decodeStream(codec, [stored(file)], options))).toStrictEqual(records);
  const chunks = await collect(encodeStream(codec, records, options));
  expect(shown(Buffer.concat(chunks))).toBe(shown(stored(file)));
});

test.each(PLAIN_SAMPLES)("$file", ({ file, content: [type, value] }) => {
  const codec = plain(type, { nonFinite: "string" });
  expect(codec.decode(JSON.parse(stored(file).toString()))).toStrictEqual(value);
  expect(JSON.stringify(codec.encode(value))).toBe(stored(file).toString());
});

test("table.txt", () => {
  const { blank: _, ...cells } = COLUMNS;
  const [Row, row] = recordOf(cells);
  const codec = table(Row, { nonFinite: "string" });
  const grid = codec.encode([row]);
  const lines = grid[0].map((title, column) => `${title}\t${inspect(grid[1][column])}\n`);
  expect(lines.join("")).toBe(stored("table.txt").toString());
  expect(codec.decode(grid)).toStrictEqual([row]);
});
