// Finding where the records of a stream start and end. It follows strings and brackets only: whether a
// record is well formed is the reader's to say.
import { FrameField, FrameMode, FramePhase } from "../../src/wasm/layout";
import { beginFrames, endFrames, endRecord, startRecord } from "../frames";
import { byteAt, Char, lower } from "../text/ascii";
import { lanesBefore, lineEndLanes, structuralLanes } from "../text/simd";
import { skipSpace } from "./punctuation";

// The format's own part of the state.
const DEPTH = FrameField.Own;
const IN_STRING = FrameField.Own + 4;
/** The last chunk ended between a backslash and its letter. */
const ESCAPED = FrameField.Own + 8;

/** Each scan returns the end of the record, or 0 where the chunk ends first. */
function scanLine(p: usize, end: usize): usize {
  for (; p < end; p += 16) {
    const mask = lineEndLanes(v128.load(p));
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

function scanNested(state: usize, p: usize, end: usize): usize {
  let depth = load<i32>(state + DEPTH);
  let inString = load<bool>(state + IN_STRING);
  // The place of a letter that a backslash has escaped.
  let escaped = load<bool>(state + ESCAPED) ? p : 0;
  let found: usize = 0;
  for (; p < end && !found; p += 16) {
    for (let mask = structuralLanes(v128.load(p)); mask && !found; mask &= mask - 1) {
      const at = p + lanesBefore(mask);
      const char = byteAt(at);
      if (at === escaped || at >= end) continue;
      if (char === Char.Quote) inString = !inString;
      else if (!inString)
        depth += i32(lower(char) === Char.OpenBrace) - i32(lower(char) === Char.CloseBrace);
      else if (char === Char.Backslash) escaped = at + 1;
      if (depth === 0 && !inString) found = at + 1;
    }
  }
  store<i32>(state + DEPTH, depth);
  store<bool>(state + IN_STRING, inString);
  store<bool>(state + ESCAPED, !found && escaped === end);
  return found;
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
