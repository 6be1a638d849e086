// Where the parts of a type stand in a document.
import { applyNaming } from "../../codec/resolved-type/naming.js";
import type { MapNode, Member, Node, RecordNode } from "../../codec/resolved-type/node.js";
import { hasTextForm, wireOf } from "../../codec/resolved-type/queries.js";
import { alternativesOf, holdsNull, type Wire } from "../text/scalars.js";
import { alternativesIn, formOf, isSpacedList } from "./forms.js";
import { OWN, SERIALIZATION, XSI } from "./names.js";
import type { XmlOptions } from "./options.js";

export interface Placement {
  readonly name: string;
  readonly namespace?: string;
  /** A choice is read from its alternatives, and a tag in one of those from the element's name. */
  readonly as: "element" | "repeated" | "attribute" | "text" | "choice" | "alternative" | "name";
}

const XSI_TYPE: Placement = { name: "type", namespace: XSI, as: "attribute" };

/** The list or the map in a record that `references` has put around it for its id. */
export function contentOf({ members }: RecordNode): Node | undefined {
  return members[0]?.isMark && members[1]?.name === "$values" ? members[1].type : undefined;
}

export function isReference({ members, isStrict }: RecordNode): boolean {
  return isStrict === "always" && members.length === 1 && members[0].name === "$ref";
}

/** What a node stands for, apart from the forms that `references` adds. */
export function shapesOf(node: Node): Wire[] {
  const all = alternativesOf(node);
  const contents = all.flatMap((each) => (each.kind === "record" && contentOf(each)) || []);
  return all.flatMap((each) => {
    if (contents.includes(each) || (each.kind === "record" && isReference(each))) return [];
    return wireOf((each.kind === "record" && contentOf(each)) || each);
  });
}

/** Where a member is written. */
export function placementOf(member: Member, options: XmlOptions): Placement {
  const { xml, type, isMark } = member;
  const { name = member.name, namespace, attribute, text, items } = xml ?? {};
  if (formOf(type).spelling === "name") return { name, as: "name" };
  if (alternativesIn(type)) return { name, namespace, as: "choice" };
  if (!xml && member.namesClass) return XSI_TYPE;
  if (!xml && isMark && name === "$version")
    return { name: "version", namespace: OWN, as: "attribute" };
  if (!xml && options.references && (name === "$id" || name === "$ref"))
    return { name: name === "$id" ? "Id" : "Ref", namespace: SERIALIZATION, as: "attribute" };
  if (attribute || text) return { name, namespace, as: attribute ? "attribute" : "text" };
  const wire = wireOf(type);
  // A nil element could be the list or an item.
  const isRepeated =
    wire.kind === "array" &&
    items === undefined &&
    !isSpacedList(wire) &&
    !(holdsNull(type) && holdsNull(wire.element));
  return { name, namespace, as: isRepeated ? "repeated" : "element" };
}

/** All the places that a member is read from. */
export function placementsOf(member: Member, options: XmlOptions): Placement[] {
  const own = placementOf(member, options);
  if (own.as === "name") return [];
  if (own.as === "choice")
    return [
      own,
      ...(alternativesIn(member.type) ?? []).map(
        ({ name, namespace }): Placement => ({ name, namespace, as: "alternative" }),
      ),
    ];
  const others = member.aliases.map((name) => ({ ...own, name }));
  if (own !== XSI_TYPE) return [own, ...others, ...(member.namesClass ? [XSI_TYPE] : [])];
  return [
    own,
    ...[member.name, ...member.aliases].map((name): Placement => ({ name, as: "element" })),
  ];
}

/** Whether a map's keys are the names of its elements, unless its member names its items. */
export function hasNamedEntries({ key }: MapNode, { maps, dataContract }: XmlOptions): boolean {
  const wire = wireOf(key);
  const isString =
    wire.kind === "enum"
      ? wire.values.every((value) => typeof value === "string")
      : wire.kind === "string";
  return maps !== "entries" && !dataContract && hasTextForm(key) && isString;
}

/** The name of an element that no member names: that of the class, or else the word in the codec's style. */
export function defaultName(node: Node | undefined, word: string, { naming }: XmlOptions): string {
  const wire = node && wireOf(node);
  const [first] = wire ? alternativesOf(wire) : [];
  const isNamed =
    first?.kind === "record" && first.class && (wire?.kind === "record" || wire?.kind === "union");
  return isNamed && /^[\p{L}_][\p{L}\d_.-]*$/u.test(wire.name) && wire.name !== "object"
    ? wire.name
    : applyNaming(naming, word);
}
