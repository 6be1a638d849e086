// The grammar of a JSON number. A scan leaves the number's parts in this module's variables.
import { byteAt, Char, isDigit, lower, ZEROS } from "../text/ascii";

/** The most digits that always fit in 64 bits. */
export const MANTISSA_DIGITS = 19;
/** Beyond this, an exponent outweighs the digits of any input. */
const EXPONENT_CAP: i64 = 1_000_000_000_000;

const SMALL_POWERS = memory.data<u32>([
  1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000,
]);

export let negative = false;
/** The number is `digitCount` digits from `firstDigit` on, not counting a dot, times 10^scale. */
export let firstDigit: usize = 0;
export let digitCount = 0;
export let scale: i64 = 0;
/** Those digits as an integer, where there are at most MANTISSA_DIGITS. */
export let mantissa: u64 = 0;

/** Ten to a power of up to eight. @inline */
export function smallPower(power: u32): u64 {
  return load<u32>(SMALL_POWERS + (power << 2));
}

/** How many of eight bytes, each less "0", are digits before one is not. @inline */
export function leadingDigits(values: u64): u32 {
  return u32(ctz((values | (values + 0x7676767676767676)) & 0x8080808080808080)) >> 3;
}

/** The number that the first one to eight of those digits spell. @inline */
export function digitsValue(values: u64, count: u32): u64 {
  let lanes = values << u64(64 - (count << 3));
  lanes = ((lanes * 2561) >> 8) & 0x00ff00ff00ff00ff;
  lanes = ((lanes * 6_553_601) >> 16) & 0x0000ffff0000ffff;
  return (lanes * 42_949_672_960_001) >> 32;
}

/** Appends a run of digits to the mantissa, eight at a time. @inline */
function scanDigits(p: usize): usize {
  let value = mantissa;
  while (true) {
    const values = load<u64>(p) ^ ZEROS;
    const count = leadingDigits(values);
    if (count === 0) break;
    value = value * smallPower(count) + digitsValue(values, count);
    if (count < 8) {
      p += count;
      break;
    }
    p += 8;
  }
  mantissa = value;
  return p;
}

function scanExponent(p: usize): usize {
  const sign = byteAt(p);
  if (sign === Char.Minus || sign === Char.Plus) p++;
  if (!isDigit(byteAt(p))) return 0;
  let exponent: i64 = 0;
  for (; isDigit(byteAt(p)); p++)
    exponent = min(exponent * 10 + (byteAt(p) - Char.Zero), EXPONENT_CAP);
  scale += sign === Char.Minus ? -exponent : exponent;
  return p;
}

/** Returns the end of the number, or 0 where none stands at `p`. @inline */
export function scanNumberInline(p: usize): usize {
  const minus = byteAt(p) === Char.Minus;
  const first = p + usize(minus);
  let whole: u64 = 0;
  p = first;
  let char = byteAt(p);
  for (; isDigit(char); char = byteAt(++p)) whole = whole * 10 + (char - Char.Zero);
  const wholeDigits = i32(p - first);
  if (wholeDigits === 0 || (wholeDigits > 1 && byteAt(first) === Char.Zero)) return 0;
  negative = minus;
  firstDigit = first;
  mantissa = whole;
  let fractionDigits = 0;
  if (char === Char.Dot) {
    const fraction = p + 1;
    p = scanDigits(fraction);
    fractionDigits = i32(p - fraction);
    if (fractionDigits === 0) return 0;
    char = byteAt(p);
  }
  digitCount = wholeDigits + fractionDigits;
  scale = -fractionDigits;
  return lower(char) === Char.E ? scanExponent(p + 1) : p;
}

export function scanNumber(p: usize): usize {
  return scanNumberInline(p);
}

/** The address of the digit after the one at `p`. @inline */
export function nextDigit(p: usize): usize {
  return byteAt(p + 1) === Char.Dot ? p + 2 : p + 1;
}

/**
 * Drops the zeros at both ends of the digits, and makes the mantissa that of the first
 * MANTISSA_DIGITS that remain. After this, the number is whole unless `scale` is negative.
 */
export function trimZeros(): void {
  while (digitCount > 0 && byteAt(firstDigit) === Char.Zero) {
    firstDigit = nextDigit(firstDigit);
    digitCount--;
  }
  let significant = 0;
  let value: u64 = 0;
  mantissa = 0;
  for (let seen = 1, p = firstDigit; seen <= digitCount; seen++, p = nextDigit(p)) {
    const digit = byteAt(p) - Char.Zero;
    if (seen <= MANTISSA_DIGITS) value = value * 10 + digit;
    if (digit !== 0) {
      significant = seen;
      mantissa = value;
    }
  }
  scale = significant === 0 ? 0 : scale + (digitCount - significant);
  digitCount = significant;
}
