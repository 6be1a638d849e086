// Finding the variant of a union that an element belongs to, without reading the element.
import { ChoiceField, Status } from "../../src/wasm/layout";
import { XmlSetting } from "../../src/wasm/xml-layout";
import { fault } from "../host";
import { indexOf, secondOf } from "../plan";
import { byteAt, Char } from "../text/ascii";
import { choiceOf, variantOfTag } from "../text-values";
import { isDecisive, NO_VARIANT, outranking, REPORTED } from "../unions";
import { entryOfAttribute, entryOfElement, entryOfMark } from "./claims";
import { unbind } from "./namespaces";
import { setting } from "./plan";
import {
  ATTRIBUTES,
  Attribute,
  attributesEnd,
  openTag,
  outerBindings,
  skipAhead,
  tagIsEmpty,
} from "./tags";
import {
  isEndTag,
  nextTag,
  openSpan,
  readText,
  readValue,
  skipAside,
  spanEnd,
  spanStart,
} from "./text";

/** Where the local part of the span starts, as a qualified name. */
export function localPart(): usize {
  for (let p = spanStart; p < spanEnd; p++) if (byteAt(p) === Char.Colon) return p + 1;
  return spanStart;
}

/** The variant for the tag's value, which is the span. */
function variantOfSpan(node: usize, slot: usize, at: usize, isQualified: bool): i32 {
  let variant = variantOfTag(node, slot, spanStart, spanEnd, at);
  if (variant === NO_VARIANT && isQualified)
    variant = variantOfTag(node, slot, localPart(), spanEnd, at);
  if (variant === NO_VARIANT) variant = load<i32>(choiceOf(node), ChoiceField.Fallback);
  if (variant !== NO_VARIANT) return variant;
  fault(Status.UnknownTag, at, node);
  return REPORTED;
}

/** `best` is the entry that counts among the attributes, or 0. */
function variantOfChildren(node: usize, tag: usize, slot: usize, p: usize, best: usize): i32 {
  for (p = nextTag(p, true); !isEndTag(p); p = nextTag(p, true)) {
    const at = p;
    const isMark = byteAt(at + 1) === Char.Question;
    p = isMark ? skipAside(at) : openTag(at);
    const entry = isMark ? entryOfMark(node, at, p) : entryOfElement(node);
    if (entry && entry !== tag) {
      if (isDecisive(choiceOf(node), entry)) return i32(indexOf(entry));
      best = outranking(best, entry);
    }
    if (isMark) continue;
    if (entry && entry === tag) {
      if (tagIsEmpty) openSpan();
      else readText(p);
      return variantOfSpan(node, slot, at, false);
    }
    p = skipAhead(at, p);
  }
  return best ? i32(indexOf(best)) : NO_VARIANT;
}

/** Returns the variant's index or REPORTED. The start tag at `at` is the last one read, before and after. */
export function chooseVariant(node: usize, slot: usize, at: usize, content: usize): i32 {
  const tag = load<usize>(choiceOf(node), ChoiceField.Tag);
  let best: usize = 0;
  for (
    let attribute = ATTRIBUTES;
    secondOf(node) && attribute < attributesEnd;
    attribute += Attribute.Size
  ) {
    const entry = entryOfAttribute(node, attribute);
    if (!entry) continue;
    if (entry !== tag) {
      if (isDecisive(choiceOf(node), entry)) return i32(indexOf(entry));
      best = outranking(best, entry);
      continue;
    }
    readValue(load<usize>(attribute, Attribute.Value));
    const isQualified = load<usize>(attribute, Attribute.Namespace) === setting(XmlSetting.Xsi);
    return variantOfSpan(node, slot, load<usize>(attribute, Attribute.Name), isQualified);
  }
  let variant = best ? i32(indexOf(best)) : NO_VARIANT;
  if (secondOf(node) && !tagIsEmpty) {
    const outer = outerBindings;
    variant = variantOfChildren(node, tag, slot, content, best);
    unbind(outer);
    openTag(at);
  }
  if (variant === NO_VARIANT) variant = load<i32>(choiceOf(node), ChoiceField.Object);
  if (variant !== NO_VARIANT) return variant;
  fault(Status.MissingTag, at, node);
  return REPORTED;
}
