// Comments and trailing commas are overwritten with spaces before the reader starts. The reader
// stays strict and pays nothing for them, and every offset stays true.
import { ReadFlag, Status } from "../../src/wasm/layout";
import { fail } from "../memory";
import { hasReadFlag } from "../tape/reading";
import { byteAt, Char } from "../text/ascii";
import { skipSpace } from "../text/space";
import { stringEnd } from "./punctuation";

/** Past the comment that starts at `start`, or `start` itself where none does. */
function commentEnd(start: usize, end: usize): usize {
  let p = start + 2;
  if (byteAt(start + 1) === Char.Slash) {
    while (p < end && byteAt(p) !== Char.LineFeed && byteAt(p) !== Char.Return) p++;
    return p;
  }
  if (byteAt(start + 1) !== Char.Star) return start;
  for (; p + 1 < end; p++)
    if (byteAt(p) === Char.Star && byteAt(p + 1) === Char.Slash) return p + 2;
  return fail(Status.OpenComment, start);
}

export function blankExtensions(p: usize, end: usize): void {
  /** The last character outside white space and comments, and its address if it is a comma after a value. */
  let last: u32 = Char.Comma;
  let comma: usize = 0;
  for (p = skipSpace(p); p < end; p = skipSpace(p)) {
    const char = byteAt(p);
    const after = char === Char.Slash && hasReadFlag(ReadFlag.Comments) ? commentEnd(p, end) : p;
    if (after > p) {
      memory.fill(p, u8(Char.Space), after - p);
      p = after;
      continue;
    }
    const closes = char === Char.CloseBrace || char === Char.CloseBracket;
    if (closes && comma && hasReadFlag(ReadFlag.TrailingCommas)) store<u8>(comma, Char.Space);
    const followsValue =
      last !== Char.Comma && last !== Char.OpenBrace && last !== Char.OpenBracket;
    comma = char === Char.Comma && followsValue ? p : 0;
    last = char;
    p = char === Char.Quote ? min(stringEnd(p, end), end) : p + 1;
  }
}
