import { Char, ZEROS } from "../text/ascii";

export const EIGHT_DIGITS: u64 = 100_000_000;

/** The digits of a number under 10^8, one to a byte, the first in the lowest. @inline */
export function spreadDigits(value: u32): u64 {
  // Each step splits every lane in two, dividing by a multiplication that is exact in its range.
  const high = value / 10_000;
  let lanes = u64(high) | (u64(value - high * 10_000) << 32);
  let quotients = ((lanes * 10_486) >> 20) & 0x0000007f0000007f;
  lanes = quotients | ((lanes - quotients * 100) << 16);
  quotients = ((lanes * 103) >> 10) & 0x000f000f000f000f;
  return quotients | ((lanes - quotients * 10) << 8);
}

/** A number under 10^8. @inline */
function printShort(value: u32, out: usize): usize {
  const digits = spreadDigits(value);
  const leadingZeroBits = ctz(digits | (u64(1) << 56)) & 56;
  store<u64>(out, (digits | ZEROS) >> leadingZeroBits);
  return out + 8 - usize(leadingZeroBits >> 3);
}

/** A number under 10^4. @inline */
export function printTiny(value: u32, out: usize): usize {
  const high = (value * 5243) >> 19;
  const pairs = high | ((value - high * 100) << 16);
  const tens = ((pairs * 103) >> 10) & 0x000f000f;
  const digits = tens | ((pairs - tens * 10) << 8);
  const leadingZeroBits = ctz(digits | (1 << 24)) & 24;
  store<u32>(out, (digits | u32(ZEROS)) >> leadingZeroBits);
  return out + 4 - usize(leadingZeroBits >> 3);
}

export function printUnsigned(value: u64, out: usize): usize {
  if (value < EIGHT_DIGITS) return printShort(u32(value), out);
  const high = value / EIGHT_DIGITS;
  out = high < EIGHT_DIGITS ? printShort(u32(high), out) : printUnsigned(high, out);
  store<u64>(out, spreadDigits(u32(value - high * EIGHT_DIGITS)) | ZEROS);
  return out + 8;
}

/** @inline */
export function printInteger(value: i64, out: usize): usize {
  store<u8>(out, Char.Minus);
  out += usize(value < 0);
  const magnitude = u64(abs(value));
  return magnitude < 10_000 ? printTiny(u32(magnitude), out) : printUnsigned(magnitude, out);
}
