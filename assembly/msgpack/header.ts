// The header of any value: its marker, and the number or the length after it.

import { Status } from "../../src/wasm/layout";
import { Family, Marker } from "../../src/wasm/msgpack-layout";
import { fail } from "../memory";
import { inputEnd } from "../tape/reading";
import { byteAt } from "../text/ascii";

export let family: i32 = Family.Nil;
/** Of a boolean or an integer. */
export let integer: i64 = 0;
/** Whether `integer` is to be taken as unsigned, being 2^63 or more. */
export let isHuge = false;
/** Of an integer or a float. */
export let real: f64 = 0;
/** The bytes of a string, a binary or an extension; the elements or the entries of a container. */
export let size: usize = 0;
export let extension: i32 = 0;

export function familyOf(marker: u32): i32 {
  if (marker < u32(Marker.FixMap) || marker >= u32(Marker.NegativeFixInt)) return Family.Integer;
  if (marker < u32(Marker.FixArray) || marker >= u32(Marker.Map16)) return Family.Map;
  if (marker < u32(Marker.FixStr) || marker >= u32(Marker.Array16)) return Family.Array;
  if (marker < u32(Marker.Nil) || marker >= u32(Marker.Str8)) return Family.String;
  if (marker >= u32(Marker.FixExt1)) return Family.Extension;
  if (marker >= u32(Marker.Uint8)) return Family.Integer;
  if (marker >= u32(Marker.Float32)) return Family.Float;
  if (marker >= u32(Marker.Ext8)) return Family.Extension;
  if (marker >= u32(Marker.Bin8)) return Family.Binary;
  if (marker >= u32(Marker.False)) return Family.Boolean;
  return marker === Marker.Nil ? Family.Nil : Family.Invalid;
}

/** For the markers from Nil to Map32: the bytes of the number or the length that follows. */
const WIDTHS = memory.data<u8>([
  0, 0, 0, 0, 1, 2, 4, 1, 2, 4, 4, 8, 1, 2, 4, 8, 1, 2, 4, 8, 0, 0, 0, 0, 0, 1, 2, 4, 2, 4, 2, 4,
]);

export function widthOf(marker: u32): usize {
  if (marker - Marker.Nil >= 32) return 0;
  return byteAt(WIDTHS + marker - Marker.Nil);
}

/** The size that a marker with no length after it holds itself. */
export function ownSize(marker: u32): usize {
  if (marker - Marker.FixExt1 < 5) return 1 << (marker - Marker.FixExt1);
  return marker & (marker < u32(Marker.FixStr) ? 15 : 31);
}

/** Returns the address after the header. A length has been checked against the bytes that remain. */
export function readHeader(start: usize): usize {
  const marker = byteAt(start);
  const width = widthOf(marker);
  const kind = familyOf(marker);
  let p = start + 1 + width;
  const raw = bswap<u64>(load<u64>(start + 1));
  const unused = u64(64 - 8 * width);
  const field = width ? raw >> unused : 0;
  family = kind;
  size = 0;
  if (kind === Family.Integer) {
    isHuge = marker === Marker.Uint64 && i64(field) < 0;
    integer =
      width === 0 ? i64(i8(marker)) : marker >= u32(Marker.Int8) ? i64(raw) >> unused : i64(field);
    real = isHuge ? f64(field) : f64(integer);
  } else if (kind === Family.Float)
    real = width === 8 ? reinterpret<f64>(field) : f64(reinterpret<f32>(u32(field)));
  else if (kind === Family.Boolean) integer = marker & 1;
  else if (kind === Family.Invalid) fail(Status.ExpectedValue, start);
  else if (kind !== Family.Nil) {
    size = width ? usize(field) : ownSize(marker);
    if (kind === Family.Extension) extension = load<i8>(p++);
  }
  // Each element takes a byte at least, and each entry two.
  if (u64(p) + (u64(size) << u64(kind === Family.Map)) > inputEnd) fail(Status.CutOff, start);
  return p;
}
