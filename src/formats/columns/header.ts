// Finding the header among the first rows, and the position of each column under it.

import { BOOLEAN, type Rules } from "../../codec/options.js";
import { nearMiss } from "../../codec/resolved-type/naming.js";
import { wireOf } from "../../codec/resolved-type/queries.js";
import { faultAt, type InputFault } from "../../codec/wording/faults.js";
import { DefinitionError, type Problem, quote } from "../../errors.js";
import {
  type Arrangement,
  type Column,
  foldTitle,
  isUntitled,
  partsIn,
  type RowPlace,
} from "./arrangement.js";

/** How many rows that are not empty may stand above the header. */
const TITLE_ROWS = 50;

export interface Binding {
  /** As the header has them, without the space around them. By position, they are the columns' own. */
  readonly titles: readonly string[];
  readonly positions: ReadonlyMap<Column, number>;
  /** The positions of the titles that no member has. */
  readonly others: readonly number[];
  /** Those without a title or a member, where a value is an error. */
  readonly unused: readonly number[];
}

/** The options that CSV and tables share. */
export interface ColumnOptions {
  /** `false` matches columns by position. By default rows have a header, unless they are tuples or scalars. */
  readonly header?: boolean;
  /** How many rows that are not empty stand above the header. By default the header is found by its titles. */
  readonly titleRows?: number;
  /** `false` reads an empty row as one of empty cells. */
  readonly skipEmptyRows?: boolean;
}

export const COLUMN_RULES: Rules<ColumnOptions> = {
  header: BOOLEAN,
  titleRows: ["a count", (value: number) => Number.isInteger(value) && value >= 0],
  skipEmptyRows: BOOLEAN,
};

/** One way to read a row as cells. */
export interface Candidate {
  readonly titles: readonly string[];
}

const indexes = new WeakMap<Arrangement, Map<string, Column[]>>();

/** In the order of the members. */
function columnsTitled(arrangement: Arrangement, title: string): readonly Column[] {
  let index = indexes.get(arrangement);
  if (!index) {
    index = new Map();
    for (const column of arrangement.columns)
      for (const each of column.spellings) index.set(each, [...(index.get(each) ?? []), column]);
    indexes.set(arrangement, index);
  }
  return index.get(foldTitle(title)) ?? [];
}

/** The position of each column that has one. A title that repeats goes to each of its members in turn. */
function positionsUnder(arrangement: Arrangement, titles: readonly string[]): Map<Column, number> {
  const positions = new Map<Column, number>();
  for (const [position, title] of titles.entries()) {
    const column = columnsTitled(arrangement, title).find((each) => !positions.has(each));
    if (column) positions.set(column, position);
  }
  return positions;
}

function filledCount({ titles }: Candidate): number {
  return titles.filter((title) => title.trim() !== "").length;
}

/** An empty cell is no sign of a header. */
export function matchCount(arrangement: Arrangement, { titles }: Candidate): number {
  return [...positionsUnder(arrangement, titles).keys()].filter((each) => !isUntitled(each)).length;
}

/**
 * The header is the first row that has the title of every required column. One that has other cells too may only
 * happen to: it gives way to a better one right below it, and is data where a row above is as wide. Where no row
 * will do, this gives the nearest, for its error. `rows` gives each row that is not empty, in all the ways to read it.
 */
export function findHeader<C extends Candidate>(
  arrangement: Arrangement,
  rows: Iterable<readonly C[]>,
  { titleRows }: ColumnOptions,
): C | undefined {
  const titled = arrangement.columns.filter((column) => !isUntitled(column));
  const required = titled.filter(({ isRequired }) => isRequired);
  let best: { candidate: C; matched: number; isWhole: boolean } | undefined;
  let widest = 0;
  let count = 0;
  for (const row of rows) {
    const [candidate] = row.toSorted(
      (a, b) =>
        matchCount(arrangement, b) - matchCount(arrangement, a) || filledCount(b) - filledCount(a),
    );
    if (count++ === titleRows) return candidate;
    if (titleRows !== undefined) continue;
    const [matched, filled] = [matchCount(arrangement, candidate), filledCount(candidate)];
    const found = positionsUnder(arrangement, candidate.titles);
    const isWhole =
      required.every((column) => found.has(column)) &&
      (matched > 0 || arrangement.columns.length === 0);
    if (best?.isWhole) return isWhole && matched > best.matched ? candidate : best.candidate;
    if (isWhole && matched < filled && filled <= widest) break;
    if (isWhole && (matched === titled.length || (matched === filled && filled > 1)))
      return candidate;
    if (!best || isWhole || matched > best.matched) best = { candidate, matched, isWhole };
    widest = Math.max(widest, filled);
    if (count > TITLE_ROWS) break;
  }
  return best?.candidate;
}

