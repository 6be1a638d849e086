// Makes a function for every node of a graph, by closures alone or with generated code.
import { type Code, js, Program } from "./program.js";

type AnyFunction = (a: never, b: never, c: never, d: never) => unknown;

/** One direction of a codec, such as building or spooling. */
export interface Direction<Node, F> {
  /** Works for every node. The functions that `child` gives must not be called yet. */
  closure(node: Node, child: (node: Node) => F): F;
  /** The parameters and the body of a faster twin, for the nodes that have one. It may call the closure. */
  generate?(node: Node, program: Program<Node>, closure: () => Code): Code | undefined;
  /** For generated functions that are called in another way than closures. */
  readonly bridge?: {
    /** The parameters and the body of a generated function that calls a closure. */
    toClosure(closure: Code): Code;
    asClosure(generated: F): F;
  };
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

function linkClosures<Node, F extends AnyFunction>(root: Node, direction: Direction<Node, F>): F {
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

function linkGenerated<Node, F extends AnyFunction>(
  root: Node,
  direction: Direction<Node, F>,
): F | undefined {
  const { bridge } = direction;
  const find = (node: Node): F => {
    const generated = functions?.get(node) as F;
    return bridge?.asClosure(generated) ?? generated;
  };
  const program = new Program<Node>((node, self) => {
    const child = (other: Node): F => {
      self.functionFor(other);
      return forward(() => find(other));
    };
    const closure = (): Code => self.refer(direction.closure(node, child));
    return (
      direction.generate?.(node, self, closure) ??
      bridge?.toClosure(closure()) ??
      js`(a, b, c, d) { return ${closure()}(a, b, c, d); }`
    );
  });
  program.functionFor(root);
  const functions: Map<Node, F> | undefined = program.compile<F>();
  return functions && find(root);
}

export function link<Node, F extends AnyFunction>(
  root: Node,
  direction: Direction<Node, F>,
  codegen: boolean,
): F {
  return (
    (codegen && direction.generate && linkGenerated(root, direction)) ||
    linkClosures(root, direction)
  );
}
