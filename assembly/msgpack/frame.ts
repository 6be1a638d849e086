// Finding where the values of a stream start and end. It goes a header at a time, and may stop inside one.

import { FrameField, FramePhase } from "../../src/wasm/layout";
import { Family } from "../../src/wasm/msgpack-layout";
import { beginFrames, endFrames, endRecord, startRecord } from "../frames";
import { byteAt } from "../text/ascii";
import { familyOf, ownSize, widthOf } from "./header";

// The format's own part of the state.
/** The values that the current record still has to come, as 64 bits. */
const VALUES_LEFT = FrameField.Own;
/** The bytes of content that are still to be passed over, as 64 bits. */
const CONTENT_LEFT = FrameField.Own + 8;
/** A length that is being read: its bytes still to come, its value so far, and what it is the length of. */
const LENGTH_BYTES = FrameField.Own + 16;
const LENGTH = FrameField.Own + 20;
const LENGTH_OF = FrameField.Own + 24;

/** Far above what any record may hold, and far below overflow. */
const MAX_VALUES: u64 = u64(1) << 62;

export function frame(state: usize, input: usize, size: usize): u32 {
  const end = input + size;
  let values = load<u64>(state + VALUES_LEFT);
  let content = load<u64>(state + CONTENT_LEFT);
  let lengthBytes = load<usize>(state + LENGTH_BYTES);
  let length = load<u32>(state + LENGTH);
  let kind = load<i32>(state + LENGTH_OF);
  let p = input;
  beginFrames(state, input, size);
  while (p < end) {
    let isKnown = false;
    if (content > 0) {
      const passed = usize(min<u64>(content, end - p));
      p += passed;
      content -= passed;
    } else if (lengthBytes > 0) {
      length = (length << 8) | byteAt(p++);
      isKnown = --lengthBytes === 0;
    } else {
      if (load<i32>(state, FrameField.Phase) !== FramePhase.Inside) {
        startRecord(p);
        values = 1;
      }
      const marker = byteAt(p++);
      values--;
      kind = familyOf(marker);
      if (kind < Family.String || kind === Family.Invalid) content = widthOf(marker);
      else {
        lengthBytes = widthOf(marker);
        isKnown = lengthBytes === 0;
        length = isKnown ? u32(ownSize(marker)) : 0;
      }
    }
    if (isKnown) {
      if (kind >= Family.Array)
        values = min(values + (u64(length) << u64(kind === Family.Map)), MAX_VALUES);
      else content = u64(length) + u64(kind === Family.Extension);
    }
    if ((values | content | lengthBytes) === 0 && !endRecord(p)) break;
  }
  store<u64>(state + VALUES_LEFT, values);
  store<u64>(state + CONTENT_LEFT, content);
  store<usize>(state + LENGTH_BYTES, lengthBytes);
  store<u32>(state + LENGTH, length);
  store<i32>(state + LENGTH_OF, kind);
  return endFrames(p);
}
