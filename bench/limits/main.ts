// npm run bench:limits. It fails where a refusal takes over a second or 512 MB, or where a cost is not linear.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { printTable } from "../table.js";
import { LINEAR, PAST_LIMITS } from "./cases.js";
import type { Costs } from "./run.js";

const CAP = 512;
/** Ten times the input may take this many times as long. A quadratic cost would take a hundred. */
const MOST_GROWTH = 25;

function run(name: string, scale = 1, flags: string[] = []): Costs {
  const script = fileURLToPath(new URL("run.js", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [...flags, script, name, String(scale)], { encoding: "utf8" }),
  );
}

function cells({ time, memory }: Costs): string[] {
  return [`${Math.round(time)} ms`, `${Math.round(memory / 1e6)} MB`];
}

function check(name: string, isMet: boolean): void {
  if (isMet) return;
  console.error(`Too costly: ${name}`);
  process.exitCode = 1;
}

printTable(
  "Past a limit",
  ["", "refused in", "peak memory"],
  Object.keys(PAST_LIMITS).map((name) => {
    const costs = run(name, 1, [`--max-old-space-size=${CAP}`]);
    check(name, costs.time < 1000 && costs.memory < CAP * 1e6);
    return [name, ...cells(costs)];
  }),
);
printTable(
  "Ten times the size",
  ["", "time", "peak memory", "time, tenfold", "peak memory, tenfold"],
  [...Object.keys(LINEAR), "soak"].map((name) => {
    const [usual, tenfold] = [run(name), run(name, 10)];
    // V8 hashes a bigint by its low 64 bits, so its Map is quadratic for these whoever fills it.
    if (name !== "colliding bigint keys")
      check(
        name,
        tenfold.time < MOST_GROWTH * usual.time &&
          tenfold.memory < (name === "soak" ? 1.25 : 10) * usual.memory,
      );
    return [name, ...cells(usual), ...cells(tenfold)];
  }),
);
printTable(
  "One large document",
  ["", "time", "peak memory"],
  [["200 MB of records", ...cells(run("large"))]],
);
