import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { decodeRange, decodeRangeBatches, splitFile } from "typetape/node";
import { afterAll, expect, test } from "vitest";
import { drain } from "../support/streams.js";

const folder = mkdtempSync(join(tmpdir(), "typetape-"));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
function save(content) {
  const path = join(folder, `${files++}.ndjson`);
  writeFileSync(path, content);
  return path;
}

const strings = json(t.string);
const values = Array.from({ length: 40 }, (_, index) =>
  "é\n".repeat(index === 7 ? 50_000 : index % 5),
);
const lines = values.map((value) => JSON.stringify(value));

test.each([
  ["plain", `${lines.join("\n")}\n`, true],
  ["with a mark, CRLF, blank lines and no last newline", `\ufeff${lines.join("\r\n\r\n")}`, true],
  ["UTF-16", Buffer.from(`\ufeff${lines.join("\n")}`, "utf16le"), false],
])("ranges cover a file once, in whole records: %s", async (_name, content, canSplit) => {
  const path = save(content);
  for (const parts of [1, 2, 7, 5000, 1e6]) {
    const ranges = await splitFile(path, parts);
    expect(ranges.length).toBeLessThanOrEqual(parts);
    expect(ranges.length > 1).toBe(canSplit && parts > 1);
    expect([0, ...ranges.map(({ end }) => end)]).toEqual([
      ...ranges.map(({ start }) => start),
      Buffer.from(content).length,
    ]);
    const decoded = await Promise.all(
      ranges.map((range) => drain(decodeRange(strings, path, range))),
    );
    expect(decoded.flatMap(({ items }) => items)).toEqual(values);
  }
});

test("an empty file has no ranges", async () => {
  expect(await splitFile(save(""), 4)).toEqual([]);
});

test("an error's offset counts in the file; a file that has shrunk is an error", async () => {
  const path = save('"a"\n"b"\n"c"\n777\n');
  const [, second] = await splitFile(path, 2);
  expect(await drain(decodeRangeBatches(strings, path, second))).toMatchObject({
    items: [["c"]],
    error: { offset: 12, record: 2, line: 2 },
  });
  writeFileSync(path, '"a"\n"b"\n"c"\n');
  expect((await drain(decodeRange(strings, path, second))).error.message).toMatch(
    "a file of 16 bytes",
  );
});

test.each([
  [{ start: 1, end: 6 }, 1],
  [{ start: 0, end: 7 }, 7],
])("a range that cuts a line is refused: %j", async (range, offset) => {
  expect(await drain(decodeRange(json(t.int), save("10\n20\n30\n"), range))).toMatchObject({
    items: [],
    error: { actual: "the middle of a line", offset },
  });
});

test("a range needs a JSON codec, and a signal has to be one", () => {
  const range = { start: 0, end: 1 };
  expect(() => decodeRange(csv(t.int), "none", range)).toThrow("needs a codec from json()");
  expect(() => decodeRange(json(t.int), "none", range, { signal: new AbortController() })).toThrow(
    "must be an AbortSignal",
  );
});
