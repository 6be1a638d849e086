// The shortest decimal that reads back as a given double, and the nearest of those. The double is
// `significand * 2^exponent`. It is scaled by a power of ten so that the gap between doubles comes
// to between 1 and 10: the answer is then a multiple of ten, if one lies within half a gap, or else
// the nearest integer. This is the idea of Giulietti's Schubfach.
import { binaryExponent, multiplyHigh, powerOfTen } from "./powers";

/** The result of the last call is to be multiplied by ten to this power. */
export let decimalExponent = 0;

/** The powers up to this one fit the table's 128 bits exactly. */
const LAST_EXACT_POWER = 55;
const LOG10_2 = 1_262_611;
const LOG10_FOUR_THIRDS = 524_031;
const LOG_SHIFT = 22;
/** The estimates below have four integer and 60 fraction bits, of which the last two may be wrong. */
const ONE: u64 = u64(1) << 60;
const DOUBT: u64 = 4;

/** The integer part of `factor * (high, low) / 2^128`, made odd where there is a fraction. */
function scaleToOdd(high: u64, low: u64, factor: u64): u64 {
  const carried = multiplyHigh(low, factor);
  const fraction = high * factor + carried;
  return (multiplyHigh(high, factor) + u64(fraction < carried)) | u64(fraction > 1);
}

/** Schubfach in full, in quarters of a unit. Below a power of two, the gap is half as wide. */
function shortestExactly(significand: u64, exponent: i32, narrowBelow: bool): u64 {
  const power = -((exponent * LOG10_2 - (narrowBelow ? LOG10_FOUR_THIRDS : 0)) >> LOG_SHIFT);
  const entry = powerOfTen(power);
  const low = load<u64>(entry) + u64(power < 0 || power > LAST_EXACT_POWER);
  const high = load<u64>(entry, 8);
  const shift = u64(exponent + binaryExponent(power) + 1);
  // The ends of the interval read back as this double only where its significand is even.
  const open = significand & 1;
  const middle = scaleToOdd(high, low, (significand * 4) << shift);
  const least = scaleToOdd(high, low, (significand * 4 - 2 + u64(narrowBelow)) << shift) + open;
  const most = scaleToOdd(high, low, (significand * 4 + 2) << shift) - open;
  decimalExponent = -power;

  const whole = middle >> 2;
  const tens = whole - (whole % 10);
  if (whole >= 10) {
    if (least <= tens * 4) return tens;
    if ((tens + 10) * 4 <= most) return tens + 10;
  }
  if (least > whole * 4) return whole + 1;
  if ((whole + 1) * 4 > most) return whole;
  return whole + u64((middle & 3) + (whole & 1) > 2);
}

/** For a positive, finite double. The result may end in zeros. @inline */
export function shortestDigits(bits: u64): u64 {
  const field = i32(bits >> 52);
  const fractionBits = bits & ((u64(1) << 52) - 1);
  if (field === 0) return shortestExactly(fractionBits, -1074, false);
  const significand = fractionBits | (u64(1) << 52);
  const exponent = field - 1075;
  if (fractionBits === 0) return shortestExactly(significand, exponent, field > 1);

  // One product in place of Schubfach's three settles all but the closest cases.
  const power = -((exponent * LOG10_2) >> LOG_SHIFT);
  const entry = powerOfTen(power);
  const high = load<u64>(entry, 8);
  const shift = u64(exponent + binaryExponent(power) + 1);
  const factor = significand << shift;
  const carried = multiplyHigh(load<u64>(entry), factor);
  const fraction = high * factor + carried;
  const whole = multiplyHigh(high, factor) + u64(fraction < carried);

  const lastDigit = whole % 10;
  const halfGap = high >> (5 - shift);
  const toLowerTen = (lastDigit << 60) | (fraction >> 4);
  const toUpperTen = 10 * ONE - toLowerTen;
  const toTen = min(toLowerTen, toUpperTen);
  if (toTen - halfGap + DOUBT <= 2 * DOUBT || (fraction >> 4) - ONE / 2 + DOUBT <= 2 * DOUBT) {
    return shortestExactly(significand, exponent, false);
  }
  decimalExponent = -power;
  const ten = whole - lastDigit + select<u64>(10, 0, toUpperTen < toLowerTen);
  return select<u64>(ten, whole + (fraction >> 63), toTen < halfGap);
}
