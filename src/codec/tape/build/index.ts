import { Tag } from "../../../wasm/layout.js";
import type { Direction } from "../../generator/link.js";
import type { Settings } from "../../options.js";
import type { Build, Node } from "../../resolved-type/node.js";
import { closureBuilder } from "./closures.js";
import { generateBuilder } from "./generate.js";
import { recordBuilder } from "./record.js";
import { INVALID } from "./values.js";

/** Passes over what the reader refused, and gives INVALID for whatever has a fault inside. */
function tolerant(build: Build): Build {
  return (tape, at, target) => {
    const { failures } = tape;
    if (tape.i32[(at << 1) + 1] === Tag.Invalid) tape.failures++;
    const value = tape.failures === failures ? build(tape, at, target) : INVALID;
    return tape.failures === failures ? value : INVALID;
  };
}

/** How to build. Gathering faults, references and filling an object all take the general closures. */
export function building(
  { maxErrors, references }: Settings,
  fillsTarget: boolean,
): Direction<Build> {
  if (maxErrors === 1 && !references && !fillsTarget)
    return { closure: closureBuilder, generate: generateBuilder };
  const general = (node: Node, child: (node: Node) => Build): Build =>
    node.kind === "record"
      ? recordBuilder(node, child, references !== undefined)
      : closureBuilder(node, child);
  return { closure: maxErrors === 1 ? general : (node, child) => tolerant(general(node, child)) };
}
