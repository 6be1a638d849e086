// What a run gives, and what `--json` saves.
import { readFileSync, writeFileSync } from "node:fs";
import type { FreshCosts } from "./json/fresh-process.js";
import type { Effort, Timing } from "./measure.js";

export const BASELINE = "built-in";
export const OURS = "typetape";
/** Beside a model with features: one without, and making its dates, sets and maps alone. */
export const SIMPLE = "simple model";
export const ALLOCATION = "allocation";

/** By contender. */
export type Race = Record<string, Timing>;

/** What one process measures. */
export interface Measured {
  /** By operation. */
  readonly races: Record<string, Race>;
  readonly isInMean?: boolean;
  readonly fresh?: { readonly ours: FreshCosts; readonly builtIn: FreshCosts };
}

export interface Row extends Measured {
  readonly set: string;
  readonly name: string;
}

export interface Run {
  readonly cpu: string;
  readonly cores: number;
  readonly versions: Record<string, string>;
  readonly effort: Effort;
  /** Whether malloc was told to keep freed memory. */
  readonly keepsMemory: boolean;
  readonly rows: readonly Row[];
}

export function saveRun(file: string, run: Run): void {
  const rounded = (_key: string, value: unknown): unknown =>
    typeof value === "number" ? Number(value.toPrecision(4)) : value;
  writeFileSync(file, `${JSON.stringify(run, rounded)}\n`);
}

export function loadRun(file: string): Run {
  const run: Run = JSON.parse(readFileSync(file, "utf8"));
  if (!run.rows) throw new Error(`${file} is not what \`npm run bench -- --json FILE\` writes`);
  return run;
}

/** How many times as fast as another a contender is, or NaN where either did not run. */
export function speed(race: Race | undefined, name = OURS, against = BASELINE): number {
  return (race?.[against]?.time ?? Number.NaN) / (race?.[name]?.time ?? Number.NaN);
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
