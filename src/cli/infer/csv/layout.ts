// Which rows of a sample are titles, the header, data and footers.
import { TOTAL } from "../../../formats/csv/hints.js";
import type { CsvOptions } from "../../../formats/csv/options.js";
import { count } from "../lists.js";
import type { Notes } from "../notes.js";
import { filledCount, lookOf, lookOfColumn, shown } from "./cells.js";
import { isSummary, noteComments, noteEscapes, noteSwallowedRows, noteTotals } from "./doubts.js";
import { afterSep, type Line, loneDelimiter, split, usualWidth } from "./syntax.js";

type Row = readonly string[];

const MOST_TITLE_ROWS = 50;
const MOST_FOOTER_ROWS = 10;
/** So many rows show what the columns hold. */
const TELLING_ROWS = 200;

export interface Table {
  readonly options: CsvOptions;
  /** Without a header, each is undefined. */
  readonly titles: readonly (string | undefined)[];
  readonly rows: readonly Line[];
}

function isYear(cell = ""): boolean {
  return /^(19|20)\d\d$/.test(cell.trim());
}

/** Whether a row is a header (true) or data (false), by the rows below it. Undefined where nothing shows it. */
function isHeader(row: Row, below: readonly Row[]): boolean | undefined {
  const looks = row.map((cell) => lookOf(cell));
  const standsOut = (cell: string, position: number): boolean => {
    const column = lookOfColumn(below, position);
    if (looks[position] === "empty" || column === "empty" || column === "text") return false;
    return (
      looks[position] !== column || (isYear(cell) && !below.some((each) => isYear(each[position])))
    );
  };
  if (row.some(standsOut)) return true;
  // As pandas numbers the columns that have no names.
  const numbers = row[0] === "" ? row.slice(1) : [];
  if (numbers.length > 0 && numbers.every((cell, index) => cell === String(index))) return true;
  const isValue = (position: number): boolean =>
    !["empty", "text"].includes(looks[position]) &&
    (below.length === 0 || looks[position] === lookOfColumn(below, position));
  return row.some((_, position) => isValue(position)) ? false : undefined;
}

/** How many rows stand above the first that fills the table's width. */
function titleRowsOf(lines: readonly Line[]): number {
  const width = usualWidth(lines);
  const rows = lines.map(({ cells }) => cells);
  const used = Array.from({ length: width }, (_, position) => position).filter((position) =>
    rows.some((row) => row.length === width && row[position].trim() !== ""),
  );
  const isFull = (row: Row): boolean => {
    const filled = filledCount(row);
    const isWide = row.length > (used.at(-1) ?? 0);
    return (
      isWide && (2 * filled > used.length || (filled === used.length - 1 && !row[used[0]].trim()))
    );
  };
  const first = rows.slice(0, MOST_TITLE_ROWS + 1).findIndex(isFull);
  if (first <= 0) return 0;
  // Above data, a row with few titles or too few cells is still the header.
  const isData = isHeader(rows[first], rows.slice(first + 1)) === false;
  return isData ? first - 1 : first;
}

