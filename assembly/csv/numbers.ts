// Numbers as spreadsheets write them. Without the option, each cell has to show which mark is the decimal one.
import { CsvFlag, CsvMark, CsvSetting, CsvStatus } from "../../src/wasm/csv-layout";
import { Kind, Status } from "../../src/wasm/layout";
import { rewriteNumeral, skipSign } from "../number/numeral";
import { digitCount, scale, scanNumberInline } from "../number/scan";
import { kindOf } from "../plan";
import { OK, storeNumber } from "../scalars";
import { mark, marks } from "../tape/portions";
import { byteAt, Char, isDigit, lower } from "../text/ascii";
import { rewritingRoom, storeNumeral, storeRewritten } from "../text-values";
import { hasCsvFlag, setting } from "./plan";

/** What the sign that stood beside a number says of it. */
export const enum Sense {
  Plain,
  Money,
  Percent,
}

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

/** Moves the point of a literal two places to the left, which no rounding can spoil. It grows by three bytes at most. */
function toHundredths(start: usize, end: usize): usize {
  const first = start + usize(byteAt(start) === Char.Minus);
  let point = first;
  while (point < end && isDigit(byteAt(point))) point++;
  const zeros: usize = 3 - min<usize>(point - first, 3);
  const rest = point + usize(point < end && byteAt(point) === Char.Dot);
  memory.copy(point + zeros + 1, rest, end - rest);
  memory.copy(first + zeros, first, point - first);
  memory.fill(first, u8(Char.Zero), zeros);
  point += zeros;
  store<u16>(point - 1, load<u16>(point - 2));
  store<u8>(point - 2, Char.Dot);
  return point + 1 + (end - rest);
}

function storeDigits(
  node: usize,
  slot: usize,
  p: usize,
  end: usize,
  point: u32,
  at: usize,
  sense: i32,
): i32 {
  if (sense !== Sense.Percent || !hasCsvFlag(CsvFlag.Fractions))
    return storeNumeral(node, slot, p, end, point, true, at);
  const to = rewritingRoom(end - p, at);
  const last = rewriteNumeral(p, end, point, true, to);
  return storeRewritten(node, slot, to, last ? toHundredths(to, last) : 0, at);
}

/** Any spelling. The text has no space around it. */
export function storeSpelledNumber(
  node: usize,
  slot: usize,
  p: usize,
  end: usize,
  at: usize,
  sense: i32,
): i32 {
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
  if (given || !last) return storeDigits(node, slot, p, end, given ? given : Char.Dot, at, sense);

  const isDot = (byteAt(last) === Char.Dot) !== isRepeated;
  const point: u32 = isDot ? Char.Dot : Char.Comma;
  if (!mayGroup(p, last, end)) {
    const status = storeDigits(node, slot, p, end, point, at, sense);
    return status === OK ? notePoint(point) : status;
  }
  // Money seldom has three decimals.
  const needsProof = hasCsvFlag(CsvFlag.DoubtsPoint) || sense === Sense.Money;
  const isDoubted = marks & CsvMark.DecimalComma || (needsProof && !(marks & CsvMark.DecimalPoint));
  if (!isDot || isWhole(node) || isDoubted) return Status.AmbiguousNumber;
  mark(CsvMark.AssumedPoint);
  return storeDigits(node, slot, p, end, point, at, sense);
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
