// Finding the header among the first rows, and the position of each column under it.
import { nearMiss } from "../../codec/naming.js";
import { DefinitionError, type Path, type Problem, quote } from "../../errors.js";
import { type Column, foldTitle, type Layout, partsIn } from "./layout.js";

/** How many rows that are not empty may stand above the header. */
export const TITLE_ROWS = 50;

export interface Binding {
  /** As the header has them, without the space around them. By position, they are the columns' own. */
  readonly titles: readonly string[];
  readonly positions: ReadonlyMap<Column, number>;
  /** The positions of the titles that no member has. */
  readonly others: readonly number[];
}

/** A fault of the header, in the cell at a position. */
export class HeaderFault {
  constructor(
    readonly problem: Problem,
    readonly path: Path = [],
    readonly position = 0,
  ) {}
}

/** One way to read a row as cells. */
export interface Candidate {
  readonly titles: readonly string[];
}

const indexes = new WeakMap<Layout, Map<string, Column>>();

export function columnTitled(layout: Layout, title: string): Column | undefined {
  const index =
    indexes.get(layout) ??
    new Map(
      layout.columns.flatMap((column) => [...column.spellings].map((each) => [each, column])),
    );
  indexes.set(layout, index);
  return index.get(foldTitle(title));
}

function filledCount({ titles }: Candidate): number {
  return titles.filter((title) => title.trim() !== "").length;
}

/**
 * The header is the first row that has the title of every required column. A row of one cell may be a heading
 * that only happens to be a title, and gives way to a better one right below it. Where no row will do, this
 * gives the nearest, for its error. `rows` gives each row that is not empty, in all the ways to read it.
 */
export function findHeader<C extends Candidate>(
  layout: Layout,
  rows: Iterable<readonly C[]>,
): C | undefined {
  const required = layout.columns.filter(({ isRequired }) => isRequired);
  const rate = (candidate: C): { candidate: C; score: number; isWhole: boolean } => {
    const found = new Set(candidate.titles.flatMap((title) => columnTitled(layout, title) ?? []));
    const isWhole =
      required.every((column) => found.has(column)) &&
      (found.size > 0 || layout.columns.length === 0);
    // More cells break a tie.
    return { candidate, score: found.size + 1 - 1 / (1 + filledCount(candidate)), isWhole };
  };
  let best: ReturnType<typeof rate> | undefined;
  let count = 0;
  for (const row of rows) {
    const own = row.map(rate).reduce((a, b) => (b.score > a.score ? b : a));
    if (best?.isWhole)
      return (own.isWhole && Math.floor(own.score) > Math.floor(best.score) ? own : best).candidate;
    const isSettled =
      filledCount(own.candidate) > 1 || Math.floor(own.score) === layout.columns.length;
    if (own.isWhole && isSettled) return own.candidate;
    if (!best || own.isWhole || Math.floor(own.score) > Math.floor(best.score)) best = own;
    if (++count > TITLE_ROWS) break;
  }
  return best?.candidate;
}

function missingColumn(
  layout: Layout,
  column: Column | undefined,
  { titles, positions }: Binding,
): HeaderFault {
  const { title, path } = column ?? layout.columns[0];
  const near = nearMiss({ key: String(path.at(-1)), name: title }, titles);
  const isNullable = partsIn(layout.row).some(
    (part) => part.kind === "cell" && part.column === column && part.node.kind === "nullable",
  );
  const ifNullable = isNullable ? 'The option omit: "null" reads it as null' : undefined;
  const hint =
    near ??
    (positions.size === 0
      ? "For rows without a header, give the option header: false"
      : ifNullable);
  const actual =
    titles.length === 0
      ? "no header"
      : `only ${titles.slice(0, 8).map(quote).join(", ")}${titles.length > 8 ? " and more" : ""}`;
  return new HeaderFault(
    { code: "missing", expected: `the column ${quote(title)}`, actual, hint },
    path,
  );
}

/** Throws a `HeaderFault`. */
export function bindByTitle(layout: Layout, header: readonly string[], isStrict: boolean): Binding {
  const titles = header.map((title) => title.trim());
  const positions = new Map<Column, number>();
  const others: number[] = [];
  const seen = new Set<Column | string>();
  for (const [position, title] of titles.entries()) {
    if (title === "") continue;
    const column = columnTitled(layout, title);
    if ((column || layout.rest) && seen.size === seen.add(column ?? title).size)
      throw new HeaderFault(
        {
          code: "syntax",
          expected: `one column ${quote(column?.title ?? title)}`,
          actual: "another",
        },
        column?.path ?? [title],
        position,
      );
    if (column) positions.set(column, position);
    else others.push(position);
  }
  const binding = { titles, positions, others };
  const missing = layout.columns.find((column) => column.isRequired && !positions.has(column));
  if (missing || (positions.size === 0 && layout.columns.length > 0))
    throw missingColumn(layout, missing, binding);
  if (isStrict && !layout.rest && others.length > 0) {
    const title = titles[others[0]];
    const hint = 'The option unknownFields: "skip" passes over it';
    throw new HeaderFault(
      { code: "unknown-field", expected: "a known column", actual: quote(title), hint },
      [title],
      others[0],
    );
  }
  return binding;
}

export function bindByPosition({ columns }: Layout): Binding {
  return {
    titles: columns.map(({ title }) => title),
    positions: new Map(columns.map((column, index) => [column, index])),
    others: [],
  };
}

/** Whether rows have a header, by the option or else by the type. */
export function hasHeader(layout: Layout, option: boolean | undefined, name: string): boolean {
  const header = option ?? layout.hasTitles;
  if (header || !(layout.rest || layout.hasUpgrades)) return header;
  throw new DefinitionError([
    `${name}: ${layout.rest ? "the keys of a map" : "older versions"} need a header`,
  ]);
}

/** The columns that are written, in order. By position, all keep their places. */
export function writtenColumns({ columns }: Layout, header: boolean): readonly Column[] {
  return header ? columns.filter(({ isWritten }) => isWritten) : columns;
}

/** Why a key of the rest cannot be a title, if so. */
export function titleProblem(layout: Layout, title: string): Problem | undefined {
  const isLost =
    title === "" || title !== title.trim() || columnTitled(layout, title) !== undefined;
  return isLost
    ? {
        code: "constraint",
        expected: "a key with no space around it, which no member has in any case",
        actual: quote(title),
      }
    : undefined;
}
