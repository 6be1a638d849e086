// What the framers of all formats share. A framer goes through one chunk of a stream and lists the
// offsets at which records start and end, in turn. Its state between chunks is a block that JavaScript keeps.
import { Address, FrameField, FramePhase, Limit } from "../src/wasm/layout";
import { allow, Region } from "./bounds";
import { align16, reach } from "./memory";

let frameState: usize = 0;
let chunk: usize = 0;
let listStart: usize = 0;
let listTop: usize = 0;

export function beginFrames(state: usize, input: usize, size: usize): void {
  const list = align16(u64(input) + size + Limit.Padding);
  // A record may be a single byte.
  reach(list + 8 * u64(size) + 8);
  allow(Region.Input, state, u64(input) + size + Limit.Padding);
  allow(Region.Table, list, list + 8 * u64(size) + 8);
  frameState = state;
  chunk = input;
  listStart = listTop = usize(list);
  v128.store(input + size, i8x16.splat(0));
}

/** @inline */
function note(p: usize, phase: i32): void {
  store<usize>(listTop, p - chunk);
  listTop += 4;
  store<i32>(frameState, phase, FrameField.Phase);
}

/** @inline */
export function startRecord(p: usize): void {
  note(p, FramePhase.Inside);
}

/** Returns whether more records are wanted. @inline */
export function endRecord(p: usize): bool {
  note(p, FramePhase.After);
  const wanted = load<u32>(frameState, FrameField.Wanted);
  if (wanted > 0) store<u32>(frameState, wanted - 1, FrameField.Wanted);
  if (wanted === 1) store<i32>(frameState, FramePhase.Done, FrameField.Phase);
  return wanted !== 1;
}

/** Returns the number of offsets. */
export function endFrames(p: usize): u32 {
  store<usize>(frameState, p - chunk, FrameField.Stop);
  store<usize>(Address.Result, listStart);
  return u32((listTop - listStart) >> 2);
}
