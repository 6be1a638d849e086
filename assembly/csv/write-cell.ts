// One value as a cell, with the quotes and the guard that it needs.
import { CsvFlag, CsvSetting } from "../../src/wasm/csv-layout";
import { EntryField, Kind, Status, Tag } from "../../src/wasm/layout";
import { fail } from "../memory";
import { NO_BREAK_SPACE } from "../number/numeral";
import { entryAt, kindOf } from "../plan";
import { highOf, lengthOf, lowOf } from "../tape/slots";
import { hasWord, isSpace, putWord } from "../tape/spans";
import { ensureOutput, stringStart } from "../tape/writing";
import { byteAt, Char, isDigit } from "../text/ascii";
import { lanesBefore, loadNarrowed, quoteLanes } from "../text/simd";
import { utf16ToUtf8 } from "../text/unicode";
import { printScalar } from "../text-values";
import { looksLikeFormula } from "./formulas";
import { spellsNull } from "./nulls";
import { mayGroup } from "./numbers";
import { delimiter, hasCsvFlag, SPLATS, Splat, setting, startsWithSetting } from "./plan";
import { finishBare } from "./write-bare";

/** A mask of what may need quotes, with the control characters and the bytes outside ASCII. @inline */
function specialLanes(bytes: v128): i32 {
  const marks = v128.or(
    i8x16.eq(bytes, v128.load(SPLATS, Splat.Comma)),
    i8x16.eq(bytes, v128.load(SPLATS, Splat.Semicolon)),
  );
  const own = v128.or(
    i8x16.eq(bytes, v128.load(SPLATS, Splat.Quote)),
    i8x16.eq(bytes, v128.load(SPLATS, Splat.Delimiter)),
  );
  const others = v128.or(
    i8x16.lt_s(bytes, v128.load(SPLATS, Splat.Space)),
    i8x16.eq(bytes, v128.load(SPLATS, Splat.Bar)),
  );
  const escapes = i8x16.eq(bytes, v128.load(SPLATS, Splat.Escape));
  return i8x16.bitmask(v128.or(v128.or(others, escapes), v128.or(marks, own)));
}

/** The null values of the column that is being written. */
let nullValues: usize = 0;

/** @inline */
export function useNullValues(values: usize): void {
  nullValues = values;
}

/**
 * Guards and quotes the text from `start` to `end`, where it stands. Any of the usual delimiters takes quotes,
 * since a spreadsheet may split the file by another one, and a formula could follow that.
 */
function finishText(start: usize, end: usize, slot: usize): usize {
  const isGuarded = hasCsvFlag(CsvFlag.EscapesFormulas) && looksLikeFormula(start, end);
  if (hasCsvFlag(CsvFlag.Bare)) return finishBare(start, end, isGuarded, slot, nullValues);
  const escapeChar: u32 = hasCsvFlag(CsvFlag.Escapes) ? Char.Backslash : Char.Quote;
  store<u32>(end, 0);
  const hasEdgeSpace =
    isSpace(byteAt(start)) ||
    load<u16>(start) === NO_BREAK_SPACE ||
    (end - start > 1 && (isSpace(byteAt(end - 1)) || load<u16>(end - 2) === NO_BREAK_SPACE));
  // A reader would take a byte-order mark off the first cell, and know a file by `sep=`.
  let isQuoted =
    start === end ||
    hasEdgeSpace ||
    hasWord(start, "\xef\xbb\xbf") ||
    spellsNull(nullValues, start, end) ||
    hasWord(start, "sep=");
  let doubled: usize = 0;
  for (let p = start; p < end; p += 16) {
    const bytes = v128.load(p);
    const inText = (1 << i32(min<usize>(end - p, 16))) - 1;
    const escapes = i8x16.bitmask(i8x16.eq(bytes, v128.load(SPLATS, Splat.Escape)));
    doubled += popcnt((quoteLanes(bytes) | escapes) & inText);
    if (specialLanes(bytes) & ~i8x16.bitmask(bytes) & inText) isQuoted = true;
  }
  if (!isQuoted && !isGuarded) return end;
  const last = end + doubled + usize(isGuarded) + 2 * usize(isQuoted);
  ensureOutput(end, doubled);
  let to = last;
  if (isQuoted) store<u8>(--to, Char.Quote);
  while (end > start) {
    const char = byteAt(--end);
    store<u8>(--to, char);
    if (char === Char.Quote || char === escapeChar) store<u8>(--to, char);
  }
  if (isGuarded) store<u8>(--to, Char.Apostrophe);
  if (isQuoted) store<u8>(--to, Char.Quote);
  return last;
}

