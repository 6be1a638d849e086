// A finite double as `String(x)` spells it.
import { Char, ZEROS } from "../text/ascii";
import { laneNumbers } from "../text/simd";
import {
  EIGHT_DIGITS,
  printInteger,
  printTiny,
  printUnsigned,
  spreadDigits,
} from "./print-integer";
import { decimalExponent, shortestDigits } from "./shortest";

const SIXTEEN_DIGITS: u64 = EIGHT_DIGITS * EIGHT_DIGITS;
/** JavaScript writes no exponent while the point stands within these many digits of the first. */
const MAX_POINT = 21;
const MIN_POINT = -5;

const TWO_TO_52: f64 = 4_503_599_627_370_496;

function printFraction(value: f64, out: usize): usize {
  store<u8>(out, Char.Minus);
  out += usize(value < 0);

  // Scale to exactly 17 digits: the first, and a vector of the rest.
  let digits = shortestDigits(reinterpret<u64>(abs(value)));
  const short = digits < SIXTEEN_DIGITS;
  digits = select<u64>(digits * 10, digits, short);
  let point = decimalExponent + 17 - i32(short);
  for (; digits < SIXTEEN_DIGITS; digits *= 10) point--;
  const upper = u32(digits / EIGHT_DIGITS);
  const first = upper / u32(EIGHT_DIGITS);
  const values = i64x2(
    spreadDigits(upper - first * u32(EIGHT_DIGITS)),
    spreadDigits(u32(digits - u64(upper) * EIGHT_DIGITS)),
  );
  const count = 33 - clz(i8x16.bitmask(i8x16.gt_s(values, i8x16.splat(0))));
  const rest = v128.or(values, i8x16.splat(i8(Char.Zero)));

  if (point <= 0 && point >= MIN_POINT) {
    store<u64>(out, ZEROS);
    store<u8>(out, Char.Dot, 1);
    out += 2 - point;
    store<u8>(out, Char.Zero + first);
    v128.store(out, rest, 1);
    return out + count;
  }
  store<u8>(out, Char.Zero + first);
  if (point > 0 && point <= MAX_POINT) {
    v128.store(out, rest, 1);
    if (count <= point) {
      store<u64>(out, ZEROS, 17);
      return out + point;
    }
    store<u8>(out + point, Char.Dot);
    v128.store(
      out + point,
      i8x16.swizzle(rest, i8x16.add(laneNumbers(), i8x16.splat(i8(point - 1)))),
      1,
    );
    return out + count + 1;
  }
  store<u8>(out, Char.Dot, 1);
  v128.store(out, rest, 2);
  out += usize(count + i32(count > 1));
  store<u8>(out, Char.E);
  store<u8>(out, point > 0 ? Char.Plus : Char.Minus, 1);
  return printUnsigned(abs(point - 1), out + 2);
}

/**
 * No two decimals of up to 15 digits are the same double. So where one with eight places reads back as the value,
 * it is the shortest, once its last zeros are gone.
 */
export function printDouble(value: f64, out: usize): usize {
  const size = abs(value);
  if (trunc(size) === size) {
    if (size <= f64.MAX_SAFE_INTEGER) return printInteger(i64(value), out);
  }
  // The sum has the nearest whole number in its low bits.
  const shifted = size * f64(EIGHT_DIGITS) + TWO_TO_52;
  if ((shifted - TWO_TO_52) / f64(EIGHT_DIGITS) !== size || size >= 1e7 || size < 1e-6)
    return printFraction(value, out);
  store<u8>(out, Char.Minus);
  out += usize(value < 0);
  const scaled = reinterpret<u64>(shifted) - reinterpret<u64>(TWO_TO_52);
  const whole = scaled / EIGHT_DIGITS;
  out = whole < 10_000 ? printTiny(u32(whole), out) : printUnsigned(whole, out);
  const places = spreadDigits(u32(scaled - whole * EIGHT_DIGITS));
  store<u8>(out, Char.Dot);
  store<u64>(out, places | ZEROS, 1);
  return out + 9 - usize(clz(places) >> 3);
}
