// The sets of workloads. Each is loaded only where it is needed, so that a process holds one.
import type { Effort } from "./measure.js";
import type { Measured } from "./results.js";

export interface Settings {
  readonly effort: Effort;
  /** A pattern for the operations to run. */
  readonly operations: string;
  readonly withPeers: boolean;
}

/** By workload. Each runs in a process of its own. */
export type Jobs = Readonly<Record<string, (settings: Settings) => Measured | Promise<Measured>>>;

export const SETS: Readonly<Record<string, () => Promise<Jobs>>> = {
  main: async () => (await import("./json/jobs.js")).MAIN_JOBS,
  second: async () => (await import("./json/jobs.js")).SECOND_JOBS,
  features: async () => (await import("./features/jobs.js")).JOBS,
  plain: async () => (await import("./plain/jobs.js")).JOBS,
  msgpack: async () => (await import("./formats/msgpack.js")).JOBS,
  xml: async () => (await import("./formats/xml.js")).JOBS,
  csv: async () => (await import("./formats/csv.js")).JOBS,
  objects: async () => (await import("./objects.js")).JOBS,
};

export function isWanted(operation: string, { operations }: Settings): boolean {
  return new RegExp(operations).test(operation);
}
