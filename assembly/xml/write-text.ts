// Strings, from UTF-16 to escaped UTF-8: as text, as an attribute's value, or as a name.
import { XmlStatus } from "../../src/wasm/xml-layout";
import { lengthOf } from "../tape/slots";
import { putWord } from "../tape/spans";
import { ensureOutput, stringStart } from "../tape/writing";
import { Char } from "../text/ascii";
import { lanesBefore, loadNarrowed } from "../text/simd";
import { hexQuad, isCharacter, isNameCharacter, outputLanes, putPoint } from "./characters";
import { refuseValue } from "./faults";

/** `&quot;`, and `_x0020_`. */
const LONGEST_ESCAPE: u64 = 7;

/** The code point at `p`, which is half a pair where the other half is missing. */
function pointOfUnits(p: usize, end: usize): u32 {
  const high = u32(load<u16>(p)) - 0xd800;
  const low = u32(load<u16>(p, 2)) - 0xdc00;
  return high < 0x400 && low < 0x400 && p + 2 < end ? 0x10000 + (high << 10) + low : high + 0xd800;
}

/** A reader would turn a return into a line feed, and in an attribute all three into spaces. */
function writePoint(point: u32, isAttribute: bool, out: usize): usize {
  if (point > u32(Char.Greater)) return putPoint(point, out);
  if (point === Char.Less) return putWord("&lt;", out);
  if (point === Char.Greater) return putWord("&gt;", out);
  if (point === Char.Ampersand) return putWord("&amp;", out);
  if (point === Char.Return) return putWord("&#13;", out);
  if (isAttribute && point === Char.Quote) return putWord("&quot;", out);
  if (isAttribute && point === Char.LineFeed) return putWord("&#10;", out);
  return isAttribute && point === Char.Tab ? putWord("&#9;", out) : putPoint(point, out);
}

function writeSpecial(slot: usize, from: usize, end: usize, isAttribute: bool, out: usize): usize {
  while (from < end) {
    const point = pointOfUnits(from, end);
    if (!isCharacter(point)) refuseValue(slot, XmlStatus.BadCharacter);
    out = writePoint(point, isAttribute, out);
    from += point > 0xffff ? 4 : 2;
    if (from === end || load<u16>(from) >= u16(Char.FirstNonAscii)) continue;
    const bytes = loadNarrowed(from);
    v128.store(out, bytes);
    const plain = min(lanesBefore(outputLanes(bytes)), (end - from) >> 1);
    out += plain;
    from += plain << 1;
  }
  return out;
}

/** @inline */
export function writeString(slot: usize, isAttribute: bool, out: usize): usize {
  let from = stringStart(slot);
  let left = lengthOf(slot);
  ensureOutput(out, u64(left) * LONGEST_ESCAPE);
  while (true) {
    const bytes = loadNarrowed(from);
    v128.store(out, bytes);
    const plain = lanesBefore(outputLanes(bytes));
    if (plain >= left) return out + left;
    if (plain < 16)
      return writeSpecial(slot, from + (plain << 1), from + (left << 1), isAttribute, out + plain);
    from += 32;
    out += 16;
    left -= 16;
  }
}

/** With nothing escaped. */
export function writeVerbatim(slot: usize, out: usize): usize {
  let from = stringStart(slot);
  const end = from + 2 * lengthOf(slot);
  ensureOutput(out, 3 * u64(lengthOf(slot)));
  while (from < end) {
    const bytes = loadNarrowed(from);
    v128.store(out, bytes);
    const plain = min(lanesBefore(outputLanes(bytes)), (end - from) >> 1);
    out += plain;
    from += plain << 1;
    if (plain === 16 || from === end) continue;
    const point = pointOfUnits(from, end);
    if (!isCharacter(point)) refuseValue(slot, XmlStatus.BadCharacter);
    out = putPoint(point, out);
    from += point > 0xffff ? 4 : 2;
  }
  return out;
}

function writeEscapedUnit(unit: u32, out: usize): usize {
  out = putWord("_x", out);
  for (let shift: i32 = 12; shift >= 0; shift -= 4) {
    const digit = (unit >> shift) & 15;
    store<u8>(out++, digit < 10 ? Char.Zero + digit : Char.UpperA - 10 + digit);
  }
  return putWord("_", out);
}

/** Any text as a name. src/formats/xml/names.ts has the rule, for the names that the type gives. */
export function writeName(start: usize, end: usize, out: usize): usize {
  ensureOutput(out, u64((end - start) >> 1) * LONGEST_ESCAPE);
  if (start === end) return putWord("_x_", out);
  for (let p = start; p < end; p += 2) {
    const unit = u32(load<u16>(p));
    const startsEscape =
      unit === Char.Underscore &&
      load<u16>(p, 2) === Char.X &&
      (end - start === 6
        ? p === start && load<u16>(p, 4) === Char.Underscore
        : p + 12 <= end && hexQuad(p + 4, 2) <= 0xffff);
    out =
      isNameCharacter(unit, p === start) && !startsEscape
        ? putPoint(unit, out)
        : writeEscapedUnit(unit, out);
  }
  return out;
}
