// A tree of tests as unions inside each other, which every reader can follow.
import type { Choice, Node, UnionNode } from "../../resolved-type/node.js";
import { listConstants, nameOf } from "../../resolved-type/queries.js";
import { WIRE_KINDS } from "../choice.js";
import { emptyUnion, NO_CHOICE } from "../rows.js";
import type { Step } from "./parts.js";
import { branchesOf, mapOutcomes, type Outcomes, type Tree } from "./tree.js";

function kindsOf(variantOf: (kind: string) => number | undefined): Choice["kinds"] {
  return Object.fromEntries(WIRE_KINDS.map((kind) => [kind, variantOf(kind)]));
}

/** What a probe expects, in words. */
function expectedAt([step]: readonly Step[], { constants, kinds }: Outcomes<number>): string {
  if (step !== undefined)
    return typeof step === "string" ? "object" : `array of at least ${step + 1}`;
  return [...(constants.size > 0 ? [listConstants(constants.keys())] : []), ...kinds.keys()].join(
    " | ",
  );
}

function choiceAt([step, ...rest]: readonly Step[], outcomes: Outcomes<number>): Choice {
  const { constants, kinds, other, absent } = outcomes;
  if (step === undefined)
    return { ...NO_CHOICE, constants, kinds: kindsOf((kind) => kinds.get(kind) ?? other) };
  const probe = { ...emptyUnion(expectedAt(rest, outcomes)), choice: choiceAt(rest, outcomes) };
  const around = { ...NO_CHOICE, kinds: kindsOf(() => absent) };
  if (typeof step === "number") return { ...around, item: { index: step, probe } };
  const isTag = rest.length === 0 && [...kinds.values()].every((variant) => variant === other);
  return {
    ...around,
    tag: isTag
      ? { name: step, values: constants, fallback: other }
      : { name: step, values: new Map(), probe },
  };
}

/** A leaf is its first member. `choose` gives the member that a value is written as. */
export function nodeOfTree(
  root: Tree,
  members: readonly Node[],
  choose: UnionNode["choose"],
): Node {
  const nodes = new Map<Tree, Node>();
  const nodeOf = (tree: Tree): Node => {
    if (!tree.test) return members[tree.variants[0]];
    const branches = branchesOf(tree);
    const node: Node = nodes.get(tree) ?? {
      kind: "union",
      name: [...new Set(tree.variants.map((variant) => nameOf(members[variant])))].join(" | "),
      variants: branches.map(nodeOf),
      choice: choiceAt(
        tree.test.path,
        mapOutcomes(tree.test, (branch) => branches.indexOf(branch)),
      ),
      choose(value, tape) {
        const chosen = choose(value, tape);
        return branches.findIndex(({ variants }) => variants.includes(chosen));
      },
    };
    nodes.set(tree, node);
    return node;
  };
  return nodeOf(root);
}

/** A `readAs` that makes its node once for each copy of the node that has it. */
export function readOnce<N extends Node>(make: (node: N) => Node): (node: N) => Node {
  const made = new WeakMap<N, Node>();
  return (node) => {
    const reading = made.get(node) ?? make(node);
    made.set(node, reading);
    return reading;
  };
}
