// The plan-directed reader. Each function starts at a value's first byte, fills `slot` and returns
// the address after the value.

import { Guesses, Step } from "../../src/wasm/json-layout";
import { Kind, Limit, NodeField, NodeFlag, ReadFlag, Status, Tag } from "../../src/wasm/layout";
import { fail } from "../memory";
import { findEntry } from "../names";
import { countOf, entryAt, firstOf, hasFlag, kindOf, nodeOf, restOf, secondOf } from "../plan";
import {
  keepLiteral,
  OK,
  parseConstant,
  parseNonFinite,
  setEmptyObject,
  storeText,
} from "../scalars";
import { enterContainer, hasReadFlag, inputStart, leaveContainer, report } from "../tape/reading";
import { SLOT, setInvalid, setNull, setPointer, setWords } from "../tape/slots";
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
import { byteAt, Char, isDigit, Word } from "../text/ascii";
import { skipSpace } from "../text/space";
import { readSpan } from "../trials";
import { REPORTED } from "../unions";
import { chooseVariant } from "./choose";
import { closeArray, closeObject, open, skipColon } from "./punctuation";
import { readBoolean, readDate, readEnum, readInt, readNumber, readScalar } from "./read-scalar";
import { readKey, readString } from "./read-string";
import { refuse, skipValue } from "./skip";
import {
  firstGuesses,
  forget,
  leadLength,
  leadsTo,
  learnEnd,
  learnMember,
  learnSkip,
} from "./steps";

/** Any value. Records and lists read the usual ones without it. */
export function readValue(node: usize, slot: usize, p: usize): usize {
  if (load<u32>(p) === Word.Null) {
    if (hasFlag(node, NodeFlag.Nullable)) {
      setNull(slot);
      return p + 4;
    }
  }
  switch (kindOf(node)) {
    case Kind.String:
      return byteAt(p) === Char.Quote ? readString(slot, p) : readScalar(node, slot, p);
    case Kind.Int:
      return readInt(node, slot, p);
    case Kind.Number:
      return readNumber(node, slot, p);
    case Kind.Boolean:
      return readBoolean(node, slot, p);
    case Kind.Enum:
      return readEnum(node, slot, p);
    case Kind.Date:
      return readDate(node, slot, p);
    case Kind.Record:
      return readRecord(node, slot, p);
    case Kind.Array:
      return readArray(node, slot, p);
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
    case Kind.Span:
      return readSpan(node, slot, p, readValue);
    case Kind.Lenient:
      return readLenient(node, slot, p);
    default:
      return readScalar(node, slot, p);
  }
}

function readLenient(node: usize, slot: usize, p: usize): usize {
  const isNull = load<u32>(p) === Word.Null;
  const tag = load<u32>(node + (isNull ? NodeField.ForNull : NodeField.ForBlank));
  if (!tag || !(isNull || load<u16>(p) === Word.Blank)) return readValue(firstOf(node), slot, p);
  setWords(slot, 0, tag);
  return p + (isNull ? 4 : 2);
}

/** Reads what stands for an object and is none. PHP writes an empty one as `[]`. */
function readOtherObject(node: usize, slot: usize, p: usize): usize {
  if (
    !hasReadFlag(ReadFlag.Coerce) ||
    byteAt(p) !== Char.OpenBracket ||
    byteAt(skipSpace(p + 1)) !== Char.CloseBracket
  )
    return refuse(Status.WrongType, node, slot, p);
  setEmptyObject(node, slot, p);
  return skipValue(p);
}

/** Where the last call of `findStep` has come to. */
let foundEnd: usize = 0;

/** Reads what follows a member or the opening brace, where no guess is right. Returns 0 where it has read the value too. */
function findStep(record: usize, guesses: usize, start: usize): usize {
  const isFirst = guesses === firstGuesses(record);
  let key = skipSpace(start);
  if (byteAt(key) === Char.CloseBrace) {
    foundEnd = key + 1;
    return learnEnd(guesses, start, foundEnd);
  }
  if (!isFirst) {
    if (byteAt(key) !== Char.Comma) fail(Status.ExpectedCommaOrBrace, key);
    key = skipSpace(key + 1);
  }
  const p = skipColon(readKey(key));
  const entry = findEntry(secondOf(record));
  foundEnd = p;
  if (entry) return learnMember(record, guesses, start, p, entry);
  if (restOf(record)) foundEnd = readEntry(restOf(record), key, p);
  else if (hasFlag(record, NodeFlag.Strict)) {
    report(Status.UnknownKey, key, record);
    foundEnd = skipValue(p);
  } else return learnSkip(record, guesses, start, key, p);
  return 0;
}

