// An element's content as XML. The string has to mean the same outside its document, so each element at its top
// gets the declarations from outside that it relies on, unless the writer has those in force anyway.
import { Kind } from "../../src/wasm/layout";
import { XmlFlag, XmlSetting } from "../../src/wasm/xml-layout";
import { kindOf, nodeOf } from "../plan";
import { storeText } from "../scalars";
import { enterContainer, leaveContainer } from "../tape/reading";
import { isWord, putWord, takeText, trimStart } from "../tape/spans";
import { byteAt, Char } from "../text/ascii";
import { lanesBefore } from "../text/simd";
import { addText } from "./added-text";
import { localPart } from "./choose";
import { expectedNamespace } from "./claims";
import {
  Binding,
  bindingOf,
  bindingsEnd,
  DECLARATION,
  defaultNamespace,
  hasOwnPrefix,
  unbind,
} from "./namespaces";
import { entryHas, setting } from "./plan";
import {
  ATTRIBUTES,
  Attribute,
  attributesEnd,
  closeTag,
  findAttribute,
  openTag,
  outerBindings,
  skipContent,
  tagIsEmpty,
  tagLocal,
  tagNameEnd,
} from "./tags";
import { isEndTag, nextTag, readValue, spanEnd, spanStart } from "./text";

const NO_DEFAULT = ' xmlns=""';

let buffer: usize = 0;
let to: usize = 0;
/** The bindings from here on are those of the content itself. */
let firstInner: usize = 0;
/** The element at the top that is being copied, and whether it has been given the default namespace. */
let top: usize = 0;
let hasDefault = false;

export function useInnerBuffer(address: usize): void {
  buffer = address;
}

/** Each line end becomes a line feed, as in any text. */
function copy(p: usize, end: usize): void {
  while (p < end) {
    const bytes = v128.load(p);
    v128.store(to, bytes);
    const returns = i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(i8(Char.Return))));
    const plain = min(lanesBefore(returns), end - p);
    p += plain;
    to += plain;
    if (plain === 16 || p === end) continue;
    if (byteAt(++p) !== Char.LineFeed) store<u8>(to++, Char.LineFeed);
  }
}

/** Adds the declaration that a name relies on, if that is needed. */
function declare(name: usize, local: usize): void {
  const binding = bindingOf(name, local > name ? local - 1 : name);
  if (binding >= firstInner) return;
  if (local === name) {
    const own = expectedNamespace ? expectedNamespace : setting(XmlSetting.NoNamespace);
    if (hasDefault || defaultNamespace === own) return;
    hasDefault = true;
    if (!binding) {
      addText(NO_DEFAULT.length, top);
      to = putWord(NO_DEFAULT, to);
      return;
    }
  } else if (!binding || load<usize>(binding, Binding.CopiedTo) === top || hasOwnPrefix(binding))
    return;
  const start = load<usize>(binding, Binding.Start);
  const end = load<usize>(binding, Binding.End);
  store<usize>(binding, top, Binding.CopiedTo);
  addText(1 + end - start, top);
  store<u8>(to++, Char.Space);
  copy(start, end);
}

/** Past the element whose start tag is the last one read. */
function declareAll(at: usize, p: usize): usize {
  declare(at + 1, tagLocal);
  for (let attribute = ATTRIBUTES; attribute < attributesEnd; attribute += Attribute.Size) {
    const name = load<usize>(attribute, Attribute.Name);
    const local = load<usize>(attribute, Attribute.Local);
    if (local > name && load<usize>(attribute, Attribute.Namespace) !== DECLARATION)
      declare(name, local);
  }
  const type = findAttribute(setting(XmlSetting.Xsi), "type");
  if (type) {
    readValue(load<usize>(type, Attribute.Value));
    const name = trimStart(spanStart, spanEnd);
    declare(name, max(name, localPart()));
  }
  const outer = outerBindings;
  if (!tagIsEmpty) {
    const nameEnd = tagNameEnd;
    enterContainer(at);
    for (p = nextTag(p, false); !isEndTag(p); p = nextTag(p, false)) p = declareAll(p, openTag(p));
    p = closeTag(at, nameEnd, p);
    leaveContainer();
  }
  unbind(outer);
  return p;
}

/** Reads the content at `start` of the element at `at`, and returns where that ends. */
export function readInner(
  entry: usize,
  slot: usize,
  at: usize,
  start: usize,
  implies: bool,
): usize {
  if (kindOf(nodeOf(entry)) === Kind.Ignored) return tagIsEmpty ? start : skipContent(start);
  let p = start;
  let copied = start;
  to = buffer;
  firstInner = bindingsEnd();
  if (!tagIsEmpty)
    for (p = nextTag(p, false); !isEndTag(p); p = nextTag(p, false)) {
      top = p;
      hasDefault = false;
      p = openTag(top);
      copy(copied, tagNameEnd);
      copied = tagNameEnd;
      p = declareAll(top, p);
    }
  if (p === start && !(implies && entryHas(entry, XmlFlag.Implied))) return p;
  // That is how an empty string is told from an absent one.
  if (!isWord(start, p, "<![CDATA[]]>")) copy(copied, p);
  takeText(buffer, to);
  storeText(nodeOf(entry), slot, at);
  return p;
}
