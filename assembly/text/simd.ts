// Vector primitives. Constants are loaded from memory: V8 builds a constant vector anew from two
// 64-bit halves wherever it is used, which takes four instructions against one.
import { Char } from "./ascii";

/** A vector each of: space, quote, backslash, the lane numbers, line feed, return, the two braces, 2 and 33. */
const SPLATS = memory.data<u64>(
  [
    0x2020202020202020, 0x2020202020202020, 0x2222222222222222, 0x2222222222222222,
    0x5c5c5c5c5c5c5c5c, 0x5c5c5c5c5c5c5c5c, 0x0706050403020100, 0x0f0e0d0c0b0a0908,
    0x0a0a0a0a0a0a0a0a, 0x0a0a0a0a0a0a0a0a, 0x0d0d0d0d0d0d0d0d, 0x0d0d0d0d0d0d0d0d,
    0x7b7b7b7b7b7b7b7b, 0x7b7b7b7b7b7b7b7b, 0x7d7d7d7d7d7d7d7d, 0x7d7d7d7d7d7d7d7d,
    0x0202020202020202, 0x0202020202020202, 0x2121212121212121, 0x2121212121212121,
  ],
  16,
);

/** For each low nibble, the one white-space character that has it. */
const SPACE_BY_NIBBLE = memory.data<u8>(
  [
    u8(Char.Space),
    0,
    0,
    0,
    0,
    0,
    0,
    0,
    0,
    u8(Char.Tab),
    u8(Char.LineFeed),
    0,
    0,
    u8(Char.Return),
    0,
    0,
  ],
  16,
);

/** @inline */
export function splat8(value: u32): v128 {
  return i8x16.splat(i8(value));
}

/** @inline */
export function splat16(value: u32): v128 {
  return i16x8.splat(i16(value));
}

/** The lanes 0 to 15. @inline */
export function laneNumbers(): v128 {
  return v128.load(SPLATS, 48);
}

/** The number of lanes before the first set bit of a mask; 16 where none is set. @inline */
export function lanesBefore(mask: i32): usize {
  return ctz(mask | 0x10000);
}

/** A mask of the quotes, backslashes, control characters and bytes outside ASCII. @inline */
export function specialLanes(bytes: v128): i32 {
  // With its second bit flipped, a quote is the character right after the control characters.
  const low = i8x16.lt_s(v128.xor(bytes, v128.load(SPLATS, 128)), v128.load(SPLATS, 144));
  return i8x16.bitmask(v128.or(low, i8x16.eq(bytes, v128.load(SPLATS, 32))));
}

/** As `specialLanes`, without the bytes outside ASCII. @inline */
export function escapeLanes(bytes: v128): i32 {
  return specialLanes(bytes) & ~i8x16.bitmask(bytes);
}

/** @inline */
export function feedLanes(bytes: v128): i32 {
  return i8x16.bitmask(i8x16.eq(bytes, v128.load(SPLATS, 64)));
}

/** @inline */
export function returnLanes(bytes: v128): i32 {
  return i8x16.bitmask(i8x16.eq(bytes, v128.load(SPLATS, 80)));
}

/** @inline */
export function quoteLanes(bytes: v128): i32 {
  return i8x16.bitmask(i8x16.eq(bytes, v128.load(SPLATS, 16)));
}

/** @inline */
export function backslashLanes(bytes: v128): i32 {
  return i8x16.bitmask(i8x16.eq(bytes, v128.load(SPLATS, 32)));
}

/** A mask of the brackets and braces. A bracket is a brace in upper case. @inline */
export function bracketLanes(bytes: v128): i32 {
  const folded = v128.or(bytes, v128.load(SPLATS));
  return i8x16.bitmask(
    v128.or(i8x16.eq(folded, v128.load(SPLATS, 96)), i8x16.eq(folded, v128.load(SPLATS, 112))),
  );
}

/** How many of 16 bytes are white space before one is not. @inline */
export function leadingSpaces(p: usize): usize {
  const bytes = v128.load(p);
  const nibbles = v128.and(bytes, i8x16.splat(15));
  return ctz(~i8x16.bitmask(i8x16.eq(bytes, i8x16.swizzle(v128.load(SPACE_BY_NIBBLE), nibbles))));
}

/** A mask of those of 16 bytes that are the same in two places. @inline */
export function equalLanes(a: usize, b: usize): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b)));
}

/** How many of 16 bytes are equal before one differs. @inline */
function commonPrefix(a: usize, b: usize): usize {
  return ctz(~equalLanes(a, b));
}

/** @inline */
export function sameBytes(a: usize, b: usize, length: usize): bool {
  let same = commonPrefix(a, b);
  if (same >= length) return true;
  for (let done: usize = 16; same === done; done += 16) {
    same += commonPrefix(a + done, b + done);
    if (same >= length) return true;
  }
  return false;
}

/** Stores 16 bytes as 16 code units. @inline */
export function storeWidened(to: usize, bytes: v128): void {
  v128.store(to, i16x8.extend_low_i8x16_u(bytes));
  v128.store(to, i16x8.extend_high_i8x16_u(bytes), 16);
}

/** Loads 16 code units as bytes. A unit outside ASCII becomes 0, or a byte outside ASCII. @inline */
export function loadNarrowed(from: usize): v128 {
  return i8x16.narrow_i16x8_u(v128.load(from), v128.load(from, 16));
}
