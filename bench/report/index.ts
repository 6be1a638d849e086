import type { Row, Run } from "../results.js";
import { featuresTable } from "./features.js";
import { jsonTables } from "./json.js";
import { msgpackTable, peersTable } from "./peers.js";
import { printTogether, type Table } from "./tables.js";

/** The same tables in the same order for every run, though some may be empty. */
function tablesOf({ rows }: Run): Table[] {
  const of = (set: string): Row[] => rows.filter((row) => row.set === set);
  return [
    ...jsonTables("Main set", of("main")),
    ...jsonTables("Second set", of("second")),
    featuresTable(of("features")),
    peersTable("Plain values", of("plain")),
    msgpackTable(of("msgpack")),
    peersTable("XML", of("xml")),
    peersTable("CSV", of("csv")),
    peersTable("Object operations", of("objects")),
  ];
}

/** Prints Markdown. A cell has a figure for each run. */
export function printRuns(runs: readonly Run[]): void {
  for (const { cpu, cores, versions, keepsMemory } of runs) {
    const packages = Object.entries(versions).map((entry) => entry.join(" "));
    const malloc = keepsMemory ? "malloc keeps freed memory" : "default malloc";
    console.log(`- ${cpu}, ${cores} cores; ${malloc}; ${packages.join(", ")}`);
  }
  if (runs.length > 1)
    console.log(`\nCells are ${runs.map(({ versions }) => `Node ${versions.node}`).join(" / ")}.`);
  const all = runs.map(tablesOf);
  for (const index of all[0].keys()) printTogether(all.map((tables) => tables[index]));
}
