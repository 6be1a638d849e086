// Finding an entry by its text. A table's content comes from the type alone, so no input can make
// its chains longer.
import { NameField, TableField } from "../src/wasm/layout";
import { textIsWide, textSize, textStart } from "./tape/strings";
import { sameBytes } from "./text/simd";

const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;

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

/** The entry that the current text names, or 0. */
export function findEntry(table: usize): usize {
  if (!load<i32>(table, TableField.Ready)) fillBuckets(table);
  const name = load<usize>(bucketFor(table, textStart, (textSize << 1) | usize(textIsWide)));
  return name ? load<usize>(name, NameField.Entry) : 0;
}
