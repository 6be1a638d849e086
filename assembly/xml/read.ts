// The plan-directed reader. A function that reads content gets the element's start, `at`, whose tag is the
// last one read, and the content's start, `p`. It returns where the end tag stands, or `p` for an empty tag.
import { Kind, NodeFlag, Status, Tag } from "../../src/wasm/layout";
import { XmlFlag, XmlNode, XmlNodeFlag, XmlSetting } from "../../src/wasm/xml-layout";
import { fault } from "../host";
import {
  countOf,
  entryAt,
  firstOf,
  hasFlag,
  kindOf,
  labelLengthOf,
  labelOf,
  nodeOf,
  restOf,
} from "../plan";
import { OK } from "../scalars";
import { enterContainer, inputStart, leaveContainer } from "../tape/reading";
import { highOf, SLOT, setInvalid, setPointer, targetOf } from "../tape/slots";
import { allocateBox, allocateRow, popMap, popSlots, pushSlot, stackTop } from "../tape/tape";
import { sameBytes } from "../text/simd";
import { locate, storeNull } from "../text-values";
import { addText } from "./added-text";
import { sameSpan } from "./characters";
import { chooseVariant } from "./choose";
import { expectedNamespace, expectNamespace } from "./claims";
import { bindingCount, unbind } from "./namespaces";
import { entryHas, itemsOf, namespaceOf, setting } from "./plan";
import { readRecord } from "./read-record";
import { refuse, storeSpan } from "./scalars";
import { findId, idBuckets, Shared } from "./shared-texts";
import {
  Attribute,
  closeTag,
  findAttribute,
  isReference,
  openTag,
  outerBindings,
  setPlainTag,
  skipContent,
  skipOpened,
  tagIsEmpty,
  tagIsNil,
  tagLocal,
  tagNameEnd,
} from "./tags";
import { isEndTag, nextTag, openSpan, passedText, readText, readValue } from "./text";

/** Reads the element whose start tag is the last one read, and returns its end. */
export function readElement(entry: usize, node: usize, slot: usize, at: usize, p: usize): usize {
  const nameEnd = tagNameEnd;
  const isEmpty = tagIsEmpty;
  const outer = outerBindings;
  const expected = expectedNamespace;
  if (namespaceOf(entry)) expectNamespace(namespaceOf(entry));
  p = readContent(entry, node, slot, at, p);
  expectNamespace(expected);
  if (!isEmpty) p = closeTag(at, nameEnd, p);
  if (bindingCount > outer) unbind(outer);
  return p;
}

function passOver(p: usize): usize {
  return tagIsEmpty ? p : skipContent(p);
}

function refuseContent(node: usize, slot: usize, at: usize, p: usize): usize {
  p = passOver(p);
  refuse(Status.WrongType, node, slot, at);
  return p;
}

/** A nil element has nothing inside it. */
function readNil(node: usize, slot: usize, at: usize, p: usize): usize {
  const end = tagIsEmpty ? p : nextTag(p, false);
  const isBare = tagIsEmpty || (isEndTag(end) && !passedText);
  return isBare && storeNull(node, slot, at) === OK ? end : refuseContent(node, slot, at, p);
}

function readScalar(node: usize, slot: usize, at: usize, p: usize): usize {
  if (tagIsEmpty) openSpan();
  else {
    p = readText(p);
    if (!isEndTag(p)) return refuseContent(node, slot, at, p);
  }
  storeSpan(node, slot, at);
  return p;
}

/** A reference where the type has no object. */
function readSharedText(node: usize, slot: usize, at: usize, p: usize): usize {
  const reference = findAttribute(setting(XmlSetting.Serialization), "Ref");
  const isScalar = kindOf(node) < Kind.Array || hasFlag(node, XmlNodeFlag.Textual);
  const shared = idBuckets && isScalar ? findId(load<usize>(reference, Attribute.Value)) : 0;
  if (!shared) return refuseContent(node, slot, at, p);
  // A string is made once, however often it is referred to.
  const string = kindOf(node) === Kind.String ? shared + Shared.String : 0;
  if (string && highOf(string) !== Tag.Absent) {
    store<u64>(slot, load<u64>(string));
    return passOver(p);
  }
  const content = load<usize>(shared, Shared.Content);
  if (content) {
    const end = readText(content);
    addText(end - content, at);
    if (!isEndTag(end)) return refuseContent(node, slot, at, p);
  } else openSpan();
  storeSpan(node, slot, at);
  if (string) store<u64>(string, load<u64>(slot));
  return passOver(p);
}

