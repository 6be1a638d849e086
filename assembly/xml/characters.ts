// The characters and names of XML 1.0, fifth edition.
import { Status } from "../../src/wasm/layout";
import { XmlStatus } from "../../src/wasm/xml-layout";
import { fail } from "../memory";
import { inputEnd } from "../tape/reading";
import { byteAt, Char, hexValue, isDigit, lower } from "../text/ascii";
import { sameBytes } from "../text/simd";
import { stop } from "./faults";

/** A vector each of: space, `<`, `&`, `]`, `>`, quote and apostrophe. */
const SPLATS = memory.data<u64>(
  [
    0x2020202020202020, 0x2020202020202020, 0x3c3c3c3c3c3c3c3c, 0x3c3c3c3c3c3c3c3c,
    0x2626262626262626, 0x2626262626262626, 0x5d5d5d5d5d5d5d5d, 0x5d5d5d5d5d5d5d5d,
    0x3e3e3e3e3e3e3e3e, 0x3e3e3e3e3e3e3e3e, 0x2222222222222222, 0x2222222222222222,
    0x2727272727272727, 0x2727272727272727,
  ],
  16,
);

/** Sets the lanes of control characters, bytes outside ASCII, `<` and `&`. @inline */
function markupAt(bytes: v128): v128 {
  return v128.or(
    i8x16.lt_s(bytes, v128.load(SPLATS)),
    v128.or(i8x16.eq(bytes, v128.load(SPLATS, 16)), i8x16.eq(bytes, v128.load(SPLATS, 32))),
  );
}

/** A mask of what needs a closer look in text that is read. @inline */
export function textLanes(bytes: v128): i32 {
  return i8x16.bitmask(v128.or(markupAt(bytes), i8x16.eq(bytes, v128.load(SPLATS, 48))));
}

/** The same in an attribute's value. @inline */
export function valueLanes(bytes: v128): i32 {
  const quotes = v128.or(
    i8x16.eq(bytes, v128.load(SPLATS, 80)),
    i8x16.eq(bytes, v128.load(SPLATS, 96)),
  );
  return i8x16.bitmask(v128.or(markupAt(bytes), quotes));
}

/** The same in what is written. @inline */
export function outputLanes(bytes: v128): i32 {
  const others = v128.or(
    i8x16.eq(bytes, v128.load(SPLATS, 64)),
    i8x16.eq(bytes, v128.load(SPLATS, 80)),
  );
  return i8x16.bitmask(v128.or(markupAt(bytes), others));
}

/** Ends the read on ill-formed input. Whatever was expected at the end of the input, it is cut off. */
export function illFormed(status: i32, p: usize): usize {
  return p >= inputEnd ? stop(Status.CutOff, inputEnd) : stop(status, p);
}

export function isCharacter(point: u32): bool {
  if (point < u32(Char.Space))
    return point === Char.Tab || point === Char.LineFeed || point === Char.Return;
  return point < 0xd800 || (point >= 0xe000 && point < 0xfffe) || point - 0x10000 < 0x100000;
}

/** The size of the UTF-8 that starts with a byte. @inline */
function sizeOf(first: u32): usize {
  return max<usize>(clz(~(first << 24)), 1);
}

/** The code point at `p`, in well-formed UTF-8 or the three bytes of half a pair. */
export function pointAt(p: usize): u32 {
  const first = byteAt(p);
  if (first < u32(Char.FirstNonAscii)) return first;
  const size = u32(sizeOf(first));
  let point = first & (0x7f >> size);
  for (let index: u32 = 1; index < size; index++) {
    if ((byteAt(p + index) & 0xc0) !== 0x80) fail(Status.BadUtf8, p);
    point = (point << 6) | (byteAt(p + index) & 0x3f);
  }
  const least: u32 = size === 2 ? 0x80 : size === 3 ? 0x800 : 0x10000;
  if (size < 2 || size > 4 || point < least) fail(Status.BadUtf8, p);
  return point;
}

/** Checks one character. */
export function skipCharacter(p: usize): usize {
  return isCharacter(pointAt(p)) ? p + sizeOf(byteAt(p)) : illFormed(XmlStatus.BadCharacter, p);
}

export function putPoint(point: u32, to: usize): usize {
  if (point < 0x80) {
    store<u8>(to, point);
    return to + 1;
  }
  const size: u32 = point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
  for (let index = size - 1; index > 0; index--, point >>= 6)
    store<u8>(to + index, 0x80 | (point & 0x3f));
  store<u8>(to, (0xff00 >> size) | point);
  return to + size;
}

/** Ranges outside ASCII, each from its first to its last. The first twelve may start a name. */
const NAME_RANGES = memory.data<u32>([
  0xc0, 0xd6, 0xd8, 0xf6, 0xf8, 0x2ff, 0x370, 0x37d, 0x37f, 0x1fff, 0x200c, 0x200d, 0x2070, 0x218f,
  0x2c00, 0x2fef, 0x3001, 0xd7ff, 0xf900, 0xfdcf, 0xfdf0, 0xfffd, 0x10000, 0xeffff, 0xb7, 0xb7,
  0x300, 0x36f, 0x203f, 0x2040,
]);

/** @inline */
function isAsciiStart(char: u32): bool {
  return lower(char) - Char.A < 26 || char === Char.Underscore;
}

/** @inline */
function isAsciiName(char: u32): bool {
  return isAsciiStart(char) || isDigit(char) || char - Char.Minus < 2;
}

/** Whether a character may stand in a name without a colon. */
export function isNameCharacter(point: u32, isFirst: bool): bool {
  if (point < u32(Char.FirstNonAscii)) return isFirst ? isAsciiStart(point) : isAsciiName(point);
  for (let range = NAME_RANGES, end = range + (isFirst ? 12 : 15) * 8; range < end; range += 8)
    if (point >= load<u32>(range) && point <= load<u32>(range, 4)) return true;
  return false;
}

/** Past a name without a colon, which must stand at `p`. */
export function skipLocalName(p: usize): usize {
  if (!isAsciiStart(byteAt(p)) && !isNameCharacter(pointAt(p), true))
    illFormed(XmlStatus.ExpectedName, p);
  while (true) {
    let char = byteAt(p);
    while (isAsciiName(char)) char = byteAt(++p);
    if (char < u32(Char.FirstNonAscii) || !isNameCharacter(pointAt(p), false)) return p;
    p += sizeOf(char);
  }
}

/** Where the last name that was skipped has its local part. */
export let localStart: usize = 0;

/** Past a name that may have a prefix. */
export function skipName(p: usize): usize {
  localStart = p;
  p = skipLocalName(p);
  if (byteAt(p) !== Char.Colon) return p;
  localStart = p + 1;
  return skipLocalName(p + 1);
}

/** @inline */
export function sameSpan(a: usize, aEnd: usize, b: usize, bEnd: usize): bool {
  return aEnd - a === bEnd - b && sameBytes(a, b, aEnd - a);
}

/** The number that four hexadecimal digits spell, in units `step` bytes apart; or else above 0xffff. */
export function hexQuad(p: usize, step: usize): u32 {
  let value: u32 = 0;
  for (let index: usize = 0; index < 4; index++) {
    const digit = hexValue(step === 1 ? byteAt(p + index) : u32(load<u16>(p + 2 * index)));
    if (digit > 15) return u32.MAX_VALUE;
    value = value * 16 + digit;
  }
  return value;
}
