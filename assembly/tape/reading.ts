// The start and the end of a read, whatever the format.
import { Address, Limit, ReadFlag, Status } from "../../src/wasm/layout";
import { align16, fail, reach } from "../memory";
import { chunkTableSize, closePools, openPools } from "./strings";
import { openTape, tapeTop } from "./tape";

export let inputStart: usize = 0;
export let inputEnd: usize = 0;
/** As many bytes as the input has, for a reader that looks ahead. They start as garbage. */
export let lookAheadTable: usize = 0;
let readFlags = 0;
let depthLeft = 0;

/** @inline */
export function hasReadFlag(flag: i32): bool {
  return (readFlags & flag) !== 0;
}

/**
 * Lays out memory after the input: chunk table, ASCII pool, UTF-16 pool and stack, tape. All but the
 * tape get their worst case, so that the hot loops check no bounds; pages that stay untouched cost
 * nothing. A byte of input becomes one byte of ASCII, two of UTF-16 or four of stack (`1,` is a
 * slot), so the last two share a region from its two ends. Each open container adds two slots.
 */
export function beginRead(
  input: usize,
  size: usize,
  flags: i32,
  maxDepth: i32,
  maxTape: f64,
): void {
  const ahead = align16(u64(input) + size + Limit.Padding);
  const table = flags & ReadFlag.LooksAhead ? align16(ahead + size + 4) : ahead;
  const narrow = align16(table + chunkTableSize(size));
  const wide = align16(narrow + size + Limit.Padding);
  const tape = align16(wide + u64(size) * 4 + min<u64>(maxDepth, size) * 16 + 2 * Limit.Padding);
  reach(tape);

  lookAheadTable = usize(ahead);
  inputStart = input;
  inputEnd = input + size;
  readFlags = flags;
  depthLeft = maxDepth;
  // A zero byte is wrong everywhere in a text format, so every scan stops at the end by itself.
  v128.store(inputEnd, i8x16.splat(0));
  store<usize>(Address.Result, usize(table));
  openPools(usize(table), usize(narrow), usize(wide));
  openTape(usize(tape), u64(maxTape), usize(tape));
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
