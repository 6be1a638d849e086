// Whether a list's items differ on the wire. Values that differ may be written alike.
import type { ArrayNode, Node, TupleNode } from "../../codec/resolved-type/node.js";
import type { Checks } from "./bounds.js";
import { builtInNameOf } from "./scalars.js";
import type { View } from "./schema.js";

/** Whether two values with other content are never written alike. */
function isFaithful(node: Node, seen: Set<Node>): boolean {
  if (seen.has(node)) return true;
  seen.add(node);
  const all = (parts: readonly Node[]): boolean => parts.every((part) => isFaithful(part, seen));
  switch (node.kind) {
    case "decimal":
    case "custom":
      return false;
    case "number":
      return node.nonFinite !== "null";
    case "convert":
      return (node.normalizes || builtInNameOf(node) !== undefined) && all([node.inner]);
    case "nullable":
    case "check":
      return all([node.inner]);
    case "array":
      return all([node.element]);
    case "tuple":
      return all(node.items);
    case "map":
      return all([node.key, node.value]);
    case "union":
      return all(node.variants);
    case "record":
      return node.members.every(({ isWritten, type }) => isWritten && all([type]));
    default:
      return true;
  }
}

/** Whether a Set tells values apart by their content. Bigints are left out, since most validators round them. */
function isPrimitive(node: Node): boolean {
  if (node.kind === "union") return node.variants.every(isPrimitive);
  if (node.kind === "convert") return node.normalizes === true && isPrimitive(node.inner);
  return "inner" in node
    ? isPrimitive(node.inner)
    : ["string", "boolean", "int", "number", "enum"].includes(node.kind);
}

export function hasUniqueItems(node: ArrayNode | TupleNode, checks: Checks, { io }: View): boolean {
  const isChecked = checks.some(({ constraints }) => constraints?.unique);
  // A Set is also read from a list that has repeats.
  if (io === "input") return isChecked;
  const isSet = node.kind === "array" && node.container === "Set" && isPrimitive(node.element);
  return (isChecked || isSet) && isFaithful(node, new Set());
}
