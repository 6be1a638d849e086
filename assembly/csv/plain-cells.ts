// The cells that need no thought. Each function says whether it has stored the cell, and reports no fault: what it
// leaves goes the general way of cells.ts, which would have given the same value.
import { CsvFlag, CsvMark, CsvSetting } from "../../src/wasm/csv-layout";
import { Kind } from "../../src/wasm/layout";
import { NO_BREAK_SPACE } from "../number/numeral";
import { storeShortInt, storeTrueOrFalse } from "../plain-values";
import { inRange, kindOf } from "../plan";
import { matchName, OK } from "../scalars";
import { mark, marks } from "../tape/portions";
import { copyAscii, takeText } from "../tape/spans";
import { keepNarrow, keepText, narrowTop } from "../tape/strings";
import { byteAt, Char } from "../text/ascii";
import { shortValue, wholeDigits, withSign } from "../text/short-number";
import { storePlainDate } from "./dates";
import { storePlainNumber } from "./numbers";
import { hasCsvFlag, setting } from "./plan";

/** It leaves the marks as `storeSpelledNumber` would. @inline */
export function storeShortNumber(node: usize, slot: usize, p: usize, end: usize): bool {
  const isMinus = byteAt(p) === Char.Minus;
  const first = p + usize(isMinus);
  const size = end - first;
  const given = u32(setting(CsvSetting.Point));
  const point: u32 = given ? given : marks & CsvMark.DecimalComma ? Char.Comma : Char.Dot;
  const whole = wholeDigits(first, size, point);
  if (!whole) return false;
  const value = withSign(shortValue(first, size, whole), isMinus);
  if (!inRange(node, value)) return false;
  store<f64>(slot, value);
  if (given) return true;
  if (size - whole !== 4 || whole > 3 || byteAt(first) === Char.Zero) {
    mark(i32(whole < size) * (point === Char.Dot ? CsvMark.DecimalPoint : 0));
    return true;
  }
  if (point !== Char.Dot || (hasCsvFlag(CsvFlag.DoubtsPoint) && !(marks & CsvMark.DecimalPoint)))
    return false;
  mark(CsvMark.AssumedPoint);
  return true;
}

/** Whether a text may start with a space or a formula's guard, or have a no-break space at either end. @inline */
function mayBePadded(p: usize, end: usize): bool {
  return (
    byteAt(p) <= u32(Char.Apostrophe) ||
    load<u16>(p) === NO_BREAK_SPACE ||
    byteAt(end - 1) === u32(NO_BREAK_SPACE >> 8)
  );
}

/** The text is not empty. @inline */
export function storePlainCell(node: usize, slot: usize, p: usize, end: usize): bool {
  const kind = kindOf(node);
  if (kind === Kind.String && byteAt(p) !== Char.Apostrophe && copyAscii(p, end - p)) {
    keepNarrow(slot, narrowTop + (end - p));
    return true;
  }
  if (kind === Kind.Int || kind === Kind.Number)
    return (
      (kind === Kind.Int
        ? storeShortInt(node, slot, p, end)
        : storeShortNumber(node, slot, p, end)) || storePlainNumber(node, slot, p, end, p)
    );
  if (kind === Kind.Date) return storePlainDate(node, slot, p, end);
  if (kind === Kind.Boolean) return storeTrueOrFalse(slot, p, end);
  if ((kind !== Kind.Enum && kind !== Kind.String) || mayBePadded(p, end) || !takeText(p, end))
    return false;
  if (kind === Kind.Enum) return matchName(node, slot) === OK;
  keepText(slot);
  return true;
}
