// Makes the function of every node in a resolved type, by closures alone or with generated code.

import type { Node } from "../resolved-type/node.js";
import { type Code, js, Program } from "./program.js";

type AnyFunction = (a: never, b: never, c: never, d: never) => unknown;

/** One direction of a codec: building or spooling. */
export interface Direction<F> {
  /** Works for every node. The functions that `child` gives must not be called yet. */
  closure(node: Node, child: (node: Node) => F): F;
  /** The parameters and the body of a faster twin, for the nodes that have one. It may call the closure. */
  generate?(node: Node, program: Program<Node>, closure: () => Code): Code | undefined;
}

/** Passes calls on to a function that does not exist yet. */
function forward<F extends AnyFunction>(find: () => F): F {
  let target: F | undefined;
  const call: AnyFunction = (a, b, c, d) => {
    target ??= find();
    return target(a, b, c, d);
  };
  return call as F;
}

function linkClosures<F extends AnyFunction>(root: Node, direction: Direction<F>): F {
  const made = new Map<Node, F>();
  const child = (node: Node): F => {
    if (!made.has(node)) {
      // Only a recursive type meets this stand-in.
      made.set(
        node,
        forward(() => made.get(node) as F),
      );
      made.set(node, direction.closure(node, child));
    }
    return made.get(node) as F;
  };
  return child(root);
}

function linkGenerated<F extends AnyFunction>(root: Node, direction: Direction<F>): F | undefined {
  let functions: Map<Node, F> | undefined;
  const program = new Program<Node>((node, self) => {
    const child = (other: Node): F => {
      self.functionFor(other);
      return forward(() => functions?.get(other) as F);
    };
    const closure = (): Code => self.refer(direction.closure(node, child));
    return (
      direction.generate?.(node, self, closure) ??
      js`(a, b, c, d) { return ${closure()}(a, b, c, d); }`
    );
  });
  program.functionFor(root);
  functions = program.compile<F>();
  return functions?.get(root);
}

export function link<F extends AnyFunction>(
  root: Node,
  direction: Direction<F>,
  codegen: boolean,
): F {
  return (
    (codegen && direction.generate && linkGenerated(root, direction)) ||
    linkClosures(root, direction)
  );
}
