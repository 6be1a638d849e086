import { Tag } from "../../../wasm/layout.js";
import { link } from "../../generator/link.js";
import type { Settings } from "../../options.js";
import type { Build, Node } from "../../resolved-type/node.js";
import { readingOf } from "../../resolved-type/queries.js";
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

/** Gathering faults, references and filling an object take the general closure for records. */
function closureFor(
  { maxErrors, references }: Settings,
  fillsTarget: boolean,
): typeof closureBuilder {
  const isGeneral = maxErrors > 1 || references || fillsTarget;
  const builder: typeof closureBuilder = (node, child) =>
    node.kind === "record" && isGeneral
      ? recordBuilder(node, child, references !== undefined)
      : closureBuilder(readingOf(node), child);
  return maxErrors === 1 ? builder : (node, child) => tolerant(builder(node, child));
}

/** The builder that fills an existing object. */
export function makeFiller(root: Node, settings: Settings): Build {
  return link(root, { closure: closureFor(settings, true) }, false);
}

export function makeBuilder(root: Node, settings: Settings): Build {
  const gathers = settings.maxErrors > 1;
  const closure = closureFor(settings, false);
  const generates = settings.codegen && !settings.references;
  const build = link(
    root,
    { closure, generate: (node, program) => generateBuilder(readingOf(node), program, gathers) },
    generates,
  );
  if (!gathers || !generates) return build;
  // Only the closures look out for the slots that a reader has refused.
  let careful: Build | undefined;
  return (tape, at) => {
    if (tape.faults.length === 0) return build(tape, at);
    careful ??= link(root, { closure }, false);
    return careful(tape, at);
  };
}
