import type { Timings } from "./compare.js";
import { BASELINE, OPERATIONS, type Operation } from "./contenders.js";
import type { FreshCosts } from "./fresh-process.js";
import type { Timing } from "./measure.js";
import type { Duel } from "./objects.js";
import { formatTime, printTable } from "./table.js";

export interface Result {
  readonly name: string;
  readonly isMain: boolean;
  readonly size: number;
  readonly timings: Timings;
  /** With many other types in use. */
  readonly crowded?: Timings;
  readonly plain?: Record<string, Timing>;
  readonly stages?: Record<string, Timing>;
  readonly fresh?: { readonly ours: FreshCosts; readonly builtIn: FreshCosts };
}

const BASELINES: Readonly<Record<Operation, string>> = {
  "decode bytes": "JSON.parse(bytes.toString())",
  "decode text": "JSON.parse(text)",
  encode: "Buffer.from(JSON.stringify(value))",
  stringify: "JSON.stringify(value)",
  "decode and read": "JSON.parse(text)",
  "stringify and read": "JSON.stringify(value)",
};

/** The geometric mean of how many times as fast as the built-in a contender is. */
export function meanRatio(all: readonly Timings[], operation: Operation, name: string): number {
  const ratios = all.map(
    ({ [operation]: times = {} }) => times[BASELINE]?.time / times[name]?.time,
  );
  return ratios.reduce((product, ratio) => product * ratio, 1) ** (1 / all.length);
}

function printOperation(operation: Operation, results: readonly Result[]): void {
  const measured = results.flatMap(({ name, isMain, timings }) =>
    timings[operation] ? { name, isMain, times: timings[operation] } : [],
  );
  const names = [...new Set(measured.flatMap(({ times }) => Object.keys(times)))].filter(
    (name) => name !== BASELINE,
  );
  const ratio = (times: Record<string, Timing>, name: string): number =>
    times[BASELINE].time / times[name]?.time;
  const cell = (value: number): string => (Number.isNaN(value) ? "" : value.toFixed(2));
  const rows = measured.map(({ name, times }) => [
    name,
    formatTime(times[BASELINE].time),
    ...names.map((contender) => cell(ratio(times, contender))),
    `${Math.round(100 * times.typetape.spread)}%`,
  ]);
  const main = measured.filter(({ isMain }) => isMain);
  const mainTimings = results.filter(({ isMain }) => isMain).map(({ timings }) => timings);
  rows.splice(main.length, 0, [
    `geometric mean of ${main.length}`,
    "",
    ...names.map((name) => cell(meanRatio(mainTimings, operation, name))),
    "",
  ]);
  printTable(
    `${operation}: times as fast as \`${BASELINES[operation]}\``,
    ["", BASELINE, ...names, "spread"],
    rows,
  );
}

export function printReport(results: readonly Result[], objects: readonly Duel[]): void {
  for (const operation of OPERATIONS) printOperation(operation, results);

  const crowded = results.flatMap(({ crowded }) => crowded ?? []);
  printTable(
    "With 200 other types in use",
    ["", "geometric mean"],
    OPERATIONS.filter((operation) => crowded[0]?.[operation]).map((operation) => [
      operation,
      meanRatio(crowded, operation, "typetape").toFixed(2),
    ]),
  );

  printTable(
    "From parsed values to instances",
    ["", "`plainToInstance`", "`plain(type).decode`", "times as fast"],
    results.flatMap(({ name, plain }) => {
      if (!plain) return [];
      const [theirs, ours] = [plain["class-transformer"].time, plain.typetape.time];
      return [[name, formatTime(theirs), formatTime(ours), (theirs / ours).toFixed(1)]];
    }),
  );

  printTable(
    "Object operations on the 2,000 records",
    ["", "against", "its time", "ours", "times as fast"],
    objects.map(({ name, against, theirs, ours }) => [
      name,
      against,
      formatTime(theirs.time),
      formatTime(ours.time),
      (theirs.time / ours.time).toFixed(2),
    ]),
  );

  const staged = results.flatMap(({ name, stages }) => (stages ? { name, stages } : []));
  printTable(
    "The steps of a call",
    ["", ...Object.keys(staged[0]?.stages ?? {})],
    staged.map(({ name, stages }) => [
      name,
      ...Object.values(stages).map(({ time }) => formatTime(time)),
    ]),
  );

  const milliseconds = (time: number): string => `${time.toFixed(1)} ms`;
  const megabytes = (size: number): string => `${Math.round(size / 1e6)} MB`;
  printTable(
    "In a fresh process",
    ["", "import", "first decode", "first JSON.parse", "peak memory", "with JSON.parse"],
    results.flatMap(({ name, fresh }) => {
      if (!fresh) return [];
      const { ours, builtIn } = fresh;
      const times = [ours.imports, ours.firstCall, builtIn.firstCall].map(milliseconds);
      return [[name, ...times, megabytes(ours.peakMemory), megabytes(builtIn.peakMemory)]];
    }),
  );
}
