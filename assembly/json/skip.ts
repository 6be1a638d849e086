// Passing over a value that the type does not ask for, as strictly as over any other.

import { ReadFlag, Status } from "../../src/wasm/layout";
import { fail } from "../memory";
import { scanNumber } from "../number/scan";
import { parseNonFinite } from "../scalars";
import {
  isRemembered,
  remember,
  rememberedEnd,
  remembering,
  startRemembering,
  stopRemembering,
} from "../tape/look-ahead";
import { hasReadFlag, report } from "../tape/reading";
import { setInvalid } from "../tape/slots";
import { byteAt, Char, isDigit, Word } from "../text/ascii";
import { skipSpace } from "../text/space";
import { closeArray, closeObject, open, skipColon } from "./punctuation";
import { readKey, readText } from "./read-string";

/** Members' values start at least four bytes apart, so the table of their ends needs four bytes for every four of input. */
export const TABLE_BYTES_PER_BYTE: usize = 1;

/** A slot for a value that is only passed over. */
const UNWANTED = memory.data(8, 8);

/** Skips the value of a member that will be read later. */
export function skipAhead(p: usize): usize {
  if (isRemembered(p)) return rememberedEnd(p, TABLE_BYTES_PER_BYTE);
  startRemembering();
  return stopRemembering(p, skipValue(p), TABLE_BYTES_PER_BYTE);
}

function skipContainer(p: usize): usize {
  const isObject = byteAt(p) === Char.OpenBrace;
  p = open(p);
  if (byteAt(p) !== u32(isObject ? Char.CloseBrace : Char.CloseBracket)) {
    while (true) {
      if (isObject) p = skipColon(readKey(p));
      const end = skipValue(p);
      if (isObject && remembering) remember(p, end, TABLE_BYTES_PER_BYTE);
      p = skipSpace(end);
      if (byteAt(p) !== Char.Comma) break;
      p = skipSpace(p + 1);
    }
  }
  return isObject ? closeObject(p) : closeArray(p);
}

export function skipValue(p: usize): usize {
  const char = byteAt(p);
  if (char === Char.Quote) return readText(p);
  if (char === Char.OpenBrace || char === Char.OpenBracket) return skipContainer(p);
  if (hasReadFlag(ReadFlag.BareNonFinite)) {
    const end = parseNonFinite(UNWANTED, p);
    if (end) return end;
  }
  if (char === Char.Minus || isDigit(char)) {
    const end = scanNumber(p);
    return end ? end : fail(Status.BadNumber, p);
  }
  const word = load<u32>(p);
  if (word === Word.Null || word === Word.True) return p + 4;
  if (char === Char.F && load<u32>(p, 1) === Word.Alse) return p + 5;
  return fail(Status.ExpectedValue, p);
}

/** Refuses the value at `p` for a node. Where it is not even JSON, that is the error. */
export function refuse(status: i32, node: usize, slot: usize, p: usize): usize {
  const end = skipValue(p);
  report(status, p, node);
  setInvalid(slot);
  return end;
}
