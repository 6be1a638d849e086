// Questions about nodes.

import type { Constant } from "../../types/type.js";
import { Tag } from "../../wasm/layout.js";
import type { Member, Node, RecordNode, UnionNode } from "./node.js";
import { isScalarNode } from "./scalars.js";

export function withoutNull(node: Node): Node {
  return node.kind === "nullable" ? node.inner : node;
}

/** The node under any that only wrap it. */
export function wireOf(node: Node): Exclude<Node, { inner: Node }> {
  return "inner" in node ? wireOf(node.inner) : node;
}

/** The node that readers and builders take in a node's place. */
export function readingOf(node: Node): Node {
  return (node as UnionNode).readAs?.(node as never) ?? node;
}

/** Whether a reader takes null for a node. */
export function takesNull(node: Node): boolean {
  if (node.kind === "enum") return node.values.includes(null);
  if (node.kind === "union") return node.variants.some(takesNull);
  return (
    ["nullable", "unknown", "ignored"].includes(node.kind) ||
    ("inner" in node && takesNull(node.inner))
  );
}

/** Whether "" can stand for one of a node's values. */
export function takesBlank(node: Node): boolean {
  if (node.kind === "enum") return node.values.includes("");
  if (node.kind === "union") return node.variants.some(takesBlank);
  if (node.kind === "convert" && node.is?.("") === false) return false;
  return "inner" in node
    ? takesBlank(node.inner)
    : ["string", "bytes", "unknown"].includes(node.kind);
}

export interface Leniency {
  readonly nullAsAbsent?: boolean;
  readonly blankAsAbsent?: boolean;
}

/** The tags that null and "" stand for as a member's value. 0 is for one that is read as itself. */
export function standIns(
  { type, optional, makeDefault, isIgnored }: Member,
  { nullAsAbsent, blankAsAbsent }: Leniency,
): [forNull: Tag | 0, forBlank: Tag | 0] {
  const onlyNull = type.kind === "nullable" && !optional && !makeDefault;
  return [
    nullAsAbsent && !isIgnored && !takesNull(type) ? Tag.Absent : 0,
    blankAsAbsent && !isIgnored && !takesBlank(type) ? (onlyNull ? Tag.Null : Tag.Absent) : 0,
  ];
}

/** Whether the values can be the keys of an object. */
export function hasTextForm(node: Node): boolean {
  if (node.kind === "check" || node.kind === "convert") return hasTextForm(node.inner);
  if (node.kind !== "enum") return isScalarNode(node);
  return (
    new Set(node.values.map(String)).size === node.values.length && !node.values.includes(null)
  );
}

/** The members, with those of each flattened record in its place. */
export function leavesOf(members: readonly Member[]): Member[] {
  return members.flatMap((member) =>
    member.role === "flat" ? leavesOf((member.type as RecordNode).members) : member,
  );
}

/** The members that have slots in a record's row, in the row's order. */
export function columnsOf(record: RecordNode): Member[] {
  return leavesOf(record.members).sort((a, b) => a.slot - b.slot);
}

/** The columns that have keys, and apart from them the rest, whose slot follows theirs. */
export function keyedColumnsOf(record: RecordNode): { columns: Member[]; rest?: Member } {
  const columns = columnsOf(record);
  return { columns, rest: columns.at(-1)?.role === "rest" ? columns.pop() : undefined };
}

/** Whether each member has one slot under one key, which is what the fast paths are written for. */
export function isOrdinary(record: RecordNode): boolean {
  return (
    !record.isFlat &&
    !record.identity &&
    record.members.every(({ role }) => role === "value" || role === "constant")
  );
}

/**
 * What becomes of a member that the input lacks. A default goes before the initial value that the object's
 * constructor gave it, and that goes before the other three.
 */
export type Absence = "default" | "nothing" | "null" | "fault";

export function absenceOf({ makeDefault, optional, isRead, defaultsToNull }: Member): Absence {
  if (makeDefault) return "default";
  if (optional || !isRead) return "nothing";
  return defaultsToNull ? "null" : "fault";
}

const LISTED_CONSTANTS = 40;
const MANY_OPTIONAL = 12;

export function listConstants(values: Iterable<Constant>): string {
  const all = [...values].map((value) => JSON.stringify(value));
  if (all.length > LISTED_CONSTANTS)
    all.splice(LISTED_CONSTANTS, Infinity, `${all.length - LISTED_CONSTANTS} others`);
  return all.join(" | ") || "nothing";
}

/** The type as an error's `expected` names it. */
export function nameOf(node: Node): string {
  switch (node.kind) {
    case "number":
    case "int":
    case "record":
      return node.name;
    case "union":
      return node.name || [...new Set(node.variants.map(nameOf))].join(" | ");
    case "enum":
      return listConstants(node.values);
    case "bytes":
      return node.extension ? `extension ${node.extension}` : node.kind;
    case "date":
      return node.isDay ? "day" : node.kind;
    case "tuple":
      return `array of ${node.items.length}`;
    case "map":
      return hasTextForm(node.key) ? "object" : "array of pairs";
    case "nullable":
      return `${nameOf(node.inner)} | null`;
    case "check":
    case "convert":
    case "custom":
      return nameOf(node.inner);
    case "string":
      return node.name ?? node.kind;
    case "boolean":
    case "bigint":
    case "decimal":
    case "array":
    case "unknown":
    case "ignored":
      return node.kind;
  }
}

/**
 * The optional members of a record that has many. Its objects may come in thousands of shapes, and V8 then takes a
 * property by name several times slower than by a key in a variable.
 */
export function sparseMembers({ members }: RecordNode): Member[] {
  const optional = members.filter(
    (member) => member.optional && !member.access && member.role === "value",
  );
  return optional.length < MANY_OPTIONAL ? [] : optional;
}
