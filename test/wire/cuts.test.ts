// Every valid sample, cut at every byte, gives a SerializationError or a right result.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import Papa from "papaparse";
import { t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { decodeStream } from "typetape/stream";
import { xml } from "typetape/xml";
import { expect, test } from "vitest";
import { describeCorpus } from "../support/corpus.js";
import { failure } from "../support/errors.js";
import { drain } from "../support/streams.js";
import { SAMPLES, STREAM_SAMPLES } from "./samples.js";

const stored = (file) => readFileSync(`test/golden/${file}`);
const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => [name, readFileSync(join(folder, name))]);

/** The cuts that decode, as their text and value. The lost bytes still stand in memory after each. */
function accepted(codec, bytes) {
  const results = [];
  codec.decode(bytes);
  for (let size = bytes.length - 1; size >= 0; size--) {
    const { ok, value } = codec.tryDecode(bytes.subarray(0, size));
    if (ok) results.push({ text: bytes.toString("utf8", 0, size), value });
  }
  return results;
}

/** Only white space at the end may go missing. */
function expectOnlyWhole(codec, bytes) {
  const whole = bytes.toString();
  const texts = accepted(codec, bytes).map(({ text }) => text.trimEnd());
  expect(texts).toEqual(Array(whole.length - whole.trimEnd().length).fill(whole.trimEnd()));
}

test.each(SAMPLES)("$file", ({ file, format, codec, value }) => {
  if (format === "msgpack") {
    const bytes = stored(file);
    for (let size = 0; size < bytes.length; size++) {
      codec.decode(bytes);
      expect(failure(() => codec.decode(bytes.subarray(0, size))).code, `at ${size}`).toBe(
        "syntax",
      );
    }
  } else if (format !== "csv") expectOnlyWhole(codec, stored(file));
  else {
    // CSV has no mark for its end, so the cell that is cut may be a shorter one.
    for (const {
      value: [row = {}],
      text,
    } of accepted(codec, stored(file))) {
      const changed = Object.keys(row).filter((key) => !isDeepStrictEqual(row[key], value[0][key]));
      expect(changed.length, text).toBeLessThanOrEqual(1);
    }
  }
});

test.each(STREAM_SAMPLES)("$file", async ({ file, codec, options, records }) => {
  const bytes = stored(file);
  const hasEnd = /array|at\.|xml/.test(file);
  for (let size = 1; size < bytes.length; size++) {
    const { items, error } = await drain(decodeStream(codec, [bytes.subarray(0, size)], options));
    if (hasEnd) expect(error, `at ${size}`).toBeDefined();
    if (file.endsWith(".csv") && !error) items.pop();
    expect(items, `at ${size}`).toStrictEqual(records.slice(0, items.length));
  }
});

describeCorpus("json/test_parsing", (folder) => {
  test("the cuts of the valid files are read as JSON.parse reads them", () => {
    for (const [name, bytes] of filesIn(folder, /^y_/))
      for (const { text, value } of accepted(json(t.unknown), bytes))
        expect(value, name).toStrictEqual(JSON.parse(text));
  });
});

describeCorpus("msgpack", (folder) => {
  test("no cut of an encoding is read", () => {
    const suite = JSON.parse(readFileSync(join(folder, "msgpack-test-suite.json"), "utf8"));
    for (const text of Object.values(suite)
      .flat()
      .flatMap((row) => row.msgpack)) {
      const skipped = Buffer.from(`81a178${text.replaceAll("-", "")}`, "hex");
      expect(accepted(msgpack(t.object({})), skipped), text).toEqual([]);
      for (let size = 3; size < skipped.length; size++)
        expect(msgpack(t.unknown).tryDecode(skipped.subarray(3, size)).ok, text).toBe(false);
    }
  });
});

describeCorpus("csv/csv-spectrum/csvs", (folder) => {
  test("the cuts are read as Papa Parse reads them", () => {
    for (const [, bytes] of filesIn(folder, /\.csv$/))
      for (const { text, value } of accepted(csv(t.record(t.string)), bytes)) {
        const filled = (rows) =>
          rows.map((row) => Object.entries(row).filter(([, cell]) => cell !== ""));
        const lines = text.replace(/\r$/, "");
        const { data } = Papa.parse(lines, { header: true, delimiter: ",", skipEmptyLines: true });
        expect(filled(value), text).toEqual(filled(data));
      }
  });
});

describeCorpus("xml", (folder) => {
  test("no cut of a file under 16 KB is read", () => {
    const files = filesIn(folder, /\.(xml|gpx)$/).filter(([, { length }]) => length < 16_000);
    expect(files).not.toEqual([]);
    for (const [, bytes] of files) expectOnlyWhole(xml(t.object({})), bytes);
  });
});