/** The digits of a number as one integer, so that a sum can be checked with either decimal mark. */
function amountOf(cell = "", places: number): number {
  const [, whole, fraction = ""] = /^(.*?)(?:[.,](\d{1,2}))?\D*$/s.exec(cell) ?? [];
  const value = Number(whole.replace(/\D/g, "") + fraction.padEnd(places, "0"));
  return /[-(\u2212]/.test(cell) ? -value : value;
}

function holdsSum(row: Row, above: readonly Row[]): boolean {
  return row.some(
    (cell, position) =>
      lookOf(cell) === "number" &&
      amountOf(cell, 2) ===
        above.reduce(
          (sum, each) =>
            sum + (lookOf(each[position]) === "number" ? amountOf(each[position], 2) : 0),
          0,
        ),
  );
}

function isTotal(row: Row): boolean {
  return TOTAL.test(row.find((cell) => cell.trim())?.trim() ?? "");
}

/** Whether a last row is unlike all the data above it. */
function isFooter(row: Row, above: readonly Row[], width: number): boolean {
  const filled = filledCount(row);
  const isSparse = above.every((each) => filledCount(each) > filled);
  if (!isSparse && !isTotal(row)) return false;
  const telling = above.slice(0, TELLING_ROWS);
  const stray = row.find(
    (cell, position) =>
      lookOf(cell) === "text" &&
      ["number", "date"].includes(lookOfColumn(telling, position)) &&
      above.every((each) => lookOf(each[position]) !== "text"),
  );
  const breaksColumn = stray !== undefined;
  if (isTotal(row))
    return !above.some(isTotal) && (isSparse || breaksColumn || holdsSum(row, above));
  // A code such as X4, or a word beside other text, may be a record with an unusual key.
  const isLabel =
    breaksColumn &&
    (isSummary(stray) ||
      /[:\s]/.test(stray.trim()) ||
      (!/\d/.test(stray) && count(row, (cell) => lookOf(cell) === "text") === 1));
  return isLabel || (row.length === 1 && width > 1 && /[:\s]/.test(row[0].trim()));
}

function footerRowsOf(rows: readonly Row[], width: number): number {
  for (let size = Math.min(MOST_FOOTER_ROWS, rows.length - 1); size > 0; size--) {
    const above = rows.slice(0, -size);
    if (rows.slice(-size).every((row) => isFooter(row, above, width))) return size;
  }
  return 0;
}

/** Whether the commas are those of one column of numbers such as `1,5` under its title. */
function isOneColumn([first, ...others]: readonly Line[]): boolean {
  const isNumber = ({ raw }: Line): boolean => /^-?[\d.]+(,\d+)?$/.test(raw.join(","));
  return (
    first?.cells.length === 1 && others.some(({ raw }) => raw.length > 1) && others.every(isNumber)
  );
}

function headerOf(row: Row, below: readonly Row[], notes: Notes): boolean {
  const verdict = isHeader(row, below);
  if (verdict === false)
    notes.add(`The first row looks like data, so there is no header (--read header=true)`);
  else if (
    verdict === undefined ? below.length > 0 : count(row, (cell) => lookOf(cell) === "number") > 0
  )
    notes.add(
      `${shown(row)} is taken for the header, though it could be data (--read header=false)`,
    );
  return verdict ?? true;
}

/** `bytes` are UTF-8. What is `given` is not looked for. */
export function tableOf(bytes: Uint8Array, given: CsvOptions, notes: Notes): Table {
  const { body, declared = given.delimiter } = afterSep(bytes);
  let { options, lines } = split(body, { ...given, delimiter: declared }, notes);
  if (!declared && options.delimiter === "," && isOneColumn(lines))
    ({ options, lines } = split(
      body,
      { ...options, delimiter: loneDelimiter(body, options, notes) },
      notes,
    ));
  const all = lines.map(({ cells }) => cells);
  const titleRows =
    given.titleRows ?? (given.header === false ? 0 : titleRowsOf(lines.slice(0, TELLING_ROWS)));
  const first = all[titleRows] ?? [];
  const header =
    given.header ?? (titleRows > 0 || headerOf(first, all.slice(1, TELLING_ROWS), notes));
  const start = titleRows + Number(header);
  const footerRows = given.footerRows ?? footerRowsOf(all.slice(start), first.length);
  const rows = lines.slice(start, Math.max(lines.length - footerRows, 0));
  if (given.titleRows === undefined && titleRows > 0)
    notes.add(
      `The rows above ${shown(first)} are taken for titles, and left out (--read titleRows=0)`,
    );
  if (given.footerRows === undefined && footerRows > 0)
    notes.add(
      `The rows from ${shown(all[all.length - footerRows])} on are taken for a footer, and left out (--read footerRows=0). The codec drops the last ${footerRows === 1 ? "row" : `${footerRows} rows`} of every file, even of one without a footer`,
    );
  if (given.footerRows !== 0) noteTotals(rows, notes, footerRows);
  if (options.comment === undefined) noteComments(rows, notes);
  if (options.escape === undefined) noteEscapes({ options, lines }, notes);
  if (options.quote === undefined) noteSwallowedRows({ options, lines }, notes);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), first.length);
  const { delimiter, ...syntax } = options;
  return {
    options: {
      ...((delimiter !== "," || given.delimiter) && { delimiter }),
      ...(!header && { header }),
      ...(titleRows > 0 && { titleRows }),
      ...(footerRows > 0 && { footerRows }),
      ...syntax,
    },
    titles: header ? first.map((title) => title.trim()) : new Array(width).fill(undefined),
    rows,
  };
}
