// Processes differ in how their code and their heap come to lie, which no number of rounds evens out.
import { median } from "./measure.js";
import type { Race, Row } from "./results.js";

/** As `measure` does with rounds: the first contender's median time, and median ratios to it. */
function medianRace(races: readonly Race[]): Race {
  const names = Object.keys(races[0]);
  const [first] = names;
  const time = median(races.map((race) => race[first].time));
  const timings = names.map((name) => [
    name,
    {
      time: time * median(races.map((race) => race[name].time / race[first].time)),
      spread: median(races.map((race) => race[name].spread)),
    },
  ]);
  return Object.fromEntries(timings);
}

/** One row for each workload, from several passes over the same workloads. */
export function medianRows(passes: readonly (readonly Row[])[]): Row[] {
  return passes[0].map((row, index) => {
    const races = Object.keys(row.races).map((operation) => [
      operation,
      medianRace(passes.map((pass) => pass[index].races[operation])),
    ]);
    return { ...row, races: Object.fromEntries(races) };
  });
}
