import { Address, LinesField } from "../../src/wasm/layout";
import { feedLanes, returnLanes } from "./simd";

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
