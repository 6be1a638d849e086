// Objects from and to flat dictionaries, whose keys are paths.

import { quote, SerializationError } from "../../errors.js";
import { ReflectionError } from "../../reflect/errors.js";
import { reflect } from "../../reflect/intern.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import { setEntry } from "../../types/plain-objects.js";
import type { TypeLike } from "../../types/type.js";
import { clone } from "../copies/clone.js";
import { anatomyOf, type Entries, partsOf, shapeOf, typeAt } from "../structure/anatomy.js";
import { allowOptions } from "../structure/options.js";
import { extendPath, parsePath, type Step, stepFor } from "../structure/path-syntax.js";
import { finish, type Steps, Task } from "../structure/tasks.js";
import type { ConverterOption } from "../values/change-type.js";
import { type Dictionary, entriesIn, treeOf } from "./entries.js";
import { Mapping, tagOf } from "./map-to.js";

/**
 * Lists every leaf of a value under its path. Empty collections are leaves. An instance of a hierarchy adds its
 * tag.
 *
 * @throws {SerializationError} If the value has a cycle.
 * @throws {ReflectionError} If a key has no path of its own, as an object that is the key of a Map has none.
 * @example
 * ```ts
 * flatten({ home: { city: "Bath" }, ids: [7] }); // => { 'home.city': 'Bath', 'ids[0]': 7 }
 * ```
 */
export function flatten(root: object): Record<string, unknown> {
  const flat: Entries = {};
  const open = new Set<unknown>();
  function* walk(
    value: unknown,
    path: string,
    steps: readonly Step[],
    declared?: TypeInfo,
  ): Steps<void> {
    // Only a converter could put such a value together again.
    const isConverted =
      declared?.kind === "convert" || (declared?.kind === "class" && !declared.isDescribed);
    const shape = isConverted ? "leaf" : shapeOf(value);
    const parts =
      shape === "leaf" ? [] : partsOf(value as object).filter(([, part]) => part !== undefined);
    const info = shape === "object" ? anatomyOf(value as object).info : undefined;
    const tag = tagOf(info);
    if (tag !== undefined && !parts.some(([key]) => key === tag))
      parts.unshift([tag, info?.modelName]);
    if (Object.hasOwn(flat, path))
      throw new ReflectionError(`Two keys both have the path ${quote(path)}`);
    if (parts.length === 0 && path !== "") setEntry(flat, path, clone(value));
    if (parts.length === 0) return;
    if (open.has(value))
      throw new SerializationError(
        { code: "cycle", expected: "a value without cycles", actual: "an object inside itself" },
        steps,
      );
    open.add(value);
    for (const [position, [key, part]] of parts.entries()) {
      if (shape === "map" && shapeOf(key) !== "leaf")
        throw new ReflectionError(`${quote(path)} has keys that no path can name`);
      const step = stepFor(key, position, shape === "array" || shape === "set");
      if (shape !== "object" || isData(info, key as string))
        yield new Task(
          walk(
            part,
            extendPath(path, step),
            [...steps, step],
            typeAt(info ?? declared, key)?.underlyingType,
          ),
        );
    }
    open.delete(value);
  }
  finish(new Task(walk(root, "", [])));
  return flat;
}

/** Of a described class, only the described members and the tag can come back. */
function isData(info: TypeInfo | undefined, key: string): boolean {
  return !info?.isDescribed || key === tagOf(info) || info.findMember(key)?.options !== undefined;
}

/**
 * Builds the value that `flatten` came from. Values are converted as by `mapTo`, so they may all be text. It sets
 * `readOnly` members too, so use `fill` for input from outside.
 *
 * @throws {SerializationError} If a value does not fit, or a required one is missing.
 * @throws {ReflectionError} If a key is not a path.
 * @example
 * ```ts
 * unflatten(t.object({ ids: t.array(t.int) }), { "ids[0]": "7" }); // => { ids: [ 7 ] }
 * ```
 */
export function unflatten<T>(
  type: TypeLike<T> | TypeInfo<T>,
  dictionary: Dictionary,
  options: ConverterOption = {},
): T {
  allowOptions(options, "converters");
  const info = reflect(type);
  const entries = entriesIn(dictionary);
  const isEmptyList = entries.length === 0 && (info.elementType || info.kind === "tuple");
  const data = isEmptyList
    ? []
    : treeOf(entries.map(([key, value]) => [key, parsePath(key), value]));
  return finish(new Mapping(options, true).map(data, info, [])) as T;
}
