import { Bench } from "tinybench";

export interface Timing {
  /** Nanoseconds a call: the median over the rounds of each round's mean, so garbage collection counts. */
  readonly time: number;
  /** The slowest round over the fastest, less one. */
  readonly spread: number;
}

export interface Effort {
  readonly rounds: number;
  /** Milliseconds for each task in each round. */
  readonly time: number;
}

/** Keeps results reachable, so that no work can be optimised away. */
export let sink: unknown;

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Times the tasks in turn, round after round, so that a slow spell of the machine hits them all. */
export function measure(
  tasks: Readonly<Record<string, () => unknown>>,
  inputSize: number,
  effort: Effort,
): Record<string, Timing> {
  // Reading the clock would be a large part of one small call.
  const batch = Math.ceil(50_000 / inputSize);
  const means = new Map(Object.keys(tasks).map((name) => [name, [] as number[]]));
  for (let round = 0; round < effort.rounds; round++) {
    const bench = new Bench({
      time: effort.time,
      iterations: 5,
      warmupTime: round === 0 ? effort.time : 20,
      warmupIterations: 2,
      throws: true,
    });
    for (const [name, task] of Object.entries(tasks)) {
      const run = (): void => {
        for (let call = 0; call < batch; call++) sink = task();
      };
      bench.add(name, run, { async: false });
    }
    for (const { name, result } of bench.runSync()) {
      if (result.state !== "completed") throw new Error(`${name} did not complete`);
      means.get(name)?.push((result.latency.mean * 1e6) / batch);
    }
  }
  const timings = [...means].map(([name, times]) => [
    name,
    { time: median(times), spread: Math.max(...times) / Math.min(...times) - 1 },
  ]);
  return Object.fromEntries(timings);
}
