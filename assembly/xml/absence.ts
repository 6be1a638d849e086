// The elements that count as absent or as null under `nullAsAbsent` and `blankAsAbsent`.
import { Kind, Tag } from "../../src/wasm/layout";
import { XmlFlag, XmlNodeFlag } from "../../src/wasm/xml-layout";
import { firstOf, hasFlag, kindOf } from "../plan";
import { isMetadata } from "./claims";
import { entryHas } from "./plan";
import { ATTRIBUTES, Attribute, attributesEnd, isReference, tagIsEmpty, tagIsNil } from "./tags";
import { isEndTag, nextTag, passedText } from "./text";

/** Attributes are part of an object, and only say something about a scalar. */
function hasAttributesFor(node: usize): bool {
  while (kindOf(node) === Kind.Located) node = firstOf(node);
  if (kindOf(node) < Kind.Array || hasFlag(node, XmlNodeFlag.Textual)) return false;
  for (let attribute = ATTRIBUTES; attribute < attributesEnd; attribute += Attribute.Size)
    if (!isMetadata(attribute)) return true;
  return false;
}

/** Tag.Absent or Tag.Null where the last start tag, with its content at `p`, counts as that. Otherwise 0. */
export function countsAs(entry: usize, node: usize, p: usize): i32 {
  const applies = tagIsNil
    ? entryHas(entry, XmlFlag.NilIsAbsent)
    : entryHas(entry, XmlFlag.BlankIsAbsent | XmlFlag.BlankIsNull) && !hasAttributesFor(node);
  if (!applies || isReference()) return 0;
  if (!tagIsEmpty && (!isEndTag(nextTag(p, false)) || passedText)) return 0;
  return !tagIsNil && entryHas(entry, XmlFlag.BlankIsNull) ? Tag.Null : Tag.Absent;
}
