// The plan-directed writer. Each function may assume room for one scalar at `out`, and returns the end of
// what it wrote.
import { EntryField, Kind, NodeFlag, Tag } from "../../src/wasm/layout";
import {
  AlternativeField,
  XmlEntry,
  XmlFlag,
  XmlNode,
  XmlNodeFlag,
  XmlSetting,
} from "../../src/wasm/xml-layout";
import { copyPadded } from "../memory";
import {
  countOf,
  entryAt,
  firstOf,
  hasFlag,
  indexOf,
  kindOf,
  labelLengthOf,
  nodeOf,
  restOf,
  secondOf,
} from "../plan";
import { highOf, lengthOf, lowOf, SLOT, targetOf } from "../tape/slots";
import { putWord } from "../tape/spans";
import { ensureOutput, stringStart, writeLabel } from "../tape/writing";
import { Char } from "../text/ascii";
import { utf8ToUtf16 } from "../text/unicode";
import { isNull, isVariant, printScalar } from "../text-values";
import { entryHas, itemsOf, namespaceOf, setting } from "./plan";
import {
  declareDefault,
  outputDefault,
  ownNamespace,
  ownPrefix,
  useNamespaces,
  useRootNamespace,
  writePrefix,
  writeTypeLabel,
} from "./write-namespaces";
import { holdsNull, writeText } from "./write-scalar";
import { writeName, writeString } from "./write-text";

/** The levels of indentation, or -1 where white space would become part of a text. */
let depth = 0;

/** @inline */
function put(char: u32, out: usize): usize {
  store<u8>(out, char);
  return out + 1;
}

function indent(out: usize): usize {
  out = put(Char.LineFeed, out);
  for (let level = 0; level < depth; level++) out = writeLabel(setting(XmlSetting.Indent), out);
  return out;
}

/** @inline */
function newLine(out: usize): usize {
  return depth < 0 ? out : indent(out);
}

function writeAttribute(entry: usize, slot: usize, out: usize): usize {
  out = entryHas(entry, XmlFlag.Qualified) ? writeTypeLabel(entry, out) : writeLabel(entry, out);
  return put(Char.Quote, writeText(nodeOf(entry), slot, true, out));
}

function writeAttributes(node: usize, row: usize, out: usize): usize {
  for (let index: usize = 0; index < countOf(node); index++) {
    const entry = entryAt(node, index);
    const slot = row + indexOf(entry) * SLOT;
    if (
      entryHas(entry, XmlFlag.Attribute) &&
      highOf(slot) !== Tag.Absent &&
      !holdsNull(nodeOf(entry), slot)
    )
      out = writeAttribute(entry, slot, out);
  }
  return out;
}

/** The end tag for the name that was written from `name` to `nameEnd`. @inline */
function writeEndTag(name: usize, nameEnd: usize, out: usize): usize {
  ensureOutput(out, nameEnd - name);
  store<u16>(out, Char.Less | (Char.Slash << 8));
  copyPadded(out + 2, name, nameEnd - name);
  return put(Char.Greater, out + 2 + (nameEnd - name));
}

/** Writes the rest of an element whose name stands from `name` to `nameEnd`. */
function finishElement(
  entry: usize,
  node: usize,
  slot: usize,
  name: usize,
  nameEnd: usize,
  out: usize,
): usize {
  for (; isVariant(node, slot); slot = targetOf(slot)) node = nodeOf(entryAt(node, highOf(slot)));
  if (isNull(node, slot)) return writeLabel(setting(XmlSetting.Nil), out);
  if (hasFlag(node, XmlNodeFlag.HasAttributes)) out = writeAttributes(node, targetOf(slot), out);
  if (hasFlag(node, XmlNodeFlag.Identified)) {
    node = restOf(node) ? restOf(node) : nodeOf(entryAt(node, 1));
    slot = targetOf(slot) + SLOT;
  }
  // In inner XML, a name without a prefix is in the namespace of the element around it.
  if (hasFlag(node, XmlNodeFlag.HasInner)) out = declareDefault(out);
  const content = put(Char.Greater, out);
  const kind = kindOf(node);
  if (hasFlag(node, XmlNodeFlag.Spelled)) out = writeText(node, slot, false, content);
  else if (kind === Kind.String) out = writeString(slot, false, content);
  else if (kind < Kind.Array) out = printScalar(node, slot, "INF", content);
  else {
    const outer = depth;
    const hasLines = depth >= 0 && !(kind === Kind.Record && load<usize>(node, XmlNode.Inner));
    depth = hasLines ? depth + 1 : -1;
    out =
      kind === Kind.Record
        ? writeMembers(node, targetOf(slot), content)
        : writeItems(entry, node, slot, content);
    depth = outer;
    if (hasLines && out > content) out = indent(out);
  }
  return out > content ? writeEndTag(name, nameEnd, out) : putWord("/>", out - 1);
}

