// The stopwatch of the race.

export const ROUNDS = 5;
/** In milliseconds, for each contender in each round. */
const ROUND_TIME = 80;

/** Keeps results reachable, so that no work can be optimised away. */
export let sink: unknown;

/** Calls a millisecond. They go in growing batches, since the clock costs as much as a small input. */
async function rateOf(task: () => unknown): Promise<number> {
  const start = performance.now();
  let calls = 0;
  let elapsed = 0;
  while (elapsed < ROUND_TIME) {
    const batch = 1 + (calls >> 2);
    for (let call = 0; call < batch; call++) {
      sink = task();
      if (sink instanceof Promise) sink = await sink;
    }
    calls += batch;
    elapsed = performance.now() - start;
  }
  return calls / elapsed;
}

/** Megabytes a second for each task: the median of rounds in which they take turns, after one to warm up. */
export async function speedsOf(tasks: readonly (() => unknown)[], size: number): Promise<number[]> {
  const rates = tasks.map((): number[] => []);
  for (let round = 0; round <= ROUNDS; round++)
    for (const turn of tasks.keys()) {
      // The order changes, so that none always collects the garbage of another.
      const index = (turn + round) % tasks.length;
      const rate = await rateOf(tasks[index]);
      if (round > 0) rates[index].push(rate);
    }
  sink = undefined;
  return rates.map((all) => (all.toSorted((a, b) => a - b)[ROUNDS >> 1] * size) / 1000);
}