/** Whether a text without special characters can stand as it is. @inline */
function hasPlainEnds(start: usize, end: usize): bool {
  const first = byteAt(start);
  // The fourth byte tells `sep=`, which needs quotes.
  const startsPlain = (first > u32(Char.At) && byteAt(start + 3) !== Char.Equals) || isDigit(first);
  return (
    end - start > setting(CsvSetting.LongestNull) && startsPlain && byteAt(end - 1) !== Char.Space
  );
}

/** A fault is put at `blamed`, which is 0 for a title. @inline */
export function writeString(slot: usize, start: usize, blamed: usize): usize {
  const text = stringStart(slot);
  const length = lengthOf(slot);
  ensureOutput(start, 3 * u64(length));
  let done: usize = 0;
  let plain: usize = 16;
  for (; plain === 16 && done < length; done += plain) {
    const bytes = loadNarrowed(text + 2 * done);
    v128.store(start + done, bytes);
    plain = lanesBefore(specialLanes(bytes));
  }
  const end = done >= length ? start + length : utf16ToUtf8(text, text + 2 * length, start, false);
  if (!end) fail(Status.Unwritable, slot);
  return done >= length && hasPlainEnds(start, end) ? end : finishText(start, end, blamed);
}

/** Returns the end of the cell, which has nothing in it that quotes would change. */
function putInQuotes(start: usize, end: usize): usize {
  memory.copy(start + 1, start, end - start);
  store<u8>(start, Char.Quote);
  return putWord('"', end + 1);
}

/** Keeps the finished first cell of a row from starting a comment. */
export function guardRowStart(start: usize, end: usize, slot: usize): usize {
  if (!startsWithSetting(CsvSetting.Comment, start, end)) return end;
  ensureOutput(end, 0);
  if (!hasCsvFlag(CsvFlag.Bare)) return putInQuotes(start, end);
  if (!hasCsvFlag(CsvFlag.Escapes)) fail(Status.Unwritable, slot);
  memory.copy(start + 1, start, end - start);
  store<u8>(start, Char.Backslash);
  return end + 1;
}

export function writeScalar(node: usize, slot: usize, start: usize): usize {
  const kind = kindOf(node);
  const end = printScalar(node, slot, "Infinity", start);
  if (nullValues && spellsNull(nullValues, start, end) && kind !== Kind.Enum)
    fail(Status.Unwritable, slot);
  if (kind === Kind.Enum || kind === Kind.Bytes || kind === Kind.Date) {
    const isNumber =
      kind === Kind.Enum && highOf(entryAt(node, lowOf(slot)) + EntryField.Constant) !== Tag.Absent;
    const special = specialLanes(v128.load(start)) | (specialLanes(v128.load(start + 16)) << 16);
    const isPlain = usize(ctz(special)) >= end - start && hasPlainEnds(start, end);
    return isNumber || isPlain ? end : finishText(start, end, slot);
  }
  if (
    hasCsvFlag(CsvFlag.DoubtsPoint) &&
    end - start > 4 &&
    byteAt(end - 4) === Char.Dot &&
    mayGroup(start, end - 4, end)
  ) {
    // One more digit shows that the point stands between no thousands.
    if (kind === Kind.Decimal) fail(Status.Unwritable, slot);
    return putWord("0", end);
  }
  if (setting(CsvSetting.Point) !== Char.Comma) return end;
  for (let p = start; p < end; p++) {
    if (byteAt(p) !== Char.Dot) continue;
    store<u8>(p, Char.Comma);
    if (delimiter !== Char.Comma) break;
    return hasCsvFlag(CsvFlag.Bare)
      ? finishBare(start, end, false, slot, nullValues)
      : putInQuotes(start, end);
  }
  return end;
}
