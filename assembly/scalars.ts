// Values that are spelled as text, from the text to a slot. JSON needs this for dates, map keys and
// the like; nothing here knows JSON's punctuation. Each function returns a Status, or OK.
import { EntryField, Kind, Limit, NodeFlag, Status, Tag } from "../src/wasm/layout";
import { copyPadded } from "./memory";
import { findEntry } from "./names";
import { digitCount, mantissa, negative, scale, scanNumber, trimZeros } from "./number/scan";
import { scannedDouble } from "./number/to-double";
import {
  countOf,
  entryAt,
  firstOf,
  hasFlag,
  indexOf,
  inRange,
  isDay,
  kindOf,
  secondOf,
} from "./plan";
import { inputStart } from "./tape/reading";
import { SLOT, setBoolean, setNull, setPointer, setWords } from "./tape/slots";
import { keepNarrow, keepText, narrowTop, textIsWide, textSize, textStart } from "./tape/strings";
import { allocate, allocateBox, allocateRow } from "./tape/tape";
import { byteAt, Char, INFINITY, Word } from "./text/ascii";
import { parseBase64 } from "./text/base64";
import { parseDate } from "./text/date";

export const OK = -1;
/** The most digits that always fit a signed 64-bit integer. */
const INT64_DIGITS = 18;

/** Keeps a number's own spelling as a string. It may stand at the top of the pool already. */
export function keepLiteral(slot: usize, start: usize, end: usize): void {
  copyPadded(narrowTop, start, end - start);
  keepNarrow(slot, narrowTop + (end - start));
}

/** Stores the number that was just scanned, from `start` to `end`, as the node's kind of number. */
export function storeNumber(node: usize, slot: usize, start: usize, end: usize, at: usize): i32 {
  const kind = kindOf(node);
  if (kind === Kind.Decimal || kind === Kind.String) {
    keepLiteral(slot, start, end);
    return OK;
  }
  if (kind !== Kind.Number) {
    if (scale !== 0) trimZeros();
    if (scale < 0) return Status.WrongType;
  }
  if (kind === Kind.BigInt) {
    if (scale + digitCount > Limit.BigIntDigits) return Status.TooManyDigits;
    if (scale > 0 || digitCount > INT64_DIGITS) keepLiteral(slot, start, end);
    else store<i64>(allocateBox(slot, Tag.Int64, at), negative ? -mantissa : mantissa);
    return OK;
  }
  // Adding zero turns -0 into 0, which is the only zero among the integers.
  const value = kind === Kind.Int ? scannedDouble() + 0 : scannedDouble();
  store<f64>(slot, value);
  return inRange(node, value) ? OK : Status.OutOfRange;
}

/** Stores `true`, `false`, `null` or a number, and returns its end, or 0 where none stands at `p`. */
export function parseConstant(slot: usize, p: usize): usize {
  const word = load<u32>(p);
  if (word === Word.Null) setNull(slot);
  else if (word === Word.True) setBoolean(slot, true);
  else if (byteAt(p) === Char.F && load<u32>(p, 1) === Word.Alse) {
    setBoolean(slot, false);
    p++;
  } else {
    p = scanNumber(p);
    if (p) store<f64>(slot, scannedDouble());
    return p;
  }
  return p + 4;
}

/** Replaces the constant in `slot` by its index in the enum. */
export function matchConstant(node: usize, slot: usize): i32 {
  const bits = load<f64>(slot) === 0 ? 0 : load<u64>(slot);
  for (let index: usize = 0; index < countOf(node); index++) {
    if (load<u64>(entryAt(node, index), EntryField.Constant) !== bits) continue;
    setWords(slot, u32(indexOf(entryAt(node, index))), 0);
    return OK;
  }
  return Status.WrongType;
}

/** Stores the index of the current text among the strings of the enum. */
export function matchName(node: usize, slot: usize): i32 {
  const entry = findEntry(secondOf(node));
  if (!entry) return Status.WrongType;
  setWords(slot, u32(indexOf(entry)), 0);
  return OK;
}

/** Stores `NaN`, `Infinity` or `-Infinity`, and returns its end, or 0 where none stands at `p`. */
export function parseNonFinite(slot: usize, p: usize): usize {
  const minus = usize(byteAt(p) === Char.Minus);
  if (load<u64>(p + minus) === INFINITY) {
    store<f64>(slot, minus ? -Infinity : Infinity);
    return p + minus + 8;
  }
  store<f64>(slot, NaN);
  return (load<u32>(p) & 0xffffff) === Word.NaN ? p + 3 : 0;
}

/** Stores the current text where it is one of those. */
export function storeNonFinite(slot: usize): bool {
  return !textIsWide && parseNonFinite(slot, textStart) === textStart + textSize;
}

/** Stores the current text as a value of any kind that has a text form. */
export function storeText(node: usize, slot: usize, at: usize): i32 {
  const kind = kindOf(node);
  if (kind === Kind.String) {
    keepText(slot);
    return OK;
  }
  if (kind === Kind.Located) {
    return storeText(firstOf(node), allocateBox(slot, u32(at - inputStart), at), at);
  }
  if (kind === Kind.Enum && matchName(node, slot) === OK) return OK;
  if (textIsWide) return Status.WrongType;
  const start = textStart;
  const end = start + textSize;
  store<u8>(end, 0);
  switch (kind) {
    case Kind.Date: {
      const time = parseDate(start, end, isDay(node));
      store<f64>(slot, time);
      return isNaN(time) ? Status.WrongType : OK;
    }
    case Kind.Bytes: {
      const bytes = allocate(((textSize >> 2) * 3 + 2 * SLOT) & ~(SLOT - 1), at);
      const size = parseBase64(start, textSize, bytes);
      setPointer(slot, bytes, size);
      return size < 0 ? Status.WrongType : OK;
    }
    case Kind.Boolean:
      return parseConstant(slot, start) === end && load<i32>(slot, 4) === Tag.Boolean
        ? OK
        : Status.WrongType;
    case Kind.Enum:
      return parseConstant(slot, start) === end ? matchConstant(node, slot) : Status.WrongType;
    default:
      if (hasFlag(node, NodeFlag.NonFinite) && storeNonFinite(slot)) return OK;
      return scanNumber(start) === end ? storeNumber(node, slot, start, end, at) : Status.WrongType;
  }
}

/** Stores a record or a map without any key. */
export function setEmptyObject(node: usize, slot: usize, at: usize): void {
  setWords(slot, 0, 0);
  if (kindOf(node) !== Kind.Record) return;
  const row = allocateRow(countOf(node) + 1, at);
  setPointer(slot, row, u32(at - inputStart));
  // The rest, where there is one.
  setWords(row + countOf(node) * SLOT, 0, 0);
}
