// The parts of a plan that only CSV has.
import { CsvFlag, CsvPart, CsvSetting } from "../../src/wasm/csv-layout";
import { byteAt, Char } from "../text/ascii";
import { sameBytes } from "../text/simd";

let settings: usize = 0;
let flags = 0;
export let delimiter: u32 = 0;
/** In a file without quoting, no byte is this. */
export let quoteChar: u32 = 0;

/** A vector for each `Splat`. */
export const SPLATS = memory.data<u64>(
  [
    0x0a0a0a0a0a0a0a0a, 0x0a0a0a0a0a0a0a0a, 0x0d0d0d0d0d0d0d0d, 0x0d0d0d0d0d0d0d0d,
    0x2222222222222222, 0x2222222222222222, 0x2c2c2c2c2c2c2c2c, 0x2c2c2c2c2c2c2c2c,
    0x3b3b3b3b3b3b3b3b, 0x3b3b3b3b3b3b3b3b, 0x2020202020202020, 0x2020202020202020,
    0x7c7c7c7c7c7c7c7c, 0x7c7c7c7c7c7c7c7c, 0, 0, 0, 0,
  ],
  16,
);

export const enum Splat {
  LineFeed = 0,
  Return = 16,
  Quote = 32,
  Comma = 48,
  Semicolon = 64,
  Space = 80,
  Bar = 96,
  Delimiter = 112,
  /** The backslash where that starts an escape, or else the quote once more. */
  Escape = 128,
}

export function useSettings(address: usize): void {
  settings = address;
  flags = i32(setting(CsvSetting.Flags));
  delimiter = u32(setting(CsvSetting.Delimiter));
  v128.store(SPLATS, i8x16.splat(i8(delimiter)), Splat.Delimiter);
  const escapeChar = hasCsvFlag(CsvFlag.Escapes) ? Char.Backslash : Char.Quote;
  v128.store(SPLATS, i8x16.splat(i8(escapeChar)), Splat.Escape);
  quoteChar = hasCsvFlag(CsvFlag.Bare) ? u32.MAX_VALUE : Char.Quote;
}

/** @inline */
export function setting(field: usize): usize {
  return load<usize>(settings + field);
}

/** Of a setting that is a text. @inline */
export function sizeOfSetting(field: usize): usize {
  return setting(field + 4);
}

/** Whether a span starts with the text of a setting, which is not empty. @inline */
export function startsWithSetting(field: usize, p: usize, end: usize): bool {
  const size = sizeOfSetting(field);
  return (
    size - 1 < end - p && byteAt(p) === byteAt(setting(field)) && sameBytes(setting(field), p, size)
  );
}

/** @inline */
export function hasCsvFlag(flag: i32): bool {
  return (flags & flag) !== 0;
}

/** @inline */
export function partKindOf(part: usize): i32 {
  return load<i32>(part, CsvPart.Kind);
}

/** @inline */
export function typeOf(part: usize): usize {
  return load<usize>(part, CsvPart.Node);
}

/** @inline */
export function positionOf(part: usize): i32 {
  return load<i32>(part, CsvPart.Position);
}

/** @inline */
export function emptyOf(part: usize): i32 {
  return load<i32>(part, CsvPart.Empty);
}

/** @inline */
export function partHas(part: usize, flag: i32): bool {
  return (load<i32>(part, CsvPart.Flags) & flag) !== 0;
}

/** @inline */
export function innerCountOf(part: usize): usize {
  return load<usize>(part, CsvPart.Count);
}

/** @inline */
export function innerAt(part: usize, index: usize): usize {
  return load<usize>(part, CsvPart.First) + index * CsvPart.Size;
}

/** @inline */
export function slotIn(row: usize, part: usize): usize {
  return row + load<usize>(part, CsvPart.Slot);
}
