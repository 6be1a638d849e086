// npm run bench -- [--json FILE] [--only PATTERN] [--operations PATTERN] [--no-peers] [--rounds N] [--time MS]
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { compare, comparePlain } from "./compare.js";
import { BASELINE, contendersFor } from "./contenders.js";
import { useOtherTypes } from "./crowd.js";
import { compareCsv } from "./csv.js";
import type { FreshCosts } from "./fresh-process.js";
import { measure, median } from "./measure.js";
import { compareMsgpack, printMsgpack } from "./msgpack.js";
import { compareObjects } from "./objects.js";
import { printRaces } from "./race.js";
import { printReport, type Result } from "./report.js";
import { stageTasks } from "./stages.js";
import { CORPUS, type Workload, workloads } from "./workloads/index.js";
import { compareXml } from "./xml.js";

const { values: options } = parseArgs({
  options: {
    json: { type: "string" },
    only: { type: "string", default: "" },
    operations: { type: "string", default: "" },
    "no-peers": { type: "boolean", default: false },
    rounds: { type: "string", default: "5" },
    time: { type: "string", default: "100" },
  },
});
const effort = { rounds: Number(options.rounds), time: Number(options.time) };

function freshCosts(workload: Workload, name: string): FreshCosts {
  const file = "build/bench/input.json";
  writeFileSync(file, workload.bytes());
  const script = fileURLToPath(new URL("fresh-process.js", import.meta.url));
  const runs: FreshCosts[] = Array.from({ length: effort.rounds }, () =>
    JSON.parse(execFileSync(process.execPath, [script, file, name], { encoding: "utf8" })),
  );
  const middle = (key: keyof FreshCosts): number => median(runs.map((run) => run[key]));
  return {
    imports: middle("imports"),
    firstCall: middle("firstCall"),
    peakMemory: middle("peakMemory"),
  };
}

function versions(): Record<string, string> {
  const folders = [
    "zod",
    "class-transformer",
    "fast-json-stringify",
    "msgpackr",
    "txml",
    "fast-xml-parser",
    "udsv",
    "papaparse",
  ].map((name) => `node_modules/${name}`);
  const packages = [...folders, "bench/typia/node_modules/typia"]
    .filter((folder) => existsSync(folder))
    .map((folder) => JSON.parse(readFileSync(`${folder}/package.json`, "utf8")));
  return Object.fromEntries([
    ["node", process.versions.node],
    ...packages.map(({ name, version }) => [name, version]),
  ]);
}

if (!existsSync(CORPUS)) console.error(`No corpus at ${CORPUS}: only the generated workloads run.`);
const isChosen = (name: string): boolean => new RegExp(options.only).test(name);
const chosen = workloads.filter(({ name }) => isChosen(name));
if (chosen.length === 0 && !["objects", "xml", "csv"].some(isChosen))
  throw new Error(`No workload matches --only ${options.only}`);
const operations = new RegExp(options.operations);
const results: Result[] = [];
for (const workload of chosen) {
  console.error(`Measuring ${workload.name}`);
  const timings = compare(
    workload,
    await contendersFor(workload, !options["no-peers"]),
    effort,
    operations,
  );
  const plain = workload.class && comparePlain(workload, workload.class, effort);
  results.push({
    name: workload.name,
    isMain: workload.isMain,
    size: workload.bytes().length,
    timings,
    plain,
  });
}
const main = chosen.filter(({ isMain }) => isMain);
const packed = main.map((workload) => compareMsgpack(workload, effort));
const objects = isChosen("objects") ? compareObjects(effort) : [];
const xml = isChosen("xml") ? compareXml(effort) : [];
const csv = isChosen("csv") ? compareCsv(effort) : [];

useOtherTypes();
for (const [index, workload] of main.entries()) {
  const crowded = compare(workload, await contendersFor(workload, false), effort, /^(?!.*read)/);
  results[index] = { ...results[index], crowded };
}
// The steps come last: their second copy of the code must not disturb the shipped one's figures.
for (const [index, workload] of main.entries()) {
  const stages = measure(stageTasks(workload.type, workload.bytes()), results[index].size, effort);
  const fresh = {
    ours: freshCosts(workload, workload.name),
    builtIn: freshCosts(workload, BASELINE),
  };
  results[index] = { ...results[index], stages, fresh };
}

const machine = { cpu: cpus()[0]?.model, cores: cpus().length, versions: versions() };
console.log(
  `${machine.cpu}, ${machine.cores} cores; ${Object.entries(machine.versions)
    .map((entry) => entry.join(" "))
    .join(", ")}`,
);
printReport(results, objects);
printMsgpack(packed);
printRaces("XML", xml);
printRaces("CSV", csv);
if (options.json)
  writeFileSync(
    options.json,
    `${JSON.stringify({ ...machine, effort, results, objects, msgpack: packed, xml, csv }, (_, value) => (typeof value === "number" ? Number(value.toPrecision(4)) : value))}\n`,
  );
