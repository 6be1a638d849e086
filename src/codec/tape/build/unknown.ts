// Plain values under `t.unknown`.

import { setEntry } from "../../../types/plain-objects.js";
import { Chunk, Tag } from "../../../wasm/layout.js";
import type { Tape } from "../../../wasm/tape.js";
import { buildBigInt, buildBytes, buildString, INVALID, unboxed } from "./values.js";

const KEPT_BITS = 9;
const LONGEST = 32;
const GOLDEN_RATIO = 0x9e3779b1;
const recent = new Array<string>(2 ** KEPT_BITS).fill("");
/** The bytes of each, four at a time, which compare several times as fast as the characters of strings. */
const recentWords = new Int32Array((recent.length * LONGEST) / 4);

/** A new string is hashed and looked up before it names a property. A key that comes again is the same string. */
export function buildKey(tape: Tape, at: number): string {
  const { i32, data } = tape;
  const range = i32[at << 1];
  const length = (range >> Chunk.RangeBits) - (range & Chunk.RangeMask);
  const chunk = length > 0 && length < LONGEST ? tape.asciiOf(i32[(at << 1) + 1]) : 0;
  if (chunk === 0) return buildString(tape, at);
  const start = chunk + (range & Chunk.RangeMask);
  const last = length & ~3;
  // The last word has three bytes at most, and the length in place of the fourth.
  const tail =
    (data.getInt32(start + last, true) & ((1 << (8 * (length & 3))) - 1)) | (length << 24);
  const middle = last > 0 ? data.getInt32(start + (last >> 1) - 2, true) : 0;
  const index = Math.imul(middle + 31 * tail, GOLDEN_RATIO) >>> (32 - KEPT_BITS);
  const words = index * (LONGEST >> 2);
  let difference = recentWords[words] ^ tail;
  for (let done = 0; done < last; done += 4)
    difference |= recentWords[words + 1 + (done >> 2)] ^ data.getInt32(start + done, true);
  if (difference !== 0) {
    recent[index] = buildString(tape, at);
    recentWords[words] = tail;
    for (let done = 0; done < last; done += 4)
      recentWords[words + 1 + (done >> 2)] = data.getInt32(start + done, true);
  }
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
        if (i32[(key << 1) + 1] === Tag.Invalid) tape.failures++;
        else setEntry(object, buildKey(tape, key), buildUnknown(tape, key + 1));
      }
      return object;
    }
    case Tag.Invalid:
      tape.failures++;
      return INVALID;
    default: {
      const value = tape.f64[at];
      return Object.is(value, -0) ? value : unboxed(value);
    }
  }
}
