// The content of a string, checked and copied to the pools.
import { Status } from "../../src/wasm/layout";
import { fail } from "../memory";
import { narrowTop, setText, wideTop } from "../tape/strings";
import { byteAt } from "../text/ascii";
import { lanesBefore, storeWidened } from "../text/simd";
import { decodeRun, runEnd } from "../text/unicode";

/** Copies to the top of the ASCII pool, and returns whether that is all it takes. @inline */
export function copyAscii(p: usize, size: usize): bool {
  let to = narrowTop;
  while (true) {
    const bytes = v128.load(p);
    v128.store(to, bytes);
    const plain = lanesBefore(i8x16.bitmask(bytes));
    if (plain >= size) return true;
    if (plain < 16) return false;
    p += 16;
    to += 16;
    size -= 16;
  }
}

/** Makes the string the current text. `at` is where its header starts. */
export function readText(p: usize, size: usize, at: usize): void {
  if (copyAscii(p, size)) {
    setText(narrowTop, narrowTop + size, false);
    return;
  }
  // The next marker could pass for the rest of a character, so it steps aside.
  const end = p + size;
  const next = byteAt(end);
  store<u8>(end, 0);
  let to = wideTop;
  while (p < end) {
    const bytes = v128.load(p);
    storeWidened(to, bytes);
    const plain = min(lanesBefore(i8x16.bitmask(bytes)), end - p);
    p += plain;
    to += 2 * plain;
    if (plain === 16 || p === end) continue;
    const stop = decodeRun(p, to, false);
    if (stop === p) break;
    p = stop;
    to = runEnd;
  }
  store<u8>(end, next);
  if (p < end) fail(Status.BadUtf8, at);
  setText(wideTop, to, true);
}
