// npm run bench:stream -- [--megabytes N] [--json FILE]
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  closeSync,
  fsyncSync,
  mkdtempSync,
  openSync,
  rmSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { csv } from "typetape/csv";
import { xml } from "typetape/xml";
import { printTable } from "../table.js";
import { FlatPerson, Person, people } from "../workloads/people.js";
import type { Run } from "./contender.js";

const { values: options } = parseArgs({
  options: { megabytes: { type: "string", default: "2000" }, json: { type: "string" } },
});
const megabytes = Number(options.megabytes);

/** For each kind of file: the baseline, and then ours. */
const RACES = {
  lines: {
    readline: "`readline`, `JSON.parse`",
    decodeBatches: "`decodeBatches`",
    decodeStream: "`decodeStream`",
    oneRange: "`decodeRangeBatches`, 1 thread",
    piscina: "ranges on Piscina, 2 threads",
  },
  array: { "stream-json": "stream-json", array: "`decodeBatches`" },
  xml: { saxes: "saxes", xml: "`decodeBatches`" },
  csv: { papa: "Papa Parse", csv: "`decodeBatches`" },
};

const all = people(50_000);
const asJson = (separator: string): string =>
  all.map((person) => JSON.stringify(person)).join(separator);
const rows = csv(FlatPerson).stringify(all);

/** For each kind of file: its title, what opens it, a block of records, what stands between two, and what closes it. */
const FILES: Readonly<Record<keyof typeof RACES, readonly string[]>> = {
  lines: ["NDJSON", "", asJson("\n"), "\n", "\n"],
  array: ["One array", "[", asJson(","), ",", "]"],
  xml: [
    "XML",
    "<people>",
    all.map(xml(Person, { declaration: false }).stringify).join("\n"),
    "\n",
    "</people>",
  ],
  csv: ["CSV", rows.slice(0, rows.indexOf("\n") + 1), rows.slice(rows.indexOf("\n") + 1), "", ""],
};

function generate(path: string, kind: keyof typeof RACES, size: number): void {
  const [, open, block, separator, close] = FILES[kind];
  const file = openSync(path, "w");
  let written = writeSync(file, open + block);
  while (written < size) written += writeSync(file, separator + block);
  writeSync(file, close);
  // Otherwise the first contender would share the machine with the writing.
  fsyncSync(file);
  closeSync(file);
}

function run(name: string, path: string): Run {
  console.error(`Measuring ${name}`);
  const script = fileURLToPath(new URL("contender.js", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script, name, path], { encoding: "utf8" }));
}

const folder = mkdtempSync(join(tmpdir(), "typetape-"));
const results: Record<string, unknown> = {};
try {
  for (const kind of ["lines", "array", "xml", "csv"] as const) {
    const path = join(folder, "records");
    const [tenth, whole] = [megabytes / 10, megabytes].map((size) => {
      generate(path, kind, size * 1e6);
      const runs = Object.keys(RACES[kind]).map((name) => run(name, path));
      for (const { totals } of runs) assert.deepEqual(totals, runs[0].totals);
      return runs;
    });
    const memory = ({ peakMemory }: Run): string => `${Math.round(peakMemory / 1e6)} MB`;
    printTable(
      `${FILES[kind][0]}: ${megabytes} MB, ${(whole[0].totals.records / 1e6).toFixed(1)} million records`,
      ["", "time", "times as fast", "peak memory", `at ${megabytes / 10} MB`],
      Object.values(RACES[kind]).map((title, index) => {
        const { seconds } = whole[index];
        return [
          title,
          `${seconds.toFixed(2)} s`,
          (whole[0].seconds / seconds).toFixed(2),
          memory(whole[index]),
          memory(tenth[index]),
        ];
      }),
    );
    results[kind] = { tenth, whole };
  }
} finally {
  rmSync(folder, { recursive: true });
}
if (options.json) writeFileSync(options.json, `${JSON.stringify(results, null, 2)}\n`);
