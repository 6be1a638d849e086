import { errorsIn } from "../../codec/validate.js";
import type { SerializationError } from "../../errors.js";
import { reflect } from "../../reflect/intern.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import type { TypeLike } from "../../types/type.js";

/**
 * Checks a value that you already have, through nested objects and lists, and returns every fault. The list is
 * empty for a good value. The paths hold members' names, not wire keys.
 *
 * @example
 * ```ts
 * const Person = t.object({ age: t.check(t.int, { min: 18 }) });
 * validate(Person, { age: 36 }); // => []
 * validate(Person, { age: 17 })[0].message; // => 'Expected at least 18 at $.age, found 17'
 * ```
 */
export function validate(type: TypeLike | TypeInfo, value: unknown): SerializationError[] {
  const info = reflect(type);
  return value === undefined && info.isOptional ? [] : errorsIn(info.withoutOptional.type, value);
}
