import type { TypeInfo } from "../../reflect/type-info.js";
import {
  entriesOf,
  givenType,
  isObjectLike,
  partsOf,
  shapeOf,
  type TypeOption,
  typeAt,
  typeOfValue,
} from "../structure/anatomy.js";
import { allowOptions } from "../structure/options.js";
import { extendPath, stepFor } from "../structure/path-syntax.js";

export function isEmpty(value: unknown): boolean {
  if (!isObjectLike(value)) return value === null || value === undefined || value === "";
  if (ArrayBuffer.isView(value)) return value.byteLength === 0;
  const shape = shapeOf(value);
  return (
    shape !== "leaf" &&
    (shape !== "object" || value.constructor === Object) &&
    partsOf(value).length === 0
  );
}

/** The paths of the members that are null, undefined, "" or an empty collection. */
export function emptyMembers(
  object: object,
  options: TypeOption & { readonly deep?: boolean } = {},
): string[] {
  allowOptions(options, "type", "deep");
  const seen = new Set<unknown>();
  const walk = (value: object, declared: TypeInfo | undefined, path: string): string[] => {
    if (seen.size === seen.add(value).size) return [];
    const type = typeOfValue(value, declared);
    const isObject = shapeOf(value) === "object";
    const absent =
      (isObject &&
        type
          ?.members(({ options: own }) => own)
          .map(({ name }): [string, unknown] => [name, undefined])) ||
      [];
    const computed =
      (isObject &&
        type
          ?.properties(({ options: own, isWritable }) => own && !isWritable)
          .map((each): [string, unknown] => [each.name, each.get(value)])) ||
      [];
    const parts = isObject
      ? [...new Map([...absent, ...computed, ...entriesOf(value)])]
      : partsOf(value);
    return parts.flatMap(([key, part], position) => {
      const at = extendPath(path, stepFor(key, position, !isObject && !(value instanceof Map)));
      if (isEmpty(part)) return isObject ? at : [];
      return options.deep && shapeOf(part) !== "leaf"
        ? walk(part as object, typeAt(type, key), at)
        : [];
    });
  };
  return walk(object, givenType(options), "");
}
