// The lines among the rows that are no data: comments, and the footer.
import { CsvFlag, CsvSetting } from "../../src/wasm/csv-layout";
import { inputEnd } from "../tape/reading";
import { hasWord, isWord, isWordInAnyCase } from "../tape/spans";
import { byteAt, Char, isDigit, lower } from "../text/ascii";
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

/** Whether a word of letters starts here, which is no code such as `A12` and no colour such as `fff`. */
function isPlainWord(p: usize, end: usize): bool {
  let isHex = true;
  for (; p < end && byteAt(p) !== Char.Space && byteAt(p) !== Char.Colon; p++) {
    const letter = lower(byteAt(p)) - 0x61;
    if (letter >= 26) return false;
    if (letter >= 6) isHex = false;
  }
  return !isHex;
}

/** Whether a first cell starts as `# note`, `#note`, `// note` or `-- note` does, and not as `#12`. */
export function looksLikeComment(p: usize, end: usize): bool {
  if (end - p > 3 && hasWord(p, "-- ")) return true;
  const start = p;
  if (hasWord(p, "//")) p += 2;
  else while (byteAt(p) === Char.Hash) p++;
  if (p === start) return false;
  return (
    p === end || byteAt(p) === Char.Space || (byteAt(start) === Char.Hash && isPlainWord(p, end))
  );
}

/** Where a word in any case ends, or `p` if it does not stand there. */
function afterWord(p: usize, end: usize, word: string): usize {
  const stop = min(p + usize(word.length), end);
  return isWordInAnyCase(p, stop, word) ? stop : p;
}

/** Whether a cell is like `(12 rows)`, `(1 row(s) affected)` or `2 rows selected.` */
function isRowCount(p: usize, end: usize): bool {
  const isEnclosed = hasWord(p, "(");
  if (isEnclosed) p++;
  if (!isDigit(byteAt(p))) return false;
  while (isDigit(byteAt(p))) p++;
  if (end < p + 4 || !hasWord(p, " row")) return false;
  p += 4;
  if (hasWord(p, "(s)")) p += 3;
  else if (hasWord(p, "s")) p++;
  if (isEnclosed) return isWord(p, end, ")") || isWord(p, end, " affected)");
  return hasWord(p, " selected") || hasWord(p, " affected") || hasWord(p, " in set");
}

/** Whether a first cell is like `Total`, `Subtotal: 12`, `Grand total: 12` or `Total rows: 12`, or counts the rows. */
export function looksLikeFooter(p: usize, end: usize): bool {
  if (isRowCount(p, end)) return true;
  const start = p;
  p = afterWord(afterWord(p, end, "grand"), end, "sub");
  if (p > start && p < end && (byteAt(p) === Char.Space || byteAt(p) === Char.Minus)) p++;
  if (afterWord(p, end, "total") === p) return false;
  p += 5;
  if (p === end) return true;
  if (byteAt(p) !== Char.Colon && byteAt(p) !== Char.Space) return false;
  while (p < end && byteAt(p) !== Char.Colon) p++;
  return p < end;
}
