// The start and the end of a write, and room for the output, whatever the format.
import { Address, Limit, Status, WriteFlag } from "../../src/wasm/layout";
import { allow, GUARD, Region } from "../bounds";
import { align16, copyPadded, fail, memoryEnd, reach } from "../memory";
import { labelLengthOf, labelOf } from "../plan";
import { isAscii } from "../text/unicode";
import { lowOf } from "./slots";

/** Enough for any number or date, with the punctuation around it and what vector stores add. */
const SCALAR_ROOM: usize = 64;

/** The strings of the tape, as one run of UTF-16 or of ASCII. */
let textPool: usize = 0;
let writeFlags = 0;
let maxOutput: usize = 0;
let outputStart: usize = 0;
/** The output may come up to here, and SCALAR_ROOM further, without a check. */
let outputEnd: usize = 0;

/** @inline */
export function hasWriteFlag(flag: i32): bool {
  return (writeFlags & flag) !== 0;
}

/** Starts an output after `used`, the end of what must be kept, and returns its address. */
export function beginOutput(used: usize): usize {
  allow(Region.Source, 0, u64(used) + Limit.Padding);
  outputStart = usize(align16(u64(used) + Limit.Padding) + GUARD);
  allow(Region.Output, outputStart, u64(outputStart) + SCALAR_ROOM + Limit.Padding);
  extendOutput(outputStart, 0);
  return outputStart;
}

export function beginWrite(text: usize, units: usize, flags: i32, maxBytes: usize): usize {
  textPool = text;
  writeFlags = flags;
  maxOutput = maxBytes;
  return beginOutput(text + (units << usize(!hasWriteFlag(WriteFlag.AsciiStrings))));
}

function extendOutput(out: usize, size: u64): void {
  if (out - outputStart > maxOutput) fail(Status.TooLarge, 0);
  reach(u64(out) + size + SCALAR_ROOM);
  outputEnd = usize(min(memoryEnd() - SCALAR_ROOM, u64(outputStart) + maxOutput));
}

/** Makes room at `out` for `size` bytes and one scalar. @inline */
export function ensureOutput(out: usize, size: u64): void {
  if (u64(out) + size > outputEnd) extendOutput(out, size);
  // Memory always has its padding after that.
  allow(Region.Output, outputStart, u64(out) + size + SCALAR_ROOM + Limit.Padding);
}

/** @inline */
export function writeLabel(entry: usize, out: usize): usize {
  const length = labelLengthOf(entry);
  ensureOutput(out, length);
  copyPadded(out, labelOf(entry), length);
  return out + length;
}

/** Where the string of a slot starts. @inline */
export function stringStart(slot: usize): usize {
  return textPool + (lowOf(slot) << 1);
}

/** The same under `WriteFlag.AsciiStrings`. @inline */
export function asciiStart(slot: usize): usize {
  return textPool + lowOf(slot);
}

/** Publishes the UTF-8 output that ends at `out`, and returns its size in bytes. */
export function endWrite(out: usize): usize {
  const start = outputStart;
  if (out - start > maxOutput) fail(Status.TooLarge, 0);
  store<usize>(Address.Result, start);
  if (hasWriteFlag(WriteFlag.AsText)) store<u32>(Address.ResultIsAscii, u32(isAscii(start, out)));
  store<usize>(Address.Extent, out);
  return out - start;
}
