// Numbers as people and XML Schema spell them, rewritten as JSON does: `+007.` becomes `7`, `1 234,5` `1234.5`.
import { byteAt, Char, isDigit, lower } from "../text/ascii";

/** As little-endian UTF-8. */
const MINUS_SIGN: u32 = 0x9288e2;
const NARROW_SPACE: u32 = 0xaf80e2;
const THIN_SPACE: u32 = 0x8980e2;
const CURLY_APOSTROPHE: u32 = 0x9980e2;
export const NO_BREAK_SPACE: u32 = 0xa0c2;

/** The size of a character that can stand between groups of digits, or 0. */
function separatorSize(p: usize): usize {
  const char = byteAt(p);
  if (char === Char.Comma || char === Char.Dot || char === Char.Space || char === Char.Apostrophe)
    return 1;
  if (load<u16>(p) === NO_BREAK_SPACE) return 2;
  const three = load<u32>(p) & 0xffffff;
  return three === NARROW_SPACE || three === THIN_SPACE || three === CURLY_APOSTROPHE ? 3 : 0;
}

/** Past a sign, if one stands at `p`. */
export function skipSign(p: usize): usize {
  if (byteAt(p) === Char.Minus || byteAt(p) === Char.Plus) return p + 1;
  return (load<u32>(p) & 0xffffff) === MINUS_SIGN ? p + 3 : p;
}

/**
 * Writes the literal to `to`, which takes one more byte than the text at most, and returns its end or 0.
 * Groups have three digits; those in the middle may have two, as in India. An exponent is copied unchecked.
 */
export function rewriteNumeral(
  p: usize,
  end: usize,
  point: u32,
  hasGroups: bool,
  to: usize,
): usize {
  const first = skipSign(p);
  if (first > p && byteAt(p) !== Char.Plus) store<u8>(to++, Char.Minus);
  const whole = to;
  let separator: u32 = 0;
  let digits = 0;
  for (p = first; p < end; ) {
    const char = byteAt(p);
    if (isDigit(char)) {
      if (to > whole || char !== Char.Zero) store<u8>(to++, char);
      digits++;
      p++;
      continue;
    }
    const size = hasGroups && char !== point ? separatorSize(p) : 0;
    if (size === 0) break;
    if (byteAt(first) === Char.Zero || digits > 3 || digits <= i32(separator !== 0)) return 0;
    if (separator && separator !== char) return 0;
    separator = char;
    digits = 0;
    p += size;
  }
  if (separator && digits !== 3) return 0;
  if (to === whole) store<u8>(to++, Char.Zero);
  if (p < end && byteAt(p) === point) {
    if (++p < end && isDigit(byteAt(p))) store<u8>(to++, Char.Dot);
    for (; p < end && isDigit(byteAt(p)); digits++) store<u8>(to++, byteAt(p++));
  }
  if (digits === 0 || (p < end && lower(byteAt(p)) !== Char.E)) return 0;
  while (p < end) store<u8>(to++, byteAt(p++));
  return to;
}
