// Indented output is a second pass over the compact one, which keeps the writer's loops free of it.
import { copyPadded } from "../memory";
import { ensureOutput } from "../tape/writing";
import { byteAt, Char } from "../text/ascii";
import { stringEnd } from "./punctuation";

function newLine(unit: usize, unitLength: usize, depth: usize, out: usize): usize {
  ensureOutput(out, u64(unitLength) * depth);
  store<u8>(out++, Char.LineFeed);
  for (; depth > 0; depth--, out += unitLength) copyPadded(out, unit, unitLength);
  return out;
}

/** Copies compact JSON to `out`, laid out as `JSON.stringify` does with `unit` for each level. */
export function indent(p: usize, end: usize, unit: usize, unitLength: usize, out: usize): usize {
  let depth: usize = 0;
  while (p < end) {
    const char = byteAt(p);
    if (char === Char.Quote) {
      const length = stringEnd(p, end) - p;
      ensureOutput(out, length);
      copyPadded(out, p, length);
      p += length;
      out += length;
      continue;
    }
    ensureOutput(out, 0);
    p++;
    if (char === Char.CloseBrace || char === Char.CloseBracket)
      out = newLine(unit, unitLength, --depth, out);
    store<u8>(out++, char);
    if (char === Char.Colon) store<u8>(out++, Char.Space);
    else if (char === Char.Comma) out = newLine(unit, unitLength, depth, out);
    else if (char === Char.OpenBrace || char === Char.OpenBracket) {
      const next = byteAt(p);
      if (next === Char.CloseBrace || next === Char.CloseBracket) store<u8>(out++, byteAt(p++));
      else out = newLine(unit, unitLength, ++depth, out);
    }
  }
  return out;
}
