// Reading the attributes, the child elements and the text of a record.
import { EntryField, Kind, NodeFlag, ReadFlag, Status, Tag } from "../../src/wasm/layout";
import { XmlFlag, XmlNode, XmlNodeFlag, XmlSetting } from "../../src/wasm/xml-layout";
import { fault } from "../host";
import {
  countOf,
  entryAt,
  firstOf,
  hasFlag,
  indexOf,
  kindOf,
  labelLengthOf,
  labelOf,
  nodeOf,
  restOf,
  secondOf,
} from "../plan";
import { OK, storeText } from "../scalars";
import { enterContainer, hasReadFlag, inputStart, leaveContainer } from "../tape/reading";
import { highOf, lowOf, SLOT, setAbsent, setNull, setPointer, setWords } from "../tape/slots";
import { keepNarrow, narrowTop } from "../tape/strings";
import { allocateRow, dropSlots, pushSlot, stackTop } from "../tape/tape";
import { byteAt, Char } from "../text/ascii";
import { sameBytes } from "../text/simd";
import { storeConstant, storeNull } from "../text-values";
import { countsAs } from "./absence";
import { textLanes } from "./characters";
import { localPart } from "./choose";
import {
  entryOfAttribute,
  entryOfElement,
  entryOfMark,
  expectedNamespace,
  isMetadata,
} from "./claims";
import { addEntry, addItem, closeEntries, closeList } from "./gather";
import { defaultNamespace } from "./namespaces";
import { entryHas, itemsOf, namespaceOf, setting } from "./plan";
import { readElement } from "./read";
import { readAlternative } from "./read-choice";
import { readInner } from "./read-inner";
import { hasPlainText, refuse, storePlainText, storeSpan } from "./scalars";
import {
  ATTRIBUTES,
  Attribute,
  attributesEnd,
  openTag,
  setPlainTag,
  skipOpened,
  tagIsEmpty,
  tagIsNil,
  tagLocal,
  tagNameEnd,
} from "./tags";
import {
  appendText,
  isEndTag,
  isSpanBlank,
  nextTag,
  openSpan,
  passedText,
  readValue,
  skipAside,
  spanEnd,
} from "./text";

/** In the slot of a list whose first element counts as absent, with that element's start. It has to stay the only one. */
const NO_LIST: i32 = Tag.Boolean;

/** The element that fills the existing object of `decodeInto`, for which nothing is implied. */
let targetStart: usize = 0;

export function setRoot(at: usize): void {
  targetStart = hasReadFlag(ReadFlag.FillsTarget) ? at : 0;
}

/** @inline */
function slotOf(row: usize, entry: usize): usize {
  return row + indexOf(entry) * SLOT;
}

/** Adds an entry to the rest, with the current text as its key, and returns the slot of its value. */
function addToRest(record: usize, row: usize, name: usize, nameEnd: usize, at: usize): usize {
  const map = restOf(record);
  const key = addEntry(row + countOf(record) * SLOT, name, nameEnd, at);
  const status = storeText(firstOf(map), key, at);
  if (status === Status.WrongType) refuse(Status.WrongKey, map, key, at);
  else if (status !== OK) refuse(status, firstOf(map), key, at);
  return key + SLOT;
}

/** Whether a member can take one more element or attribute. */
function hasRoom(entry: usize, slot: usize, at: usize): bool {
  const high = highOf(slot);
  if (high === Tag.Absent || (high >= 0 && entryHas(entry, XmlFlag.Repeated))) return true;
  if (high === NO_LIST && entryHas(entry, XmlFlag.Repeated))
    fault(Status.WrongType, lowOf(slot), nodeOf(itemsOf(entry)));
  else fault(Status.Repeated, at, nodeOf(entry));
  return false;
}

/** Returns whether any of them is data. */
function readAttributes(node: usize, row: usize): bool {
  let hasData = false;
  for (let attribute = ATTRIBUTES; attribute < attributesEnd; attribute += Attribute.Size) {
    const at = load<usize>(attribute, Attribute.Name);
    const namespace = load<usize>(attribute, Attribute.Namespace);
    const entry = entryOfAttribute(node, attribute);
    hasData = hasData || entry !== 0 || !isMetadata(attribute);
    let type: usize;
    let slot: usize;
    if (entry) {
      slot = slotOf(row, entry);
      type = nodeOf(entry);
      // A class may be named both by xsi:type and by its tag.
      if (
        (entryHas(entry, XmlFlag.NamesClass) && highOf(slot) !== Tag.Absent) ||
        !hasRoom(entry, slot, at)
      )
        continue;
    } else if (isMetadata(attribute) || namespace === setting(XmlSetting.Xml)) continue;
    else if (restOf(node)) {
      slot = addToRest(
        node,
        row,
        load<usize>(attribute, Attribute.Local),
        load<usize>(attribute, Attribute.NameEnd),
        at,
      );
      type = secondOf(restOf(node));
    } else {
      if (hasFlag(node, NodeFlag.Strict)) fault(Status.UnknownKey, at, node);
      continue;
    }
    readValue(load<usize>(attribute, Attribute.Value));
    if (entry && entryHas(entry, XmlFlag.BlankIsAbsent | XmlFlag.BlankIsNull) && isSpanBlank()) {
      if (entryHas(entry, XmlFlag.BlankIsNull)) storeNull(type, slot, at);
      continue;
    }
    if (entry && entryHas(entry, XmlFlag.Repeated)) {
      slot = addItem(slot, at);
      type = nodeOf(itemsOf(entry));
    }
    const isQualified = namespace === setting(XmlSetting.Xsi) && kindOf(type) === Kind.Enum;
    if (!isQualified || storeConstant(type, slot, localPart(), spanEnd, at) !== OK)
      storeSpan(type, slot, at);
  }
  return hasData;
}

