// The values that are one text: scalars, and lists with spaces between their items.
import { Kind } from "../../src/wasm/layout";
import { XmlNodeFlag, XmlStatus } from "../../src/wasm/xml-layout";
import { hasMailForm, printMailDate } from "../mail-date";
import { entryAt, firstOf, hasFlag, kindOf, nodeOf } from "../plan";
import { highOf, lengthOf, SLOT, targetOf } from "../tape/slots";
import { isSpace } from "../tape/spans";
import { ensureOutput, stringStart } from "../tape/writing";
import { Char } from "../text/ascii";
import { isNull, isVariant, printScalar } from "../text-values";
import { refuseValue } from "./faults";
import { writeInner } from "./write-inner";
import { writeString } from "./write-text";

export function holdsNull(node: usize, slot: usize): bool {
  for (; isVariant(node, slot); slot = targetOf(slot)) node = nodeOf(entryAt(node, highOf(slot)));
  return isNull(node, slot);
}

function hasSpace(slot: usize): bool {
  for (let p = stringStart(slot), end = p + 2 * lengthOf(slot); p < end; p += 2)
    if (isSpace(load<u16>(p))) return true;
  return false;
}

/** An item has to come back as one. */
function writeItem(node: usize, slot: usize, isAttribute: bool, start: usize): usize {
  for (; isVariant(node, slot); slot = targetOf(slot)) node = nodeOf(entryAt(node, highOf(slot)));
  const hasForm = !isNull(node, slot) && !(kindOf(node) === Kind.String && hasSpace(slot));
  const out = hasForm ? writeText(node, slot, isAttribute, start) : start;
  return out > start ? out : refuseValue(slot, XmlStatus.BadListItem);
}

function writeList(node: usize, slot: usize, isAttribute: bool, out: usize): usize {
  for (let index: usize = 0; index < lengthOf(slot); index++) {
    if (index) store<u8>(out++, Char.Space);
    const item = kindOf(node) === Kind.Array ? firstOf(node) : nodeOf(entryAt(node, index));
    out = writeItem(item, targetOf(slot) + index * SLOT, isAttribute, out);
  }
  return out;
}

/** A value whose member has chosen its spelling. */
function writeSpelled(node: usize, slot: usize, isAttribute: bool, out: usize): usize {
  const kind = kindOf(node);
  if (kind === Kind.String) return writeInner(slot, out);
  if (kind !== Kind.Date) return writeList(node, slot, isAttribute, out);
  const time = load<f64>(slot);
  return hasMailForm(time) ? printMailDate(time, out) : refuseValue(slot, XmlStatus.BadMailDate);
}

/** The text of a value, which may stand in unions. */
export function writeText(node: usize, slot: usize, isAttribute: bool, out: usize): usize {
  for (; isVariant(node, slot); slot = targetOf(slot)) node = nodeOf(entryAt(node, highOf(slot)));
  ensureOutput(out, 0);
  if (hasFlag(node, XmlNodeFlag.Spelled)) return writeSpelled(node, slot, isAttribute, out);
  return kindOf(node) === Kind.String
    ? writeString(slot, isAttribute, out)
    : printScalar(node, slot, "INF", out);
}
