// White space, which is the same four characters in JSON and in XML.
import { byteAt, Char } from "./ascii";
import { leadingSpaces } from "./simd";

function skipSpaceRun(p: usize): usize {
  if (byteAt(p) === Char.Space && byteAt(p + 1) > u32(Char.Space)) return p + 1;
  let run = leadingSpaces(p);
  for (; run === 16; run = leadingSpaces(p)) p += 16;
  return p + run;
}

/** @inline */
export function skipSpace(p: usize): usize {
  return byteAt(p) > u32(Char.Space) ? p : skipSpaceRun(p);
}
