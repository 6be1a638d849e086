// Passing over a value that the type does not ask for, as strictly as over any other.
import { Family } from "../../src/wasm/msgpack-layout";
import {
  isRemembered,
  remember,
  rememberedEnd,
  remembering,
  startRemembering,
  stopRemembering,
} from "../tape/look-ahead";
import { enterContainer, leaveContainer, report } from "../tape/reading";
import { setInvalid } from "../tape/slots";
import { family, readHeader, size } from "./header";
import { readText } from "./text";

/** Values may start a byte apart, so each byte of the input has a word in the look-ahead table. */
export const TABLE_BYTES_PER_BYTE: usize = 4;

export function skipValue(start: usize): usize {
  let p = readHeader(start);
  if (family === Family.String) readText(p, size, start);
  if (family !== Family.Array && family !== Family.Map) return p + size;
  enterContainer(start);
  for (let left = size << usize(family === Family.Map); left > 0; left--) {
    const end = skipValue(p);
    if (remembering) remember(p, end, TABLE_BYTES_PER_BYTE);
    p = end;
  }
  leaveContainer();
  return p;
}

/** Skips the value of a member that will be read later. */
export function skipAhead(p: usize): usize {
  if (isRemembered(p)) return rememberedEnd(p, TABLE_BYTES_PER_BYTE);
  startRemembering();
  return stopRemembering(p, skipValue(p), TABLE_BYTES_PER_BYTE);
}

/** Refuses the value at `p` for a node. Where it is not even MessagePack, that is the error. */
export function refuse(status: i32, node: usize, slot: usize, p: usize): usize {
  const end = skipValue(p);
  report(status, p, node);
  setInvalid(slot);
  return end;
}
