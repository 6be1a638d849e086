import type { Problem } from "../../errors.js";
import { ROOT_SLOT } from "../../wasm/core.js";
import type { Tape } from "../../wasm/tape.js";
import type { Node } from "../resolved-type/node.js";
import { findSlot } from "../tape/find-slot.js";
import { ValueFault } from "../wording/faults.js";
import type { Format } from "./format.js";

/** `explain` says why the writer has no form for the value in a slot. */
export function writerFault(
  explain: (node: Node, tape: Tape, slot: number) => Problem,
): Format["writerFault"] {
  return (core, root, thrown) => {
    const slot = core.slotOf(thrown);
    const { node, path } = findSlot(core, root, ROOT_SLOT, slot);
    const fault = new ValueFault(explain(node, core, slot));
    fault.trail.push({ container: undefined, steps: path });
    return fault;
  };
}