/** Whether the last start tag has been dealt with as no value, or as null. */
function takesAsAbsent(entry: usize, slot: usize, at: usize, p: usize): bool {
  if (highOf(slot) !== Tag.Absent) return false;
  const isList = entryHas(entry, XmlFlag.Repeated);
  const meaning = countsAs(entry, nodeOf(isList ? itemsOf(entry) : entry), p);
  if (isList && meaning) setWords(slot, u32(at), meaning === Tag.Null ? meaning : NO_LIST);
  else if (meaning === Tag.Null) storeNull(nodeOf(entry), slot, at);
  return meaning !== 0;
}

/** Reads the child whose start tag is the last one read. `entry` is 0 where it is no member. */
function readChild(node: usize, row: usize, entry: usize, at: usize, p: usize): usize {
  if (!entry) {
    if (restOf(node)) {
      const value = addToRest(node, row, tagLocal, tagNameEnd, at);
      return readElement(
        load<usize>(restOf(node), XmlNode.Inner),
        secondOf(restOf(node)),
        value,
        at,
        p,
      );
    }
    if (hasFlag(node, NodeFlag.Strict)) fault(Status.UnknownKey, at, node);
    return skipOpened(at, p);
  }
  const slot = slotOf(row, entry);
  if (
    (entryHas(entry, XmlFlag.NamesClass) && highOf(slot) !== Tag.Absent) ||
    !hasRoom(entry, slot, at)
  )
    return skipOpened(at, p);
  if (entryHas(entry, XmlFlag.MayCountAsAbsent) && takesAsAbsent(entry, slot, at, p))
    return skipOpened(at, p);
  if (!entryHas(entry, XmlFlag.Repeated)) return readElement(entry, nodeOf(entry), slot, at, p);
  if (entryHas(entry, XmlFlag.Alternative)) {
    const item = nodeOf(itemsOf(entryAt(node, indexOf(entry))));
    return readAlternative(entry, item, addItem(slot, at), at, p);
  }
  if (tagIsNil && entryHas(entry, XmlFlag.NilIsList) && highOf(slot) === Tag.Absent) {
    setNull(slot);
    return skipOpened(at, p);
  }
  return readElement(itemsOf(entry), nodeOf(itemsOf(entry)), addItem(slot, at), at, p);
}

/** Whether `<name>` of an entry, which may be 0, stands at `at`. @inline */
function standsAt(entry: usize, at: usize): bool {
  if (!entry || !sameBytes(at + 1, labelOf(entry), labelLengthOf(entry))) return false;
  const namespace = namespaceOf(entry) ? namespaceOf(entry) : expectedNamespace;
  return !namespace || namespace === defaultNamespace;
}

/** @inline */
function nextOf(entry: usize): usize {
  return load<usize>(entry, EntryField.Next);
}

/** The end of `text</name>` where the text is plain ASCII, which is then kept; or else 0. @inline */
function readPlainString(entry: usize, slot: usize, p: usize): usize {
  let to = narrowTop;
  let special: i32;
  while (true) {
    const bytes = v128.load(p);
    v128.store(to, bytes);
    special = textLanes(bytes);
    if (special) break;
    p += 16;
    to += 16;
  }
  p += ctz(special);
  if (!isEndTag(p) || !sameBytes(p + 2, labelOf(entry), labelLengthOf(entry))) return 0;
  keepNarrow(slot, to + ctz(special));
  return p + 2 + labelLengthOf(entry);
}

/** The same for a number, a boolean, a date or a constant of under 32 bytes. @inline */
function readPlainScalar(entry: usize, slot: usize, p: usize): usize {
  const special = textLanes(v128.load(p)) | (textLanes(v128.load(p + 16)) << 16);
  const end = p + usize(ctz(special));
  if (end === p || !isEndTag(end) || !sameBytes(end + 2, labelOf(entry), labelLengthOf(entry)))
    return 0;
  if (storePlainText(nodeOf(entry), slot, p, end)) return end + 2 + labelLengthOf(entry);
  setAbsent(slot);
  return 0;
}

