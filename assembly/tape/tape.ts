// Room on the tape while reading. The tape lies last in memory and grows with it.
import { Limit, Status, Tag } from "../../src/wasm/layout";
import { allow, Region } from "../bounds";
import { fail, memoryEnd, reach } from "../memory";
import { SLOT, setPointer } from "./slots";
import { wideTop } from "./strings";

let tapeStart: usize = 0;
export let tapeTop: usize = 0;
/** The top may come up to here without a check of the limit or of memory. */
let tapeEnd: usize = 0;
let tapeLimit: u64 = 0;

/** The items of the open containers, which are copied to the tape as each closes. Grows down. */
export let stackTop: usize = 0;

export function openTape(start: usize, limit: u64, stack: usize): void {
  tapeStart = tapeTop = start;
  tapeLimit = u64(start) + limit;
  tapeEnd = usize(min(tapeLimit, memoryEnd()));
  stackTop = stack;
}

/** For what has to be allocated after the limit was met. */
export function liftTapeLimit(): void {
  tapeLimit = u64.MAX_VALUE;
}

function extendTape(size: usize, at: usize): void {
  const end = u64(tapeTop) + size;
  if (end > tapeLimit) fail(Status.TooMuchTape, at);
  reach(end);
  tapeEnd = usize(min(tapeLimit, memoryEnd()));
}

/** Takes `size` bytes, a multiple of eight. `at` is the place in the input, for an error. @inline */
export function allocate(size: usize, at: usize): usize {
  if (size > tapeEnd - tapeTop) extendTape(size, at);
  const start = tapeTop;
  tapeTop = start + size;
  allow(Region.Tape, tapeStart, u64(tapeTop) + Limit.Padding);
  return start;
}

/** Whether so much can be allocated without meeting the limit or the end of memory. @inline */
export function hasRoom(size: usize): bool {
  return size <= tapeEnd - tapeTop;
}

/** Takes back what was allocated from `start` on. @inline */
export function giveBack(start: usize): void {
  tapeTop = start;
}

/** A row of absent members. @inline */
export function allocateRow(count: usize, at: usize): usize {
  const row = allocate(count * SLOT, at);
  const absent = i32x4.splat(Tag.Absent);
  const end = row + count * SLOT;
  let p = row;
  do {
    v128.store(p, absent);
    v128.store(p, absent, 16);
    p += 32;
  } while (p < end);
  return row;
}

/** Points `slot` at a new slot, and returns that. @inline */
export function allocateBox(slot: usize, high: u32, at: usize): usize {
  const box = allocate(SLOT, at);
  setPointer(slot, box, high);
  return box;
}

/** @inline */
export function pushSlot(): usize {
  const slot = stackTop - SLOT;
  stackTop = slot;
  assert(slot >= wideTop);
  return slot;
}

/** Forgets what was pushed since the stack stood at `base`. */
export function dropSlots(base: usize): void {
  stackTop = base;
}

/** Room that holds until the next allocation. */
export function scratch(size: usize, at: usize): usize {
  const start = allocate(size, at);
  tapeTop = start;
  return start;
}

/** Moves what was pushed since the stack stood at `base` to the tape, and returns its start. @inline */
export function popSlots(base: usize, at: usize): usize {
  const top = stackTop;
  const start = allocate(base - top, at);
  for (let from = base, to = start; from > top; to += SLOT) {
    from -= SLOT;
    store<u64>(to, load<u64>(from));
  }
  stackTop = base;
  return start;
}

/** Moves the keys and values above `base` from the stack to the tape, as the map of `slot`. */
export function popMap(slot: usize, base: usize, at: usize): void {
  const count = u32((base - stackTop) / (2 * SLOT));
  setPointer(slot, popSlots(base, at), count);
}
