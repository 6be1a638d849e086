// How a sample is split into cells: its delimiter, its comments and its quotes.
import { quote } from "../../../errors.js";
import { type CsvOptions, DELIMITER } from "../../../formats/csv/options.js";
import { hasStrayQuote, rawCell, rowAt, syntaxOf, textOf } from "../../../formats/csv/rows.js";
import { count, groupBy } from "../lists.js";
import type { Notes } from "../notes.js";
import { filledCount } from "./cells.js";

/** Where they split alike, the earlier is less likely to be a part of the text. */
const DELIMITERS: readonly string[] = ["\t", ";", "|", ","];
/** So many rows show the delimiter. */
const TELLING_ROWS = 200;

/** Null in the dumps of PostgreSQL and MySQL. */
export const DUMPED_NULL = "\\N";

export interface Line {
  /** As they stand in the sample. */
  readonly raw: readonly string[];
  readonly cells: readonly string[];
}

export interface Split {
  readonly options: CsvOptions & { readonly delimiter: string };
  /** Without those that are empty or comments. */
  readonly lines: readonly Line[];
}

function linesOf(bytes: Uint8Array, options: Split["options"], most = Infinity): Line[] {
  const syntax = syntaxOf(options.delimiter, options);
  const lines: Line[] = [];
  for (let at = 0; at < bytes.length && lines.length < most; ) {
    const row = rowAt(bytes, at, syntax);
    at = row.next;
    if (row.isComment || (row.isBlank && options.skipEmptyRows !== false)) continue;
    const raw = row.bounds.slice(1).map((_, position) => rawCell(bytes, row, position));
    const isPlain = !syntax.hasEscapes && !raw.some((cell) => cell.includes('"'));
    const cells = isPlain ? raw : raw.map((cell) => textOf(cell, syntax));
    if (isPlain || cells.length === 1 || filledCount(cells) > 0) lines.push({ raw, cells });
  }
  return lines;
}

/** The number of cells that most cells' rows have. */
export function usualWidth(lines: readonly Line[]): number {
  const weights = [...groupBy(lines, ({ cells }) => cells.length)].map(([width, { length }]) => ({
    width,
    weight: width * length,
  }));
  return weights.sort((a, b) => b.weight - a.weight)[0]?.width ?? 0;
}

