// The leading 128 bits of the powers of ten, rounded down, for reading and for printing. Each is
// worked out on first use: as data, the table would add 10 KB that does not compress.
import { assign, FIRST, scaleByFives, shiftLeft, storeLeadingBits } from "./big";

export const MIN_POWER = -343;
const MAX_POWER = 324;
const TABLE = memory.data((MAX_POWER - MIN_POWER + 1) * 16, 16);

function computePower(power: i32, entry: usize): void {
  assign(FIRST, 1);
  // Each division by five takes less than three bits.
  shiftLeft(FIRST, 128 + max(0, -3 * power));
  scaleByFives(FIRST, power);
  storeLeadingBits(FIRST, entry);
}

/** The address of the low 64 bits; the high ones follow. @inline */
export function powerOfTen(power: i32): usize {
  const entry = TABLE + ((power - MIN_POWER) << 4);
  if (load<u64>(entry, 8) === 0) computePower(power, entry);
  return entry;
}

/** floor(log2(10^power)), for the table's range. @inline */
export function binaryExponent(power: i32): i32 {
  return (power * 217_706) >> 16;
}

/** The high half of a 128-bit product, which Wasm has no instruction for. @inline */
export function multiplyHigh(a: u64, b: u64): u64 {
  const aLow = u64(u32(a));
  const bLow = u64(u32(b));
  const first = (a >> 32) * bLow + ((aLow * bLow) >> 32);
  const second = aLow * (b >> 32) + u64(u32(first));
  return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}
