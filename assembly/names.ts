// Finding an entry by its text. A table's content comes from the type alone, so no input can make
// its chains longer.
import { NameField, TableField } from "../src/wasm/layout";
import { inputStart } from "./tape/reading";
import { textIsWide, textSize, textStart } from "./tape/strings";
import { scratch } from "./tape/tape";
import { byteAt, Char, lower } from "./text/ascii";
import { sameBytes } from "./text/simd";

export const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;

function hash(p: usize, size: usize): usize {
  let state = u64(size);
  for (; size >= 8; size -= 8, p += 8) state = rotl<u64>((state ^ load<u64>(p)) * GOLDEN_RATIO, 32);
  state = (state ^ (load<u64>(p) & ((u64(1) << u64(size << 3)) - 1))) * GOLDEN_RATIO;
  return usize(((state ^ (state >> 32)) * GOLDEN_RATIO) >> 32);
}

/** The bucket that holds a text, or the empty one where it would go. */
function bucketFor(table: usize, text: usize, shape: usize): usize {
  const mask = load<usize>(table, TableField.Mask);
  let index = hash(text, shape >> 1);
  while (true) {
    const bucket = table + TableField.Buckets + ((index++ & mask) << 2);
    const name = load<usize>(bucket);
    if (name === 0) return bucket;
    if (load<usize>(name, NameField.Shape) !== shape) continue;
    if (sameBytes(load<usize>(name, NameField.Text), text, shape >> 1)) return bucket;
  }
}

function fillBuckets(table: usize): void {
  let name = load<usize>(table, TableField.Names);
  for (let left = load<i32>(table, TableField.Count); left > 0; left--, name += NameField.Size) {
    store<usize>(
      bucketFor(table, load<usize>(name, NameField.Text), load<usize>(name, NameField.Shape)),
      name,
    );
  }
  store<i32>(table, 1, TableField.Ready);
}

/** A copy of the current text in lower case, as far as the table's names tell cases apart. */
function foldedText(table: usize): usize {
  const copy = scratch((textSize + 7) & ~7, inputStart);
  const step: usize = textIsWide ? 2 : 1;
  for (let at: usize = 0; at < textSize; at += step) {
    let unit = textIsWide ? u32(load<u16>(textStart + at)) : byteAt(textStart + at);
    if (unit - Char.UpperA < 26) unit = lower(unit);
    else if (unit >= u32(Char.FirstNonAscii)) {
      let pair = load<usize>(table, TableField.Folds);
      while (load<u16>(pair) !== 0 && load<u16>(pair) !== unit) pair += 4;
      if (load<u16>(pair) !== 0) unit = load<u16>(pair, 2);
    }
    store<u16>(copy + at, unit);
  }
  return copy;
}

/** The entry that the current text names, or 0. */
export function findEntry(table: usize): usize {
  if (!load<i32>(table, TableField.Ready)) fillBuckets(table);
  const text = textSize < load<usize>(table, TableField.FoldBelow) ? foldedText(table) : textStart;
  const name = load<usize>(bucketFor(table, text, (textSize << 1) | usize(textIsWide)));
  return name ? load<usize>(name, NameField.Entry) : 0;
}
