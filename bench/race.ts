// One operation done by typetape and by its peers.
import assert from "node:assert/strict";
import { measure } from "./measure.js";
import type { Measured } from "./results.js";
import { isWanted, type Settings } from "./sets.js";

/** Checks the results, and then times the tasks. `asData` makes of a result what has to equal `expected`. */
export function race<R>(
  operation: string,
  tasks: Record<string, () => R>,
  asData: (result: R) => unknown,
  expected: unknown,
  settings: Settings,
): Measured["races"] {
  if (!isWanted(operation, settings)) return {};
  for (const [contender, task] of Object.entries(tasks))
    assert.deepEqual(asData(task()), expected, `${contender} differs: ${operation}`);
  return { [operation]: measure(tasks, settings.effort) };
}
