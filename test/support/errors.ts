import { DefinitionError, SerializationError } from "typetape";
import { expect } from "vitest";

function thrownBy(action, type) {
  let result: unknown;
  try {
    result = action();
  } catch (error) {
    if (error instanceof type) return error;
    throw error;
  }
  expect.fail(`Expected a ${type.name}, but got ${String(result)}`);
}

/** The SerializationError that an action must throw. */
export const failure = (action) => thrownBy(action, SerializationError);

/** The DefinitionError that an action must throw. */
export const badDefinition = (action) => thrownBy(action, DefinitionError);
