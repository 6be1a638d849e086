// UTF-8 and UTF-16 a vector at a time. Every lane works out its character as if one started there, and a shuffle
// keeps those that are real. Both directions stop at a character past U+FFFF, a quote, a backslash and a
// control character.
import { Char } from "./ascii";
import { escapeLanes, lanesBefore, splat8, splat16 } from "./simd";

/** For each mask of 8 code units, the shuffle that keeps them. */
const KEPT_UNITS = memory.data(256 * 16, 16);
/** For 4 characters of 4 bytes each, by the masks of those that have a second byte and a third. */
const KEPT_BYTES = memory.data(256 * 16, 16);

let hasTables = false;

/** Where the last run of blocks stopped writing. */
export let blockEnd: usize = 0;

/** The tables are made on first use, which keeps them out of the download. */
function makeTables(): void {
  hasTables = true;
  for (let mask: usize = 0; mask < 256; mask++) {
    let unit = KEPT_UNITS + 16 * mask;
    let byte = KEPT_BYTES + 16 * mask;
    for (let lane: usize = 0; lane < 16; lane++) {
      const place = lane & 3;
      if ((mask >> (lane >> 1)) & 1) store<u8>(unit++, lane);
      if (place === 0 || (place < 3 && (mask >> ((lane >> 2) + 4 * (place - 1))) & 1))
        store<u8>(byte++, lane);
    }
  }
}

/** @inline */
function continuesAt(p: usize): v128 {
  return i8x16.lt_s(v128.load(p), splat8(0xc0));
}

/** @inline */
function storeKept(to: usize, lanes: v128, table: usize, mask: i32): void {
  v128.store(to, i8x16.swizzle(lanes, v128.load(table + 16 * mask)));
}

/**
 * Decodes the characters that start in the 16 bytes at `from`, before any lane of `stops` and any that is ill
 * formed. Returns how many lanes that took. Continuation bytes at the start belong to the block before. @inline
 */
function decodeBlock(from: usize, to: usize, stops: i32): usize {
  const first = v128.load(from);
  const second = v128.load(from, 1);
  const hasSecond = continuesAt(from + 1);
  const hasThird = continuesAt(from + 2);
  const isAscii = i8x16.gt_s(first, splat8(0xff));
  const isTwo = v128.and(i8x16.gt_s(first, splat8(0xc1)), i8x16.lt_s(first, splat8(0xe0)));
  const isThree = i8x16.eq(v128.and(first, splat8(0xf0)), splat8(0xe0));
  // After E0 a low second byte is overlong, and after ED a high one is a surrogate.
  const forbidden = v128.bitselect(splat8(0xe0), splat8(0xed), i8x16.lt_s(second, splat8(0xa0)));
  const wholeThree = v128.andnot(
    v128.and(isThree, hasThird),
    v128.or(continuesAt(from + 3), i8x16.eq(first, forbidden)),
  );
  const isWhole = v128.bitselect(
    v128.or(v128.andnot(isTwo, hasThird), wholeThree),
    isAscii,
    hasSecond,
  );
  const starts = ~i8x16.bitmask(continuesAt(from));
  const taken = lanesBefore(stops | (starts & ~i8x16.bitmask(isWhole)));
  const kept = starts & ((1 << i32(taken)) - 1);

  // A character of two bytes is one of three whose first is zero.
  const middle = v128.bitselect(second, first, isThree);
  const last = v128.bitselect(v128.load(from, 2), second, isThree);
  const low = v128.bitselect(
    first,
    v128.bitselect(i16x8.shl(middle, 6), last, splat8(0xc0)),
    isAscii,
  );
  const high = v128.andnot(
    v128.bitselect(i16x8.shl(v128.and(first, isThree), 4), i16x8.shr_u(middle, 2), splat8(0xf0)),
    isAscii,
  );
  storeKept(
    to,
    i8x16.shuffle(low, high, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23),
    KEPT_UNITS,
    kept & 255,
  );
  storeKept(
    to + 2 * popcnt(kept & 255),
    i8x16.shuffle(low, high, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31),
    KEPT_UNITS,
    kept >> 8,
  );
  blockEnd = to + 2 * popcnt(kept);
  return taken;
}

/** Encodes the 8 code units at `from`, before any lane of `stops` and any surrogate. Returns how many. @inline */
function encodeBlock(from: usize, to: usize, stops: i32): usize {
  const units = v128.load(from);
  const top = v128.and(units, splat16(0xf800));
  const isAscii = i16x8.eq(v128.and(units, splat16(0xff80)), i16x8.splat(0));
  const isShort = i16x8.eq(top, i16x8.splat(0));
  const taken = ctz(stops | i16x8.bitmask(i16x8.eq(top, splat16(0xd800))) | 256);
  const seconds = ~i16x8.bitmask(isAscii) & ((1 << taken) - 1);
  const thirds = ~i16x8.bitmask(isShort) & ((1 << taken) - 1);

  const last = v128.or(v128.and(units, splat16(0x3f)), splat16(0x80));
  const two = v128.or(v128.or(i16x8.shr_u(units, 6), i16x8.shl(last, 8)), splat16(0xc0));
  const three = v128.or(
    v128.or(i16x8.shr_u(units, 12), v128.and(i16x8.shl(units, 2), splat16(0x3f00))),
    splat16(0x80e0),
  );
  const heads = v128.bitselect(units, v128.bitselect(two, three, isShort), isAscii);
  const mask = (seconds & 15) | ((thirds & 15) << 4);
  storeKept(to, i16x8.shuffle(heads, last, 0, 8, 1, 9, 2, 10, 3, 11), KEPT_BYTES, mask);
  storeKept(
    to + 4 + popcnt(mask),
    i16x8.shuffle(heads, last, 4, 12, 5, 13, 6, 14, 7, 15),
    KEPT_BYTES,
    (seconds >> 4) | (thirds & 0xf0),
  );
  blockEnd = to + taken + popcnt(seconds) + popcnt(thirds);
  return taken;
}

/** Decodes from the start of a character, until a stop or a block of ASCII. Returns where. */
export function decodeBlocks(from: usize, to: usize): usize {
  if (!hasTables) makeTables();
  let taken: usize;
  do {
    taken = decodeBlock(from, to, escapeLanes(v128.load(from)));
    to = blockEnd;
    from += taken;
  } while (taken === 16 && i8x16.bitmask(v128.load(from)));
  return from;
}

/** Encodes until a stop or `end`. Returns where. */
export function encodeBlocks(from: usize, end: usize, to: usize): usize {
  if (!hasTables) makeTables();
  let taken: usize;
  do {
    const units = i16x8.min_u(v128.load(from), splat16(Char.FirstNonAscii));
    const past = 1 << i32(min<usize>((end - from) >> 1, 8));
    taken = encodeBlock(from, to, escapeLanes(i8x16.narrow_i16x8_u(units, units)) | past);
    to = blockEnd;
    from += 2 * taken;
  } while (taken === 8);
  return from;
}
