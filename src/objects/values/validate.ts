import { errorsIn } from "../../codec/validate.js";
import type { SerializationError } from "../../errors.js";
import { reflect } from "../../reflect/intern.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import type { TypeLike } from "../../types/type.js";

/** Every fault of a value, through nested objects and lists. The paths hold members' names, not wire keys. */
export function validate(type: TypeLike | TypeInfo, value: unknown): SerializationError[] {
  const info = reflect(type);
  return value === undefined && info.isOptional ? [] : errorsIn(info.withoutOptional.type, value);
}
