// Start tags and end tags. This module's variables describe the last start tag.
import { XmlLimit, XmlSetting, XmlStatus } from "../../src/wasm/xml-layout";
import {
  isRemembered,
  remember,
  rememberedEnd,
  remembering,
  startRemembering,
  stopRemembering,
} from "../tape/look-ahead";
import { enterContainer, leaveContainer } from "../tape/reading";
import { isWord, isWordInAnyCase, trimEnd, trimStart } from "../tape/spans";
import { byteAt, Char } from "../text/ascii";
import { sameBytes } from "../text/simd";
import { skipSpace } from "../text/space";
import { illFormed, localStart, sameSpan, skipName } from "./characters";
import { stop } from "./faults";
import {
  bind,
  bindingCount,
  DECLARATION,
  defaultNamespace,
  OTHER,
  resolve,
  unbind,
  uriHash,
} from "./namespaces";
import { hashName, setting } from "./plan";
import { idBuckets, noteId } from "./shared-texts";
import { isEndTag, nextTag, readValue, spanEnd, spanStart } from "./text";

/** Elements start at least three bytes apart, so a word for every two bytes will do. */
export const TABLE_BYTES_PER_BYTE: usize = 2;

export const enum Attribute {
  Name = 0,
  Local = 4,
  NameEnd = 8,
  /** Its opening quote. */
  Value = 12,
  Namespace = 16,
  /** Of its local name and its URI. */
  Hash = 20,
  Size = 24,
}

export const ATTRIBUTES = memory.data(XmlLimit.Attributes * Attribute.Size, 8);

export let tagLocal: usize = 0;
export let tagNameEnd: usize = 0;
export let tagNamespace: usize = 0;
export let attributesEnd: usize = ATTRIBUTES;
/** How many bindings there were before it. */
export let outerBindings: usize = 0;
/** Whether it ends in `/>`. */
export let tagIsEmpty = false;
export let tagIsNil = false;

/** For a tag that is known to be `<name>`, with no prefix. It ends at `content`. @inline */
export function setPlainTag(at: usize, content: usize): void {
  tagLocal = at + 1;
  tagNameEnd = content - 1;
  tagNamespace = defaultNamespace;
  attributesEnd = ATTRIBUTES;
  outerBindings = bindingCount;
  tagIsEmpty = false;
  tagIsNil = false;
}

function addAttribute(name: usize): usize {
  const attribute = attributesEnd;
  if (attribute === ATTRIBUTES + XmlLimit.Attributes * Attribute.Size)
    stop(XmlStatus.TooManyAttributes, name);
  const end = skipName(name);
  const local = localStart;
  const equals = skipSpace(end);
  if (byteAt(equals) !== Char.Equals) illFormed(XmlStatus.ExpectedEquals, equals);
  const quote = skipSpace(equals + 1);
  const after = readValue(quote);
  const isDeclaration = isWord(name, local > name ? local - 1 : end, "xmlns");
  if (isDeclaration) bind(local > name ? local : end, end, name, after);
  store<usize>(attribute, name, Attribute.Name);
  store<usize>(attribute, local, Attribute.Local);
  store<usize>(attribute, end, Attribute.NameEnd);
  store<usize>(attribute, quote, Attribute.Value);
  store<usize>(attribute, isDeclaration ? DECLARATION : 0, Attribute.Namespace);
  attributesEnd = attribute + Attribute.Size;
  return after;
}

/** The attribute of a namespace that the plan knows, or 0. */
export function findAttribute(namespace: usize, local: string): usize {
  for (let attribute = ATTRIBUTES; attribute < attributesEnd; attribute += Attribute.Size) {
    if (load<usize>(attribute, Attribute.Namespace) !== namespace) continue;
    if (
      isWord(
        load<usize>(attribute, Attribute.Local),
        load<usize>(attribute, Attribute.NameEnd),
        local,
      )
    )
      return attribute;
  }
  return 0;
}

/** .NET marks a reference as nil too. @inline */
export function isReference(): bool {
  return (
    attributesEnd > ATTRIBUTES && findAttribute(setting(XmlSetting.Serialization), "Ref") !== 0
  );
}

