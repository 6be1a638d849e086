// The plan-directed reader. Each function starts at a value's marker, fills `slot` and returns the
// address after the value. The short cuts may run a few bytes past the end of the input, into its padding;
// the next header, or the end of the document, finds that out.

import {
  EntryField,
  Kind,
  NodeField,
  NodeFlag,
  ReadFlag,
  Status,
  Tag,
} from "../../src/wasm/layout";
import { Extension, Family, Marker } from "../../src/wasm/msgpack-layout";
import { fail } from "../memory";
import { findEntry } from "../names";
import {
  countOf,
  entryAt,
  firstOf,
  hasFlag,
  indexOf,
  inRange,
  kindOf,
  labelLengthOf,
  labelOf,
  nodeOf,
  restOf,
  secondOf,
} from "../plan";
import { OK, setEmptyObject } from "../scalars";
import {
  enterContainer,
  hasReadFlag,
  inputEnd,
  inputStart,
  leaveContainer,
  report,
} from "../tape/reading";
import {
  SLOT,
  setAbsent,
  setBoolean,
  setInvalid,
  setNull,
  setPointer,
  setWords,
} from "../tape/slots";
import { copyAscii } from "../tape/spans";
import { keepNarrow, narrowTop } from "../tape/strings";
import { allocate, allocateBox, allocateRow } from "../tape/tape";
import { byteAt } from "../text/ascii";
import { sameBytes } from "../text/simd";
import { readSpan } from "../trials";
import { REPORTED } from "../unions";
import { chooseVariant } from "./choose";
import { family, readHeader, size } from "./header";
import { readScalar, storeUnknown } from "./read-scalar";
import { refuse, skipValue } from "./skip";
import { readText } from "./text";

const ABSENT: u32 = Marker.FixExt1 | (Extension.Absent << 8);

/** How many more items the input's containers can truly have, all together: one for each byte. */
let itemsLeft: usize = 0;

export function startDocument(start: usize): void {
  itemsLeft = inputEnd - start;
}

/** Slots for the items that a header declares. Nested headers cannot each claim the same bytes. @inline */
function claim(count: usize, at: usize): usize {
  if (count > itemsLeft) fail(Status.CutOff, at);
  itemsLeft -= count;
  return allocate(count * SLOT, at);
}

/** The common kinds in their common encodings. Each caller passes another `_Copy`, as in the JSON reader. @inline */
function readValueInline<_Copy>(node: usize, slot: usize, p: usize): usize {
  if (p >= inputEnd) fail(Status.CutOff, inputEnd);
  const marker = byteAt(p);
  if (marker === Marker.Nil && hasFlag(node, NodeFlag.Nullable)) {
    setNull(slot);
    return p + 1;
  }
  const kind = kindOf(node);
  if (kind === Kind.String) {
    const isLong = usize(marker === Marker.Str8);
    const length = isLong ? byteAt(p + 1) : marker - Marker.FixStr;
    const end = p + 1 + isLong + length;
    if ((isLong || length < 32) && end <= inputEnd && copyAscii(p + 1 + isLong, length)) {
      keepNarrow(slot, narrowTop + length);
      return end;
    }
  } else if (kind === Kind.Int || kind === Kind.Number) {
    let value: f64 = NaN;
    let end = p + 1;
    if (marker <= u32(Marker.LastFixInt)) value = f64(marker);
    else if (marker - Marker.Uint8 < 3) {
      const width = u32(1) << (marker - Marker.Uint8);
      value = f64(bswap<u32>(load<u32>(end)) >> (32 - 8 * width));
      end += width;
    } else if (marker === Marker.Float64 && kind === Kind.Number) {
      value = reinterpret<f64>(bswap<u64>(load<u64>(end)));
      end += 8;
    }
    if (inRange(node, value)) {
      store<f64>(slot, value);
      return end;
    }
  } else if (kind === Kind.Record) return readRecord(node, slot, p);
  else if (kind === Kind.Array) return readArray(node, slot, p);
  else if (kind === Kind.Boolean && (marker | 1) === Marker.True) {
    setBoolean(slot, marker === Marker.True);
    return p + 1;
  }
  return readOther(node, slot, p);
}

export function readValue(node: usize, slot: usize, p: usize): usize {
  return readValueInline<u8>(node, slot, p);
}

