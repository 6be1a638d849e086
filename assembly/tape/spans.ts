// Runs of UTF-8 whose ends are known.

import { byteAt, Char, lower } from "../text/ascii";
import { lanesBefore, storeWidened } from "../text/simd";
import { decodeRun, runEnd } from "../text/unicode";
import { narrowTop, setText, wideTop } from "./strings";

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

/** Makes the bytes the current text, and returns whether they are well formed. */
export function takeText(p: usize, end: usize, surrogates: bool = false): bool {
  if (copyAscii(p, end - p)) {
    setText(narrowTop, narrowTop + (end - p), false);
    return true;
  }
  // The next byte could pass for the rest of a character, so it steps aside.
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
    const stop = decodeRun(p, to, surrogates);
    if (stop === p) break;
    p = stop;
    to = runEnd;
  }
  store<u8>(end, next);
  setText(wideTop, to, true);
  return p >= end;
}

/** @inline */
export function isSpace(char: u32): bool {
  return char === Char.Space || char === Char.LineFeed || char === Char.Tab || char === Char.Return;
}

export function trimStart(p: usize, end: usize): usize {
  while (p < end && isSpace(byteAt(p))) p++;
  return p;
}

export function trimEnd(p: usize, end: usize): usize {
  while (end > p && isSpace(byteAt(end - 1))) end--;
  return end;
}

/** Whether a word of ASCII stands at `p`. */
export function hasWord(p: usize, word: string): bool {
  for (let index = 0; index < word.length; index++)
    if (byteAt(p + index) !== u32(word.charCodeAt(index))) return false;
  return true;
}

export function isWord(p: usize, end: usize, word: string): bool {
  return end - p === usize(word.length) && hasWord(p, word);
}

/** `word` is in lower case. */
export function isWordInAnyCase(p: usize, end: usize, word: string): bool {
  if (end - p !== usize(word.length)) return false;
  for (let index = 0; index < word.length; index++)
    if (lower(byteAt(p + index)) !== u32(word.charCodeAt(index))) return false;
  return true;
}

/** Returns the end of what it wrote. */
export function putWord(word: string, out: usize): usize {
  for (let index = 0; index < word.length; index++) store<u8>(out + index, word.charCodeAt(index));
  return out + word.length;
}
