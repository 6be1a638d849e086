// An item of a choice: its element's name has told the variant.
import { Kind } from "../../src/wasm/layout";
import { AlternativeField, XmlFlag } from "../../src/wasm/xml-layout";
import { countOf, entryAt, firstOf, kindOf, nodeOf } from "../plan";
import { inputStart } from "../tape/reading";
import { highOf, SLOT, setPointer, setWords, targetOf } from "../tape/slots";
import { allocateBox, allocateRow } from "../tape/tape";
import { locate } from "../text-values";
import { entryHas } from "./plan";
import { readElement } from "./read";

/** Gives the record that has been read into `slot` the tag that the name stands for. */
function setTag(alternative: usize, node: usize, slot: usize): void {
  for (; highOf(slot) >= 0 && kindOf(node) !== Kind.Record; slot = targetOf(slot))
    node = kindOf(node) === Kind.Located ? firstOf(node) : nodeOf(entryAt(node, highOf(slot)));
  if (highOf(slot) < 0) return;
  const tag = targetOf(slot) + load<usize>(alternative, AlternativeField.TagSlot) * SLOT;
  setWords(tag, load<u32>(alternative, AlternativeField.Tag), 0);
}

/** `node` is that of the list's items. */
export function readAlternative(
  alternative: usize,
  node: usize,
  slot: usize,
  at: usize,
  p: usize,
): usize {
  const variant = load<u32>(alternative, AlternativeField.Variant);
  for (; kindOf(node) === Kind.Located; node = firstOf(node)) slot = locate(slot, at);
  slot = allocateBox(slot, variant, at);
  if (entryHas(alternative, XmlFlag.Wrapped)) {
    node = nodeOf(entryAt(node, variant));
    for (; kindOf(node) === Kind.Located; node = firstOf(node)) slot = locate(slot, at);
    const row = allocateRow(countOf(node), at);
    setPointer(slot, row, u32(at - inputStart));
    slot = row + (countOf(node) - 1) * SLOT;
  }
  p = readElement(alternative, nodeOf(alternative), slot, at, p);
  if (entryHas(alternative, XmlFlag.NamesElement)) setTag(alternative, nodeOf(alternative), slot);
  return p;
}
