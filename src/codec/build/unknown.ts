// Plain values under `t.unknown`.
import { Chunk, Tag } from "../../wasm/layout.js";
import type { Tape } from "../../wasm/tape.js";
import { setEntry } from "../plain-objects.js";
import { buildBigInt, buildBytes, buildString, unboxed } from "./values.js";

const KEPT = 512;
const LONGEST = 32;
const recent = new Array<string>(KEPT).fill("");

/** A new string is hashed and looked up before it names a property. A key that comes again is the same string. */
function buildKey(tape: Tape, at: number): string {
  const range = tape.i32[at << 1];
  const start = range & Chunk.RangeMask;
  const length = (range >> Chunk.RangeBits) - start;
  if (range === Chunk.Whole || length === 0 || length > LONGEST) return buildString(tape, at);
  const chunk = tape.chunks[tape.i32[(at << 1) + 1]];
  const index =
    (67 * chunk.charCodeAt(start) +
      13 * chunk.charCodeAt(start + (length >> 1)) +
      chunk.charCodeAt(start + length - 1) +
      29 * length) &
    (KEPT - 1);
  const known = recent[index];
  let same = 0;
  if (known.length === length)
    while (same < length && known.charCodeAt(same) === chunk.charCodeAt(start + same)) same++;
  if (same < length) recent[index] = chunk.substring(start, start + length);
  return recent[index];
}

export function buildUnknown(tape: Tape, at: number): unknown {
  const { i32 } = tape;
  const low = i32[at << 1];
  switch (i32[(at << 1) + 1]) {
    case Tag.Null:
      return null;
    case Tag.Boolean:
      return low === 1;
    case Tag.String:
      return buildString(tape, low);
    case Tag.BigInt:
      return buildBigInt(tape, low);
    case Tag.Bytes:
      return buildBytes(tape, low);
    case Tag.Date:
      return new Date(tape.f64[low]);
    case Tag.Array: {
      const first = i32[low << 1];
      const array = new Array<unknown>(i32[(low << 1) + 1]);
      for (let index = 0; index < array.length; index++)
        array[index] = buildUnknown(tape, first + index);
      return array;
    }
    case Tag.Map: {
      const object = {};
      const end = i32[low << 1] + 2 * i32[(low << 1) + 1];
      for (let key = i32[low << 1]; key < end; key += 2) {
        // A reader that gathers faults goes on past a key that is none.
        if (i32[(key << 1) + 1] !== Tag.Invalid)
          setEntry(object, buildKey(tape, key), buildUnknown(tape, key + 1));
      }
      return object;
    }
    default: {
      const value = tape.f64[at];
      return Object.is(value, -0) ? value : unboxed(value);
    }
  }
}
