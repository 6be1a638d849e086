// What an empty or a missing element means for each member, and which empty values need a mark in the output.

import { hasNoFallback, REQUIRED, whenAbsent } from "../../codec/resolved-type/absence.js";
import { placesOf } from "../../codec/resolved-type/format-checks.js";
import type {
  ArrayNode,
  Member,
  Node,
  RecordNode,
  UnionNode,
} from "../../codec/resolved-type/node.js";
import { columnsOf, wireOf, withoutNull } from "../../codec/resolved-type/queries.js";
import { XmlFlag } from "../../wasm/xml-layout.js";
import { alternativesOf, constantsOf, holdsNull, isScalar, mayBeEmpty } from "../text/scalars.js";
import { isSpacedList } from "./forms.js";
import type { XmlOptions } from "./options.js";
import { type Placement, placementOf, shapesOf } from "./placement.js";

export function recordsIn(union: UnionNode): RecordNode[] {
  return alternativesOf(union).filter((each) => each.kind === "record");
}

/** Whether a value is surely the empty one that a place has no form for. */
function isEmptyValue(value: unknown, { type }: Member, { as }: Placement): boolean {
  let node = withoutNull(type);
  while (node.kind === "check") node = withoutNull(node.inner);
  if (as === "attribute") return value === null && type.kind === "nullable";
  return node === wireOf(node) && (Object(value).length ?? Object(value).size) === 0;
}

/** Whether it is one text, and no value of it is empty or white space. */
export function refusesBlank(node: Node): boolean {
  const wire = wireOf(node);
  if (isSpacedList(wire)) return wire.kind === "tuple" && wire.items.length > 0;
  const isBlank = (value: unknown): boolean => typeof value === "string" && value.trim() === "";
  return isScalar(node) && !mayBeEmpty(node) && !constantsOf(node).some(isBlank);
}

/** Whether it is written as a string, and its values are something else, as those of `t.url` are. */
function isConvertedString(node: Node): boolean {
  if (node.kind !== "convert") return "inner" in node && isConvertedString(node.inner);
  return wireOf(node).kind === "string" && (node.class !== undefined || node.is?.("") === false);
}

function hasEmptyValue({ type }: Member, { as }: Placement): boolean {
  if (as === "attribute") return holdsNull(type);
  if (as === "text") return mayBeEmpty(type) || (isSpacedList(type) && !refusesBlank(type));
  return as === "repeated" || as === "choice";
}

export class Emptiness {
  /** The members whose presence tells a union's variant. */
  readonly #deciding = new Set<Member>();

  constructor(
    root: Node,
    readonly options: XmlOptions,
  ) {
    for (const node of placesOf(root).keys()) {
      if (node.kind !== "union") continue;
      for (const member of recordsIn(node).flatMap(columnsOf))
        if (node.choice.keys.has(member.name)) this.#deciding.add(member);
    }
  }

  /** The XmlFlags of a record's columns. `isSure` is false inside a flattened record that may be absent. */
  flagsOf(record: RecordNode, isSure = true): Map<Member, number> {
    const pairs = record.members.flatMap((member): [Member, number][] => {
      if (member.role === "rest") return [];
      const isRequired = (): boolean => isSure && hasNoFallback(whenAbsent(record, member));
      if (member.role === "flat") return [...this.flagsOf(member.type as RecordNode, isRequired())];
      const placement = placementOf(member, this.options);
      const own = this.#ownFlags(record, member, placement, isSure);
      return [[member, own | this.#leniency(member, placement, isRequired)]];
    });
    return new Map(pairs);
  }

  #ownFlags(record: RecordNode, member: Member, placement: Placement, isSure: boolean): number {
    const isText = placement.as === "text";
    const hasEmpty = hasEmptyValue(member, placement);
    if (!hasEmpty && !(isText && holdsNull(member.type))) return 0;
    const absence = whenAbsent(record, member);
    const isImplied = isSure && hasNoFallback(absence);
    // No text is null, where nothing else would give the member a value.
    if (!hasEmpty)
      return isSure && absence === REQUIRED && refusesBlank(member.type) ? XmlFlag.Implied : 0;
    const isMarked =
      this.#deciding.has(member) ||
      !isSure ||
      !(isImplied || isEmptyValue(absence, member, placement));
    return (
      (isImplied ? XmlFlag.Implied : 0) |
      (isMarked ? XmlFlag.Marked : 0) |
      (isText ? XmlFlag.MayBeBlank : 0)
    );
  }

  /** Where an empty element is how a value is written, it stays that value. */
  #hasNoEmptyForm(node: Node): boolean {
    if (refusesBlank(node) || isConvertedString(node)) return true;
    return shapesOf(node).every((shape) => {
      if (shape.kind === "tuple") return shape.items.length > 0;
      if (shape.kind !== "record") return false;
      return shape.members.some((member) => {
        if (member.role !== "value" || whenAbsent(shape, member) !== REQUIRED) return false;
        const placement = placementOf(member, this.options);
        return !hasEmptyValue(member, placement);
      });
    });
  }

  /** What `nullAsAbsent` and `blankAsAbsent` add. */
  #leniency({ type, xml, role }: Member, { as }: Placement, isRequired: () => boolean): number {
    const { nullAsAbsent, blankAsAbsent } = this.options;
    if (role !== "value" || xml?.choice) return 0;
    const each = as === "repeated" ? (wireOf(type) as ArrayNode).element : type;
    if (as === "repeated" && holdsNull(each)) return 0;
    const nil = nullAsAbsent && !holdsNull(type) ? XmlFlag.NilIsAbsent : 0;
    if (!blankAsAbsent || !this.#hasNoEmptyForm(each)) return nil;
    return nil | (holdsNull(type) && isRequired() ? XmlFlag.BlankIsNull : XmlFlag.BlankIsAbsent);
  }
}
