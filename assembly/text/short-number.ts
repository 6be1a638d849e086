// Numbers of up to 16 characters whose end is known, as those of XML and CSV are. One vector takes them whole,
// so that a column of mixed lengths costs no mispredicted branch.
import { byteAt, Char } from "./ascii";
import { laneNumbers } from "./simd";

/** A vector each of: "0", what takes any value above nine to the sign bit, and the weights of three rounds. */
const VECTORS = memory.data<u64>(
  [
    0x3030303030303030, 0x3030303030303030, 0x7676767676767676, 0x7676767676767676,
    0x0a010a010a010a01, 0x0a010a010a010a01, 0x0001006400010064, 0x0001006400010064,
    0x0001271000012710, 0x0001271000012710,
  ],
  16,
);
const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14,
]);

/** @inline */
function digitValues(p: usize): v128 {
  return i8x16.sub(v128.load(p), v128.load(VECTORS));
}

/**
 * How many digits stand before the decimal mark, or 0 where the text is not 1 to 16 characters of a number as JSON
 * spells it, without a sign or an exponent.
 * @inline
 */
export function wholeDigits(p: usize, size: usize, point: u32): usize {
  if (size > 16) return 0;
  const end = 1 << i32(size);
  const others = i8x16.bitmask(i8x16.add_sat_u(digitValues(p), v128.load(VECTORS, 16))) & (end - 1);
  const whole = usize(ctz(others | end));
  const isBadMark = i32(others !== 0) & i32(byteAt(p + whole) !== point);
  const isPadded = i32(whole > 1) & i32(byteAt(p) === Char.Zero);
  return (others & ((others - 1) | (end >> 1))) | isBadMark | isPadded ? 0 : whole;
}

/** The digits of such a text as an integer, without the mark. @inline */
function shortDigits(p: usize, size: usize, whole: usize): f64 {
  // The digits move to the last lanes. A negative index gives zero.
  const lanes = i8x16.add(laneNumbers(), i8x16.splat(i8(size - usize(whole < size) - 16)));
  const indexes = i8x16.sub(lanes, i8x16.gt_s(lanes, i8x16.splat(i8(whole - 1))));
  const digits = i8x16.swizzle(digitValues(p), indexes);
  const pairs = i16x8.shr_u(i16x8.mul(digits, v128.load(VECTORS, 32)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, v128.load(VECTORS, 48));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), v128.load(VECTORS, 64));
  const both = i64x2.extract_lane(eights, 0);
  return f64((both & 0xffffffff) * 100_000_000 + (both >> 32));
}

/** Its value. With a mark it has 15 digits at most, so both sides of the division are exact. @inline */
export function shortValue(p: usize, size: usize, whole: usize): f64 {
  const places = size - whole - usize(whole < size);
  return shortDigits(p, size, whole) / load<f64>(POWERS + (places << 3));
}

/** @inline */
export function withSign(value: f64, isMinus: bool): f64 {
  return reinterpret<f64>(reinterpret<u64>(value) | (u64(isMinus) << 63));
}
