// Backslash escapes, as PostgreSQL, MySQL and Python write them. src/formats/csv/rows.ts has the same for titles.
import { Status } from "../../src/wasm/layout";
import { fail } from "../memory";
import { inputEnd } from "../tape/reading";
import { byteAt, Char, isDigit, lower } from "../text/ascii";
import { backslashLanes, lanesBefore } from "../text/simd";

/** Each name is followed by the character that it stands for. */
const NAMED = "n\nr\rt\tb\bf\fv\v0\x00Z\x1a";
/** No UTF-8 has this byte, so no type takes a cell with an unknown escape. */
const UNKNOWN: u32 = 0xff;

/** Whether a backslash before it only takes away a meaning. @inline */
export function standsForItself(char: u32): bool {
  return !isDigit(char) && lower(char) - Char.A >= 26;
}

function meaningOf(char: u32): u32 {
  if (standsForItself(char)) return char;
  for (let index = 0; index < NAMED.length; index += 2)
    if (u32(NAMED.charCodeAt(index)) === char) return NAMED.charCodeAt(index + 1);
  return UNKNOWN;
}

/** Past the escape at `p`. A row goes on after an escaped line end, so the input must too. */
export function afterEscape(p: usize): usize {
  const isLineEnd = byteAt(p + 1) === Char.LineFeed || byteAt(p + 1) === Char.Return;
  if (p + 1 + usize(isLineEnd) >= inputEnd) fail(Status.CutOff, p);
  return p + 2;
}

/** The first backslash from `p` on, or else a place past the input and its last line end. */
export function nextBackslash(p: usize): usize {
  while (p <= inputEnd) {
    const mask = backslashLanes(v128.load(p));
    p += lanesBefore(mask);
    if (mask) break;
  }
  return p;
}

/** Whether the last byte of a text is a backslash that starts an escape. */
export function endsInEscape(start: usize, end: usize): bool {
  let p = end;
  while (p > start && byteAt(p - 1) === Char.Backslash) p--;
  return ((end - p) & 1) !== 0;
}

/** Returns the end of what it wrote at `to`. */
export function unescapeTo(to: usize, p: usize, end: usize, hasDoubledQuotes: bool): usize {
  while (p < end) {
    const char = byteAt(p++);
    if (char === Char.Quote) p += usize(hasDoubledQuotes);
    store<u8>(to++, char === Char.Backslash ? meaningOf(byteAt(p++)) : char);
  }
  return to;
}
