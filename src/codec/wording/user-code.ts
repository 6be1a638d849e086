// Words for what user code throws. Closures and generated code both take theirs from here.
import type { Problem } from "../../errors.js";
import type { ConvertNode, RecordNode } from "../resolved-type/node.js";
import { thrownBy } from "./faults.js";

/** The problem of user code that was given a value and threw. */
export type Blame = (value: unknown, error: unknown) => Problem;

export function blameConverter({ upgradesTo, name }: ConvertNode): Blame {
  return (value, error) =>
    thrownBy("converter", upgradesTo ? `the upgrade to ${name}` : "its converter", value, error);
}

export function blameClass(
  { name }: RecordNode,
  part: "the constructor" | "afterDecode" | "beforeEncode",
): Blame {
  return (value, error) => thrownBy("constraint", `${part} of ${name}`, value, error);
}
