// What stands before the rows: a `sep=` line, title rows and the header. It settles the delimiter and the columns.

import { badUtf8, utf8Length } from "../../codec/engine/text-input.js";
import { faultAt, InputFault } from "../../codec/wording/faults.js";
import { cutOff, quote } from "../../errors.js";
import type { Arrangement } from "../columns/arrangement.js";
import {
  type Binding,
  bindByPosition,
  bindByTitle,
  findHeader,
  matchCount,
} from "../columns/header.js";
import { allNullValues } from "../columns/null-values.js";
import { type CsvOptions, DELIMITER } from "./options.js";
import { hasStrayQuote, type Row, rawCell, rowAt, syntaxOf, textOf } from "./rows.js";

const OTHER_DELIMITERS: readonly string[] = [";", "\t", "|"];
/** How many rows are looked at, where the first leaves the delimiter open. */
const SAMPLE_ROWS = 20;

export interface Preamble extends Binding {
  readonly delimiter: string;
  /** Whether a space follows each delimiter. */
  readonly isSpaced: boolean;
  /** Whether the header shows a file that puts every cell in quotes. */
  readonly quotesAll?: boolean;
  /** In bytes: where each title starts. */
  readonly starts?: readonly number[];
  /** In bytes: where the rows start, and how much had to be seen to know all this. */
  readonly size: number;
  readonly seen: number;
}

const INCOMPLETE = Symbol("incomplete");
/** As assembly/csv/formulas.ts has it. */
const GUARDED = /^'(?='* *[=+\-@\t\r\n＝＋－＠])/;

interface Reading {
  readonly delimiter: string;
  readonly row: Row;
  readonly titles: readonly string[];
  /** Whether a quote stands inside a cell that is not in quotes. */
  readonly hasStrayQuote: boolean;
}

class Scanner {
  seen = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly isLast: boolean,
    readonly options: CsvOptions,
  ) {}

  /** Undefined where the input so far ends inside the row. */
  read(start: number, delimiter: string): Reading | undefined {
    const syntax = syntaxOf(delimiter, this.options);
    const row = rowAt(this.bytes, start, syntax);
    if (row.isCut && !this.isLast) return undefined;
    this.seen = Math.max(this.seen, row.isCut ? Infinity : row.next);
    const raw = row.bounds.slice(1).map((_, position) => rawCell(this.bytes, row, position));
    const cells = raw.map((cell) => textOf(cell, syntax));
    return {
      delimiter,
      row,
      hasStrayQuote: raw.some((cell) => hasStrayQuote(cell, syntax)),
      titles:
        this.options.escapeFormulas === false
          ? cells
          : cells.map((cell) => cell.replace(GUARDED, "")),
    };
  }

  /** The ways to read the row that was given last, and the one before it. */
  recent: Reading[] = [];

  /** Each row that is neither empty nor a comment, as read with each delimiter. */
  *rows(start: number, delimiters: readonly string[]): Generator<Reading[]> {
    for (let at = start; at < this.bytes.length; ) {
      const readings = delimiters.flatMap((delimiter) => this.read(at, delimiter) ?? []);
      if (readings.length < delimiters.length) throw INCOMPLETE;
      // Under a wrong delimiter, a quote is taken for text and its line break for the row's end.
      const hasClean = readings.some((each) => !each.hasStrayQuote);
      const kept = readings.filter((each) => !(hasClean && each.hasStrayQuote));
      const widest = kept.reduce((a, b) => (b.titles.length > a.titles.length ? b : a));
      if (!readings.some(({ row }) => row.isBlank)) {
        this.recent = [...this.recent.slice(-delimiters.length), ...kept];
        yield kept;
      }
      at = widest.row.next;
    }
    if (!this.isLast) throw INCOMPLETE;
    this.seen = Infinity;
  }
}

function checkEncoding(bytes: Uint8Array, start: number, end: number): void {
  const offset = start + utf8Length(bytes.subarray(start, end));
  if (offset < Math.min(end, bytes.length)) throw new InputFault(badUtf8(bytes[offset]), offset);
}

/** Whether one space follows each delimiter of a row. */
function isSpaced(bytes: Uint8Array, { bounds }: Row): boolean {
  const later = bounds.slice(1, -1);
  return (
    later.length > 0 &&
    bytes[bounds[0]] !== 0x20 &&
    later.every((at) => bytes[at] === 0x20 && bytes[at + 1] !== 0x20)
  );
}

/** The share of the next rows that a delimiter splits as it does the first. */
function fitOf(scanner: Scanner, first: Reading, isHeader: boolean): number {
  const { delimiter, row, titles } = first;
  // The comma of `Price, net` is not that of `5,50`.
  const isProse = isHeader && delimiter === "," && isSpaced(scanner.bytes, row);
  let [count, fitting] = [0, 0];
  for (const [next] of scanner.rows(row.next, [delimiter])) {
    const isAlike = next.titles.length === titles.length && !next.hasStrayQuote;
    if (isAlike && (!isProse || isSpaced(scanner.bytes, next.row))) fitting++;
    if (++count === SAMPLE_ROWS) break;
  }
  return fitting / Math.max(count, 1);
}

/**
 * Where delimiters split a first row equally well, this gives the one that fits most of the next rows, and more
 * than any other does, or throws. A comma that is the decimal mark gives way.
 */
