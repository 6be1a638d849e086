import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { median } from "../measure.js";
import { BASELINE, type Measured } from "../results.js";
import type { FreshCosts } from "./fresh-process.js";

const RUNS = 3;

function medianCosts(file: string, name: string): FreshCosts {
  const script = fileURLToPath(new URL("fresh-process.js", import.meta.url));
  // With the allocator as it comes, since memory is measured.
  const env = { ...process.env, GLIBC_TUNABLES: undefined };
  const runs: FreshCosts[] = Array.from({ length: RUNS }, () =>
    JSON.parse(execFileSync(process.execPath, [script, file, name], { encoding: "utf8", env })),
  );
  const middle = (key: keyof FreshCosts): number => median(runs.map((run) => run[key]));
  return {
    imports: middle("imports"),
    firstCall: middle("firstCall"),
    peakMemory: middle("peakMemory"),
  };
}

/** What a process pays that starts to decode a workload of the second set. */
export function freshCosts(workload: string, document: Buffer): Measured["fresh"] {
  const file = "build/bench/input.json";
  writeFileSync(file, document);
  return { ours: medianCosts(file, workload), builtIn: medianCosts(file, BASELINE) };
}
