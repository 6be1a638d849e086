// All that is measured on one JSON workload.
import { measure } from "../measure.js";
import { BASELINE, type Measured, OURS } from "../results.js";
import { isWanted, type Jobs, type Settings } from "../sets.js";
import { ORDINARY } from "../workloads/ordinary.js";
import { SECOND } from "../workloads/second.js";
import type { Workload } from "../workloads/workload.js";
import { Comparison, overAll } from "./compare.js";
import { builtIn, ours, oursWithoutEval } from "./contenders.js";
import { useOtherTypes } from "./crowd.js";
import { freshCosts } from "./fresh.js";
import { BASIC, crowded, FRESH, LIMIT, OPERATIONS, STEPS } from "./operations.js";

/** In milliseconds. The builder behind the limit is a new copy, and the slowest code to warm. */
const [REWARM, LIMIT_WARM_UP] = [30, 300];

async function run(workload: Workload, settings: Settings): Promise<Measured> {
  const { name, type, isInMean } = workload;
  const { effort } = settings;
  const brief = { ...effort, time: effort.time / 2 };
  const isSecond = SECOND.includes(workload);
  const comparison = new Comparison(workload);
  const races: Measured["races"] = {};

  const pair = [builtIn(), ours(type)];
  const all = [...pair];
  if (settings.withPeers && !workload.isOursOnly) {
    const { peersFor } = await import("../peers/index.js");
    all.push(oursWithoutEval(type), ...(await peersFor(workload, isSecond)));
  }
  const warm = new Set<boolean>();
  for (const operation of OPERATIONS) {
    if (!comparison.has(operation) || !isWanted(operation, settings)) continue;
    const isBrief = operation.endsWith("read") || (isSecond && !isInMean);
    // The operations of one direction run much the same code, which the first has warmed.
    const reads = operation.startsWith("decode");
    const warmUp = warm.has(reads) ? REWARM : undefined;
    warm.add(reads);
    races[operation] = comparison.race(operation, all, { ...(isBrief ? brief : effort), warmUp });
  }

  const again = BASIC.filter((operation) => isInMean && isWanted(crowded(operation), settings));
  if (again.length > 0) useOtherTypes();
  for (const operation of again)
    races[crowded(operation)] = comparison.race(operation, pair, { ...brief, warmUp: 3 * REWARM });

  // The steps come last: their second copy of the code must not disturb the shipped one's figures.
  const [wantsLimit, wantsSteps] = [
    !workload.isReadOnly && isWanted(LIMIT, settings),
    isInMean && isWanted(STEPS, settings),
  ];
  if (wantsLimit || wantsSteps) {
    const { stageTasks } = await import("../stages.js");
    const { limit, steps } = stageTasks(type, comparison.bytes);
    const tasks = { [BASELINE]: overAll<string>(JSON.parse, comparison.texts), [OURS]: limit };
    if (wantsLimit)
      races[LIMIT] = comparison.perCall(measure(tasks, { ...brief, warmUp: LIMIT_WARM_UP }));
    if (wantsSteps)
      races[STEPS] = comparison.perCall(measure(steps, { ...brief, warmUp: REWARM }, () => true));
  }

  const wantsFresh = isSecond && isInMean && isWanted(FRESH, settings);
  return { races, isInMean, fresh: wantsFresh ? freshCosts(name, comparison.bytes[0]) : undefined };
}

function jobsOf(workloads: readonly Workload[]): Jobs {
  return Object.fromEntries(
    workloads.map((each) => [each.name, (settings: Settings) => run(each, settings)]),
  );
}

export const MAIN_JOBS: Jobs = jobsOf(ORDINARY);
export const SECOND_JOBS: Jobs = jobsOf(SECOND);
