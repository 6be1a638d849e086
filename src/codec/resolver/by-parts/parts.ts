// What a type can have at a path into it, on the wire or as a value.
import type { Constant } from "../../../types/type.js";
import type { Settings } from "../../options.js";
import { REQUIRED, whenAbsent } from "../../resolved-type/absence.js";
import { foldCase } from "../../resolved-type/naming.js";
import type { Member, Node, RecordNode } from "../../resolved-type/node.js";
import { hasTextForm } from "../../resolved-type/queries.js";
import { factsOf } from "../../resolved-type/scalars.js";

/** A key or an index. */
export type Step = string | number;

export interface Possible {
  readonly constants: Set<Constant>;
  readonly kinds: Set<string>;
  /** It may be a value of any kind. */
  isAny: boolean;
  /** The path may lead nowhere. */
  isAbsent: boolean;
}

export interface View {
  readonly side: "wire" | "value";
  /**
   * Whether to count all that a type accepts, and not only what it writes. A record then has anything under a key
   * that it does not know, and lacks a member that has a default.
   */
  readonly accepts: boolean;
  readonly settings: Settings & { readonly layout?: string };
}

const ANY: Node = { kind: "unknown" };
const NULL: Node = { kind: "enum", values: [null] };

/** Undefined stands for no value. */
type Part = Node | undefined;

/** What a node can be, with no wrapper or union around it. */
export function formsOf(node: Node, view: View, open: readonly Node[] = []): Node[] {
  const of = (part: Node): Node[] => formsOf(part, view, [...open, node]);
  if (open.includes(node)) return [];
  // `plain` also takes these as themselves.
  const hasOwnForm =
    (node.kind === "convert" && node.is) ||
    (node.kind === "string" && node.holds) ||
    ("container" in node && node.container !== "Array" && node.container !== "Object");
  if (hasOwnForm && view.accepts && view.side === "wire" && view.settings.decoderOf) return [ANY];
  if (node.kind === "union") return node.variants.flatMap(of);
  if (node.kind === "nullable") return [NULL, ...of(node.inner)];
  if (node.kind === "convert" && view.side === "value")
    return node.content ? of(node.content) : [node];
  return "inner" in node ? of(node.inner) : [node];
}

/** Undefined for any kind. */
function kindsOf(form: Node, { side, settings }: View, isNested: boolean): string[] | undefined {
  const facts = factsOf(form);
  if (side === "value") {
    if ("container" in form) return [form.container];
    if (form.kind === "record" || form.kind === "tuple")
      return [form.kind === "tuple" ? "Array" : "Object"];
    return facts && [facts.value];
  }
  switch (form.kind) {
    case "record":
      return settings.layout === "array" && isNested ? ["object", "array"] : ["object"];
    case "map":
      return hasTextForm(form.key) ? ["object"] : ["array", "object"];
    case "array":
    case "tuple":
      return ["array"];
    // Some formats have these as strings.
    case "bigint":
    case "decimal":
      return ["number", "string"];
    case "number":
      return form.nonFinite === "string" || form.nonFinite === "bare"
        ? ["number", "string"]
        : ["number"];
    default:
      return facts && [facts.wire];
  }
}

/** Each member that a step can lead to, and whether it may be absent. */
function membersOf(record: RecordNode, view: View, mayBeAbsent = false): [Member, boolean][] {
  const { side, accepts } = view;
  return record.members.flatMap((member): [Member, boolean][] => {
    if (side === "value" && (member.role === "constant" || member.access)) return [];
    const lacks =
      mayBeAbsent ||
      member.optional ||
      (side === "value"
        ? !member.isWritten
        : member.aliases.length > 0 ||
          (accepts
            ? whenAbsent(record, member) !== REQUIRED
            : !member.isWritten || member.omits !== undefined));
    if (side === "wire" && member.role === "flat")
      return membersOf(member.type as RecordNode, view, lacks || accepts);
    return [[member, lacks]];
  });
}

function partsUnderKey(record: RecordNode, key: string, view: View): Part[] {
  const { side, accepts, settings } = view;
  const fold = (name: string): string => (settings.caseInsensitive ? foldCase(name) : name);
  const members = membersOf(record, view);
  const isRest = (member: Member): boolean => side === "wire" && member.role === "rest";
  const [member, lacks] =
    members.find(([each]) =>
      side === "value"
        ? each.key === key
        : !isRest(each) && [each.name, ...each.aliases].map(fold).includes(fold(key)),
    ) ?? [];
  if (!member)
    return accepts || members.some(([each]) => isRest(each)) ? [ANY, undefined] : [undefined];
  const isLenient = accepts && (settings.nullAsAbsent || settings.blankAsAbsent);
  const isUnchecked = side === "wire" ? member.isIgnored || isLenient : !member.isWritten;
  return [isUnchecked ? ANY : member.type, ...(lacks ? [undefined] : [])];
}

function partsAt(form: Node, step: Step, view: View, isNested: boolean): Part[] {
  const isKey = typeof step === "string";
  const isWire = view.side === "wire";
  // In MessagePack's array layout, a record may stand as a list.
  const byPosition = isWire && view.settings.layout === "array" && (isNested || view.accepts);
  switch (form.kind) {
    case "record":
      if (!isKey) return byPosition ? [ANY, undefined] : [undefined];
      return [...partsUnderKey(form, step, view), ...(byPosition ? [undefined] : [])];
    case "tuple":
      return [isKey ? undefined : form.items[step]];
    case "array":
      return isKey || (!isWire && form.container !== "Array")
        ? [undefined]
        : [form.element, undefined];
    case "map":
      if (isWire && !hasTextForm(form.key)) return [ANY, undefined];
      return isKey && (isWire || form.container === "Object")
        ? [form.value, undefined]
        : [undefined];
    default:
      return kindsOf(form, view, isNested) || form.kind === "enum" ? [undefined] : [ANY, undefined];
  }
}

function formsAt(form: Node, path: readonly Step[], view: View, isNested = false): Part[] {
  return path.reduce<Part[]>(
    (forms, step, depth) => [
      ...new Set(
        forms
          .flatMap((each) =>
            each ? partsAt(each, step, view, isNested || depth > 0) : [undefined],
          )
          .flatMap((part) => (part ? formsOf(part, view) : [undefined])),
      ),
    ],
    [form],
  );
}

export function possibleAt(
  form: Node,
  path: readonly Step[],
  view: View,
  isNested = false,
): Possible {
  const possible: Possible = {
    constants: new Set(),
    kinds: new Set(),
    isAny: false,
    isAbsent: false,
  };
  const { side, accepts, settings } = view;
  for (const part of formsAt(form, path, view, isNested)) {
    const kinds = part && kindsOf(part, view, accepts || isNested || path.length > 0);
    if (!part) possible.isAbsent = true;
    // Under `coerce`, a value of one kind may stand for another.
    else if (accepts && side === "wire" && settings.coerce) possible.isAny = true;
    else if (part.kind === "enum") for (const value of part.values) possible.constants.add(value);
    else if (kinds) for (const kind of kinds) possible.kinds.add(kind);
    else possible.isAny = true;
  }
  return possible;
}

/** The steps that lead on from a path into a form. */
export function stepsAt(form: Node, path: readonly Step[], view: View): Step[] {
  return formsAt(form, path, view).flatMap((part): Step[] => {
    if (part?.kind === "tuple") return [...part.items.keys()];
    if (part?.kind === "array") return [0];
    if (part?.kind !== "record") return [];
    return membersOf(part, view).flatMap(([{ key, name, role }]) =>
      view.side === "value" ? key : role === "rest" ? [] : name,
    );
  });
}
