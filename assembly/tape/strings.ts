// The string pools of a read: one for ASCII and one for UTF-16. A reader unescapes each string to
// the top of a pool, where it is the "current text" until the next one, and keeps it or not. Kept
// strings are grouped into chunks, and JavaScript makes one string of each chunk.
import { Chunk, Limit } from "../../src/wasm/layout";
import { setWords } from "./slots";
import { stackTop } from "./tape";

export let textStart: usize = 0;
/** In bytes. */
export let textSize: usize = 0;
export let textIsWide = false;

export let narrowTop: usize = 0;
export let wideTop: usize = 0;

/** How far the open chunk of ASCII may go. */
let narrowLimit: usize = 0;
/** Added to a range of addresses in that chunk, this gives the slot. */
let narrowBias: u64 = 0;
let narrowIndex: u32 = 0;
/** Where the open chunk of UTF-16 starts, and its index. */
let wideStart: usize = 0;
let wideIndex: u32 = 0;
let chunkTable: usize = 0;
let chunkCount: u32 = 0;

/** Any two chunks of a pool in a row hold over Chunk.Units characters, save at the pool's ends. */
export function chunkTableSize(inputSize: u64): u64 {
  return ((inputSize / Chunk.Units) * 3 + 4) * Chunk.Size;
}

function openChunk(start: usize, wide: bool): u32 {
  const entry = chunkTable + chunkCount * Chunk.Size;
  store<usize>(entry, start, Chunk.Start);
  store<u32>(entry, u32(wide), Chunk.Wide);
  return chunkCount++;
}

/** @inline */
function closeChunk(index: u32, end: usize): void {
  store<usize>(chunkTable + index * Chunk.Size, end, Chunk.End);
}

/** @inline */
function rangeOf(start: usize, end: usize): u64 {
  return u64(start) + (u64(end) << Chunk.RangeBits);
}

function useNarrow(start: usize, index: u32): void {
  narrowLimit = start + Chunk.Units;
  narrowBias = (u64(index) << 32) - rangeOf(start, start);
  narrowIndex = index;
}

export function openPools(table: usize, narrow: usize, wide: usize): void {
  chunkTable = table;
  chunkCount = 0;
  narrowTop = narrow;
  useNarrow(narrow, openChunk(narrow, false));
  wideStart = wideTop = wide;
  wideIndex = openChunk(wide, true);
}

/** Returns the number of chunks. */
export function closePools(): u32 {
  closeChunk(narrowIndex, narrowTop);
  closeChunk(wideIndex, wideTop);
  return chunkCount;
}

/** @inline */
export function setText(start: usize, end: usize, wide: bool): void {
  assert(!wide || end + Limit.Padding <= stackTop);
  textStart = start;
  textSize = end - start;
  textIsWide = wide;
}

/** Keeps a string that does not fit its pool's open chunk. */
function keepInNewChunk(slot: usize, start: usize, end: usize, wide: bool): void {
  closeChunk(wide ? wideIndex : narrowIndex, start);
  let index = openChunk(start, wide);
  const units = u32((end - start) >> usize(wide));
  if (units <= u32(Chunk.Units)) setWords(slot, units << Chunk.RangeBits, index);
  else {
    setWords(slot, Chunk.Whole, index);
    closeChunk(index, end);
    start = end;
    index = openChunk(start, wide);
  }
  if (wide) {
    wideStart = start;
    wideIndex = index;
  } else useNarrow(start, index);
}

/** Keeps the top of the ASCII pool, up to `end`, as the string of `slot`. @inline */
export function keepNarrow(slot: usize, end: usize): void {
  const start = narrowTop;
  narrowTop = end;
  if (end > narrowLimit) keepInNewChunk(slot, start, end, false);
  else store<u64>(slot, rangeOf(start, end) + narrowBias);
}

/** Makes a range above the top of the ASCII pool the string of `slot`, if `keepInOpenChunk` then agrees. @inline */
export function setNarrow(slot: usize, start: usize, end: usize): void {
  store<u64>(slot, rangeOf(start, end) + narrowBias);
}

/** Keeps the ASCII pool up to `end`, unless that takes a new chunk. @inline */
export function keepInOpenChunk(end: usize): bool {
  if (end > narrowLimit) return false;
  narrowTop = end;
  return true;
}

/** Keeps the current text as the string of `slot`. */
export function keepText(slot: usize): void {
  const end = textStart + textSize;
  if (!textIsWide) {
    keepNarrow(slot, end);
    return;
  }
  wideTop = end;
  const first = (textStart - wideStart) >> 1;
  const last = (end - wideStart) >> 1;
  if (last > usize(Chunk.Units)) keepInNewChunk(slot, textStart, end, true);
  else setWords(slot, u32(first | (last << Chunk.RangeBits)), wideIndex);
}
