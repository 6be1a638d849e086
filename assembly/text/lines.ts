import { Address, LinesField } from "../../src/wasm/layout";
import { byteAt, Char } from "./ascii";
import { feedLanes, returnLanes, splat8 } from "./simd";

/** A lane counts to 255, and a block adds two to it at most. */
const RUN: usize = 127 * 16;

/** The sum of the lanes. @inline */
function total(counts: v128): u32 {
  const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counts));
  const halves = i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1);
  return u32(halves) + u32(halves >> 32);
}

/** A continuation byte is no code unit; the first of four bytes stands for two. */
function countUnits(p: usize, end: usize): u32 {
  const lastContinuation = splat8(0xbf);
  const firstOfFour = splat8(0xf0);
  let units: u32 = 0;
  while (end - p >= 16) {
    let counts = splat8(0);
    for (const stop = p + min(RUN, (end - p) & ~15); p < stop; p += 16) {
      const bytes = v128.load(p);
      counts = i8x16.sub(counts, i8x16.gt_s(bytes, lastContinuation));
      counts = i8x16.sub(counts, i8x16.ge_u(bytes, firstOfFour));
    }
    units += total(counts);
  }
  for (; p < end; p++) units += u32((byteAt(p) & 0xc0) !== 0x80) + u32(byteAt(p) >= 0xf0);
  return units;
}

/** @inline */
function endsLine(char: u32, isAfterReturn: bool): bool {
  return char === Char.Return || (char === Char.LineFeed && !isAfterReturn);
}

/** The start of the last line. One has ended after `start`. */
function lastLine(start: usize, end: usize): usize {
  while (end - start >= 16 && !(feedLanes(v128.load(end - 16)) | returnLanes(v128.load(end - 16))))
    end -= 16;
  while (!endsLine(byteAt(end - 1), false)) end--;
  return end;
}

/**
 * Counts the line ends and the UTF-16 code units of some UTF-8, for the place of an error in a stream.
 * It leaves the counts at Address.Lines. `afterReturn` says that the byte before was a carriage return.
 * The input is not empty.
 */
export function countLines(start: usize, size: usize, afterReturn: bool): void {
  const end = start + size;
  const feeds = splat8(Char.LineFeed);
  const returns = splat8(Char.Return);
  let lines = u32(endsLine(byteAt(start), afterReturn));
  let all = splat8(byteAt(start));
  let p = start + 1;
  while (end - p >= 16) {
    let counts = splat8(0);
    for (const stop = p + min(RUN, (end - p) & ~15); p < stop; p += 16) {
      const bytes = v128.load(p);
      const ownFeeds = v128.andnot(i8x16.eq(bytes, feeds), i8x16.eq(v128.load(p - 1), returns));
      counts = i8x16.sub(counts, v128.or(ownFeeds, i8x16.eq(bytes, returns)));
      all = v128.or(all, bytes);
    }
    lines += total(counts);
  }
  for (; p < end; p++) {
    lines += u32(endsLine(byteAt(p), byteAt(p - 1) === Char.Return));
    all = v128.or(all, splat8(byteAt(p)));
  }
  const units = i8x16.bitmask(all) ? countUnits(start, end) : u32(size);
  const hasEnd = lines > 0 || byteAt(start) === Char.LineFeed;
  store<u32>(Address.Lines, lines, LinesField.Lines);
  store<u32>(Address.Lines, units, LinesField.Units);
  store<i32>(
    Address.Lines,
    hasEnd ? units - countUnits(lastLine(start, end), end) : -1,
    LinesField.LineStart,
  );
}
