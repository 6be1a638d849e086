// What keeps a hostile schema from taking long.
import { DefinitionError } from "../../errors.js";

/** Schemas inside each other, and references that follow each other for one value. */
export const MAX_DEPTH = 200;
/** GitHub's whole API has less than half as many. */
const MAX_SCHEMAS = 200_000;
const FREE_STEPS = 1_000_000;
/** Work may grow in line with the document, and no faster. */
const STEPS_PER_SCHEMA = 40;
const LONGEST_POINTER = 300;

export function refuse(pointer: string, problem: string): never {
  const place =
    pointer.length > LONGEST_POINTER ? `${pointer.slice(0, LONGEST_POINTER)}…` : pointer;
  throw new DefinitionError([`${place}: ${problem}`.replace(/\p{C}/gu, " ")]);
}

export class Budget {
  #schemas = 0;
  #steps = FREE_STEPS;

  countSchema(pointer: string): void {
    if (++this.#schemas > MAX_SCHEMAS) refuse(pointer, `there are over ${MAX_SCHEMAS} schemas`);
    this.#steps += STEPS_PER_SCHEMA;
  }

  spend(steps: number, pointer: string): void {
    this.#steps -= steps;
    if (this.#steps < 0) refuse(pointer, "the schema is too large or too intricate to import");
  }
}
