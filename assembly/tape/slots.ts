// A slot is eight bytes: a double, or a low and a high word. Slots point at each other by index,
// which is the address over eight.
import { Tag } from "../../src/wasm/layout";

export const SLOT: usize = 8;

/** @inline */
export function setWords(slot: usize, low: u32, high: u32): void {
  store<u64>(slot, u64(low) | (u64(high) << 32));
}

/** @inline */
export function setPointer(slot: usize, target: usize, high: u32): void {
  setWords(slot, u32(target >> 3), high);
}

/** @inline */
export function setNull(slot: usize): void {
  setWords(slot, 0, Tag.Null);
}

/** @inline */
export function setInvalid(slot: usize): void {
  setWords(slot, 0, Tag.Invalid);
}

/** @inline */
export function setAbsent(slot: usize): void {
  setWords(slot, 0, Tag.Absent);
}

/** @inline */
export function setBoolean(slot: usize, value: bool): void {
  setWords(slot, u32(value), Tag.Boolean);
}

/** @inline */
export function lowOf(slot: usize): usize {
  return load<usize>(slot);
}

/** @inline */
export function highOf(slot: usize): i32 {
  return load<i32>(slot, 4);
}

/** The number of elements, entries, bytes or code units. @inline */
export function lengthOf(slot: usize): usize {
  return load<usize>(slot, 4);
}

/** @inline */
export function targetOf(slot: usize): usize {
  return lowOf(slot) << 3;
}
