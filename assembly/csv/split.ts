// Cutting a row into cells. A line feed stands after the input, so that every scan stops by itself.
import { CsvFlag, CsvSetting } from "../../src/wasm/csv-layout";
import { Status } from "../../src/wasm/layout";
import { fail } from "../memory";
import { inputEnd } from "../tape/reading";
import { byteAt, Char } from "../text/ascii";
import { backslashLanes, lanesBefore } from "../text/simd";
import { afterEscape } from "./escapes";
import { delimiter, hasCsvFlag, quoteChar, SPLATS, Splat, setting } from "./plan";

export const enum Cell {
  /** Its text, without the quotes around it. */
  Start = 0,
  End = 4,
  Flags = 8,
  /** Where it starts in the row. It ends one byte before the next does. */
  At = 12,
  Size = 16,
}

export const enum CellFlag {
  Quoted = 1,
  /** It has doubled quotes. */
  Doubled = 2,
  Backslashed = 4,
}

/** The cells under the header, the one after them, and the latest of any others. */
let cells: usize = 0;
/** For the text of one cell. It is as large as the input. */
export let buffer: usize = 0;
/** How many cells under the header the row has. */
export let cellCount: usize = 0;
/** Where the first cell past them that holds something starts, or 0. */
export let extraCell: usize = 0;
/** Where a cell goes on after its closing quote, or 0. */
export let brokenCell: usize = 0;

export function cellsSize(): u64 {
  return (u64(setting(CsvSetting.Width)) + 2) * Cell.Size;
}

/** The buffer follows the cells. */
export function useCells(address: usize): void {
  cells = address;
  buffer = address + usize(cellsSize());
}

/** @inline */
export function positionOfCell(cell: usize): usize {
  return (cell - cells) / Cell.Size;
}

/** @inline */
export function afterLineEnd(p: usize): usize {
  return p + 1 + usize(load<u16>(p) === u16(Char.Return | (Char.LineFeed << 8)));
}

/** @inline */
export function cellAt(position: usize): usize {
  return cells + position * Cell.Size;
}

/** Whether a cell has nothing but spaces, and no quotes. @inline */
export function isBlank(cell: usize): bool {
  let p = load<usize>(cell, Cell.Start);
  const end = load<usize>(cell, Cell.End);
  while (p < end && byteAt(p) === Char.Space) p++;
  return p === end && !load<i32>(cell, Cell.Flags);
}

/** A mask of the delimiters and line ends. @inline */
function endLanes(bytes: v128): i32 {
  const ends = v128.or(
    i8x16.eq(bytes, v128.load(SPLATS, Splat.LineFeed)),
    i8x16.eq(bytes, v128.load(SPLATS, Splat.Return)),
  );
  return i8x16.bitmask(v128.or(ends, i8x16.eq(bytes, v128.load(SPLATS, Splat.Delimiter))));
}

/** To the next delimiter or line end. @inline */
export function cellEnd(p: usize): usize {
  while (true) {
    const mask = endLanes(v128.load(p));
    if (mask) return p + ctz(mask);
    p += 16;
  }
}

/** What the last of the next two functions has met. */
let metFlags = 0;

/** As `cellEnd`, in a file that may have escapes. @inline */
function textEnd(p: usize): usize {
  metFlags = 0;
  if (!hasCsvFlag(CsvFlag.Escapes)) return cellEnd(p);
  while (true) {
    const bytes = v128.load(p);
    const mask = endLanes(bytes) | backslashLanes(bytes);
    p += lanesBefore(mask);
    if (!mask) continue;
    if (byteAt(p) !== Char.Backslash) return p;
    metFlags = CellFlag.Backslashed;
    p = afterEscape(p);
  }
}

/** @inline */
export function closingQuote(quote: usize): usize {
  let flags = CellFlag.Quoted;
  let p = quote + 1;
  while (true) {
    const bytes = v128.load(p);
    const mask = i8x16.bitmask(
      v128.or(
        i8x16.eq(bytes, v128.load(SPLATS, Splat.Quote)),
        i8x16.eq(bytes, v128.load(SPLATS, Splat.Escape)),
      ),
    );
    p += lanesBefore(mask);
    if (p >= inputEnd) fail(Status.CutOff, quote);
    if (!mask) continue;
    if (byteAt(p) !== Char.Quote) flags |= CellFlag.Backslashed;
    else if (byteAt(p + 1) === Char.Quote) flags |= CellFlag.Doubled;
    else break;
    p += 2;
  }
  metFlags = flags;
  return p;
}

/** Fills a cell whose opening quote stands at `quote`, and returns its end in the row. */
function splitQuoted(cell: usize, quote: usize): usize {
  let p = closingQuote(quote);
  store<usize>(cell, quote + 1, Cell.Start);
  store<usize>(cell, p, Cell.End);
  store<i32>(cell, metFlags, Cell.Flags);
  for (p++; byteAt(p) === Char.Space; ) p++;
  const end = textEnd(p);
  if (end > p && !brokenCell) brokenCell = load<usize>(cell, Cell.At);
  return end;
}

/** The search for its end starts at `p`. @inline */
function splitUnquoted(cell: usize, start: usize, p: usize): usize {
  const end = textEnd(p);
  store<usize>(cell, start, Cell.Start);
  store<usize>(cell, end, Cell.End);
  store<i32>(cell, metFlags, Cell.Flags);
  return end;
}

/** A cell that starts with a space or a quote. People put spaces before a quote, too. */
function splitOdd(cell: usize, start: usize, isFirst: bool): usize {
  let p = start;
  while (byteAt(p) === Char.Space) p++;
  if (byteAt(p) === quoteChar) return splitQuoted(cell, p);
  return splitUnquoted(cell, start + usize(p > start && !isFirst && hasCsvFlag(CsvFlag.Spaced)), p);
}

function dropMeaninglessQuotes(): void {
  const end = cellAt(cellCount);
  for (let cell = cells; cell < end; cell += Cell.Size)
    if (!(load<i32>(cell, Cell.Flags) & CellFlag.Quoted)) return;
  for (let cell = cells; cell < end; cell += Cell.Size)
    store<i32>(cell, load<i32>(cell, Cell.Flags) & ~CellFlag.Quoted, Cell.Flags);
}

/** Returns where the row's line end stands. */
export function splitRow(p: usize): usize {
  const past = cellAt(setting(CsvSetting.Width));
  const escapes = hasCsvFlag(CsvFlag.Escapes);
  let cell = cells;
  extraCell = brokenCell = 0;
  while (true) {
    const first = byteAt(p);
    store<usize>(cell, p, Cell.At);
    if (first === Char.Quote || first === Char.Space) p = splitOdd(cell, p, cell === cells);
    else if (escapes) p = splitUnquoted(cell, p, p);
    else {
      store<usize>(cell, p, Cell.Start);
      p = cellEnd(p);
      store<usize>(cell, p, Cell.End);
      store<i32>(cell, 0, Cell.Flags);
    }
    if (cell < past) cell += Cell.Size;
    else {
      if (
        !extraCell &&
        !isBlank(cell) &&
        load<usize>(cell, Cell.End) > load<usize>(cell, Cell.Start)
      )
        extraCell = load<usize>(cell, Cell.At);
      cell = past + Cell.Size;
    }
    if (byteAt(p) !== delimiter) break;
    p++;
  }
  if (cell <= past) store<usize>(cell, p + 1, Cell.At);
  cellCount = (min(cell, past) - cells) / Cell.Size;
  if (hasCsvFlag(CsvFlag.QuotesAll)) dropMeaninglessQuotes();
  return p;
}
