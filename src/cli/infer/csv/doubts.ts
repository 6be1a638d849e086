// Notes on rows and cells that are taken for plain data, and may be something else.
import { quote } from "../../../errors.js";
import { TOTAL } from "../../../formats/csv/hints.js";
import { unknownEscapeIn } from "../../../formats/csv/rows.js";
import { count } from "../lists.js";
import type { Notes } from "../notes.js";
import { filledCount, lookOf, shown } from "./cells.js";
import { DUMPED_NULL, type Line, type Split, usualWidth } from "./syntax.js";

const SUMMARY =
  /^(average|avg|mean|median|count|((opening|closing|ending|final) )?balance|(anfangs|end)?saldo|kontostand|solde|zwischensumme)\s*(:|$)/i;

export function isSummary(cell: string): boolean {
  return TOTAL.test(cell.trim()) || SUMMARY.test(cell.trim());
}

/** Rows that are called a total, or lack the first cell and more than any row of data does. */
export function noteTotals(lines: readonly Line[], notes: Notes, footerRows: number): void {
  const rows = lines.map(({ cells }) => cells);
  if (rows.length < 2) return;
  const keyed = rows.filter(([first]) => first.trim() !== "");
  const fewest = keyed.reduce((least, row) => Math.min(least, filledCount(row)), Infinity);
  const isBare = (row: readonly string[]): boolean =>
    2 * keyed.length > rows.length &&
    row[0].trim() === "" &&
    filledCount(row) < fewest &&
    row.some((cell) => lookOf(cell) === "number");
  const isDoubted = (row: readonly string[]): boolean => row.some(isSummary) || isBare(row);
  const first = rows.findIndex(isDoubted);
  if (first < 0) return;
  const rest = rows.slice(first);
  const others = count(rest, isDoubted) - 1;
  const isEnd = first > 0 && rest.every((row) => isDoubted(row) || filledCount(row) === 1);
  const more = others > 0 ? `, as could ${others} more` : "";
  notes.add(
    `${shown(rows[first])} is taken for data, though it could be a total${more}${isEnd ? ` (--read footerRows=${footerRows + rest.length})` : ""}`,
  );
}

export function noteComments(lines: readonly Line[], notes: Notes): void {
  const marked = lines.filter(({ raw }) => /^(#+|\/\/|--) |^#\p{L}+( |$)/u.test(raw[0]));
  if (marked.length === 0 || marked.length === lines.length) return;
  const [{ raw, cells }] = marked;
  const sign = raw[0].startsWith("#") ? "#" : raw[0].slice(0, 2);
  notes.add(
    `${shown(cells)} is taken for data, though it could be a comment (--read comment='${sign}')`,
  );
}

/** A backslash before any other letter, as in most paths, shows a file without escapes. */
export function noteEscapes({ lines }: Split, notes: Notes): void {
  const cells = lines.flatMap(({ raw }) =>
    raw.filter((cell) => cell.includes("\\") && cell !== DUMPED_NULL),
  );
  const escaped = cells.find((cell) => /\\[\\nrt]/.test(cell));
  if (escaped && !cells.some(unknownEscapeIn))
    notes.add(
      `${quote(escaped)} keeps its backslashes, though they could be escapes (--read escape='\\')`,
    );
}

/** A quote that is text may happen to be closed by another, some rows below. */
export function noteSwallowedRows({ options: { delimiter }, lines }: Split, notes: Notes): void {
  const widths = [usualWidth(lines), lines[0]?.raw.length].filter((width) => width > 1);
  const holdsRows = ({ raw }: Line): boolean => {
    if (!raw.some((cell) => /^ *".*[\r\n]/.test(cell))) return false;
    const parts = raw.join(delimiter).split(/[\r\n]+/);
    return widths.some((width) => parts.every((part) => part.split(delimiter).length === width));
  };
  const cell = lines.find(holdsRows)?.cells.find((each) => /[\r\n]/.test(each));
  if (cell)
    notes.add(
      `${quote(cell)} is taken for one cell in quotes, though it could be several rows (--read quote=false)`,
    );
}