/** Joins the runs of text whose starts are on the stack above `base`. */
function readOwnText(entry: usize, slot: usize, base: usize, at: usize): void {
  const hasRuns = base > stackTop;
  openSpan();
  for (let run = base; run > stackTop; run -= SLOT) appendText(load<usize>(run - SLOT), true);
  dropSlots(base);
  const isBlank = isSpanBlank();
  if (highOf(slot) !== Tag.Absent) {
    if (!isBlank) fault(Status.Repeated, at, nodeOf(entry));
  } else if (
    !isBlank ||
    (hasRuns && entryHas(entry, XmlFlag.MayBeBlank)) ||
    (entryHas(entry, XmlFlag.Implied) && at !== targetStart)
  )
    storeSpan(nodeOf(entry), slot, at);
}

function closeMembers(node: usize, row: usize, at: usize, implies: bool): void {
  for (let index: usize = 0; index < countOf(node); index++) {
    const entry = entryAt(node, index);
    const slot = row + index * SLOT;
    if (entryHas(entry, XmlFlag.Repeated) && highOf(slot) === NO_LIST) setAbsent(slot);
    const isImplied = implies && highOf(slot) === Tag.Absent && entryHas(entry, XmlFlag.Implied);
    if (entryHas(entry, XmlFlag.Repeated)) {
      if (highOf(slot) === Tag.Null) storeNull(nodeOf(entry), slot, at);
      else if (isImplied || highOf(slot) >= 0) closeList(nodeOf(entry), slot, at);
    } else if (isImplied && entryHas(entry, XmlFlag.Attribute)) storeNull(nodeOf(entry), slot, at);
  }
}

export function readRecord(node: usize, slot: usize, start: usize, p: usize): usize {
  const row = allocateRow(countOf(node) + usize(restOf(node) !== 0), start);
  let text = load<usize>(node, XmlNode.Inner);
  const base = stackTop;
  let isRead = tagIsEmpty;
  let hasMore = false;
  let hasText = false;
  setPointer(slot, row, u32(start - inputStart));
  enterContainer(start);
  if (attributesEnd > ATTRIBUTES) hasMore = readAttributes(node, row);
  if (hasFlag(node, XmlNodeFlag.HasInner)) {
    p = readInner(text, slotOf(row, text), start, p, start !== targetStart);
    isRead = true;
    text = 0;
  }
  // The entry after the last member is no member: it only predicts the first element.
  for (let previous = entryAt(node, countOf(node)); !isRead; hasMore = true) {
    const at = nextTag(p, true);
    hasText = hasText || passedText;
    if (text && at > p) store<usize>(pushSlot(), p);
    p = at;
    if (isEndTag(at)) break;

    // A list may go on, and a list or an optional member may be left out.
    let entry = nextOf(previous);
    if (!standsAt(entry, at)) {
      if (entryHas(previous, XmlFlag.Repeated) && standsAt(previous, at)) entry = previous;
      else entry = entry && standsAt(nextOf(entry), at) ? nextOf(entry) : 0;
    }
    if (entry) {
      previous = entry;
      p = at + 1 + labelLengthOf(entry);
      const member = slotOf(row, entry);
      const kind = kindOf(nodeOf(entry));
      let end: usize = 0;
      if (highOf(member) === Tag.Absent) {
        if (kind === Kind.String) end = readPlainString(entry, member, p);
        else if (hasPlainText(kind)) end = readPlainScalar(entry, member, p);
      }
      if (!end) setPlainTag(at, p);
      p = end ? end : readChild(node, row, entry, at, p);
    } else if (byteAt(at + 1) === Char.Question) {
      p = skipAside(at);
      entry = entryOfMark(node, at, p);
      if (entry && highOf(slotOf(row, entry)) === Tag.Absent) setWords(slotOf(row, entry), 0, 0);
    } else {
      p = openTag(at);
      entry = entryOfElement(node);
      if (entry && entryHas(entry, XmlFlag.Predictable)) {
        if (entry !== previous) store<usize>(previous, entry, EntryField.Next);
        previous = entry;
      }
      p = readChild(node, row, entry, at, p);
    }
  }
  leaveContainer();
  if (text) readOwnText(text, slotOf(row, text), base, start);
  if (hasFlag(node, XmlNodeFlag.NeedsClosing))
    closeMembers(node, row, start, start !== targetStart);
  if (restOf(node)) closeEntries(restOf(node), row + countOf(node) * SLOT, start);
  // Text beside attributes or elements is passed over as they are. Text alone is another kind of value.
  if (hasText && !text && (!hasMore || hasFlag(node, NodeFlag.Strict)))
    refuse(Status.StrayText, node, slot, start);
  return p;
}
