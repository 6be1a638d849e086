// The scanned number as the nearest double, in three tiers: one exact floating-point operation
// (Clinger), one 64-bit product (Eisel and Lemire), and big integers where that product lies too
// close to the middle between two doubles.
import { byteAt, Char } from "../text/ascii";
import { assign, compare, FIRST, multiplyAdd, SECOND, scaleByFives, shiftLeft } from "./big";
import { binaryExponent, MIN_POWER, multiplyHigh, powerOfTen } from "./powers";
import {
  digitCount,
  firstDigit,
  MANTISSA_DIGITS,
  mantissa,
  negative,
  nextDigit,
  scale,
  trimZeros,
} from "./scan";

const EXACT_POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
  1e18, 1e19, 1e20, 1e21, 1e22,
]);
const MAX_EXACT_POWER: u64 = 22;
const MAX_FINITE_POWER = 308;
/** The exponent of the last bit of the smallest doubles. */
const MIN_EXPONENT = -1074;
const INFINITY_BITS: u64 = 0x7ff0000000000000;
/** No middle between two doubles has more significant digits than this. */
const DECISIVE_DIGITS = 768;

/** Ten to a power of up to MAX_EXACT_POWER. @inline */
export function exactPower(power: u32): f64 {
  return load<f64>(EXACT_POWERS + (power << 3));
}

/** Whether the digits round away from `below * 2^exponent`, to the next double. */
function roundsUpExactly(below: u64, exponent: i32): bool {
  const used = min(digitCount, DECISIVE_DIGITS);
  assign(FIRST, 0);
  for (let i = 0, p = firstDigit; i < used; i++, p = nextDigit(p)) {
    multiplyAdd(FIRST, 10, byteAt(p) - Char.Zero);
  }
  assign(SECOND, below * 2 + 1);
  const tens = i32(scale + (digitCount - used));
  const twos = tens - (exponent - 1);
  scaleByFives(tens > 0 ? FIRST : SECOND, abs(tens));
  shiftLeft(twos > 0 ? FIRST : SECOND, abs(twos));
  const order = compare(FIRST, SECOND);
  // Long numbers have been trimmed, so digits that were left out are not all zeros.
  return order > 0 || (order === 0 && (used < digitCount || (below & 1) === 1));
}

/** The true high word of the product exceeds the computed one by `error` at most. */
function fromProduct(power: i64, error: u64): f64 {
  if (mantissa === 0 || power < MIN_POWER) return 0;
  if (power > MAX_FINITE_POWER) return Infinity;
  const zeros = clz(mantissa);
  const product = multiplyHigh(mantissa << zeros, load<u64>(powerOfTen(i32(power)), 8));
  const productExponent = binaryExponent(i32(power)) + 1 - i32(zeros);
  const dropped = max(10 + i32(product >> 63), MIN_EXPONENT - productExponent);
  const exponent = productExponent + dropped;
  if (dropped > 63) return reinterpret<f64>(u64(roundsUpExactly(0, exponent)));

  const below = product >> dropped;
  const half = u64(1) << (dropped - 1);
  const rest = product & (half * 2 - 1);
  const up = half - rest <= error ? roundsUpExactly(below, exponent) : rest > half;
  // The leading bit of `below` adds one to the exponent field, and so does a carry.
  return reinterpret<f64>(
    min((u64(exponent - MIN_EXPONENT) << 52) + below + u64(up), INFINITY_BITS),
  );
}

function fromManyDigits(): f64 {
  trimZeros();
  if (digitCount <= MANTISSA_DIGITS) return fromProduct(scale, 1);
  // A mantissa of 19 digits is shifted by four bits at most, and the digits cut off with it.
  return fromProduct(scale + (digitCount - MANTISSA_DIGITS), 17);
}

/** @inline */
export function scannedDoubleInline(): f64 {
  let value: f64;
  if (digitCount > MANTISSA_DIGITS) value = fromManyDigits();
  else if (mantissa >> 53 === 0 && u64(-scale) <= MAX_EXACT_POWER) {
    value = f64(i64(mantissa)) / exactPower(u32(-scale));
  } else value = fromProduct(scale, 1);
  return reinterpret<f64>(reinterpret<u64>(value) | (u64(negative) << 63));
}

export function scannedDouble(): f64 {
  return scannedDoubleInline();
}
