// A text that a spreadsheet would run gets an apostrophe in front. So does one that would after losing its
// own apostrophes, which lets the reader take exactly one off again.
import { byteAt, Char } from "../text/ascii";

/** The full-width forms, which some spreadsheets take for the plain ones, after their first two bytes. */
const FULL_WIDTH: u32 = 0xbcef;
const FULL_WIDTH_SHIFT: u32 = 0x60;

export function looksLikeFormula(p: usize, end: usize): bool {
  while (p < end && byteAt(p) === Char.Apostrophe) p++;
  while (p < end && byteAt(p) === Char.Space) p++;
  let char = byteAt(p);
  if (p === end) return false;
  if (load<u16>(p) === FULL_WIDTH) char = byteAt(p + 2) - FULL_WIDTH_SHIFT;
  return (
    char === Char.Equals ||
    char === Char.Plus ||
    char === Char.Minus ||
    char === Char.At ||
    char === Char.Tab ||
    char === Char.Return ||
    char === Char.LineFeed
  );
}