function missingColumn(
  arrangement: Arrangement,
  column: Column | undefined,
  { titles, positions }: Binding,
): InputFault {
  const { title, path } = column ?? arrangement.columns[0];
  const near = nearMiss({ key: String(path.at(-1)), name: title }, titles);
  const isNullable = partsIn(arrangement.row).some(
    (part) => part.kind === "cell" && part.column === column && part.node.kind === "nullable",
  );
  const ifNullable = isNullable ? 'The option omit: "null" reads it as null' : undefined;
  const hint =
    near ??
    (positions.size === 0
      ? "For rows without a header, give the option header: false; for one further down, titleRows"
      : ifNullable);
  const actual =
    titles.length === 0
      ? "no header"
      : `only ${titles.slice(0, 8).map(quote).join(", ")}${titles.length > 8 ? " and more" : ""}`;
  return faultAt({ code: "missing", expected: `the column ${quote(title)}`, actual, hint }, path);
}

function repeatedTitle(columns: readonly Column[], found: string, position: number): InputFault {
  const { title, path } = columns[0] ?? { title: found, path: [found] };
  const count = columns.length > 1 ? `${columns.length} columns` : "one column";
  const hint = `Each column needs a member of its own; several may have the option title: ${quote(title)}`;
  return faultAt(
    { code: "syntax", expected: `${count} ${quote(title)}`, actual: "another", hint },
    path,
    position,
  );
}

/** Throws an `InputFault`, whose offset is the position of the cell. */
export function bindByTitle(
  arrangement: Arrangement,
  header: readonly string[],
  isStrict: boolean,
): Binding {
  const titles = header.map((title) => title.trim());
  const positions = positionsUnder(arrangement, titles);
  const taken = new Set(positions.values());
  const others: number[] = [];
  const seen = new Set<string>();
  const unused: number[] = [];
  const last = titles.findLastIndex(Boolean);
  const rest = arrangement.rest && wireOf(arrangement.rest.node);
  const takesEmptyKey = rest?.kind === "map" && rest.key.kind === "string";
  for (const [position, title] of titles.entries()) {
    if (taken.has(position)) continue;
    const columns = columnsTitled(arrangement, title);
    // R and pandas leave their index untitled, which a rest takes.
    const mayBeWanted = position < last && (columns.length > 0 || (takesEmptyKey && !seen.has("")));
    if (title === "" && !mayBeWanted) {
      // A value right after a column that is read may be a part of it, in a row that has slipped.
      const mayHaveSlipped = position > last && taken.has(last);
      if (mayHaveSlipped || rest || isStrict) unused.push(position);
      continue;
    }
    if (columns.length > 0 || (rest && seen.size === seen.add(title).size))
      throw repeatedTitle(columns, title, position);
    others.push(position);
  }
  const binding = { titles, positions, others, unused };
  const missing = arrangement.columns.find((column) => column.isRequired && !positions.has(column));
  if (missing || (arrangement.columns.length > 0 && matchCount(arrangement, binding) === 0))
    throw missingColumn(arrangement, missing, binding);
  if (isStrict && !arrangement.rest && others.length > 0) {
    const title = titles[others[0]];
    const hint = 'The option unknownFields: "skip" passes over it';
    throw faultAt(
      { code: "unknown-field", expected: "a known column", actual: quote(title), hint },
      [title],
      others[0],
    );
  }
  return binding;
}

export function bindByPosition({ columns }: Arrangement): Binding {
  return {
    titles: columns.map(({ title }) => title),
    positions: new Map(columns.map((column, index) => [column, index])),
    others: [],
    unused: [],
  };
}

/** Whether rows have a header, by the option or else by the type. */
export function hasHeader(arrangement: Arrangement, options: ColumnOptions, name: string): boolean {
  const header = options.header ?? arrangement.hasTitles;
  if (!header && options.titleRows)
    throw new DefinitionError([`${name}: the option titleRows needs a header`]);
  if (header || !(arrangement.rest || arrangement.hasUpgrades)) return header;
  throw new DefinitionError([
    `${name}: ${arrangement.rest ? "the keys of a map" : "older versions"} need a header`,
  ]);
}

/** The columns that are written, in order. By position, all keep their places. */
export function writtenColumns({ columns }: Arrangement, header: boolean): readonly Column[] {
  return header ? columns.filter(({ isWritten }) => isWritten) : columns;
}

/** A column of the rest. One without a title may be a margin, and has a key only where it has a value. */
export function restPlace(value: RowPlace, title: string): RowPlace {
  return title === "" ? { ...value, empty: "absent", mayLack: true } : value;
}

/** Why a key of the rest cannot be a title, if so. */
export function titleProblem(arrangement: Arrangement, title: string): Problem | undefined {
  const isLost =
    title === "" || title !== title.trim() || columnsTitled(arrangement, title).length > 0;
  return isLost
    ? {
        code: "constraint",
        expected: "a key with no space around it, which no member has in any case",
        actual: quote(title),
      }
    : undefined;
}