/** An element that may need a prefix or a declaration. Its name starts at `name`. */
function writeInNamespace(entry: usize, node: usize, slot: usize, name: usize): usize {
  const outer = ownNamespace;
  const outerDefault = outputDefault;
  if (namespaceOf(entry)) useNamespaces(namespaceOf(entry), outerDefault);
  const nameEnd = writeLabel(entry, writePrefix(name)) - 1;
  const tag = ownPrefix ? nameEnd : declareDefault(nameEnd);
  const out = finishElement(entry, node, slot, name, nameEnd, tag);
  useNamespaces(outer, outerDefault);
  return out;
}

function writeElement(entry: usize, node: usize, slot: usize, out: usize): usize {
  const name = put(Char.Less, newLine(out));
  if (ownPrefix | namespaceOf(entry)) return writeInNamespace(entry, node, slot, name);
  out = writeLabel(entry, name) - 1;
  return finishElement(entry, node, slot, name, out, out);
}

/** An item of a choice, under the name of its variant or of its tag's value. */
function writeAlternative(union: usize, item: usize, out: usize): usize {
  let alternative = load<usize>(entryAt(union, highOf(item)), XmlEntry.Alternatives);
  let node = nodeOf(entryAt(union, highOf(item)));
  let slot = targetOf(item);
  if (entryHas(alternative, XmlFlag.Wrapped)) slot = targetOf(slot) + (countOf(node) - 1) * SLOT;
  else {
    for (; isVariant(node, slot); slot = targetOf(slot)) node = nodeOf(entryAt(node, highOf(slot)));
    const tag = targetOf(slot) + load<usize>(alternative, AlternativeField.TagSlot) * SLOT;
    alternative += lowOf(tag) * AlternativeField.Size;
    slot = targetOf(item);
  }
  return writeElement(alternative, nodeOf(alternative), slot, out);
}

function writeRepeated(entry: usize, slot: usize, out: usize): usize {
  const item = itemsOf(entry);
  if (highOf(slot) === Tag.Null) return writeElement(item, nodeOf(entry), slot, out);
  if (lengthOf(slot) === 0 && entryHas(entry, XmlFlag.Marked))
    return putWord("?>", writeLabel(item, putWord("<?empty ", newLine(out))) - 1);
  const isChoice = entryHas(entry, XmlFlag.Choice);
  for (let each = targetOf(slot), end = each + lengthOf(slot) * SLOT; each < end; each += SLOT)
    out = isChoice
      ? writeAlternative(nodeOf(item), each, out)
      : writeElement(item, nodeOf(item), each, out);
  return out;
}

/** An attribute, a text or the tag of a choice. Where it is null and that has to be said, a nil element says it. */
function writePlaced(entry: usize, slot: usize, start: usize): usize {
  const isText = entryHas(entry, XmlFlag.Text);
  const isMarked = entryHas(entry, XmlFlag.Marked);
  if (holdsNull(nodeOf(entry), slot))
    return isText || isMarked ? writeElement(itemsOf(entry), nodeOf(entry), slot, start) : start;
  if (!isText) return start;
  const out = writeText(nodeOf(entry), slot, false, start);
  return out === start && isMarked ? putWord("<![CDATA[]]>", out) : out;
}

