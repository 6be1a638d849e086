// Strings, checked and unescaped into the pools. Every function starts at the opening quote and
// returns the address after the closing one.
import { ReadFlag, Status } from "../../src/wasm/layout";
import { fail } from "../memory";
import { hasReadFlag } from "../tape/reading";
import { keepNarrow, keepText, narrowTop, setText, wideTop } from "../tape/strings";
import { byteAt, Char, hexValue } from "../text/ascii";
import { blockEnd, decodeBlocks } from "../text/blocks";
import { escapeLanes, lanesBefore, specialLanes, storeWidened } from "../text/simd";
import { decodeRun, runEnd } from "../text/unicode";
import { unitOf } from "./units";

/** Where the last copy to the UTF-16 pool has ended. */
let wideEnd: usize = 0;

/** The code unit of the escape whose backslash stands at `p`. */
function escapedUnit(p: usize): u32 {
  const letter = byteAt(p + 1);
  if (letter === Char.Quote || letter === Char.Slash || letter === Char.Backslash) return letter;
  if (letter === Char.N) return Char.LineFeed;
  if (letter === Char.R) return Char.Return;
  if (letter === Char.T) return Char.Tab;
  if (letter === Char.B) return Char.Backspace;
  if (letter === Char.F) return Char.FormFeed;
  if (letter !== Char.U) fail(Status.BadEscape, p);
  let unit: u32 = 0;
  for (let i = 2; i < 6; i++) {
    const digit = hexValue(byteAt(p + i));
    if (digit > 15) fail(Status.BadEscape, p);
    unit = unit * 16 + digit;
  }
  return unit;
}

/** @inline */
function escapeLength(p: usize): usize {
  return byteAt(p + 1) === Char.U ? 6 : 2;
}

/** Copies what stands before the next escape or quote, and returns that one's address. */
function copyUnits(p: usize, to: usize): usize {
  let from = unitOf(p);
  while (true) {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    const stops = escapeLanes(v128.load(p));
    if (stops) {
      wideEnd = to + 2 * ctz(stops);
      return p + ctz(stops);
    }
    p += 16;
    from += 32;
    to += 32;
  }
}

/** As `copyUnits`, from UTF-8. */
function decodeUtf8(p: usize, to: usize): usize {
  while (true) {
    // The ASCII up to the next character that is none.
    let plain: usize;
    do {
      const bytes = v128.load(p);
      storeWidened(to, bytes);
      plain = lanesBefore(specialLanes(bytes));
      p += plain;
      to += 2 * plain;
    } while (plain === 16);
    if (byteAt(p) < u32(Char.FirstNonAscii)) break;
    if (byteAt(p) < 0xc0) fail(Status.BadUtf8, p);
    p = decodeBlocks(p, to);
    to = blockEnd;
    if (byteAt(p) < u32(Char.FirstNonAscii)) continue;
    const stop = decodeRun(p, to, hasReadFlag(ReadFlag.FromText));
    if (stop === p) fail(Status.BadUtf8, p);
    p = stop;
    to = runEnd;
  }
  wideEnd = to;
  return p;
}

/** Goes on in UTF-16 at `p`, with the ASCII pool holding what came before, up to `narrowEnd`. */
function finishWide(p: usize, narrowEnd: usize): usize {
  const done = narrowEnd - narrowTop;
  for (let i: usize = 0; i < done; i += 16) storeWidened(wideTop + i * 2, v128.load(narrowTop + i));
  let to = wideTop + done * 2;
  while (true) {
    p = hasReadFlag(ReadFlag.Units) ? copyUnits(p, to) : decodeUtf8(p, to);
    to = wideEnd;
    if (byteAt(p) === Char.Quote) break;
    if (byteAt(p) !== Char.Backslash) fail(Status.BadStringCharacter, p);
    do {
      store<u16>(to, escapedUnit(p));
      p += escapeLength(p);
      to += 2;
    } while (byteAt(p) === Char.Backslash);
  }
  setText(wideTop, to, true);
  return p + 1;
}

/** Goes on at `p`, with the ASCII pool holding what came before, up to `to`. */
function finishText(p: usize, to: usize): usize {
  while (true) {
    const bytes = v128.load(p);
    v128.store(to, bytes);
    const plain = lanesBefore(specialLanes(bytes));
    p += plain;
    to += plain;
    if (plain === 16) continue;
    const char = byteAt(p);
    if (char === Char.Quote) break;
    if (char !== Char.Backslash) return finishWide(p, to);
    const unit = escapedUnit(p);
    if (unit >= u32(Char.FirstNonAscii)) return finishWide(p, to);
    store<u8>(to++, unit);
    p += escapeLength(p);
  }
  setText(narrowTop, to, false);
  return p + 1;
}

/** Makes the string the current text. @inline */
export function readText(p: usize): usize {
  return finishText(p + 1, narrowTop);
}

/** Makes the key at `p` the current text. */
export function readKey(p: usize): usize {
  if (byteAt(p) !== Char.Quote) fail(Status.ExpectedKey, p);
  return readText(p);
}

/** Keeps the string in `slot`. Plain ASCII needs no call. @inline */
export function readString(slot: usize, p: usize): usize {
  let to = narrowTop;
  let special: i32;
  p++;
  while (true) {
    const bytes = v128.load(p);
    v128.store(to, bytes);
    special = specialLanes(bytes);
    if (special) break;
    p += 16;
    to += 16;
  }
  p += ctz(special);
  to += ctz(special);
  if (byteAt(p) === Char.Quote) {
    keepNarrow(slot, to);
    return p + 1;
  }
  p = finishText(p, to);
  keepText(slot);
  return p;
}
