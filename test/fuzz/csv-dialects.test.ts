// CSV_FUZZ_CASES and CSV_FUZZ_SEED make a longer run, or another.
import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { resolve } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

const { CSV_FUZZ_CASES = "400", CSV_FUZZ_SEED = "1" } = process.env;
/** The other fuzzer may be building its own modules at the same time. */
const FOLDER = "build/csv-fuzz";

test("the options of CSV under bounds assertions", { timeout: 240_000 }, () => {
  const run = (...args) => execFileSync(process.execPath, args, { cwd: FOLDER, encoding: "utf8" });
  for (const path of ["assembly", "src/wasm", "asconfig.json"])
    cpSync(path, `${FOLDER}/${path}`, { recursive: true });
  run(resolve("scripts/build-wasm.js"), "--checked", "csv", "text-stream");
  // checked.js loads a module for each format, and only those two are run.
  for (const format of ["json", "msgpack", "xml"])
    cpSync(`${FOLDER}/build/checked/csv.wasm`, `${FOLDER}/build/checked/${format}.wasm`);
  buildSync({
    entryPoints: ["test/fuzz/csv-dialects.js"],
    outfile: `${FOLDER}/main.js`,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    external: ["../../dist/*"],
  });
  const counts = JSON.parse(run("main.js", CSV_FUZZ_CASES, CSV_FUZZ_SEED));
  for (const kind of ["written", "read", "refused"])
    expect(counts[kind], kind).toBeGreaterThan(Number(CSV_FUZZ_CASES));
});
