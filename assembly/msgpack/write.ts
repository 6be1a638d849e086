// The plan-directed writer. Each function may assume room for one scalar at `out`, and returns the end
// of what it wrote.

import { EntryField, Kind, NodeField, Tag, WriteFlag } from "../../src/wasm/layout";
import { Extension, Marker } from "../../src/wasm/msgpack-layout";
import { countOf, entryAt, firstOf, isDay, kindOf, nodeOf, restOf, secondOf } from "../plan";
import { highOf, lengthOf, lowOf, SLOT, targetOf } from "../tape/slots";
import { ensureOutput, hasWriteFlag, writeLabel } from "../tape/writing";
import {
  put,
  writeBigInt,
  writeBytes,
  writeCount,
  writeDay,
  writeInteger,
  writeNumber,
  writeString,
  writeTimestamp,
} from "./write-scalar";

/** The common kinds. Each caller passes another `_Copy`, as in the JSON reader. @inline */
function writeValueInline<_Copy>(node: usize, slot: usize, out: usize): usize {
  if (highOf(slot) === Tag.Null) return put(Marker.Nil, out);
  const kind = kindOf(node);
  if (kind === Kind.String) return writeString(slot, out);
  if (kind === Kind.Int) return writeInteger(i64(load<f64>(slot)), out);
  if (kind === Kind.Record)
    return hasWriteFlag(WriteFlag.Positions) && !restOf(node)
      ? writePositions(node, slot, out)
      : writeMembers(node, slot, out);
  if (kind === Kind.Array) return writeArray(node, slot, out);
  if (kind === Kind.Number) return writeNumber(load<f64>(slot), out);
  if (kind === Kind.Boolean) return put(Marker.False | u32(lowOf(slot)), out);
  return writeOther(node, slot, out);
}

export function writeValue(node: usize, slot: usize, out: usize): usize {
  ensureOutput(out, 0);
  return writeValueInline<u8>(node, slot, out);
}

function writeOther(node: usize, slot: usize, out: usize): usize {
  switch (kindOf(node)) {
    case Kind.Enum: {
      const constant = entryAt(node, lowOf(slot)) + EntryField.Constant;
      return highOf(constant) === Tag.Absent
        ? writeLabel(entryAt(node, lowOf(slot)), out)
        : writeUnknown(0, constant, out);
    }
    case Kind.Date:
      return isDay(node) ? writeDay(load<f64>(slot), out) : writeTimestamp(load<f64>(slot), out);
    case Kind.Bytes:
      return writeBytes(load<i32>(node, NodeField.Count), slot, out);
    case Kind.BigInt:
      return writeBigInt(slot, out);
    case Kind.Unknown:
      return writeUnknown(node, slot, out);
    case Kind.Tuple:
      out = writeCount(Marker.FixArray, Marker.Array16, countOf(node), out);
      for (let index: usize = 0; index < countOf(node); index++)
        out = writeValue(nodeOf(entryAt(node, index)), targetOf(slot) + index * SLOT, out);
      return out;
    case Kind.Map:
      return writeMap(node, slot, out);
    case Kind.Union: {
      // Readers tell the records of a union apart by their keys, whatever the layout.
      const variant = nodeOf(entryAt(node, highOf(slot)));
      const hasKeys = kindOf(variant) === Kind.Record && highOf(targetOf(slot)) !== Tag.Null;
      return hasKeys
        ? writeMembers(variant, targetOf(slot), out)
        : writeValue(variant, targetOf(slot), out);
    }
    default:
      // A decimal.
      return writeText(slot, out);
  }
}

/** One copy of the inlined `writeString`, for the rare callers. */
function writeText(slot: usize, out: usize): usize {
  return writeString(slot, out);
}

function writeMembers(node: usize, slot: usize, out: usize): usize {
  const row = targetOf(slot);
  const end = row + countOf(node) * SLOT;
  let count = restOf(node) ? lengthOf(end) : 0;
  for (let member = row; member < end; member += SLOT)
    count += usize(highOf(member) !== Tag.Absent);
  out = writeCount(Marker.FixMap, Marker.Map16, count, out);
  for (
    let member = row, entry = firstOf(node);
    member < end;
    member += SLOT, entry += EntryField.Size
  ) {
    if (highOf(member) !== Tag.Absent)
      out = writeValueInline<u16>(nodeOf(entry), member, writeLabel(entry, out));
  }
  return restOf(node) ? writeEntries(restOf(node), end, out) : out;
}

/** Absent members at the end are left out, and others hold their places. */
function writePositions(node: usize, slot: usize, out: usize): usize {
  const row = targetOf(slot);
  let end = row + countOf(node) * SLOT;
  while (end > row && highOf(end - SLOT) === Tag.Absent) end -= SLOT;
  out = writeCount(Marker.FixArray, Marker.Array16, (end - row) / SLOT, out);
  for (
    let member = row, entry = firstOf(node);
    member < end;
    member += SLOT, entry += EntryField.Size
  ) {
    ensureOutput(out, 0);
    out =
      highOf(member) === Tag.Absent
        ? put(0, put(Extension.Absent, put(Marker.FixExt1, out)))
        : writeValueInline<u64>(nodeOf(entry), member, out);
  }
  return out;
}

function writeArray(node: usize, slot: usize, out: usize): usize {
  const element = firstOf(node);
  let item = targetOf(slot);
  out = writeCount(Marker.FixArray, Marker.Array16, lengthOf(slot), out);
  for (const end = item + lengthOf(slot) * SLOT; item < end; item += SLOT) {
    ensureOutput(out, 0);
    out = writeValueInline<u32>(element, item, out);
  }
  return out;
}

function writeEntries(node: usize, slot: usize, out: usize): usize {
  let key = targetOf(slot);
  for (const end = key + lengthOf(slot) * 2 * SLOT; key < end; key += 2 * SLOT) {
    out = writeValue(secondOf(node), key + SLOT, writeValue(firstOf(node), key, out));
  }
  return out;
}

function writeMap(node: usize, slot: usize, out: usize): usize {
  return writeEntries(node, slot, writeCount(Marker.FixMap, Marker.Map16, lengthOf(slot), out));
}

function writeUnknown(node: usize, slot: usize, out: usize): usize {
  switch (highOf(slot)) {
    case Tag.Null:
      return put(Marker.Nil, out);
    case Tag.Boolean:
      return put(Marker.False | u32(lowOf(slot)), out);
    case Tag.String:
      return writeText(targetOf(slot), out);
    case Tag.Array:
      return writeArray(firstOf(node), targetOf(slot), out);
    case Tag.Map:
      return writeMap(secondOf(node), targetOf(slot), out);
    case Tag.BigInt:
      return writeBigInt(targetOf(slot), out);
    case Tag.Bytes:
      return writeBytes(0, targetOf(slot), out);
    case Tag.Date:
      return writeTimestamp(load<f64>(targetOf(slot)), out);
    default:
      return writeNumber(load<f64>(slot), out);
  }
}
