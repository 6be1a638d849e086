import { Address, LinesField } from "../../src/wasm/layout";
import { feedLanes, oddAt, returnLanes } from "./simd";

/** @inline */
function feedsAt(p: usize): u64 {
  return u64(feedLanes(v128.load(p)));
}

/** @inline */
function isPlain(p: usize): bool {
  return !i8x16.bitmask(
    v128.or(v128.or(oddAt(p), oddAt(p + 16)), v128.or(oddAt(p + 32), oddAt(p + 48))),
  );
}

/**
 * Counts the line ends and the UTF-16 code units of some UTF-8, for the place of an error in a stream.
 * It leaves the counts at Address.Lines. `afterReturn` says that the byte before was a carriage return.
 */
export function countLines(p: usize, size: usize, afterReturn: bool): void {
  let lines: u32 = 0;
  let units: u32 = 0;
  let lineStart: i32 = -1;
  let carry = i32(afterReturn);
  for (const end = p + size; p < end; p += 16) {
    // Most text is ASCII without returns, which goes four blocks at a time and without a branch for each line.
    for (; p + 64 < end && !carry && isPlain(p); p += 64) {
      const feeds =
        feedsAt(p) | (feedsAt(p + 16) << 16) | (feedsAt(p + 32) << 32) | (feedsAt(p + 48) << 48);
      lines += u32(popcnt(feeds));
      units += 64;
      lineStart = select<i32>(units - u32(clz(feeds)), lineStart, feeds !== 0);
    }
    const bytes = v128.load(p);
    const inside = end - p < 16 ? (1 << i32(end - p)) - 1 : 0xffff;
    const feeds = feedLanes(bytes) & inside;
    const returns = returnLanes(bytes) & inside;
    // A continuation byte is no unit; the first of four bytes stands for two.
    let firsts = inside;
    let seconds = 0;
    if (i8x16.bitmask(bytes)) {
      firsts &= i8x16.bitmask(i8x16.ge_s(bytes, i8x16.splat(-0x40)));
      seconds = i8x16.bitmask(i8x16.ge_u(bytes, i8x16.splat(-0x10))) & inside;
    }
    if (feeds | returns) {
      const upToLast = (1 << (32 - clz(feeds | returns))) - 1;
      lines += popcnt(returns) + popcnt(feeds & ~((returns << 1) | carry));
      lineStart = units + popcnt(firsts & upToLast) + popcnt(seconds & upToLast);
    }
    carry = returns >> 15;
    units += popcnt(firsts) + popcnt(seconds);
  }
  store<u32>(Address.Lines, lines, LinesField.Lines);
  store<u32>(Address.Lines, units, LinesField.Units);
  store<i32>(Address.Lines, lineStart, LinesField.LineStart);
}
