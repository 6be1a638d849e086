// Strings, from UTF-16 or ASCII to quoted UTF-8, escaped as `JSON.stringify` escapes them.
import { WriteFlag } from "../../src/wasm/layout";
import { lengthOf } from "../tape/slots";
import { asciiStart, ensureOutput, hasWriteFlag, stringStart } from "../tape/writing";
import { byteAt, Char } from "../text/ascii";
import { blockEnd, encodeBlocks } from "../text/blocks";
import { lanesBefore, loadNarrowed, specialLanes } from "../text/simd";
import { encodeRun, runEnd } from "../text/unicode";

const LONGEST_ESCAPE: u64 = 6;

function writeEscape(unit: u32, out: usize): usize {
  let letter: u32 = Char.U;
  if (unit === Char.Quote || unit === Char.Backslash) letter = unit;
  else if (unit === Char.LineFeed) letter = Char.N;
  else if (unit === Char.Return) letter = Char.R;
  else if (unit === Char.Tab) letter = Char.T;
  else if (unit === Char.Backspace) letter = Char.B;
  else if (unit === Char.FormFeed) letter = Char.F;
  store<u16>(out, Char.Backslash | (letter << 8));
  out += 2;
  if (letter !== Char.U) return out;
  for (let shift: i32 = 12; shift >= 0; shift -= 4) {
    const digit = (unit >> shift) & 15;
    store<u8>(out++, digit < 10 ? Char.Zero + digit : Char.A - 10 + digit);
  }
  return out;
}

/** Writes the code units from `from` on, of which the first is not plain ASCII. */
function writeSpecial(from: usize, end: usize, out: usize): usize {
  while (from < end) {
    const left = (end - from) >> 1;
    const bytes = loadNarrowed(from);
    const plain = lanesBefore(specialLanes(bytes));
    const taken = min(plain, left);
    if (taken === 16 || taken === left || load<u16>(from + 2 * plain) < u16(Char.FirstNonAscii)) {
      v128.store(out, bytes);
      out += taken;
      from += 2 * taken;
      if (taken === 16 || from === end) continue;
    } else {
      from = encodeBlocks(from, end, out);
      out = blockEnd;
      if (from === end) break;
    }
    const unit = u32(load<u16>(from));
    const stop = unit < u32(Char.FirstNonAscii) ? from : encodeRun(from, end, out, false);
    // A run that does not move stands at half a surrogate pair.
    out = stop === from ? writeEscape(unit, out) : runEnd;
    from = max(stop, from + 2);
  }
  return out;
}

/** Writes `left` characters of ASCII, of which the first needs an escape. */
function writeEscapedAscii(from: usize, left: usize, out: usize): usize {
  while (true) {
    const bytes = v128.load(from);
    v128.store(out, bytes);
    let plain = lanesBefore(specialLanes(bytes));
    if (plain >= left) return out + left;
    out += plain;
    if (plain < 16) out = writeEscape(byteAt(from + plain++), out);
    from += plain;
    left -= plain;
  }
}

/** @inline */
function writeAscii(from: usize, left: usize, out: usize): usize {
  while (true) {
    const bytes = v128.load(from);
    v128.store(out, bytes);
    const plain = lanesBefore(specialLanes(bytes));
    if (plain >= left) return out + left;
    if (plain < 16) return writeEscapedAscii(from + plain, left - plain, out + plain);
    from += 16;
    out += 16;
    left -= 16;
  }
}

/** The string of a slot, without quotes. @inline */
function writeText(slot: usize, out: usize): usize {
  let left = lengthOf(slot);
  ensureOutput(out, u64(left) * LONGEST_ESCAPE);
  if (hasWriteFlag(WriteFlag.AsciiStrings)) return writeAscii(asciiStart(slot), left, out);
  let from = stringStart(slot);
  while (true) {
    const bytes = loadNarrowed(from);
    v128.store(out, bytes);
    const plain = lanesBefore(specialLanes(bytes));
    if (plain >= left) return out + left;
    if (plain < 16) return writeSpecial(from + (plain << 1), from + (left << 1), out + plain);
    from += 32;
    out += 16;
    left -= 16;
  }
}

/** @inline */
export function writeString(slot: usize, out: usize): usize {
  store<u8>(out, Char.Quote);
  out = writeText(slot, out + 1);
  store<u8>(out, Char.Quote);
  return out + 1;
}
