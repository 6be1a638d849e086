import type { Direction } from "../../generator/link.js";
import type { Spool } from "../../resolved-type/node.js";
import { closureSpooler } from "./closures.js";
import { generateSpooler } from "./generate.js";

export const SPOOLING: Direction<Spool> = {
  closure: closureSpooler,
  generate: generateSpooler,
};
