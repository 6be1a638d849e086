// The lines among the rows that are no data: comments, and the footer.
import { CsvFlag, CsvSetting } from "../../src/wasm/csv-layout";
import { inputEnd } from "../tape/reading";
import { hasWord, isWord, isWordInAnyCase } from "../tape/spans";
import { byteAt, Char, isDigit } from "../text/ascii";
import { backslashLanes, feedLanes, lanesBefore, quoteLanes, returnLanes } from "../text/simd";
import { afterEscape } from "./escapes";
import { delimiter, hasCsvFlag, quoteChar, setting, startsWithSetting } from "./plan";
import { afterLineEnd, closingQuote } from "./split";

/** @inline */
export function isComment(p: usize): bool {
  return startsWithSetting(CsvSetting.Comment, p, inputEnd);
}

export function lineEnd(p: usize): usize {
  while (true) {
    const bytes = v128.load(p);
    const mask = feedLanes(bytes) | returnLanes(bytes);
    p += lanesBefore(mask);
    if (mask) return p;
  }
}

/** What `splitRow` returns, without a look at each cell. */
function skipRow(start: usize): usize {
  // Before this, a delimiter or a space may be an escaped one.
  let floor = start;
  let p = start;
  while (true) {
    const bytes = v128.load(p);
    const mask = feedLanes(bytes) | returnLanes(bytes) | quoteLanes(bytes) | backslashLanes(bytes);
    p += lanesBefore(mask);
    if (!mask) continue;
    const char = byteAt(p);
    if (char === Char.LineFeed || char === Char.Return) return p;
    if (char === quoteChar) {
      let cell = p;
      while (cell > floor && byteAt(cell - 1) === Char.Space) cell--;
      if (cell === start || (cell > floor && byteAt(cell - 1) === delimiter)) p = closingQuote(p);
    }
    if (char === Char.Backslash && hasCsvFlag(CsvFlag.Escapes)) floor = p = afterEscape(p);
    else p++;
  }
}

function afterSpaces(p: usize): usize {
  while (byteAt(p) === Char.Space) p++;
  return p;
}

/** Whether the reader passes over the row for being empty. */
function isEmptyRow(p: usize): bool {
  if (hasCsvFlag(CsvFlag.KeepsEmptyRows)) return false;
  const isQuoted = hasCsvFlag(CsvFlag.QuotesAll) && byteAt(afterSpaces(p)) === Char.Quote;
  while (true) {
    p = afterSpaces(p);
    for (let quotes = 0; isQuoted && quotes < 2; quotes++) {
      if (byteAt(p) !== Char.Quote) return false;
      p = afterSpaces(p + 1);
    }
    if (byteAt(p) !== delimiter) return byteAt(p) === Char.LineFeed || byteAt(p) === Char.Return;
    p++;
  }
}

/** How far the search for the footer has come, and how many rows it is ahead of the reader. */
let scout: usize = 0;
let lead: usize = 0;

export function beginFooter(p: usize): void {
  scout = p;
  lead = 0;
}

/**
 * Whether too few rows follow the one at `p` for it to be data. It is asked of each row in turn. In a stream, such
 * a row waits for the next portion, so the reader need not know which portion is the last.
 */
export function mayBeFooter(p: usize): bool {
  if (isEmptyRow(p)) return false;
  const count = setting(CsvSetting.FooterRows);
  while (lead <= count) {
    if (scout >= inputEnd) return true;
    const isRow = !isComment(scout);
    lead += usize(isRow && !isEmptyRow(scout));
    scout = afterLineEnd(isRow ? skipRow(scout) : lineEnd(scout));
  }
  lead--;
  return false;
}

/** Whether a first cell starts as `# note` or `// note` does, and not as `#12`. */
export function looksLikeComment(p: usize, end: usize): bool {
  const start = p;
  if (hasWord(p, "//")) p += 2;
  else while (byteAt(p) === Char.Hash) p++;
  return p > start && (p === end || byteAt(p) === Char.Space);
}

/** Whether a first cell is like `Total: 12`, `Total rows: 12` or `(12 rows)`. */
export function looksLikeFooter(p: usize, end: usize): bool {
  if (hasWord(p, "(") && isDigit(byteAt(++p))) {
    while (isDigit(byteAt(p))) p++;
    return isWord(p, end, " rows)") || isWord(p, end, " row)");
  }
  if (!isWordInAnyCase(p, min(p + 5, end), "total")) return false;
  p += 5;
  if (byteAt(p) !== Char.Colon && byteAt(p) !== Char.Space) return false;
  while (p < end && byteAt(p) !== Char.Colon) p++;
  return p < end;
}
