// Scalars and headers, each in its smallest encoding. Every function may assume room for one scalar.

import { Status, Tag, WriteFlag } from "../../src/wasm/layout";
import { Extension, Marker } from "../../src/wasm/msgpack-layout";
import { copyPadded, fail } from "../memory";
import { highOf, lengthOf, targetOf } from "../tape/slots";
import { ensureOutput, hasWriteFlag, stringStart } from "../tape/writing";
import { Char } from "../text/ascii";
import { printDate } from "../text/date";
import { lanesBefore, loadNarrowed } from "../text/simd";
import { utf16ToUtf8 } from "../text/unicode";

const LONGEST_HEADER: usize = 5;

/** @inline */
export function put(byte: u32, out: usize): usize {
  store<u8>(out, byte);
  return out + 1;
}

/** A marker and a number of 2^step bytes. The markers for the wider steps follow `first`. @inline */
function putStepped(first: u32, step: u32, value: u64, out: usize): usize {
  const width = u32(1) << step;
  store<u8>(out, first + step);
  store<u64>(out, bswap<u64>(value << u64(64 - 8 * width)), 1);
  return out + 1 + width;
}

/** @inline */
function stepFor(value: u64): u32 {
  return u32(value > 0xff) + u32(value > 0xffff) + u32(value > 0xffffffff);
}

/** @inline */
export function writeInteger(value: i64, out: usize): usize {
  if (u64(value + 32) <= 32 + 127) return put(u32(value), out);
  if (value > 0) return putStepped(Marker.Uint8, stepFor(value), value, out);
  return putStepped(Marker.Int8, stepFor(u64(~value) << 1), value, out);
}

/** @inline */
export function writeNumber(value: f64, out: usize): usize {
  if (
    trunc(value) === value &&
    abs(value) <= f64.MAX_SAFE_INTEGER &&
    reinterpret<i64>(value) !== i64.MIN_VALUE
  ) {
    return writeInteger(i64(value), out);
  }
  if (f64(f32(value)) !== value && !isNaN(value)) {
    store<u8>(out, Marker.Float64);
    store<u64>(out, bswap<u64>(reinterpret<u64>(value)), 1);
    return out + 9;
  }
  if (!isFinite(value) && hasWriteFlag(WriteFlag.NonFiniteAsNull)) return put(Marker.Nil, out);
  store<u8>(out, Marker.Float32);
  store<u32>(out, bswap<u32>(reinterpret<u32>(f32(value))), 1);
  return out + 5;
}

/** A bigint outside the signed 64 bits stands on the tape as its digits. */
export function writeBigInt(slot: usize, out: usize): usize {
  if (highOf(slot) === Tag.Int64) return writeInteger(load<i64>(targetOf(slot)), out);
  let value: u64 = 0;
  for (let index: usize = 0; index < lengthOf(slot); index++) {
    const digit = u64(load<u16>(stringStart(slot) + 2 * index)) - Char.Zero;
    if (digit > 9 || value > (u64.MAX_VALUE - digit) / 10) fail(Status.Unwritable, slot);
    value = value * 10 + digit;
  }
  return putStepped(Marker.Uint8, 3, value, out);
}

/** The header of an array or a map, which has no form with one byte of length. @inline */
export function writeCount(fixed: u32, wide: u32, count: usize, out: usize): usize {
  return count < 16
    ? put(fixed | u32(count), out)
    : putStepped(wide - 1, count > 0xffff ? 2 : 1, count, out);
}

/** @inline */
function writeStringHeader(size: usize, out: usize): usize {
  return size < 32
    ? put(Marker.FixStr | u32(size), out)
    : putStepped(Marker.Str8, stepFor(size), size, out);
}

/** The size is known only after encoding, so the text moves down to meet its header. */
function writeWideString(slot: usize, out: usize): usize {
  const from = stringStart(slot);
  const text = out + 2 * LONGEST_HEADER;
  const end = utf16ToUtf8(from, from + 2 * lengthOf(slot), text, false);
  if (!end) fail(Status.Unwritable, slot);
  out = writeStringHeader(end - text, out);
  copyPadded(out, text, end - text);
  return out + (end - text);
}

/** @inline */
export function writeString(slot: usize, start: usize): usize {
  let from = stringStart(slot);
  let left = lengthOf(slot);
  ensureOutput(start, u64(left) * 3);
  let out = writeStringHeader(left, start);
  while (true) {
    const bytes = loadNarrowed(from);
    v128.store(out, bytes);
    // A unit outside ASCII narrows to zero or to a negative byte.
    const plain = lanesBefore(i8x16.bitmask(i8x16.le_s(bytes, i8x16.splat(0))));
    if (plain >= left) return out + left;
    if (plain < 16) return writeWideString(slot, start);
    from += 32;
    out += 16;
    left -= 16;
  }
}

function writeExtensionHeader(type: i32, size: usize, out: usize): usize {
  const isFixed = size <= 16 && popcnt(size) === 1;
  return put(
    type,
    isFixed
      ? put(Marker.FixExt1 + u32(ctz(size)), out)
      : putStepped(Marker.Ext8, stepFor(size), size, out),
  );
}

/** A binary, or an extension where `type` is not 0. */
export function writeBytes(type: i32, slot: usize, out: usize): usize {
  const size = lengthOf(slot);
  ensureOutput(out, size);
  out = type
    ? writeExtensionHeader(type, size, out)
    : putStepped(Marker.Bin8, stepFor(size), size, out);
  copyPadded(out, targetOf(slot), size);
  return out + size;
}

export function writeTimestamp(time: f64, out: usize): usize {
  const seconds = i64(floor(time / 1000));
  const nanoseconds = u64(i64(time) - seconds * 1000) * 1_000_000;
  const size: usize = u64(seconds) >> 34 ? 12 : nanoseconds || u64(seconds) >> 32 ? 8 : 4;
  out = writeExtensionHeader(Extension.Timestamp, size, out);
  if (size === 8) store<u64>(out, bswap<u64>((nanoseconds << 34) | u64(seconds)));
  else {
    store<u32>(out, bswap<u32>(u32(size === 4 ? u64(seconds) : nanoseconds)));
    store<u64>(out, bswap<u64>(u64(seconds)), 4);
  }
  return out + size;
}

/** A day is a string, since a timestamp would be taken for an instant. */
export function writeDay(time: f64, out: usize): usize {
  const end = printDate(time, out + 1, true);
  put(Marker.FixStr + u32(end - out - 1), out);
  return end;
}
