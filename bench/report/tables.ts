// Tables as data, so that those of several runs can be laid over each other.
import type { Race } from "../results.js";
import { printTable } from "../table.js";

/** By column. An empty cell was not measured. */
export type Cells = Record<string, string>;

export interface Table {
  readonly title: string;
  readonly rows: readonly (readonly [name: string, cells: Cells])[];
}

export function cellsOf<K extends string>(
  columns: readonly K[],
  cell: (column: K) => string,
): Cells {
  return Object.fromEntries(columns.map((column) => [column, cell(column)]));
}

export function ratioCell(ratio: number): string {
  return Number.isNaN(ratio) ? "" : ratio.toFixed(2);
}

/** The largest spread in these races, of one contender or of all. */
export function spreadCell(races: readonly (Race | undefined)[], name?: string): string {
  const spreads = races
    .flatMap((race) => Object.entries(race ?? {}))
    .filter(([each]) => name === undefined || each === name)
    .map(([, { spread }]) => spread);
  return spreads.length === 0 ? "" : `${Math.round(100 * Math.max(...spreads))}%`;
}

export function unique<T>(items: readonly T[]): T[] {
  return [...new Set(items)];
}

/** Prints one table from its versions in several runs, without its empty rows and columns. */
export function printTogether(versions: readonly Table[]): void {
  const all = versions.flatMap(({ rows }) => rows);
  const columns = unique(all.flatMap(([, cells]) => Object.keys(cells))).filter((column) =>
    all.some(([, cells]) => cells[column]),
  );
  const byName = versions.map(({ rows }) => new Map(rows));
  const cell = (name: string, column: string): string => {
    const parts = byName.map((rows) => rows.get(name)?.[column]);
    return parts.some(Boolean) ? parts.map((part) => part || "-").join(" / ") : "";
  };
  const rows = unique(all.map(([name]) => name))
    .map((name) => [name, ...columns.map((column) => cell(name, column))])
    .filter((row) => row.slice(1).some(Boolean));
  printTable(versions[0].title, ["", ...columns], rows);
}
