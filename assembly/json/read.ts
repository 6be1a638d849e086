// The plan-directed reader. Each function starts at a value's first byte, fills `slot` and returns
// the address after the value.
import { EntryField, Kind, NodeFlag, Status, Tag } from "../../src/wasm/layout";
import { fault } from "../host";
import { fail } from "../memory";
import { findEntry } from "../names";
import {
  countOf,
  entryAt,
  firstOf,
  hasFlag,
  indexOf,
  kindOf,
  labelLengthOf,
  labelOf,
  nodeOf,
  restOf,
  secondOf,
} from "../plan";
import { OK, parseConstant, storeText } from "../scalars";
import { inputStart } from "../tape/reading";
import { SLOT, setInvalid, setNull, setPointer } from "../tape/slots";
import {
  allocate,
  allocateBox,
  allocateRow,
  dropSlots,
  popMap,
  popSlots,
  pushSlot,
  stackTop,
  tapeTop,
} from "../tape/tape";
import { byteAt, Char, Word } from "../text/ascii";
import { sameBytes } from "../text/simd";
import { skipSpace } from "../text/space";
import { REPORTED } from "../unions";
import { chooseVariant } from "./choose";
import { closeArray, closeObject, open, skipColon } from "./punctuation";
import { readBoolean, readInt, readNumber, readScalar } from "./read-scalar";
import { readKey, readString } from "./read-string";
import { refuse, skipValue } from "./skip";

/**
 * The common kinds, without a call. The compiler inlines no function into its own callees, so each
 * caller passes another `_Copy` to get an instance of its own. @inline
 */
function readValueInline<_Copy>(node: usize, slot: usize, p: usize): usize {
  const kind = kindOf(node);
  // Nested, since V8 makes a value of each `&&` and then tests that.
  if (byteAt(p) === Char.Quote) {
    if (kind === Kind.String) return readString(slot, p);
  } else if (load<u32>(p) === Word.Null) {
    if (hasFlag(node, NodeFlag.Nullable)) {
      setNull(slot);
      return p + 4;
    }
  }
  if (kind === Kind.Int) return readInt(node, slot, p);
  if (kind === Kind.Record) return readRecord(node, slot, p);
  if (kind === Kind.Array) return readArray(node, slot, p);
  if (kind === Kind.Number) return readNumber(node, slot, p);
  if (kind === Kind.Boolean) return readBoolean(node, slot, p);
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
      return hasFlag(node, NodeFlag.TextKeys)
        ? readDictionary(node, slot, p)
        : readPairs(node, slot, p);
    case Kind.Located:
      return readValue(firstOf(node), allocateBox(slot, u32(p - inputStart), p), p);
    case Kind.Union:
      return readUnion(node, slot, p);
    case Kind.Ignored:
      return skipValue(p);
    default:
      return readScalar(node, slot, p);
  }
}

/** The value at `p` of a key that is no member. The key is the current text, and stood at `key`. */
function readOtherMember(record: usize, key: usize, p: usize): usize {
  if (restOf(record)) return readEntry(restOf(record), key, p);
  if (hasFlag(record, NodeFlag.Strict)) fault(Status.UnknownKey, key, record);
  return skipValue(p);
}

function readRecord(node: usize, slot: usize, p: usize): usize {
  if (byteAt(p) !== Char.OpenBrace) return refuse(Status.WrongType, node, slot, p);
  const row = allocateRow(countOf(node) + usize(restOf(node) !== 0), p);
  const base = stackTop;
  setPointer(slot, row, u32(p - inputStart));
  p = open(p);
  if (byteAt(p) !== Char.CloseBrace) {
    // The entry after the last member is no member: it only predicts the first key.
    let previous = entryAt(node, countOf(node));
    while (true) {
      let entry = load<usize>(previous, EntryField.Next);
      if (entry && sameBytes(p, labelOf(entry), labelLengthOf(entry))) {
        p = skipSpace(p + labelLengthOf(entry));
      } else {
        const key = p;
        p = skipColon(readKey(key));
        entry = findEntry(secondOf(node));
        if (entry) store<usize>(previous, entry, EntryField.Next);
        else p = readOtherMember(node, key, p);
      }
      if (entry) {
        p = readValueInline<u16>(nodeOf(entry), row + indexOf(entry) * SLOT, p);
        previous = entry;
      }
      p = skipSpace(p);
      if (byteAt(p) !== Char.Comma) break;
      p = skipSpace(p + 1);
    }
  }
  if (restOf(node)) popMap(row + countOf(node) * SLOT, base, p);
  return closeObject(p);
}