function settle(
  scanner: Scanner,
  readings: readonly Reading[],
  isHeader: boolean,
): Reading | undefined {
  const rivals = readings.filter(({ delimiter }) => delimiter !== scanner.options.decimal);
  if (rivals.length < 2) return undefined;
  const fits = rivals.map((each) => fitOf(scanner, each, isHeader));
  const [best, second] = fits.toSorted((a, b) => b - a);
  if (best > 1 / 2 && best > second) return rivals[fits.indexOf(best)];
  const actual = rivals.map(({ delimiter }) => quote(delimiter)).join(" and ");
  const hint = "It is ambiguous. The option delimiter settles it";
  throw new InputFault(
    { code: "syntax", expected: "one kind of delimiter", actual, hint, reason: "ambiguous" },
    rivals[0].row.bounds[0],
  );
}

/**
 * Any row will do as the header of a map. One like `# made by x, v1` above a row of titles is more likely a comment,
 * and the writer never gives it, since a key has no space around it.
 */
function refuseComment(scanner: Scanner, { delimiter, row }: Reading): void {
  const { bytes, options } = scanner;
  if (options.comment !== undefined || options.titleRows !== undefined) return;
  const first = rawCell(bytes, row, 0);
  const [, sign] = /^(#|\/\/)#* /.exec(first) ?? [];
  if (!sign || !row.bounds.slice(1, -1).some((at) => bytes[at] === 0x20)) return;
  const [[next] = []] = scanner.rows(row.next, [delimiter]);
  if (!next || isSpaced(bytes, next.row) || !next.titles.every((each) => /\p{L}/u.test(each)))
    return;
  const hint = `If the line is a comment, the option comment: ${quote(sign)} passes over it; comment: false makes it the header`;
  throw new InputFault(
    { code: "syntax", expected: "a header", actual: quote(first), hint },
    row.bounds[0],
  );
}

function scan(scanner: Scanner, arrangement: Arrangement, header: boolean): Preamble {
  const { bytes, options } = scanner;
  const first = scanner.read(0, "\n");
  if (!first) throw INCOMPLETE;
  const [, declared] = /^sep=(.)$/.exec(rawCell(bytes, first.row, 0)) ?? [];
  const hasSep = declared !== undefined && DELIMITER.test(declared) && declared !== options.escape;
  const start = hasSep ? first.row.next : 0;
  const given = hasSep ? declared : options.delimiter;
  const others = OTHER_DELIMITERS.filter((each) => !(options.comment || "").includes(each));
  const usual = options.decimal === "," ? [...others, ","] : [",", ...others];
  const rows = scanner.rows(start, given ? [given] : usual);

  if (!header) {
    const [readings = []] = given || arrangement.columns.length === 1 ? [] : rows;
    const split = readings.filter(({ titles }) => titles.length > 1);
    const exact = split.filter(({ titles }) => titles.length === arrangement.columns.length);
    const fitting = exact.length > 0 ? exact : split;
    const settled = settle(scanner, fitting, false) ?? fitting[0];
    return {
      ...bindByPosition(arrangement),
      delimiter: given ?? settled?.delimiter ?? usual[0],
      isSpaced: false,
      size: start,
      seen: scanner.seen,
    };
  }
  const found = findHeader(arrangement, rows, options);
  if (!found) {
    if (arrangement.columns.length === 0)
      return {
        ...bindByPosition(arrangement),
        delimiter: ",",
        isSpaced: false,
        size: bytes.length,
        seen: Infinity,
      };
    throw new InputFault(cutOff("a header"), bytes.length);
  }
  const equals = scanner.recent.filter(
    (each) =>
      each.row.bounds[0] === found.row.bounds[0] &&
      each.titles.length > 1 &&
      matchCount(arrangement, each) === matchCount(arrangement, found),
  );
  const chosen = settle(scanner, equals, true) ?? found;
  if (arrangement.columns.length === 0) refuseComment(scanner, chosen);
  const { delimiter, row, titles } = chosen;
  const nullValues = allNullValues(options);
  const quotesAll =
    options.quote !== false &&
    titles.every((_, position) => /^ *"/.test(rawCell(bytes, row, position))) &&
    titles.some(
      (title) => /^[\p{L}\d_.]+( [\p{L}\d_.]+)*$/u.test(title) && !nullValues.includes(title),
    );
  // A title that cannot be read may be that of an optional column.
  checkEncoding(bytes, row.bounds[0], row.next);
  try {
    return {
      ...bindByTitle(arrangement, titles, options.unknownFields === "error"),
      delimiter,
      isSpaced: isSpaced(bytes, row),
      quotesAll,
      starts: row.bounds,
      size: row.next,
      seen: scanner.seen,
    };
  } catch (fault) {
    throw fault instanceof InputFault
      ? faultAt(fault.problem, fault.path, row.bounds[fault.offset])
      : fault;
  }
}

/** Undefined where more of the input has to be seen. It throws an `InputFault`. */
export function readPreamble(
  bytes: Uint8Array,
  isLast: boolean,
  arrangement: Arrangement,
  header: boolean,
  options: CsvOptions,
): Preamble | undefined {
  try {
    return scan(new Scanner(bytes, isLast, options), arrangement, header);
  } catch (error) {
    if (error === INCOMPLETE) return undefined;
    throw error;
  }
}
