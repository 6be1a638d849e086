// Words for what user code throws. Closures and generated code both take theirs from here.

import type { Problem } from "../../errors.js";
import type { ConvertNode, Node, RecordNode } from "../resolved-type/node.js";
import { thrownBy, ValueFault } from "./faults.js";
import { discreet } from "./secrets.js";

/** The problem of user code that was given a value and threw. */
export type Blame = (value: unknown, error: unknown) => Problem;

export function blameConverter(node: ConvertNode): Blame {
  const { upgradesTo, name } = node;
  const what = upgradesTo ? `the upgrade to ${name}` : "its converter";
  // The type of an older version need not repeat which members are `writeOnly`.
  const types: Node = { kind: "tuple", items: [node, upgradesTo ?? node.content ?? node] };
  return (value, error) =>
    error instanceof ValueFault
      ? (error.problem as Problem)
      : discreet(thrownBy("converter", what, value, error), types, value);
}

export function blameHook(node: RecordNode, hook: "afterDecode" | "beforeEncode"): Blame {
  return (value, error) =>
    error instanceof ValueFault
      ? (error.problem as Problem)
      : discreet(thrownBy("constraint", `${hook} of ${node.name}`, value, error), node, value);
}

/** Its value is the list of arguments. */
export function blameConstructor(node: RecordNode): Blame {
  return (args, error) => {
    const keys = node.construction?.keys ?? [];
    const given = Object.fromEntries(keys.map((key, index) => [key, (args as unknown[])[index]]));
    const problem = thrownBy("constraint", `the constructor of ${node.name}`, given, error);
    return discreet(problem, node, given);
  };
}