/** Prefixes are resolved only now, since a tag may declare one after its use. */
function resolveAttributes(content: usize): void {
  for (let attribute = ATTRIBUTES; attribute < attributesEnd; attribute += Attribute.Size) {
    const name = load<usize>(attribute, Attribute.Name);
    const local = load<usize>(attribute, Attribute.Local);
    const end = load<usize>(attribute, Attribute.NameEnd);
    let namespace = load<usize>(attribute, Attribute.Namespace);
    if (namespace !== DECLARATION)
      namespace = local > name ? resolve(name, local) : setting(XmlSetting.NoNamespace);
    const hash = hashName(local, end) ^ (namespace === OTHER ? uriHash : u32(namespace));
    store<usize>(attribute, namespace, Attribute.Namespace);
    store<u32>(attribute, hash, Attribute.Hash);
    for (let other = ATTRIBUTES; other < attribute; other += Attribute.Size) {
      if (load<u32>(other, Attribute.Hash) !== hash) continue;
      if (
        sameSpan(
          local,
          end,
          load<usize>(other, Attribute.Local),
          load<usize>(other, Attribute.NameEnd),
        )
      )
        stop(XmlStatus.RepeatedAttribute, name);
    }
  }
  const id = idBuckets ? findAttribute(setting(XmlSetting.Serialization), "Id") : 0;
  if (id) noteId(load<usize>(id, Attribute.Value), tagIsEmpty ? 0 : content);
  const nil = findAttribute(setting(XmlSetting.Xsi), "nil");
  if (!nil) return;
  readValue(load<usize>(nil, Attribute.Value));
  const start = trimStart(spanStart, spanEnd);
  const end = trimEnd(start, spanEnd);
  tagIsNil = isWordInAnyCase(start, end, "true") || isWord(start, end, "1");
}

/** Reads the start tag at `at`, and returns where its content starts. */
export function openTag(at: usize): usize {
  let p = skipName(at + 1);
  setPlainTag(at, p + 1);
  tagLocal = localStart;
  while (byteAt(p) !== Char.Greater) {
    const next = skipSpace(p);
    const char = byteAt(next);
    if (char === Char.Greater || char === Char.Slash) {
      tagIsEmpty = char === Char.Slash;
      p = next + usize(tagIsEmpty);
      if (byteAt(p) !== Char.Greater) illFormed(XmlStatus.ExpectedTagEnd, p);
    } else
      p =
        next > p && char !== Char.Less
          ? addAttribute(next)
          : illFormed(XmlStatus.ExpectedTagEnd, next);
  }
  if (attributesEnd > ATTRIBUTES) resolveAttributes(p + 1);
  tagNamespace = tagLocal > at + 1 ? resolve(at + 1, tagLocal) : defaultNamespace;
  return p + 1;
}

/** Past the end tag at `p`, which must be that of the start tag at `at`. @inline */
export function closeTag(at: usize, nameEnd: usize, p: usize): usize {
  const size = nameEnd - at - 1;
  const isSame = sameBytes(p + 2, at + 1, size);
  if (isSame && byteAt(p + 2 + size) === Char.Greater) return p + 3 + size;
  return closeOddTag(isSame, p, p + 2 + size);
}

function closeOddTag(isSame: bool, p: usize, nameEnd: usize): usize {
  const end = skipName(p + 2);
  const closer = skipSpace(end);
  if (byteAt(closer) !== Char.Greater) illFormed(XmlStatus.ExpectedTagEnd, closer);
  return isSame && end === nameEnd ? closer + 1 : illFormed(XmlStatus.WrongEndTag, p);
}

/** To the end tag of the content at `p`, checking all that stands in it. */
export function skipContent(p: usize): usize {
  for (p = nextTag(p, false); !isEndTag(p); p = nextTag(p, false)) {
    const end = skipOpened(p, openTag(p));
    if (remembering) remember(p, end, TABLE_BYTES_PER_BYTE);
    p = end;
  }
  return p;
}

/** Past the element whose start tag is the last that was read. */
export function skipOpened(at: usize, p: usize): usize {
  const outer = outerBindings;
  if (!tagIsEmpty) {
    const nameEnd = tagNameEnd;
    enterContainer(at);
    p = closeTag(at, nameEnd, skipContent(p));
    leaveContainer();
  }
  if (bindingCount > outer) unbind(outer);
  return p;
}

/** The same, for an element that will be read later. */
export function skipAhead(at: usize, p: usize): usize {
  if (isRemembered(at)) {
    unbind(outerBindings);
    return rememberedEnd(at, TABLE_BYTES_PER_BYTE);
  }
  startRemembering();
  return stopRemembering(at, skipOpened(at, p), TABLE_BYTES_PER_BYTE);
}
