// MessagePack's headers, for the few places where TypeScript looks at the bytes itself.

import { Family, Marker } from "../../wasm/msgpack-layout.js";
import { utf8Of } from "../../wasm/text-coders.js";

export interface Header {
  readonly family: Family;
  /** The offset after the marker, the length and an extension's type; or after a whole number. */
  readonly content: number;
  /** The bytes of a string, a binary or an extension; the elements or the entries of a container. */
  readonly size: number;
  /** Of a boolean or a number; an extension's type. */
  readonly value?: boolean | number | bigint;
}

/** From Marker.Bin8 on: the family, and the bytes of the number or the length that follows. */
const WIDE: readonly (readonly [Family, number])[] = (
  [
    [Family.Binary, [1, 2, 4]],
    [Family.Extension, [1, 2, 4]],
    [Family.Float, [4, 8]],
    [Family.Integer, [1, 2, 4, 8, 1, 2, 4, 8]],
    [Family.Extension, [0, 0, 0, 0, 0]],
    [Family.String, [1, 2, 4]],
    [Family.Array, [2, 4]],
    [Family.Map, [2, 4]],
  ] as const
).flatMap(([family, widths]) => widths.map((width) => [family, width] as const));

/** The bytes of a header, from its marker alone. */
export function headerSize(marker: number): number {
  const [family, width] = WIDE[marker - Marker.Bin8] ?? [Family.Nil, 0];
  return 1 + width + Number(family === Family.Extension);
}

/** Bytes past the end count as zeros. */
export function headerAt(bytes: Uint8Array, at: number): Header {
  const marker = bytes[at] ?? 0;
  const content = at + headerSize(marker);
  if (marker <= Marker.LastFixInt || marker >= Marker.NegativeFixInt)
    return { family: Family.Integer, content, size: 0, value: (marker << 24) >> 24 };
  if (marker < Marker.FixStr)
    return {
      family: marker < Marker.FixArray ? Family.Map : Family.Array,
      content,
      size: marker & 15,
    };
  if (marker < Marker.Nil) return { family: Family.String, content, size: marker & 31 };
  if (marker < Marker.False)
    return { family: marker === Marker.Nil ? Family.Nil : Family.Invalid, content, size: 0 };
  if (marker < Marker.Bin8)
    return { family: Family.Boolean, content, size: 0, value: marker === Marker.True };

  const [family, width] = WIDE[marker - Marker.Bin8];
  const field = Uint8Array.from({ length: width }, (_, index) => bytes[at + 1 + index] ?? 0);
  const raw = field.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  if (family === Family.Float)
    return {
      family,
      content,
      size: 0,
      value: new DataView(field.buffer)[width === 4 ? "getFloat32" : "getFloat64"](0),
    };
  if (family === Family.Integer)
    return {
      family,
      content,
      size: 0,
      value: marker >= Marker.Int8 ? BigInt.asIntN(8 * width, raw) : raw,
    };
  const size = width === 0 ? 1 << (marker - Marker.FixExt1) : Number(raw);
  return {
    family,
    content,
    size,
    value: family === Family.Extension ? (bytes[content - 1] << 24) >> 24 : undefined,
  };
}

/** A string with its header. */
export function encodeString(text: string): Uint8Array {
  const bytes = utf8Of(text);
  const { length } = bytes;
  const step = Number(length > 0xff) + Number(length > 0xffff);
  const size = Array.from({ length: 1 << step }, (_, index) => length >>> (8 * index)).reverse();
  return Uint8Array.from([
    ...(length < 32 ? [Marker.FixStr | length] : [Marker.Str8 + step, ...size]),
    ...bytes,
  ]);
}
