// Any scalar in any of its encodings.

import { Kind, NodeField, NodeFlag, ReadFlag, Status, Tag } from "../../src/wasm/layout";
import { Extension, Family } from "../../src/wasm/msgpack-layout";
import { copyPadded } from "../memory";
import { printDouble } from "../number/print-double";
import { printInteger, printUnsigned } from "../number/print-integer";
import { hasFlag, inRange, isDay, kindOf } from "../plan";
import { matchConstant, matchName, OK, storeText } from "../scalars";
import { hasReadFlag } from "../tape/reading";
import { SLOT, setBoolean, setNull, setPointer } from "../tape/slots";
import { keepNarrow, keepText, narrowTop } from "../tape/strings";
import { allocate, allocateBox } from "../tape/tape";
import { extension, family, integer, isHuge, readHeader, real, size } from "./header";
import { refuse } from "./skip";
import { readText } from "./text";

const TWO_TO_63: f64 = 9_223_372_036_854_775_808.0;
const MAX_TIME: f64 = 8.64e15;
const NANOSECONDS: u64 = 1_000_000_000;

/** Whether the header's number is exactly `real`. */
function isExact(): bool {
  if (family === Family.Float || abs(real) <= f64.MAX_SAFE_INTEGER) return true;
  return isHuge
    ? real < TWO_TO_63 * 2 && u64(real) === u64(integer)
    : real < TWO_TO_63 && i64(real) === integer;
}

/** A NaN of the input's could have the bits of a tag. */
function storeReal(slot: usize): void {
  store<f64>(slot, isNaN(real) ? NaN : real);
}

function storeInteger(slot: usize, at: usize): void {
  if (isHuge) keepNarrow(slot, printUnsigned(u64(integer), narrowTop));
  else store<i64>(allocateBox(slot, Tag.Int64, at), integer);
}

function storeNumber(node: usize, slot: usize, at: usize): i32 {
  const isFloat = family === Family.Float;
  const asDigits =
    kindOf(node) === Kind.String && hasFlag(node, NodeFlag.TakesIntegers) && !isFloat;
  const kind = asDigits ? Kind.Decimal : kindOf(node);
  if (kind === Kind.Number) {
    storeReal(slot);
    return inRange(node, real) || (!isFinite(real) && hasFlag(node, NodeFlag.NonFinite))
      ? OK
      : Status.OutOfRange;
  }
  if (kind !== Kind.Int && kind !== Kind.BigInt && kind !== Kind.Decimal) return Status.WrongType;
  if (!isFinite(real)) return Status.OutOfRange;
  if (kind === Kind.Decimal) {
    if (isHuge && !isFloat) storeInteger(slot, at);
    else
      keepNarrow(slot, isFloat ? printDouble(real, narrowTop) : printInteger(integer, narrowTop));
    return OK;
  }
  if (trunc(real) !== real) return Status.WrongType;
  if (kind === Kind.Int) {
    store<f64>(slot, real + 0);
    return inRange(node, real) ? OK : Status.OutOfRange;
  }
  if (!isFloat) storeInteger(slot, at);
  // A larger float has been rounded already.
  else if (abs(real) > f64.MAX_SAFE_INTEGER) return Status.OutOfRange;
  else store<i64>(allocateBox(slot, Tag.Int64, at), i64(real));
  return OK;
}

/** Digits past the millisecond are cut off. */
function storeTimestamp(slot: usize, p: usize): i32 {
  const first = u64(bswap<u32>(load<u32>(p)));
  let seconds = i64(first);
  let nanoseconds: u64 = 0;
  if (size === 8) {
    seconds = i64(bswap<u64>(load<u64>(p)) & 0x3ffffffff);
    nanoseconds = first >> 2;
  } else if (size === 12) {
    seconds = i64(bswap<u64>(load<u64>(p, 4)));
    nanoseconds = first;
  } else if (size !== 4) return Status.WrongType;
  const time = f64(seconds) * 1000 + f64(nanoseconds / 1_000_000);
  store<f64>(slot, time);
  return nanoseconds < NANOSECONDS && abs(time) <= MAX_TIME ? OK : Status.OutOfRange;
}

function storeBytes(slot: usize, p: usize, at: usize): i32 {
  const bytes = allocate((size + SLOT - 1) & ~(SLOT - 1), at);
  copyPadded(bytes, p, size);
  setPointer(slot, bytes, u32(size));
  return OK;
}

/** Stores the nil, the boolean or the number of the header, if it is one. */
function storeConstant(slot: usize): bool {
  if (family === Family.Nil) setNull(slot);
  else if (family === Family.Boolean) setBoolean(slot, integer !== 0);
  else if (family <= Family.Float && isExact()) storeReal(slot);
  else return false;
  return true;
}

/** Stores the value whose header has been read, and whose content is at `p`. A key may be its text. */
export function storeScalar(node: usize, slot: usize, start: usize, p: usize, isKey: bool): i32 {
  const kind = kindOf(node);
  if (family === Family.String) {
    readText(p, size, start);
    const isText =
      kind === Kind.String || kind === Kind.Decimal || kind === Kind.BigInt || kind === Kind.Date;
    if (isText || isKey || hasReadFlag(ReadFlag.Coerce)) return storeText(node, slot, start);
    return kind === Kind.Enum ? matchName(node, slot) : Status.WrongType;
  }
  if (kind === Kind.Enum) return storeConstant(slot) ? matchConstant(node, slot) : Status.WrongType;
  if (family === Family.Integer || family === Family.Float) return storeNumber(node, slot, start);
  if (kind === Kind.Boolean && family === Family.Boolean)
    return storeConstant(slot) ? OK : Status.WrongType;
  if (kind === Kind.Date && family === Family.Extension && extension === Extension.Timestamp)
    return isDay(node) ? Status.WrongType : storeTimestamp(slot, p);
  if (kind !== Kind.Bytes) return Status.WrongType;
  const wanted = load<i32>(node, NodeField.Count);
  const isWanted = wanted
    ? family === Family.Extension && extension === wanted
    : family === Family.Binary;
  return isWanted ? storeBytes(slot, p, start) : Status.WrongType;
}

/** Where the value is a key, `map` is the node of its map. */
export function readScalar(node: usize, slot: usize, start: usize, map: usize = 0): usize {
  const p = readHeader(start);
  const end = p + size;
  const status = storeScalar(node, slot, start, p, map !== 0);
  if (status === OK) return end;
  return map && status === Status.WrongType
    ? refuse(Status.WrongKey, map, slot, start)
    : refuse(status, node, slot, start);
}

/** As `storeScalar`, for `t.unknown`. */
export function storeUnknown(slot: usize, start: usize, p: usize): i32 {
  if (family === Family.String) {
    readText(p, size, start);
    keepText(allocateBox(slot, Tag.String, start));
  } else if (family === Family.Binary)
    return storeBytes(allocateBox(slot, Tag.Bytes, start), p, start);
  else if (family === Family.Extension) {
    return extension === Extension.Timestamp
      ? storeTimestamp(allocateBox(slot, Tag.Date, start), p)
      : Status.WrongType;
  } else if (family === Family.Integer && abs(real) > f64.MAX_SAFE_INTEGER)
    storeInteger(allocateBox(slot, Tag.BigInt, start), start);
  else storeConstant(slot);
  return OK;
}
