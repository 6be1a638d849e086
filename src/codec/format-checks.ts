// For formats that cannot express every type.
import { DefinitionError } from "../errors.js";
import { NUMBER_LITERAL } from "./literals.js";
import type { Node, UnionNode } from "./node.js";
import { nameOf, wireOf } from "./nodes.js";

function partsOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "array":
      return [node.element];
    case "tuple":
      return node.items;
    case "map":
      return [node.key, node.value];
    case "record":
      return node.members.map(({ type }) => type);
    case "union":
      return node.variants;
    default:
      return "inner" in node ? [node.inner] : [];
  }
}

/** Every node of a resolved type, once. */
export function nodesOf(root: Node): Set<Node> {
  const nodes = new Set([root]);
  for (const node of nodes) for (const part of partsOf(node)) nodes.add(part);
  return nodes;
}

/** Where a format writes some kinds of number as strings, they must not meet other strings in a union. */
export function checkQuotedNumbers(
  union: UnionNode,
  format: string,
  quoted: readonly Node["kind"][],
): void {
  const { kinds, constants } = union.choice;
  const { number, string = number } = kinds;
  const kind = number === undefined ? undefined : wireOf(union.variants[number]).kind;
  if (!kind || !quoted.includes(kind)) return;
  const hasDigits = [...constants.keys()].some(
    (value) => typeof value === "string" && NUMBER_LITERAL.test(value),
  );
  if (string === number && !hasDigits) return;
  throw new DefinitionError([
    `${format}: the members of ${nameOf(union)} cannot be told apart, since a ${kind} is a string here; give the union a tag`,
  ]);
}
