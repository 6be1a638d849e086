// Questions about nodes.

import type { Constant } from "../../types/type.js";
import type { Member, Node, RecordNode } from "./node.js";
import { isScalarNode } from "./scalars.js";

export function withoutNull(node: Node): Node {
  return node.kind === "nullable" ? node.inner : node;
}

/** The node under any that only wrap it. */
export function wireOf(node: Node): Exclude<Node, { inner: Node }> {
  return "inner" in node ? wireOf(node.inner) : node;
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
