import { Status } from "../../src/wasm/layout";
import { fail } from "../memory";
import { enterContainer, leaveContainer } from "../tape/reading";
import { byteAt, Char } from "../text/ascii";
import { lanesBefore, specialLanes } from "../text/simd";
import { skipSpace } from "../text/space";

/** From an opening bracket or brace to what follows it. @inline */
export function open(p: usize): usize {
  enterContainer(p);
  return skipSpace(p + 1);
}

/** Past the closing bracket, which must stand at `p`. @inline */
export function closeArray(p: usize): usize {
  if (byteAt(p) !== Char.CloseBracket) fail(Status.ExpectedCommaOrBracket, p);
  leaveContainer();
  return p + 1;
}

/** Past the closing brace, which must stand at `p`. @inline */
export function closeObject(p: usize): usize {
  if (byteAt(p) !== Char.CloseBrace) fail(Status.ExpectedCommaOrBrace, p);
  leaveContainer();
  return p + 1;
}

function findColon(p: usize): usize {
  p = skipSpace(p);
  return byteAt(p) === Char.Colon ? p : fail(Status.ExpectedColon, p);
}

/** From the end of a key to the start of its value. @inline */
export function skipColon(p: usize): usize {
  if (byteAt(p) !== Char.Colon) p = findColon(p);
  return skipSpace(p + 1);
}

/** Past the string whose opening quote stands at `p`, unchecked; or past `end`, where it is open. */
export function stringEnd(p: usize, end: usize): usize {
  p++;
  while (p < end) {
    p += lanesBefore(specialLanes(v128.load(p)));
    const char = byteAt(p);
    p += char === Char.Backslash ? 2 : 1;
    if (char === Char.Quote) break;
  }
  return p;
}
