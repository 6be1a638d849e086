// A JavaScript string is read without a detour through UTF-8. The reader gets a byte for each code unit, and
// takes the text outside ASCII from the units, which stand after the input.
import { Address, Limit } from "../../src/wasm/layout";
import { inputEnd, inputStart } from "../tape/reading";
import { splat8, splat16 } from "../text/simd";

/** The code unit of a byte of the input, where `Core.loadText` has put it. @inline */
export function unitOf(p: usize): usize {
  return inputStart + ((inputEnd - inputStart + Limit.Padding) & ~15) + 2 * (p - inputStart);
}

/** A unit outside ASCII becomes the byte 128. That starts no UTF-8, so it matches no label. */
export function narrowUnits(): void {
  const most = splat16(128);
  const end = inputEnd;
  let seen = splat8(0);
  // What stands after the units is no text.
  v128.store(unitOf(end), seen);
  v128.store(unitOf(end), seen, 16);
  for (let from = unitOf(inputStart), to = inputStart; to < end; from += 32, to += 16) {
    const first = i16x8.min_u(v128.load(from), most);
    const bytes = i8x16.narrow_i16x8_u(first, i16x8.min_u(v128.load(from, 16), most));
    v128.store(to, bytes);
    seen = v128.or(seen, bytes);
  }
  v128.store(end, splat8(0));
  store<i32>(Address.TextWasWide, i8x16.bitmask(seen));
}
