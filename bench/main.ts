// npm run bench -- [--sets NAME,NAME] [--only PATTERN] [--operations PATTERN] [--no-peers]
//                  [--passes N] [--rounds N] [--time MS] [--default-malloc] [--json FILE]
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { describeMachine } from "./machine.js";
import { medianRows } from "./passes.js";
import { printRuns } from "./report/index.js";
import { type Measured, type Row, saveRun } from "./results.js";
import { SETS, type Settings } from "./sets.js";
import { CORPUS } from "./workloads/second.js";

const { values: options } = parseArgs({
  options: {
    sets: { type: "string", default: Object.keys(SETS).join() },
    only: { type: "string", default: "" },
    operations: { type: "string", default: "" },
    "no-peers": { type: "boolean", default: false },
    passes: { type: "string", default: "1" },
    rounds: { type: "string", default: "9" },
    time: { type: "string", default: "32" },
    "default-malloc": { type: "boolean", default: false },
    json: { type: "string" },
  },
});
const effort = { rounds: Number(options.rounds), time: Number(options.time) };
const passCount = Number(options.passes);
if (!(passCount >= 1 && effort.rounds >= 1 && effort.time > 0))
  throw new Error("--passes, --rounds and --time take positive numbers");
const settings: Settings = {
  effort,
  operations: options.operations,
  withPeers: !options["no-peers"],
};
const sets = options.sets.split(",");
if (!sets.every((set) => Object.hasOwn(SETS, set)))
  throw new Error(`--sets takes some of ${Object.keys(SETS).join()}`);

/**
 * Tells glibc's malloc to keep freed memory. By default it gives large blocks back or not as the
 * heap happens to lie, and the page faults then double a time for seconds on end, above all the
 * built-ins'.
 */
const KEEP_MEMORY = `glibc.malloc.mmap_threshold=${2 ** 25}:glibc.malloc.trim_threshold=${2 ** 30}`;
const keepsMemory = !options["default-malloc"];

function runJob(set: string, name: string): Measured {
  const script = fileURLToPath(new URL("job.js", import.meta.url));
  const output = execFileSync(
    process.execPath,
    [...process.execArgv, script, set, name, JSON.stringify(settings)],
    {
      encoding: "utf8",
      env: keepsMemory ? { ...process.env, GLIBC_TUNABLES: KEEP_MEMORY } : process.env,
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  return JSON.parse(output);
}

async function runPass(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const set of sets) {
    for (const name of Object.keys(await SETS[set]())) {
      if (!new RegExp(options.only).test(name)) continue;
      console.error(`Measuring ${set}: ${name}`);
      rows.push({ set, name, ...runJob(set, name) });
    }
  }
  return rows;
}

if (sets.includes("second") && !existsSync(CORPUS))
  console.error(`No corpus at ${CORPUS}: the second set has only its generated workloads.`);
const passes: Row[][] = [];
while (passes.length < passCount) passes.push(await runPass());
const rows = medianRows(passes);
if (rows.length === 0) throw new Error(`No workload matches --only ${options.only}`);

const run = { ...describeMachine(), effort, keepsMemory, rows };
if (options.json) saveRun(options.json, run);
printRuns([run]);
