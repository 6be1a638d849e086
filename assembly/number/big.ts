// Unsigned big integers for the slow paths. One is an address: a count of 32-bit limbs, then the
// limbs from the least significant, with no zero on top.

/** Room for 5,120 bits. Comparing a decimal with a double needs under 3,700. */
const SIZE = 4 + 160 * 4;
export const FIRST = memory.data(SIZE);
export const SECOND = memory.data(SIZE);

/** 5^13, the largest power of five in a limb. */
const LIMB_OF_FIVES: u32 = 1_220_703_125;

/** @inline */
function limbCount(big: usize): i32 {
  return load<i32>(big);
}

/** @inline */
function limbAddress(big: usize, index: i32): usize {
  return big + 4 + (index << 2);
}

export function assign(big: usize, value: u64): void {
  store<i32>(big, value >> 32 ? 2 : i32(value !== 0));
  store<u64>(big, value, 4);
}

export function multiplyAdd(big: usize, factor: u32, addend: u32): void {
  const count = limbCount(big);
  let carry = u64(addend);
  for (let i = 0; i < count; i++) {
    carry += u64(load<u32>(limbAddress(big, i))) * factor;
    store<u32>(limbAddress(big, i), u32(carry));
    carry >>= 32;
  }
  if (carry) {
    store<u32>(limbAddress(big, count), u32(carry));
    store<i32>(big, count + 1);
  }
}

function divide(big: usize, divisor: u32): void {
  const top = limbCount(big) - 1;
  let rest: u64 = 0;
  for (let i = top; i >= 0; i--) {
    rest = (rest << 32) | load<u32>(limbAddress(big, i));
    store<u32>(limbAddress(big, i), u32(rest / divisor));
    rest %= divisor;
  }
  if (load<u32>(limbAddress(big, top)) === 0) store<i32>(big, top);
}

/** Multiplies by 5^power. A negative power divides, rounding down. */
export function scaleByFives(big: usize, power: i32): void {
  for (; power >= 13; power -= 13) multiplyAdd(big, LIMB_OF_FIVES, 0);
  for (; power <= -13; power += 13) divide(big, LIMB_OF_FIVES);
  for (; power > 0; power--) multiplyAdd(big, 5, 0);
  for (; power < 0; power++) divide(big, 5);
}

export function shiftLeft(big: usize, bits: i32): void {
  for (; bits > 0; bits -= 31) multiplyAdd(big, u32(1) << min(bits, 31), 0);
}

/** Negative, zero or positive, as `a - b` is. */
export function compare(a: usize, b: usize): i32 {
  if (limbCount(a) !== limbCount(b)) return limbCount(a) - limbCount(b);
  for (let i = limbCount(a) - 1; i >= 0; i--) {
    const x = load<u32>(limbAddress(a, i));
    const y = load<u32>(limbAddress(b, i));
    if (x !== y) return x > y ? 1 : -1;
  }
  return 0;
}

/** Stores the leading 128 bits of a number that has at least as many. The number is spoilt. */
export function storeLeadingBits(big: usize, to: usize): void {
  shiftLeft(big, clz(load<u32>(limbAddress(big, limbCount(big) - 1))));
  v128.store(to, v128.load(limbAddress(big, limbCount(big) - 4)));
}
