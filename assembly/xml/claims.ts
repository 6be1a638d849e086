// Which member an element or an attribute is.
import { ClaimField, XmlFlag, XmlSetting } from "../../src/wasm/xml-layout";
import { findEntry } from "../names";
import { secondOf } from "../plan";
import { DECLARATION } from "./namespaces";
import { entryHas, setting } from "./plan";
import { Attribute, tagIsNil, tagLocal, tagNameEnd, tagNamespace } from "./tags";
import { takeName } from "./text";

/** The namespace of the elements whose members name none; 0 where any will do. */
export let expectedNamespace: usize = 0;

/** @inline */
export function expectNamespace(namespace: usize): void {
  expectedNamespace = namespace;
}

/** Whether an attribute is about the document, and is no data unless a member asks for it. */
export function isMetadata(attribute: usize): bool {
  const namespace = load<usize>(attribute, Attribute.Namespace);
  return (
    namespace === DECLARATION ||
    namespace === setting(XmlSetting.Xsi) ||
    namespace === setting(XmlSetting.Serialization)
  );
}

/** A member that names the namespace goes first, and then one that names the kind of place. */
function bestClaim(node: usize, namespace: usize, isAttribute: bool, isExpected: bool): usize {
  let best: usize = 0;
  let bestRank = -1;
  for (let claim = findEntry(secondOf(node)); claim; claim = load<usize>(claim, ClaimField.Next)) {
    const wanted = load<usize>(claim, ClaimField.Namespace);
    const place = load<i32>(claim, ClaimField.Flags);
    const isPlaced = (place & (XmlFlag.Attribute | XmlFlag.Text)) !== 0;
    // An attribute or a text that is null may stand as a nil element. A choice's own name is only for its mark.
    const fits = isAttribute
      ? (place & ~XmlFlag.Attribute) === 0
      : place !== XmlFlag.Choice && (!isPlaced || tagIsNil);
    const rank = 2 * i32(wanted !== 0) + i32(isAttribute === isPlaced);
    if (!fits || rank <= bestRank || !(wanted ? wanted === namespace : isExpected)) continue;
    best = load<usize>(claim, ClaimField.Entry);
    bestRank = rank;
  }
  return best;
}

/** The entry of the last start tag, or 0. It leaves the name as the current text, as does the next. */
export function entryOfElement(node: usize): usize {
  takeName(tagLocal, tagNameEnd);
  return bestClaim(
    node,
    tagNamespace,
    false,
    !expectedNamespace || expectedNamespace === tagNamespace,
  );
}

export function entryOfAttribute(node: usize, attribute: usize): usize {
  const namespace = load<usize>(attribute, Attribute.Namespace);
  takeName(load<usize>(attribute, Attribute.Local), load<usize>(attribute, Attribute.NameEnd));
  const isExpected =
    namespace === setting(XmlSetting.NoNamespace) || (!expectedNamespace && !isMetadata(attribute));
  return bestClaim(node, namespace, true, isExpected);
}

/** The entry that the mark of an empty list names, or 0. The mark has been checked. */
export function entryOfMark(node: usize, mark: usize, end: usize): usize {
  takeName(mark + "<?empty ".length, end - "?>".length);
  for (let claim = findEntry(secondOf(node)); claim; claim = load<usize>(claim, ClaimField.Next)) {
    const entry = load<usize>(claim, ClaimField.Entry);
    if (entryHas(entry, XmlFlag.Repeated)) return entry;
  }
  return 0;
}