function readOther(node: usize, slot: usize, p: usize): usize {
  switch (kindOf(node)) {
    case Kind.Unknown:
      return readUnknown(node, slot, p);
    case Kind.Tuple:
      return readTuple(node, slot, p);
    case Kind.Map:
      return readMap(node, slot, p);
    case Kind.Located:
      return readValue(firstOf(node), allocateBox(slot, u32(p - inputStart), p), p);
    case Kind.Union:
      return readUnion(node, slot, p);
    case Kind.Ignored:
      return skipValue(p);
    case Kind.Span:
      return readSpan(node, slot, p, readValue);
    case Kind.Lenient:
      return readLenient(node, slot, p);
    default:
      return readScalar(node, slot, p);
  }
}

function readLenient(node: usize, slot: usize, start: usize): usize {
  const end = readHeader(start);
  const isNull = family === Family.Nil;
  const tag = load<u32>(node + (isNull ? NodeField.ForNull : NodeField.ForBlank));
  if (!tag || !(isNull || (family === Family.String && size === 0)))
    return readValue(firstOf(node), slot, start);
  setWords(slot, 0, tag);
  return end;
}

/** Reads what stands for an object and is none. PHP writes an empty one as an array. */
function readOtherObject(node: usize, slot: usize, start: usize): usize {
  if (!hasReadFlag(ReadFlag.Coerce) || byteAt(start) !== Marker.FixArray)
    return refuse(Status.WrongType, node, slot, start);
  setEmptyObject(node, slot, start);
  return skipValue(start);
}

/** Reads the key of a map that has text keys, which may then come as their text. */
function readTextKey(map: usize, node: usize, slot: usize, p: usize): usize {
  if (kindOf(node) !== Kind.Located) return readScalar(node, slot, p, map);
  return readTextKey(map, firstOf(node), allocateBox(slot, u32(p - inputStart), p), p);
}

function readEntry(map: usize, slots: usize, p: usize): usize {
  p = hasFlag(map, NodeFlag.TextKeys)
    ? readTextKey(map, firstOf(map), slots, p)
    : readValue(firstOf(map), slots, p);
  return readValue(secondOf(map), slots + SLOT, p);
}

/** @inline */
function readMember<Copy>(node: usize, slot: usize, p: usize): usize {
  if ((load<u32>(p) & 0xffffff) !== ABSENT) return readValueInline<Copy>(node, slot, p);
  setAbsent(slot);
  return p + 3;
}

/** The members of a record by their keys. */
function readMembers(node: usize, row: usize, count: usize, p: usize): usize {
  const rest = restOf(node);
  const others = rest ? claim(2 * count, p) : 0;
  let otherCount: u32 = 0;
  // The entry after the last member is no member: it only predicts the first key.
  let previous = entryAt(node, countOf(node));
  for (; count > 0; count--) {
    let entry = load<usize>(previous, EntryField.Next);
    if (
      entry &&
      p + labelLengthOf(entry) <= inputEnd &&
      sameBytes(p, labelOf(entry), labelLengthOf(entry))
    )
      p += labelLengthOf(entry);
    else {
      const key = p;
      const content = readHeader(key);
      entry = 0;
      if (family === Family.String) {
        readText(content, size, key);
        entry = findEntry(secondOf(node));
        p = content + size;
      } else p = skipValue(key);
      if (!entry) {
        if (!rest && hasFlag(node, NodeFlag.Strict)) report(Status.UnknownKey, key, node);
        p = rest ? readEntry(rest, others + 2 * SLOT * otherCount++, key) : skipValue(p);
        continue;
      }
      store<usize>(previous, entry, EntryField.Next);
    }
    p = readMember<u16>(nodeOf(entry), row + indexOf(entry) * SLOT, p);
    previous = entry;
  }
  if (rest) setPointer(row + countOf(node) * SLOT, others, otherCount);
  return p;
}

/** The members of a record by their positions. Those after the last known one are a later version's. */
function readPositions(node: usize, row: usize, count: usize, p: usize): usize {
  const first = load<usize>(node, NodeField.Marks);
  const known = min(count, countOf(node) - first);
  for (let index = first; index < first + known; index++)
    p = readMember<u64>(nodeOf(entryAt(node, index)), row + index * SLOT, p);
  for (; count > known; count--) {
    if (hasFlag(node, NodeFlag.Strict)) report(Status.UnknownKey, p, node);
    p = skipValue(p);
  }
  return p;
}

