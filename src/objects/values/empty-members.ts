import type { TypeInfo } from "../../reflect/type-info.js";
import {
  anatomyOf,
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
import { finish, type Steps, Task } from "../structure/tasks.js";

export function isEmpty(value: unknown): boolean {
  if (!isObjectLike(value)) return value === null || value === undefined || value === "";
  if (ArrayBuffer.isView(value)) return value.byteLength === 0;
  const shape = shapeOf(value);
  return (
    shape !== "leaf" &&
    (shape !== "object" || anatomyOf(value).isPlain) &&
    partsOf(value).length === 0
  );
}

/**
 * Lists the paths of the members that are null, undefined, `""` or an empty collection.
 *
 * @example
 * ```ts
 * emptyMembers({ name: "", age: 0, home: { city: null } }, { deep: true }); // => [ 'name', 'home.city' ]
 * ```
 */
export function emptyMembers(
  object: object,
  options: TypeOption & {
    /** Also looks inside nested objects and collections. Off by default. */
    readonly deep?: boolean;
  } = {},
): string[] {
  allowOptions(options, "type", "deep");
  const seen = new Set<unknown>();
  const found: string[] = [];
  function* walk(value: object, declared: TypeInfo | undefined, path: string): Steps<void> {
    if (seen.size === seen.add(value).size) return;
    const type = typeOfValue(value, declared);
    const isObject = anatomyOf(value).kind === "object";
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
    for (const [position, [key, part]] of parts.entries()) {
      const at = extendPath(path, stepFor(key, position, !isObject && shapeOf(value) !== "map"));
      if (isEmpty(part)) {
        if (isObject) found.push(at);
      } else if (options.deep && shapeOf(part) !== "leaf")
        yield new Task(walk(part as object, typeAt(type, key), at));
    }
  }
  finish(new Task(walk(object, givenType(options), "")));
  return found;
}
