import type { Direction } from "../../generator/link.js";
import { js } from "../../generator/program.js";
import type { Node, Spool } from "../../resolved-type/node.js";
import { closureSpooler } from "./closures.js";
import { generateSpooler } from "./generate.js";

/** A generated spooler gets the tape's text and returns it, since each store on the tape costs a write barrier. */
type Generated = (...args: [...Parameters<Spool>, text: string]) => string;

export const SPOOLING: Direction<Node, Spool> = {
  closure: closureSpooler,
  generate: generateSpooler,
  bridge: {
    toClosure: (closure) =>
      js`(tape, value, at, depth, text) { tape.text = text; ${closure}(tape, value, at, depth); return tape.text; }`,
    asClosure: (generated) => (tape, value, at, depth) => {
      tape.text = (generated as unknown as Generated)(tape, value, at, depth, tape.text);
    },
  },
};