/** The share of the rows that are split alike, from the first such row on. */
function fitOf(bytes: Uint8Array, options: Split["options"]): { fit: number; width: number } {
  const syntax = syntaxOf(options.delimiter, options);
  const all = linesOf(bytes, options, TELLING_ROWS);
  const lines = all.filter(({ raw }) => raw.length > 1 || !/^(#|\/\/)/.test(raw[0]));
  const width = usualWidth(lines.filter(({ cells }) => cells.length > 1));
  const fitting = count(
    lines,
    ({ raw }) =>
      raw.length === width &&
      !raw.some((cell) => /"\s*$|^\s*"/.test(cell) && hasStrayQuote(cell, syntax)),
  );
  const first = lines.findIndex(({ cells }) => cells.length > 1);
  // Rows above the first that is split may be titles, if a table follows.
  const isTable = first === 0 || (fitting > 1 && 2 * fitting > lines.length - first);
  return { fit: isTable ? (fitting + 0.5) / lines.length : 0, width };
}

function delimiterOf(bytes: Uint8Array, given: CsvOptions, notes: Notes): string {
  const [best, second] = DELIMITERS.filter((each) => bytes.includes(each.charCodeAt(0)))
    .map((delimiter) => ({ delimiter, ...fitOf(bytes, { ...given, delimiter }) }))
    .sort((a, b) => b.fit - a.fit);
  if (!best?.fit) return loneDelimiter(bytes, given, notes);
  if (second?.fit === best.fit && second.width >= best.width && second.delimiter !== given.decimal)
    notes.add(
      `${quote(best.delimiter)} is taken for the delimiter, but ${quote(second.delimiter)} splits the rows as well (--read delimiter=…)`,
    );
  return best.delimiter;
}

/** For a file of one column: a delimiter that splits no row. */
export function loneDelimiter(bytes: Uint8Array, given: CsvOptions, notes: Notes): string {
  const splitsNothing = (delimiter: string): boolean =>
    linesOf(bytes, { ...given, delimiter }).every(({ cells }) => cells.length === 1);
  const delimiter = DELIMITERS.toReversed().find(splitsNothing) ?? ",";
  if (delimiter !== ",")
    notes.add("The sample is taken for one column, with commas in its cells (--read delimiter=,)");
  return delimiter;
}

/** A quote that opens a cell and does not close it shows escapes, or between tabs a file without quoting. */
function quotingOf(bytes: Uint8Array, { options, lines }: Split, notes: Notes): CsvOptions {
  if (options.quote !== undefined || options.escape !== undefined) return {};
  const isBroken = (all: readonly Line[], more: CsvOptions): boolean => {
    const syntax = syntaxOf(options.delimiter, more);
    return all.some(({ raw }) =>
      raw.some((cell) => /^ *"/.test(cell) && hasStrayQuote(cell, syntax)),
    );
  };
  if (!isBroken(lines, {})) return {};
  const escaped = { escape: "\\" } as const;
  if (!isBroken(linesOf(bytes, { ...options, ...escaped }), escaped)) return escaped;
  if (options.delimiter !== "\t") return {};
  notes.add("Quotes are taken for text, since some do not close their cells (--read quote=true)");
  return { quote: false };
}

/** A row such as `#12,Tea` has all its cells, and shows that the sign starts no comment. */
function commentOf({ options, lines }: Split): CsvOptions {
  if (options.comment !== undefined) return {};
  const comment = ["#", "//"].find((sign) => {
    const byMark = groupBy(lines, ({ raw }) => raw[0].startsWith(sign));
    const [marked = [], width] = [byMark.get(true), usualWidth(byMark.get(false) ?? [])];
    const isSplitOtherwise = ({ cells }: Line): boolean =>
      cells.length !== width || (width > 1 && filledCount(cells) === 1);
    return (
      width > 0 &&
      marked.some(isSplitOtherwise) &&
      marked.every((line) => isSplitOtherwise(line) || /^(#+|\/\/) /.test(line.raw[0]))
    );
  });
  return comment ? { comment } : {};
}

/** The rows after a `sep=` line, and the delimiter that it declares. */
export function afterSep(bytes: Uint8Array): { body: Uint8Array; declared?: string } {
  const start = new TextDecoder().decode(bytes.subarray(0, 8));
  const [line = "", declared] = /^sep=(.)(?=[\r\n])/.exec(start) ?? [];
  return DELIMITER.test(declared)
    ? { body: bytes.subarray(line.length), declared }
    : { body: bytes };
}

export function split(bytes: Uint8Array, given: CsvOptions, notes: Notes): Split {
  const options = { ...given, delimiter: given.delimiter ?? delimiterOf(bytes, given, notes) };
  const amend = (old: Split, more: CsvOptions): Split => {
    const own = { ...old.options, ...more };
    return Object.keys(more).length === 0 ? old : { options: own, lines: linesOf(bytes, own) };
  };
  const plain = { options, lines: linesOf(bytes, options) };
  const comment = commentOf(plain);
  if (comment.comment)
    notes.add(`Lines that start with ${quote(comment.comment)} are taken for comments`);
  const bare = amend(plain, comment);
  const quoted = amend(bare, quotingOf(bytes, bare, notes));
  const { escape: backslash, nullValues } = quoted.options;
  return backslash && !nullValues && quoted.lines.some(({ raw }) => raw.includes(DUMPED_NULL))
    ? { ...quoted, options: { ...quoted.options, nullValues: [DUMPED_NULL] } }
    : quoted;
}
