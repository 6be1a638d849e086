// Finding where the records of a stream start and end. It follows strings and brackets only: whether a
// record is well formed is the reader's to say.
import { FrameField, FrameMode, FramePhase } from "../../src/wasm/layout";
import { beginFrames, endFrames, endRecord, startRecord } from "../frames";
import { byteAt, Char, lower } from "../text/ascii";
import { backslashLanes, bracketLanes, feedLanes, quoteLanes, returnLanes } from "../text/simd";
import { skipSpace } from "../text/space";

// The format's own part of the state.
const DEPTH = FrameField.Own;
const IN_STRING = FrameField.Own + 4;
/** The last chunk ended between a backslash and its letter. */
const ESCAPED = FrameField.Own + 8;

/** Each scan returns the end of the record, or 0 where the chunk ends first. */
function scanLine(p: usize, end: usize): usize {
  for (; p < end; p += 16) {
    const mask = feedLanes(v128.load(p)) | returnLanes(v128.load(p));
    if (mask) return p + ctz(mask) < end ? p + ctz(mask) : 0;
  }
  return 0;
}

/** A number or a word goes up to white space or punctuation. */
function scanWord(p: usize, end: usize): usize {
  for (; p < end; p++) {
    const char = byteAt(p);
    const isBracket = lower(char) === Char.OpenBrace || lower(char) === Char.CloseBrace;
    if (char <= u32(Char.Space) || char === Char.Comma || char === Char.Quote || isBracket)
      return p;
  }
  return 0;
}

/** Of the backslashes in a mask, the lanes after those that escape something. Bit 16 is the next block's first lane. */
function escapedLanes(backslashes: i32, carried: i32): i32 {
  let escaped = carried;
  for (let mask = backslashes; mask; mask &= mask - 1) {
    const lane = mask & -mask;
    if (!(escaped & lane)) escaped |= lane << 1;
  }
  return escaped;
}

/** Works out which lanes are inside strings a block at a time, as simdjson does, and visits only the brackets outside. */
function scanNested(state: usize, p: usize, end: usize): usize {
  let depth = load<i32>(state + DEPTH);
  // All ones inside a string.
  let inString = -load<i32>(state + IN_STRING);
  let carried = load<i32>(state + ESCAPED);
  for (; p < end; p += 16) {
    const bytes = v128.load(p);
    const backslashes = backslashLanes(bytes);
    let quotes = quoteLanes(bytes);
    if (backslashes | carried) {
      const escaped = escapedLanes(backslashes, carried);
      quotes &= ~escaped;
      carried = (escaped >> i32(min<usize>(end - p, 16))) & 1;
    }
    let inside = quotes ^ (quotes << 1);
    inside ^= inside << 2;
    inside ^= inside << 4;
    inside = inside ^ (inside << 8) ^ inString;
    inString = (inside << 16) >> 31;
    // A record that is a string ends at its second quote.
    for (
      let mask = (bracketLanes(bytes) | (depth === 0 ? quotes : 0)) & ~inside;
      mask;
      mask &= mask - 1
    ) {
      const at = p + ctz(mask);
      const char = lower(byteAt(at));
      depth += i32(char === Char.OpenBrace) - i32(char === Char.CloseBrace);
      if (depth !== 0) continue;
      store<i32>(state + DEPTH, 0);
      store<i32>(state + IN_STRING, 0);
      store<i32>(state + ESCAPED, 0);
      return at + 1;
    }
  }
  store<i32>(state + DEPTH, depth);
  store<i32>(state + IN_STRING, -inString);
  store<i32>(state + ESCAPED, carried);
  return 0;
}

export function frame(state: usize, input: usize, size: usize): u32 {
  const mode = load<i32>(state, FrameField.Mode);
  const end = input + size;
  let p = input;
  beginFrames(state, input, size);
  while (p < end) {
    const phase = load<i32>(state, FrameField.Phase);
    let isNested = load<i32>(state + DEPTH) > 0 || load<bool>(state + IN_STRING);
    if (phase !== FramePhase.Inside) {
      p = skipSpace(p);
      if (p >= end) break;
      const char = byteAt(p);
      if (mode === FrameMode.Elements && phase !== FramePhase.AfterComma) {
        if (phase === FramePhase.After && char === Char.Comma) {
          store<i32>(state, FramePhase.AfterComma, FrameField.Phase);
          p++;
          continue;
        }
        // What stands here should close the array, which JavaScript looks into.
        if (phase === FramePhase.After || char === Char.CloseBracket) {
          store<i32>(state, FramePhase.Done, FrameField.Phase);
          break;
        }
      }
      startRecord(p);
      isNested = char === Char.Quote || lower(char) === Char.OpenBrace;
      // Any other byte starts a word, so that even stray punctuation makes a record for the reader to refuse.
      if (!isNested) p++;
    }
    const found =
      mode === FrameMode.Lines
        ? scanLine(p, end)
        : isNested
          ? scanNested(state, p, end)
          : scanWord(p, end);
    p = found ? found : end;
    if (found && !endRecord(found)) break;
  }
  return endFrames(min(p, end));
}
