// A finite double as `String(x)` spells it.
import { Char, ZEROS } from "../text/ascii";
import { laneNumbers } from "../text/simd";
import { EIGHT_DIGITS, printInteger, printUnsigned, spreadDigits } from "./print-integer";
import { decimalExponent, shortestDigits } from "./shortest";

const SIXTEEN_DIGITS: u64 = EIGHT_DIGITS * EIGHT_DIGITS;
/** JavaScript writes no exponent while the point stands within these many digits of the first. */
const MAX_POINT = 21;
const MIN_POINT = -5;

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

/** @inline */
export function printDouble(value: f64, out: usize): usize {
  const whole = trunc(value) === value && abs(value) <= f64.MAX_SAFE_INTEGER;
  return whole ? printInteger(i64(value), out) : printFraction(value, out);
}
