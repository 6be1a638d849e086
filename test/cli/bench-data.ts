import { existsSync } from "node:fs";
import { describe } from "vitest";

/** A suite over a package of the benchmark's data. Without that it skips, but never in CI. */
export function describeBenchData(name, suite) {
  const path = `bench/data/node_modules/${name}`;
  if (existsSync(path) || process.env.CI) describe(name, () => suite(path));
  else {
    process.stderr.write(
      `Skipping the suite over ${name}: npm ci --prefix bench/data installs it.\n`,
    );
    describe.skip(name, (test) => test("needs the benchmark's data"));
  }
}