function readRecord(node: usize, own: usize, p: usize): usize {
  if (byteAt(p) !== Char.OpenBrace) return readOtherObject(node, own, p);
  const row = allocateRow(countOf(node) + usize(restOf(node) !== 0), p);
  const base = stackTop;
  setPointer(own, row, u32(p - inputStart));
  enterContainer(p++);
  let guesses = firstGuesses(node);
  while (true) {
    let step = guesses;
    if (leadsTo(step, p)) p += leadLength(step);
    else {
      step += Step.Size;
      if (leadsTo(step, p)) p += leadLength(step);
      else {
        step = findStep(node, guesses, p);
        p = foundEnd;
        if (!step) {
          if (guesses === firstGuesses(node)) guesses += Guesses.Size;
          continue;
        }
      }
    }
    // A record inside the value may be of the same type and change the step, so all of it is read now.
    let kind = i32(load<u8>(step, Step.Kind));
    let slot = row + load<usize>(step, Step.Slot);
    let type = load<usize>(step, Step.Node);
    guesses = load<usize>(step, Step.Next);
    const char = byteAt(p);
    // Nested, since V8 makes a value of each `&&` and then tests that.
    if (kind === Kind.String) {
      if (char === Char.Quote) {
        p = readString(slot, p);
        continue;
      }
    }
    if (kind === Step.End) break;
    if (char <= u32(Char.Space)) {
      forget(step);
      p = skipSpace(p);
    }
    if (load<u32>(p) === Word.Null) {
      if (load<bool>(step, Step.IsNullable)) {
        setNull(slot);
        p += 4;
        continue;
      }
    }
    if (kind === Kind.Located) {
      slot = allocateBox(slot, u32(p - inputStart), p);
      type = firstOf(type);
      // What may be null is left to `readValue`, as `Kind.Unknown` is.
      if (hasFlag(type, NodeFlag.Nullable)) kind = Kind.Unknown;
      else kind = kindOf(type);
    }
    if (kind === Kind.Int) p = readInt(type, slot, p);
    else if (kind === Kind.Number) p = readNumber(type, slot, p);
    else if (kind === Kind.Boolean) p = readBoolean(type, slot, p);
    else if (kind === Kind.Record) p = readRecord(type, slot, p);
    else if (kind === Kind.Array) p = readArray(type, slot, p);
    else if (kind === Kind.Ignored) p = skipValue(p);
    else p = readValue(type, slot, p);
  }
  if (restOf(node)) popMap(row + countOf(node) * SLOT, base, p - 1);
  leaveContainer();
  return p;
}

function readArray(node: usize, own: usize, p: usize): usize {
  if (byteAt(p) !== Char.OpenBracket) return refuse(Status.WrongType, node, own, p);
  const element = firstOf(node);
  // Elements that put nothing else on the tape lie side by side there without the stack.
  const isDirect = kindOf(element) <= Kind.Enum;
  // What may be null is left to `readValue`, as `Kind.Unknown` is.
  const kind = hasFlag(element, NodeFlag.Nullable) ? Kind.Unknown : kindOf(element);
  const base = stackTop;
  const start = tapeTop;
  let count: u32 = 0;
  p = open(p);
  if (byteAt(p) !== Char.CloseBracket) {
    while (true) {
      const slot = isDirect ? allocate(SLOT, p) : pushSlot();
      if (kind === Kind.Int) p = readInt(element, slot, p);
      else if (kind === Kind.Number) p = readNumber(element, slot, p);
      else if (kind === Kind.Array) p = readArray(element, slot, p);
      else if (kind === Kind.Record) p = readRecord(element, slot, p);
      else if (u32(kind === Kind.String) & u32(byteAt(p) === Char.Quote)) p = readString(slot, p);
      else p = readValue(element, slot, p);
      count++;
      if (byteAt(p) !== Char.Comma) {
        p = skipSpace(p);
        if (byteAt(p) !== Char.Comma) break;
      }
      p = skipSpace(p + 1);
    }
  }
  setPointer(own, isDirect ? start : popSlots(base, p), count);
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
  report(Status.WrongLength, start, node);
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
    if (status === Status.WrongType) report(Status.WrongKey, key, map);
    else report(status, key, firstOf(map));
    setInvalid(slot);
  }
  return readValue(secondOf(map), pushSlot(), p);
}

function readDictionary(node: usize, slot: usize, p: usize): usize {
  if (byteAt(p) !== Char.OpenBrace) return readOtherObject(node, slot, p);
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
  let end = parseConstant(slot, p);
  if (!hasReadFlag(ReadFlag.BigInts | ReadFlag.BareNonFinite) && end) return end;
  if (!end && hasReadFlag(ReadFlag.BareNonFinite)) end = parseNonFinite(slot, p);
  if (!end) return refuse(Status.WrongType, node, slot, p);
  if (hasReadFlag(ReadFlag.BigInts) && abs(load<f64>(slot)) > f64.MAX_SAFE_INTEGER)
    keepExact(slot, p, end);
  return end;
}

/** Makes a bigint of a number that has neither a fraction nor an exponent. */
function keepExact(slot: usize, start: usize, end: usize): void {
  const first = start + usize(byteAt(start) === Char.Minus);
  for (let p = first; p < end; p++) if (!isDigit(byteAt(p))) return;
  if (end - first > usize(Limit.BigIntDigits)) fail(Status.TooManyDigits, start);
  keepLiteral(allocateBox(slot, Tag.BigInt, start), start, end);
}
