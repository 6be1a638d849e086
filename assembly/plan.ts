// Reading the plan: the resolved type as a table in memory.
import { EntryField, NodeField, NodeFlag } from "../src/wasm/layout";

/** @inline */
export function kindOf(node: usize): i32 {
  return load<i32>(node, NodeField.Kind);
}

/** @inline */
export function hasFlag(node: usize, flag: i32): bool {
  return (load<i32>(node, NodeField.Flags) & flag) !== 0;
}

/** Asked of a date. @inline */
export function isDay(node: usize): bool {
  return hasFlag(node, NodeFlag.Day);
}

/** @inline */
export function countOf(node: usize): usize {
  return load<usize>(node, NodeField.Count);
}

/** @inline */
export function firstOf(node: usize): usize {
  return load<usize>(node, NodeField.First);
}

/** @inline */
export function secondOf(node: usize): usize {
  return load<usize>(node, NodeField.Second);
}

/** @inline */
export function restOf(record: usize): usize {
  return load<usize>(record, NodeField.Rest);
}

/** @inline */
export function inRange(node: usize, value: f64): bool {
  return value >= load<f64>(node, NodeField.Min) && value <= load<f64>(node, NodeField.Max);
}

/** @inline */
export function entryAt(node: usize, index: usize): usize {
  return firstOf(node) + index * EntryField.Size;
}

/** @inline */
export function nodeOf(entry: usize): usize {
  return load<usize>(entry, EntryField.Node);
}

/** @inline */
export function indexOf(entry: usize): usize {
  return load<usize>(entry, EntryField.Index);
}

/** @inline */
export function labelOf(entry: usize): usize {
  return load<usize>(entry, EntryField.Label);
}

/** @inline */
export function labelLengthOf(entry: usize): usize {
  return load<usize>(entry, EntryField.LabelLength);
}
