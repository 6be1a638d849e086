// The usual spellings of scalars in XML and CSV, straight from the input. Each function says whether it has stored
// the text, which is not empty. What it leaves goes the general way of text-values.ts.
import { digitsValue, leadingDigits } from "./number/scan";
import { inRange, isDay } from "./plan";
import { setBoolean } from "./tape/slots";
import { byteAt, Char, Word, ZEROS } from "./text/ascii";
import { parseDate } from "./text/date";

/** Up to eight digits. @inline */
export function storeShortInt(node: usize, slot: usize, p: usize, end: usize): bool {
  const isMinus = byteAt(p) === Char.Minus;
  const first = p + usize(isMinus);
  const size = end - first;
  const values = load<u64>(first) ^ ZEROS;
  // Zeros in front change nothing.
  if (size - 1 >= usize(leadingDigits(values))) return false;
  const digits = i32(digitsValue(values, u32(size)));
  const value = f64(select<i32>(-digits, digits, isMinus));
  store<f64>(slot, value);
  return inRange(node, value);
}

/** In any case, and without a branch on which of the two it is. @inline */
export function storeTrueOrFalse(slot: usize, p: usize, end: usize): bool {
  const isTrue = end - p === 4;
  const letters = (load<u64>(p) | 0x2020202020) & select<u64>(0xffffffff, 0xffffffffff, isTrue);
  setBoolean(slot, isTrue);
  return (
    end - p - 4 < 2 && letters === select<u64>(Word.True, (u64(Word.Alse) << 8) | Char.F, isTrue)
  );
}

export function storeIsoDate(node: usize, slot: usize, p: usize, end: usize): bool {
  const next = byteAt(end);
  store<u8>(end, 0);
  const time = parseDate(p, end, isDay(node));
  store<u8>(end, next);
  store<f64>(slot, time);
  return !isNaN(time);
}