function readArray(node: usize, slot: usize, p: usize): usize {
  if (byteAt(p) !== Char.OpenBracket) return refuse(Status.WrongType, node, slot, p);
  const element = firstOf(node);
  // Elements that put nothing else on the tape lie side by side there without the stack.
  const direct = kindOf(element) <= Kind.Enum;
  const base = stackTop;
  const start = tapeTop;
  let count: u32 = 0;
  p = open(p);
  if (byteAt(p) !== Char.CloseBracket) {
    while (true) {
      p = skipSpace(readValueInline<u32>(element, direct ? allocate(SLOT, p) : pushSlot(), p));
      count++;
      if (byteAt(p) !== Char.Comma) break;
      p = skipSpace(p + 1);
    }
  }
  setPointer(slot, direct ? start : popSlots(base, p), count);
  return closeArray(p);
}

/**
 * Reads an array of exactly `count` items into `row`, and returns its end. A tuple's items follow
 * its entries; a map's pair has no row, and goes on the stack. `slot` is for marking a fault.
 */
function readItems(node: usize, slot: usize, row: usize, count: usize, start: usize): usize {
  if (byteAt(start) !== Char.OpenBracket) return refuse(Status.WrongType, node, slot, start);
  const base = stackTop;
  let p = open(start);
  let index: usize = 0;
  if (byteAt(p) !== Char.CloseBracket) {
    while (true) {
      if (index >= count) p = skipValue(p);
      else if (row) p = readValue(nodeOf(entryAt(node, index)), row + index * SLOT, p);
      else p = readValue(index === 0 ? firstOf(node) : secondOf(node), pushSlot(), p);
      index++;
      p = skipSpace(p);
      if (byteAt(p) !== Char.Comma) break;
      p = skipSpace(p + 1);
    }
  }
  p = closeArray(p);
  if (index === count) return p;
  fault(Status.WrongLength, start, node);
  dropSlots(base);
  setInvalid(slot);
  return p;
}

function readTuple(node: usize, slot: usize, p: usize): usize {
  const row = allocate(countOf(node) * SLOT, p);
  setPointer(slot, row, u32(countOf(node)));
  return readItems(node, slot, row, countOf(node), p);
}

/** Pushes a map's key, which is the current text and stood at `key`, and the value at `p`. */
function readEntry(map: usize, key: usize, p: usize): usize {
  const slot = pushSlot();
  const status = storeText(firstOf(map), slot, key);
  if (status !== OK) {
    if (status === Status.WrongType) fault(Status.WrongKey, key, map);
    else fault(status, key, firstOf(map));
    setInvalid(slot);
  }
  return readValue(secondOf(map), pushSlot(), p);
}

function readDictionary(node: usize, slot: usize, p: usize): usize {
  if (byteAt(p) !== Char.OpenBrace) return refuse(Status.WrongType, node, slot, p);
  const base = stackTop;
  p = open(p);
  if (byteAt(p) !== Char.CloseBrace) {
    while (true) {
      if (kindOf(firstOf(node)) !== Kind.String) p = readEntry(node, p, skipColon(readKey(p)));
      else {
        // The same as `readEntry`, without its calls.
        if (byteAt(p) !== Char.Quote) fail(Status.ExpectedKey, p);
        p = skipColon(readString(pushSlot(), p));
        const value = secondOf(node);
        p =
          kindOf(value) === Kind.Unknown
            ? readUnknown(value, pushSlot(), p)
            : readValue(value, pushSlot(), p);
      }
      p = skipSpace(p);
      if (byteAt(p) !== Char.Comma) break;
      p = skipSpace(p + 1);
    }
  }
  popMap(slot, base, p);
  return closeObject(p);
}

function readPairs(node: usize, slot: usize, p: usize): usize {
  if (byteAt(p) !== Char.OpenBracket) return refuse(Status.WrongType, node, slot, p);
  const base = stackTop;
  p = open(p);
  if (byteAt(p) !== Char.CloseBracket) {
    while (true) {
      p = skipSpace(readItems(node, slot, 0, 2, p));
      if (byteAt(p) !== Char.Comma) break;
      p = skipSpace(p + 1);
    }
  }
  popMap(slot, base, p);
  return closeArray(p);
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

function readUnknown(node: usize, slot: usize, p: usize): usize {
  const char = byteAt(p);
  if (char === Char.Quote) return readString(allocateBox(slot, Tag.String, p), p);
  if (char === Char.OpenBracket)
    return readArray(firstOf(node), allocateBox(slot, Tag.Array, p), p);
  if (char === Char.OpenBrace)
    return readDictionary(secondOf(node), allocateBox(slot, Tag.Map, p), p);
  const end = parseConstant(slot, p);
  return end ? end : refuse(Status.WrongType, node, slot, p);
}
