// The items of a repeated member, and the entries of a rest, may come in any order among other members.
// Each is a link on the tape, and the member's slot has the last link and the count until its record ends.
import { Kind, Status, Tag } from "../../src/wasm/layout";
import { fault } from "../host";
import { firstOf, kindOf } from "../plan";
import { highOf, lengthOf, SLOT, setPointer, targetOf } from "../tape/slots";
import { allocate, scratch } from "../tape/tape";
import { locate } from "../text-values";
import { sameSpan } from "./characters";
import { hashName } from "./plan";

/** Byte offsets from a link, which follows its slots. An entry's link also has its name. */
const enum Link {
  Previous = 0,
  At = 4,
  Name = 8,
  NameEnd = 12,
}

/** @inline */
function addLink(list: usize, size: usize, linkSize: usize, at: usize): usize {
  const first = allocate(size + linkSize, at);
  const count = max(highOf(list), 0);
  store<usize>(first + size, count ? targetOf(list) : 0, Link.Previous);
  store<usize>(first + size, at, Link.At);
  setPointer(list, first + size, count + 1);
  return first;
}

/** The slot of one more item. @inline */
export function addItem(list: usize, at: usize): usize {
  return addLink(list, SLOT, SLOT, at);
}

/** The two slots of one more entry. */
export function addEntry(map: usize, name: usize, nameEnd: usize, at: usize): usize {
  const key = addLink(map, 2 * SLOT, 2 * SLOT, at);
  store<usize>(key + 2 * SLOT, name, Link.Name);
  store<usize>(key + 2 * SLOT, nameEnd, Link.NameEnd);
  return key;
}

/**
 * Puts the items side by side. `record` is where the record starts. The list as a whole has the offset
 * one past its first item's, or else two past the record's.
 */
export function closeList(node: usize, slot: usize, record: usize): void {
  const count: usize = highOf(slot) === Tag.Absent ? 0 : lengthOf(slot);
  const items = allocate(count * SLOT, record);
  let at = record + 2;
  for (
    let to = items + count * SLOT, link = targetOf(slot);
    to > items;
    link = load<usize>(link, Link.Previous)
  ) {
    to -= SLOT;
    store<u64>(to, load<u64>(link - SLOT));
    at = load<usize>(link, Link.At) + 1;
  }
  for (; kindOf(node) === Kind.Located; node = firstOf(node)) slot = locate(slot, at);
  setPointer(slot, items, u32(count));
}

/** A second element of one name would overwrite the first. */
function refuseRepeats(node: usize, last: usize, count: usize, at: usize): void {
  const size: usize = 16 << (32 - clz(count));
  const table = scratch(size, at);
  memory.fill(table, 0, size);
  for (let link = last; link; link = load<usize>(link, Link.Previous)) {
    const name = load<usize>(link, Link.Name);
    const end = load<usize>(link, Link.NameEnd);
    let bucket = usize(hashName(name, end)) * 4;
    let later = load<usize>(table + (bucket & (size - 1)));
    for (
      ;
      later &&
      !sameSpan(name, end, load<usize>(later, Link.Name), load<usize>(later, Link.NameEnd));
      later = load<usize>(table + (bucket & (size - 1)))
    )
      bucket += 4;
    if (later) fault(Status.Repeated, load<usize>(later, Link.At), node);
    store<usize>(table + (bucket & (size - 1)), link);
  }
}

export function closeEntries(node: usize, slot: usize, at: usize): void {
  const count: usize = highOf(slot) === Tag.Absent ? 0 : lengthOf(slot);
  if (count > 1) refuseRepeats(node, targetOf(slot), count, at);
  const entries = allocate(count * 2 * SLOT, at);
  for (
    let to = entries + count * 2 * SLOT, link = targetOf(slot);
    to > entries;
    link = load<usize>(link, Link.Previous)
  ) {
    to -= 2 * SLOT;
    v128.store(to, v128.load(link - 2 * SLOT));
  }
  setPointer(slot, entries, u32(count));
}