function readContent(entry: usize, node: usize, slot: usize, at: usize, p: usize): usize {
  const kind = kindOf(node);
  if (kind === Kind.Ignored) return passOver(p);
  if (isReference()) {
    const mayRefer =
      kind === Kind.Located || kind === Kind.Union || hasFlag(node, XmlNodeFlag.Reference);
    if (!mayRefer) return readSharedText(node, slot, at, p);
  } else if (tagIsNil) return readNil(node, slot, at, p);
  switch (kind) {
    case Kind.Record:
      return hasFlag(node, XmlNodeFlag.Identified)
        ? readIdentified(entry, node, slot, at, p)
        : readRecord(node, slot, at, p);
    case Kind.Array:
    case Kind.Tuple:
      return hasFlag(node, XmlNodeFlag.Spelled)
        ? readScalar(node, slot, at, p)
        : readItems(entry, node, slot, at, p);
    case Kind.Map:
      if (itemsOf(entry) || !hasFlag(node, NodeFlag.TextKeys))
        return readItems(entry, node, slot, at, p);
      p = readRecord(load<usize>(node, XmlNode.Named), slot, at, p);
      if (highOf(slot) !== Tag.Invalid) store<u64>(slot, load<u64>(targetOf(slot)));
      return p;
    case Kind.Located:
      if (hasFlag(node, XmlNodeFlag.BlankIsNull) && !isReference())
        return readScalar(node, slot, at, p);
      return readContent(entry, firstOf(node), locate(slot, at), at, p);
    case Kind.Union: {
      if (hasFlag(node, XmlNodeFlag.Textual))
        return isReference() ? readSharedText(node, slot, at, p) : readScalar(node, slot, at, p);
      const variant = chooseVariant(node, slot, at, p);
      if (variant >= 0)
        return readContent(
          entry,
          nodeOf(entryAt(node, variant)),
          allocateBox(slot, variant, at),
          at,
          p,
        );
      setInvalid(slot);
      return passOver(p);
    }
    default:
      return readScalar(node, slot, at, p);
  }
}

function readIdentified(entry: usize, node: usize, slot: usize, at: usize, p: usize): usize {
  const row = allocateRow(2, at);
  setPointer(slot, row, u32(at - inputStart));
  const id = findAttribute(setting(XmlSetting.Serialization), "Id");
  if (id) {
    readValue(load<usize>(id, Attribute.Value));
    storeSpan(nodeOf(firstOf(node)), row, at);
  }
  return readContent(
    entry,
    restOf(node) ? restOf(node) : nodeOf(entryAt(node, 1)),
    row + SLOT,
    at,
    p,
  );
}

/** Pushes the key and the value of a map's entry. */
function readPair(item: usize, map: usize, at: usize, p: usize): usize {
  const key = pushSlot();
  const value = pushSlot();
  p = readElement(item, load<usize>(map, XmlNode.Pair), key, at, p);
  setInvalid(value);
  if (highOf(key) === Tag.Invalid) return p;
  const row = targetOf(key);
  store<u64>(key, load<u64>(row));
  store<u64>(value, load<u64>(row + SLOT));
  if (highOf(key) !== Tag.Absent && highOf(value) !== Tag.Absent) return p;
  refuse(Status.WrongLength, map, key, at);
  setInvalid(value);
  return p;
}

/** A list, a tuple or a map, with a child element for each item. */
function readItems(entry: usize, node: usize, slot: usize, start: usize, p: usize): usize {
  const kind = kindOf(node);
  const item = itemsOf(entry) ? itemsOf(entry) : load<usize>(node, XmlNode.Inner);
  const name = labelOf(item);
  const size = labelLengthOf(item);
  const base = stackTop;
  let count: usize = 0;
  let hasText = false;
  enterContainer(start);
  for (const isEmpty = tagIsEmpty; !isEmpty; ) {
    const at = nextTag(p, false);
    hasText = hasText || passedText;
    p = at;
    if (isEndTag(at)) break;
    if (sameBytes(at + 1, name, size)) {
      p = at + 1 + size;
      setPlainTag(at, p);
    } else p = openTag(at);
    if (
      !entryHas(item, XmlFlag.AnyName) &&
      !sameSpan(tagLocal, tagNameEnd, name, name + size - 1)
    ) {
      if (hasFlag(node, NodeFlag.Strict)) fault(Status.UnknownKey, at, node);
      p = skipOpened(at, p);
      continue;
    }
    if (kind === Kind.Array) p = readElement(item, firstOf(node), pushSlot(), at, p);
    else if (kind === Kind.Map) p = readPair(item, node, at, p);
    else if (count < countOf(node))
      p = readElement(item, nodeOf(entryAt(node, count)), pushSlot(), at, p);
    else p = skipOpened(at, p);
    count++;
  }
  leaveContainer();
  if (kind === Kind.Map) popMap(slot, base, p);
  else setPointer(slot, popSlots(base, p), u32(count));
  if (hasText) refuse(Status.StrayText, node, slot, start);
  else if (kind === Kind.Tuple && count !== countOf(node))
    refuse(Status.WrongLength, node, slot, start);
  return p;
}
