// One job done by typetape and by its peers.
import assert from "node:assert/strict";
import { type Effort, measure, type Timing } from "./measure.js";
import { formatTime, printTable } from "./table.js";

export interface Race {
  readonly name: string;
  /** By contender. Ours is "typetape". */
  readonly timings: Record<string, Timing>;
}

/** `asData` makes of a result what has to equal `expected`. */
export function race<R>(
  name: string,
  tasks: Record<string, () => R>,
  asData: (result: R) => unknown,
  expected: unknown,
  size: number,
  effort: Effort,
): Race {
  for (const [contender, task] of Object.entries(tasks))
    assert.deepEqual(asData(task()), expected, `${contender} differs: ${name}`);
  return { name, timings: measure(tasks, size, effort) };
}

export function printRaces(format: string, races: readonly Race[]): void {
  const peers = [...new Set(races.flatMap(({ timings }) => Object.keys(timings)))].filter(
    (name) => name !== "typetape",
  );
  printTable(
    `${format}: times as fast as each peer, whose time is in brackets`,
    ["", "typetape", ...peers, "spread"],
    races.map(({ name, timings }) => [
      name,
      formatTime(timings.typetape.time),
      ...peers.map((peer) =>
        timings[peer]
          ? `${(timings[peer].time / timings.typetape.time).toFixed(2)} (${formatTime(timings[peer].time)})`
          : "",
      ),
      `${Math.round(100 * timings.typetape.spread)}%`,
    ]),
  );
}