/** The entries are in the order of the output, which need not be that of the row. */
function writeMembers(node: usize, row: usize, out: usize): usize {
  const end = entryAt(node, countOf(node));
  for (let entry = firstOf(node); entry < end; entry += EntryField.Size) {
    const slot = row + indexOf(entry) * SLOT;
    if (highOf(slot) === Tag.Absent) continue;
    if (entryHas(entry, XmlFlag.Repeated)) out = writeRepeated(entry, slot, out);
    else if (entryHas(entry, XmlFlag.Attribute | XmlFlag.Text | XmlFlag.NamesElement))
      out = writePlaced(entry, slot, out);
    else out = writeElement(entry, nodeOf(entry), slot, out);
  }
  return restOf(node) ? writeNamed(restOf(node), row + countOf(node) * SLOT, out) : out;
}

function writeKey(node: usize, slot: usize, out: usize): usize {
  const kind = kindOf(node);
  if (kind === Kind.String)
    return writeName(stringStart(slot), stringStart(slot) + 2 * lengthOf(slot), out);
  // An enum has a twin whose labels are names.
  if (kind === Kind.Enum)
    return writeLabel(entryAt(load<usize>(node, XmlNode.Named), lowOf(slot)), out);
  // The text goes to UTF-16 far enough on that the name made from it never catches up.
  const end = printScalar(node, slot, "Infinity", out);
  const units = out + 7 * (end - out) + 16;
  ensureOutput(out, 9 * u64(end - out));
  store<u8>(end, 0);
  return writeName(units, utf8ToUtf16(out, end, units), out);
}

/** A map whose keys are the names of elements. */
function writeNamed(node: usize, slot: usize, out: usize): usize {
  for (
    let key = targetOf(slot), end = key + lengthOf(slot) * 2 * SLOT;
    key < end;
    key += 2 * SLOT
  ) {
    ensureOutput(out, 0);
    const name = put(Char.Less, newLine(out));
    const outerDefault = outputDefault;
    out = writeKey(firstOf(node), key, writePrefix(name));
    ensureOutput(out, 0);
    out = finishElement(
      load<usize>(node, XmlNode.Inner),
      secondOf(node),
      key + SLOT,
      name,
      out,
      out,
    );
    useNamespaces(ownNamespace, outerDefault);
  }
  return out;
}

const PAIR = memory.data(8, 8);

function writeItems(entry: usize, node: usize, slot: usize, out: usize): usize {
  const kind = kindOf(node);
  if (kind === Kind.Map && !itemsOf(entry) && hasFlag(node, NodeFlag.TextKeys))
    return writeNamed(node, slot, out);
  const item = itemsOf(entry) ? itemsOf(entry) : load<usize>(node, XmlNode.Inner);
  for (let index: usize = 0; index < lengthOf(slot); index++) {
    if (kind === Kind.Map) {
      // A key and its value are a row already. This slot is read before any entry inside needs it.
      store<u64>(PAIR, lowOf(slot) + 2 * index);
      out = writeElement(item, load<usize>(node, XmlNode.Pair), PAIR, out);
    } else
      out = writeElement(
        item,
        kind === Kind.Array ? firstOf(node) : nodeOf(entryAt(node, index)),
        targetOf(slot) + index * SLOT,
        out,
      );
  }
  return out;
}

export function writeDocument(node: usize, slot: usize, start: usize): usize {
  const root = setting(XmlSetting.Root);
  const isIndented = labelLengthOf(setting(XmlSetting.Indent)) > 0;
  depth = isIndented ? i32(setting(XmlSetting.Depth)) : -1;
  useRootNamespace(root);
  const name = put(Char.Less, writeLabel(setting(XmlSetting.Prologue), start));
  const nameEnd = writeLabel(root, writePrefix(name)) - 1;
  return finishElement(
    root,
    node,
    slot,
    name,
    nameEnd,
    writeLabel(setting(XmlSetting.RootAttributes), nameEnd),
  );
}
