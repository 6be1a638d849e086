// The start and the end of a read, whatever the format.
import { Address, Limit, ReadFlag, Status, Trial } from "../../src/wasm/layout";
import { allow, GUARD, Region } from "../bounds";
import { fault } from "../host";
import { align16, fail, reach } from "../memory";
import { SLOT, setPointer } from "./slots";
import { chunkTableSize, closePools, openPools } from "./strings";
import { allocate, openTape, tapeTop } from "./tape";

export let inputStart: usize = 0;
export let inputEnd: usize = 0;
/** Room for the reader's own use. It starts as garbage. */
export let spare: usize = 0;
let readFlags = 0;
let depthLeft = 0;
export let trial: i32 = Trial.None;

/** @inline */
export function setTrial(state: i32): void {
  trial = state;
}

/** Reports a fault that the reader can go on from. */
export function report(status: i32, at: usize, node: usize): void {
  if (trial === Trial.None) fault(status, at, node);
  else trial = Trial.Failed;
}

/** @inline */
export function hasReadFlag(flag: i32): bool {
  return (readFlags & flag) !== 0;
}

/**
 * Lays out memory after the input: spare room, chunk table, ASCII pool, UTF-16 pool and stack, tape. All but the
 * tape get their worst case, so that the hot loops check no bounds; pages that stay untouched cost
 * nothing. A byte of input becomes `textPerByte` of ASCII, two of UTF-16 or four of stack (`1,` is a
 * slot), so the last two share a region from its two ends. Each open container adds two slots.
 * `moreText` is the size of text that the reader takes from elsewhere.
 */
export function beginRead(
  input: usize,
  size: usize,
  flags: i32,
  maxDepth: i32,
  maxTape: f64,
  textPerByte: usize,
  spareSize: u64,
  moreText: usize = 0,
): void {
  const text = u64(size) + moreText;
  const units = flags & ReadFlag.Units ? 2 * u64(size) + Limit.Padding : 0;
  const ahead = align16(u64(input) + size + Limit.Padding + units) + GUARD;
  const table = align16(ahead + spareSize) + GUARD;
  const narrow = align16(table + chunkTableSize(text * textPerByte)) + GUARD;
  const wide = align16(narrow + text * textPerByte + Limit.Padding) + GUARD;
  const stack = align16(wide + text * 4 + min<u64>(maxDepth, size) * 16 + 2 * Limit.Padding);
  const tape = stack + GUARD;
  reach(tape);
  allow(Region.Input, input, ahead - GUARD);
  allow(Region.Spare, ahead, table - GUARD);
  allow(Region.Table, table, narrow - GUARD);
  allow(Region.Narrow, narrow, wide - GUARD);
  allow(Region.Wide, wide, stack);

  spare = usize(ahead);
  inputStart = input;
  inputEnd = input + size;
  readFlags = flags;
  depthLeft = maxDepth;
  trial = Trial.None;
  // A zero byte is wrong everywhere in a text format, so every scan stops at the end by itself.
  v128.store(inputEnd, i8x16.splat(0));
  store<usize>(Address.Result, usize(table));
  openPools(usize(table), usize(narrow), usize(wide));
  openTape(usize(tape), u64(maxTape), usize(stack));
}

/**
 * Reads many documents, and makes the root an array of them. The last bytes of the input are their bounds:
 * a start and an end for each. While one is read, a zero stands after it.
 */
export function readEach(
  root: usize,
  count: usize,
  readOne: (root: usize, slot: usize, start: usize) => void,
): void {
  const bounds = inputEnd - 8 * count;
  const slots = allocate(count * SLOT, inputStart);
  setPointer(Address.Root, slots, u32(count));
  for (let index: usize = 0; index < count; index++) {
    store<usize>(Address.Current, index);
    inputEnd = inputStart + load<usize>(bounds + 8 * index, 4);
    const next = load<u8>(inputEnd);
    store<u8>(inputEnd, 0);
    readOne(root, slots + index * SLOT, inputStart + load<usize>(bounds + 8 * index));
    store<u8>(inputEnd, next);
  }
}

/** Returns the number of chunks. */
export function endRead(): u32 {
  store<usize>(Address.Extent, tapeTop);
  return closePools();
}

/** @inline */
export function enterContainer(at: usize): void {
  if (--depthLeft < 0) fail(Status.TooDeep, at);
}

/** @inline */
export function leaveContainer(): void {
  depthLeft++;
}