function readRecord(node: usize, slot: usize, start: usize): usize {
  const marker = byteAt(start);
  let p = start + 1;
  let count = usize(marker & 15);
  let isMap = marker - Marker.FixMap < 16;
  if (marker - Marker.FixMap >= 32) {
    p = readHeader(start);
    count = size;
    isMap = family === Family.Map;
    if (!isMap && family !== Family.Array) return refuse(Status.WrongType, node, slot, start);
  }
  if (!isMap && (!hasReadFlag(ReadFlag.Positions) || restOf(node)))
    return readOtherObject(node, slot, start);
  enterContainer(start);
  const row = allocateRow(countOf(node) + usize(restOf(node) !== 0), start);
  setPointer(slot, row, u32(start - inputStart));
  p = isMap ? readMembers(node, row, count, p) : readPositions(node, row, count, p);
  leaveContainer();
  return p;
}

function readArray(node: usize, slot: usize, start: usize): usize {
  let p = start + 1;
  let count = usize(byteAt(start) - Marker.FixArray);
  if (count >= 16) {
    p = readHeader(start);
    count = size;
    if (family !== Family.Array) return refuse(Status.WrongType, node, slot, start);
  }
  enterContainer(start);
  const element = firstOf(node);
  let item = claim(count, start);
  setPointer(slot, item, u32(count));
  for (const end = item + count * SLOT; item < end; item += SLOT)
    p = readValueInline<u32>(element, item, p);
  leaveContainer();
  return p;
}

function readTuple(node: usize, slot: usize, start: usize): usize {
  let p = readHeader(start);
  if (family !== Family.Array) return refuse(Status.WrongType, node, slot, start);
  if (size !== countOf(node)) return refuse(Status.WrongLength, node, slot, start);
  enterContainer(start);
  const row = claim(size, start);
  setPointer(slot, row, u32(size));
  for (let index: usize = 0; index < countOf(node); index++)
    p = readValue(nodeOf(entryAt(node, index)), row + index * SLOT, p);
  leaveContainer();
  return p;
}

/** A key and a value in an array of their own, as formats with text keys have them. */
function readPair(map: usize, slots: usize, start: usize): usize {
  let p = readHeader(start);
  if (family !== Family.Array || size !== 2) {
    setInvalid(slots + SLOT);
    return refuse(
      family === Family.Array ? Status.WrongLength : Status.WrongType,
      map,
      slots,
      start,
    );
  }
  enterContainer(start);
  p = readEntry(map, slots, p);
  leaveContainer();
  return p;
}

function readMap(node: usize, slot: usize, start: usize): usize {
  let p = readHeader(start);
  const count = size;
  const inPairs = family === Family.Array && !hasFlag(node, NodeFlag.TextKeys);
  if (family !== Family.Map && !inPairs) return readOtherObject(node, slot, start);
  enterContainer(start);
  let slots = inPairs ? allocate(2 * count * SLOT, start) : claim(2 * count, start);
  setPointer(slot, slots, u32(count));
  for (const end = slots + 2 * count * SLOT; slots < end; slots += 2 * SLOT)
    p = inPairs ? readPair(node, slots, p) : readEntry(node, slots, p);
  leaveContainer();
  return p;
}

function readUnion(node: usize, slot: usize, p: usize): usize {
  const variant = chooseVariant(node, slot, p);
  if (variant === REPORTED) {
    setInvalid(slot);
    return skipValue(p);
  }
  if (variant < 0) return refuse(Status.WrongType, node, slot, p);
  return readValue(nodeOf(entryAt(node, variant)), allocateBox(slot, variant, p), p);
}

function readUnknown(node: usize, slot: usize, start: usize): usize {
  const p = readHeader(start);
  if (family === Family.Array)
    return readArray(firstOf(node), allocateBox(slot, Tag.Array, start), start);
  if (family === Family.Map)
    return readMap(secondOf(node), allocateBox(slot, Tag.Map, start), start);
  const end = p + size;
  const status = storeUnknown(slot, start, p);
  return status === OK ? end : refuse(status, node, slot, start);
}
