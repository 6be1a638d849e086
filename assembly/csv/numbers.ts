// Numbers as spreadsheets write them. Without the option, each cell has to show which mark is the decimal one.
import { CsvFlag, CsvMark, CsvSetting, CsvStatus } from "../../src/wasm/csv-layout";
import { Kind, Status } from "../../src/wasm/layout";
import { skipSign } from "../number/numeral";
import { digitCount, scale, scanNumberInline } from "../number/scan";
import { kindOf } from "../plan";
import { OK, storeNumber } from "../scalars";
import { mark, marks } from "../tape/portions";
import { byteAt, Char, isDigit, lower } from "../text/ascii";
import { storeNumeral } from "../text-values";
import { hasCsvFlag, setting } from "./plan";

/** @inline */
function isWhole(node: usize): bool {
  return kindOf(node) === Kind.Int || kindOf(node) === Kind.BigInt;
}

/** Whether the one mark at `at` may stand between thousands, as in `1,234`. */
export function mayGroup(p: usize, at: usize, end: usize): bool {
  const first = skipSign(p);
  if (at - first - 1 > 2 || end - at !== 4 || byteAt(first) === Char.Zero) return false;
  for (p = first; p < end; p++) if (p !== at && !isDigit(byteAt(p))) return false;
  return true;
}

/** A file has one decimal mark, so one that was assumed must not be contradicted. */
function notePoint(point: u32): i32 {
  if (point === Char.Comma && marks & CsvMark.AssumedPoint) return CsvStatus.MixedDecimalMarks;
  mark(point === Char.Comma ? CsvMark.DecimalComma : CsvMark.DecimalPoint);
  return OK;
}

/** Any spelling. The text has no space around it. */
export function storeSpelledNumber(node: usize, slot: usize, p: usize, end: usize, at: usize): i32 {
  let last: usize = 0;
  let isRepeated = false;
  for (let each = p; each < end; each++) {
    const char = byteAt(each);
    // A spreadsheet shows 100000000001 as 1E+11.
    const isRounded =
      lower(char) === Char.E &&
      byteAt(each + 1) === Char.Plus &&
      (last !== 0 || (end - each > 3 && byteAt(each + 2) !== Char.Zero));
    if (isRounded && isWhole(node)) return Status.RoundedNumber;
    if (char !== Char.Dot && char !== Char.Comma) continue;
    isRepeated = last !== 0 && byteAt(last) === char;
    last = each;
  }
  const given = u32(setting(CsvSetting.Point));
  if (given || !last) return storeNumeral(node, slot, p, end, given ? given : Char.Dot, true, at);

  const isDot = (byteAt(last) === Char.Dot) !== isRepeated;
  const point: u32 = isDot ? Char.Dot : Char.Comma;
  if (!mayGroup(p, last, end)) {
    const status = storeNumeral(node, slot, p, end, point, true, at);
    return status === OK ? notePoint(point) : status;
  }
  const isDoubted =
    marks & CsvMark.DecimalComma ||
    (hasCsvFlag(CsvFlag.DoubtsPoint) && !(marks & CsvMark.DecimalPoint));
  if (!isDot || isWhole(node) || isDoubted) return Status.AmbiguousNumber;
  mark(CsvMark.AssumedPoint);
  return storeNumeral(node, slot, p, end, point, false, at);
}

/** Stores a number that is spelled as in JSON and needs no thought, and returns whether it was one. @inline */
export function storePlainNumber(node: usize, slot: usize, p: usize, end: usize, at: usize): bool {
  if (scanNumberInline(p) !== end) return false;
  const size = end - p - usize(byteAt(p) === Char.Minus);
  if (size !== usize(digitCount)) {
    const isFraction = size === usize(digitCount + 1) && scale < 0;
    if (!isFraction || setting(CsvSetting.Point) === Char.Comma) return false;
    // In 1.234 to 999.999, the point may group thousands.
    if (scale === -3 && digitCount < 7 && !setting(CsvSetting.Point)) return false;
    mark(CsvMark.DecimalPoint);
  }
  return storeNumber(node, slot, p, end, at) === OK;
}
