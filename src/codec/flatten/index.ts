import type { Direction } from "../link.js";
import type { Flatten } from "../node.js";
import { closureFlattener } from "./closures.js";
import { generateFlattener } from "./generate.js";

export const FLATTENING: Direction<Flatten> = {
  closure: closureFlattener,
  generate: generateFlattener,
};
