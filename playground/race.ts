import type { Codec } from "typetape";

const RECORDS = 2000;
const ROUNDS = 5;
/** In milliseconds, for each contender in each round. */
const ROUND_TIME = 80;

/** Keeps results reachable, so that no work can be optimised away. */
export let sink: unknown;

/** Megabytes a second, by contender: the median of rounds in which they take turns. */
export async function race(
  codec: Codec<unknown[]>,
  records: readonly unknown[],
): Promise<Map<string, number>> {
  const bytes = codec.encode(
    Array.from({ length: RECORDS }, (_, index) => records[index % records.length]),
  );
  const decoder = new TextDecoder();
  const tasks = new Map<string, () => unknown>([
    ["typetape: checked instances", () => codec.decode(bytes)],
    ["JSON.parse: unchecked objects", () => JSON.parse(decoder.decode(bytes))],
  ]);
  // The instances have to be all that the text says.
  if (codec.stringify(codec.decode(bytes)) !== decoder.decode(bytes))
    throw new Error("The results differ");
  const speeds = new Map([...tasks.keys()].map((name) => [name, [] as number[]]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, task] of tasks) {
      await new Promise((resolve) => setTimeout(resolve));
      const start = performance.now();
      let calls = 0;
      for (; performance.now() - start < ROUND_TIME; calls++) sink = task();
      speeds.get(name)?.push((calls * bytes.length) / 1000 / (performance.now() - start));
    }
  }
  return new Map(
    [...speeds].map(([name, all]) => [name, all.toSorted((a, b) => a - b)[ROUNDS >> 1]]),
  );
}
