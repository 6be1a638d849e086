// What has changed between a sample and what its model has written.
import { groupBy } from "../lists.js";
import type { Notes } from "../notes.js";
import { noteChange } from "../scalars.js";
import { type Element, hasText } from "./tree.js";

function compareAttributes(before: Element, after: Element, where: string, notes: Notes): void {
  const written = new Map(after.attributes.map((each) => [each.key, each]));
  for (const { key, name, value, type } of before.attributes) {
    const other = written.get(key);
    written.delete(key);
    if (!other) notes.add(`${where}/@${name} is not written back`);
    else noteChange(type ?? value, other.type ?? other.value, `${where}/@${name}`, notes);
  }
  for (const { name } of written.values()) notes.add(`${where}/@${name} is added in writing`);
  if (before.isNil !== after.isNil) notes.add(`${where} does not keep whether it is nil`);
}

/** A place is named by its element and the parent of that. */
export function compare(before: Element, after: Element, notes: Notes, parent?: string): void {
  const where = parent === undefined ? before.name : `${parent}/${before.name}`;
  if (before.key !== after.key) notes.add(`${where} is written back as ${after.key}`);
  compareAttributes(before, after, where, notes);
  if (before.children.length === 0 || hasText(before) || hasText(after))
    for (const [index, text] of before.texts.entries())
      noteChange(text, after.texts[index] ?? "", where, notes);
  const [own, written] = [before, after].map(({ children }) => groupBy(children, ({ key }) => key));
  for (const [key, [{ name }]] of written)
    if (!own.has(key)) notes.add(`${where}/${name} is added in writing`);
  for (const [key, elements] of own) {
    const others = written.get(key) ?? [];
    if (others.length !== elements.length)
      notes.add(`${where}/${elements[0].name} is not written back as often as it was there`);
    else
      for (const [index, each] of elements.entries())
        compare(each, others[index], notes, before.name);
  }
  if (
    before.children.length === after.children.length &&
    before.children.some(({ key }, index) => key !== after.children[index].key)
  )
    notes.add(`${where} has its children in several orders, and is written in one`);
}
