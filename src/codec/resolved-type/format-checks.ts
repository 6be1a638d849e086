// Walks over a whole type, mostly for formats that cannot express every one.

import { DefinitionError } from "../../errors.js";
import { isScalarNode } from "./scalars.js";

/** The words for a place stop growing here, so that a deep type takes no quadratic room. */
export const LONGEST_PLACE = 200;

import type { Node, UnionNode } from "./node.js";
import { NUMBER_LITERAL } from "./number-literal.js";
import { nameOf, wireOf } from "./queries.js";

function partsOf(node: Node, where: string): (readonly [Node, string])[] {
  if (isScalarNode(node)) return [];
  if ("inner" in node) return [[node.inner, where]];
  switch (node.kind) {
    case "array":
      return [[node.element, `${where}[]`]];
    case "tuple":
      return node.items.map((item, index) => [item, `${where}[${index}]`]);
    case "map":
      return [
        [node.key, `${where}[key]`],
        [node.value, `${where}[value]`],
      ];
    case "record":
      return node.members.map(({ type, key }) => [type, `${where}.${key}`]);
    case "union":
      return node.variants.map((variant) => [variant, where]);
    case "enum":
    case "unknown":
    case "ignored":
      return [];
  }
}

/** Whether a type holds itself, or any of its parts does. */
export function isRecursive(root: Node): boolean {
  const isOpen = new Map<Node, boolean>();
  const visit = (node: Node): boolean => {
    const known = isOpen.get(node);
    if (known !== undefined) return known;
    isOpen.set(node, true);
    const found = partsOf(node, "").some(([part]) => visit(part));
    isOpen.set(node, false);
    return found;
  };
  return visit(root);
}

/** Every node of a resolved type, with the first place where it stands, such as `User.tags[]`. */
export function placesOf(root: Node): Map<Node, string> {
  const places = new Map<Node, string>();
  const add = (node: Node, where: string): void => {
    if (!places.has(node))
      places.set(
        node,
        node.kind === "record" && node.class ? node.name : where.slice(0, LONGEST_PLACE),
      );
  };
  add(root, "$");
  for (const [node, where] of places) for (const part of partsOf(node, where)) add(...part);
  return places;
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
