// UTF-8 and UTF-16, each to the other.
import { Char } from "./ascii";
import { blockEnd, decodeBlocks } from "./blocks";
import { lanesBefore, loadNarrowed, storeWidened } from "./simd";

const HIGH_SURROGATE: u32 = 0xd800;
const LOW_SURROGATE: u32 = 0xdc00;
const FIRST_ASTRAL: u32 = 0x10000;

/** Where the last of the run functions below stopped writing. */
export let runEnd: usize = 0;

/** @inline */
function isSurrogate(unit: u32): bool {
  return (unit & 0xf800) === HIGH_SURROGATE;
}

/**
 * Decodes characters until one is ASCII or ill formed, and returns that one's address. With
 * `surrogates`, the three-byte form of half a pair is let through.
 */
export function decodeRun(from: usize, to: usize, surrogates: bool): usize {
  while (true) {
    const word = load<u32>(from);
    if ((word & 0xc0c0f0) === 0x8080e0) {
      const unit = ((word & 0x0f) << 12) | ((word >> 2) & 0xfc0) | ((word >> 16) & 0x3f);
      if (unit < 0x800 || (isSurrogate(unit) && !surrogates)) break;
      store<u16>(to, unit);
      from += 3;
      to += 2;
    } else if ((word & 0xc0e0) === 0x80c0) {
      const unit = ((word & 0x1f) << 6) | ((word >> 8) & 0x3f);
      if (unit < u32(Char.FirstNonAscii)) break;
      store<u16>(to, unit);
      from += 2;
      to += 2;
    } else if ((word & 0xc0c0c0f8) === 0x808080f0) {
      const high = ((word & 0x07) << 18) | ((word << 4) & 0x3f000);
      const astral = (high | ((word >> 10) & 0xfc0) | ((word >> 24) & 0x3f)) - FIRST_ASTRAL;
      if (astral > 0xfffff) break;
      store<u16>(to, HIGH_SURROGATE | (astral >> 10));
      store<u16>(to, LOW_SURROGATE | (astral & 0x3ff), 2);
      from += 4;
      to += 4;
    } else break;
  }
  runEnd = to;
  return from;
}

/**
 * Encodes code units until `end` or one that is ASCII, and returns that one's address. Half a
 * surrogate pair takes its three-byte form with `surrogates`, and ends the run without.
 */
export function encodeRun(from: usize, end: usize, to: usize, surrogates: bool): usize {
  while (from < end) {
    const unit = u32(load<u16>(from));
    if (unit < 0x800) {
      if (unit < u32(Char.FirstNonAscii)) break;
      store<u16>(to, 0x80c0 | (unit >> 6) | ((unit & 0x3f) << 8));
      from += 2;
      to += 2;
      continue;
    }
    if (isSurrogate(unit)) {
      const low = u32(load<u16>(from, 2)) - LOW_SURROGATE;
      if (unit < LOW_SURROGATE && low < 0x400 && from + 2 < end) {
        const point = FIRST_ASTRAL + ((unit - HIGH_SURROGATE) << 10) + low;
        const head = (point >> 18) | ((point >> 4) & 0x3f00);
        store<u32>(to, 0x808080f0 | head | ((point & 0xfc0) << 10) | ((point & 0x3f) << 24));
        from += 4;
        to += 4;
        continue;
      }
      if (!surrogates) break;
    }
    store<u32>(to, 0x8080e0 | (unit >> 12) | ((unit & 0xfc0) << 2) | ((unit & 0x3f) << 16));
    from += 2;
    to += 3;
  }
  runEnd = to;
  return from;
}

/** Returns the end of the output. Half a surrogate pair takes its three-byte form with `surrogates`, and gives 0 without. */
export function utf16ToUtf8(from: usize, end: usize, to: usize, surrogates: bool): usize {
  const lastAscii = i16x8.splat(i16(Char.FirstNonAscii - 1));
  while (from < end) {
    const both = v128.or(v128.load(from), v128.load(from, 16));
    const bytes = loadNarrowed(from);
    v128.store(to, bytes);
    if (!v128.any_true(v128.andnot(both, lastAscii))) {
      from += 32;
      to += 16;
      continue;
    }
    const plain = lanesBefore(i8x16.bitmask(i8x16.le_s(bytes, i8x16.splat(0))));
    from += plain << 1;
    to += plain;
    if (load<u16>(from) === 0) {
      from += 2;
      to += 1;
    } else {
      const stop = encodeRun(from, end, to, surrogates);
      if (stop === from && from < end) return 0;
      from = stop;
      to = runEnd;
    }
  }
  // The last vector may have run past the end, one byte for each unit.
  return to - ((from - end) >> 1);
}

/** Returns the end of the output. The input is well formed, and a zero follows it. */
export function utf8ToUtf16(from: usize, end: usize, to: usize): usize {
  while (from < end) {
    const bytes = v128.load(from);
    storeWidened(to, bytes);
    const high = i8x16.bitmask(bytes);
    if (high === 0) {
      from += 16;
      to += 32;
    } else {
      from += ctz(high);
      to += ctz(high) << 1;
      if (from >= end) break;
      from = decodeBlocks(from, to);
      from = decodeRun(from, blockEnd, false);
      to = runEnd;
    }
  }
  return to - ((from - end) << 1);
}

export function isAscii(from: usize, end: usize): bool {
  for (; from + 64 <= end; from += 64) {
    const first = v128.or(v128.load(from), v128.load(from, 16));
    if (i8x16.bitmask(v128.or(first, v128.or(v128.load(from, 32), v128.load(from, 48)))))
      return false;
  }
  for (; from + 16 <= end; from += 16) if (i8x16.bitmask(v128.load(from))) return false;
  return lanesBefore(i8x16.bitmask(v128.load(from))) >= end - from;
}

/** As `utf8ToUtf16`, for a piece of a longer text. It returns 0 for ASCII, and writes nothing then. */
export function widen(from: usize, end: usize, to: usize): usize {
  if (isAscii(from, end)) return 0;
  const next = load<u8>(end);
  store<u8>(end, 0);
  to = utf8ToUtf16(from, end, to);
  store<u8>(end, next);
  return to;
}
