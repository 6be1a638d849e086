// A union whose members differ only in their parts: by several literals together, by the kind of a member's value,
// by an item of a tuple or by the items of a list.
import { isTextual } from "../../options.js";
import type { Node, UnionNode } from "../../resolved-type/node.js";
import { type Clash, chooseByValue, reporting } from "../choice.js";
import type { Place } from "../place.js";
import type { Resolver } from "../resolver.js";
import { emptyUnion } from "../rows.js";
import { narrowing } from "./among-values.js";
import { nodeOfTree, readOnce } from "./on-wire.js";
import { candidatesOf, partsOfTree, plant, type Tree } from "./tree.js";

/** Returns whether each leaf has one member. */
function checkLeaves(tree: Tree, clash: Clash): boolean {
  const shared = partsOfTree(tree).find(({ test, variants }) => !test && variants.length > 1);
  if (shared) clash(shared.variants[0], shared.variants[1]);
  return !shared;
}

/** Whether every test is of a literal under one key, or of that key's presence. */
function hasOnlyTags(tree: Tree): boolean {
  return partsOfTree(tree).every(
    ({ test }) =>
      !test ||
      (test.path.length === 1 &&
        typeof test.path[0] === "string" &&
        [...test.kinds.values()].every((branch) => branch === test.other)),
  );
}

/** `variants` are some of the `members` of a union. Their parts may not be resolved yet, so all is settled at the end. */
export function unionByParts(
  resolver: Resolver,
  members: readonly Node[],
  variants: readonly Node[],
  place: Place,
): UnionNode {
  const { settings } = resolver;
  const clashOn =
    (side: "wire" | "value"): Clash =>
    (first, second) =>
      reporting(
        resolver,
        members,
        side,
        place,
      )(members.indexOf(variants[first]), members.lastIndexOf(variants[second]));
  const view = { side: "wire", accepts: false, settings } as const;
  const treeOf = (nodes: readonly Node[]): Tree => plant(candidatesOf(nodes, view), view);
  // Other formats, and references, work on the unions that they see.
  const isRewritten = isTextual(settings) || settings.references !== undefined;

  let isQuick = true;
  let choose = chooseByValue(resolver, variants, place, {
    clash: () => {
      isQuick = false;
    },
  });
  const union: UnionNode = {
    ...emptyUnion(""),
    variants,
    choose: isQuick ? choose : (value, tape) => choose(value, tape),
    readAs: isRewritten
      ? undefined
      : readOnce((node: UnionNode) =>
          nodeOfTree(treeOf(node.variants), node.variants, node.choose),
        ),
  };
  resolver.atEnd(() => {
    const tree = treeOf(variants);
    if (!checkLeaves(tree, clashOn("wire"))) return;
    if (!isQuick) {
      const values = narrowing(variants, { ...view, side: "value" });
      checkLeaves(values.tree, clashOn("value"));
      choose = (value) => values.variantsOf(value)[0] ?? -1;
    }
    if (!isRewritten) return;
    if (hasOnlyTags(tree) && !settings.references)
      Object.assign(union, nodeOfTree(tree, variants, choose));
    else
      resolver.report(
        place,
        `the union's members cannot be told apart by their parts ${settings.references ? "under references" : "in this format"}; give the union a tag`,
      );
  });
  return union;
}
