import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe } from "vitest";

const root = process.env.TYPETAPE_CORPUS ?? "../shared/corpus";

/** A suite over one folder of the public test data. Without the data it skips, but never in CI. */
export function describeCorpus(folder, suite) {
  const path = join(root, folder);
  if (existsSync(path) || process.env.CI) describe(`corpus: ${folder}`, () => suite(path));
  else {
    process.stderr.write(`Skipping the suite over ${path}: set TYPETAPE_CORPUS to run it.\n`);
    describe.skip(`corpus: ${folder}`, (test) => test("needs the corpus"));
  }
}
