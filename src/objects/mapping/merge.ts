import { equals } from "../compare/equals.js";
import { cloneGraph } from "../copies/clone.js";
import {
  anatomyOf,
  type Entries,
  entriesOf,
  isObjectLike,
  putMember,
  shapeOf,
  symbolsOf,
} from "../structure/anatomy.js";
import { Copies, copyContainer } from "../structure/copy.js";
import { allowOptions } from "../structure/options.js";
import { finish, type Steps, Task } from "../structure/tasks.js";
import { Mapping } from "./map-to.js";

export interface MergeOptions {
  /** Where both have an array or a Set: keep the first's (the default), take the second's, or join them. */
  readonly lists?: "keep" | "replace" | "append";
}

/**
 * Makes a copy of `first` in which whatever is null or absent is filled from `second`, through nested objects and
 * Maps. Where both have a value, `first` wins. The result shares nothing with either.
 *
 * @throws {SerializationError} If a plain `second` brings a value that does not fit a described member.
 * @example
 * ```ts
 * const given: { host: string; port?: number } = { host: "example.com" };
 * merge(given, { host: "localhost", port: 80 }); // => { host: 'example.com', port: 80 }
 * ```
 */
export function merge<T>(
  first: T,
  second: NoInfer<T> | Partial<NoInfer<T>>,
  options: MergeOptions = {},
): T {
  allowOptions(options, "lists");
  const { lists = "keep" } = options;
  const copies = new Copies();
  /** By both objects of a pair, since one that is shared may meet a different partner in each place. */
  const joined = new Map<unknown, Copies>();
  const copy = (value: unknown): unknown => cloneGraph(value, copies);
  const join = (a: unknown, b: unknown): unknown => {
    if (a === undefined || a === null) return b === undefined ? a : copy(b);
    const shape = shapeOf(a);
    if (shape === "leaf" || shape !== shapeOf(b)) return copy(a);
    if (shape === "array" || shape === "set") {
      if (lists !== "append") return copy(lists === "keep" ? a : b);
      const result = finish(copyContainer(a as object, anatomyOf(a as object), { part: copy })) as
        | unknown[]
        | Set<unknown>;
      for (const item of b as Iterable<unknown>)
        Array.isArray(result) ? result.push(copy(item)) : result.add(copy(item));
      return result;
    }
    const partners = joined.get(a) ?? new Copies();
    joined.set(a, partners);
    // Whatever leads back to either of the two leads to the result.
    return partners.of(b, (made) => {
      const tell = (result: object): void => {
        made(result);
        copies.alias(a, result);
        copies.alias(b, result);
      };
      return new Task(
        shape === "map"
          ? joinMaps(a as Map<unknown, unknown>, b as Map<unknown, unknown>, tell)
          : joinObjects(a, b as object, tell),
      );
    });
  };
  function* joinMaps(
    a: Map<unknown, unknown>,
    b: Map<unknown, unknown>,
    made: (result: object) => void,
  ): Steps {
    const objectKeys = [...a.keys()].filter(isObjectLike);
    const ownKey = (key: unknown): unknown =>
      (isObjectLike(key) && objectKeys.find((own) => equals(own, key))) || key;
    const others = new Map([...b].map(([key, value]) => [ownKey(key), value]));
    const result = (yield copyContainer(a, anatomyOf(a), {
      part: (value, key) => join(value, others.get(key)),
      key: copy,
      made,
    })) as Map<unknown, unknown>;
    for (const [key, value] of others) if (!a.has(key)) result.set(copy(key), copy(value));
    return result;
  }
  function* joinObjects(a: object, b: object, made: (result: object) => void): Steps {
    const { info, construction } = anatomyOf(a);
    const own = new Set([...entriesOf(a).map(([key]) => key), ...construction.keys]);
    const others = new Map(entriesOf(b));
    // What a plain object brings to a described one gets its declared class, and is checked.
    for (const [key, value] of anatomyOf(b).info ? [] : others) {
      const member = info?.findMember(key);
      const isTaken =
        member?.type &&
        value !== undefined &&
        member.isReadable &&
        (member.get(a) ?? null) === null;
      if (isTaken) others.set(key, yield new Mapping({}).ofMember(member, value, [key]));
    }
    const isAdded = (key: string): boolean =>
      !own.has(key) && (!info?.isDescribed || info.findMember(key)?.isWritable === true);
    const result = (yield copyContainer(a, anatomyOf(a), {
      part: (value, key) =>
        join(value, typeof key === "symbol" ? (b as Entries)[key] : others.get(key as string)),
      made,
    })) as Entries;
    for (const key of info?.isDescribed ? [] : symbolsOf(b))
      if (!Object.hasOwn(a, key)) result[key] = copy((b as Entries)[key]);
    for (const [key, value] of others)
      if (isAdded(key) && value !== undefined) putMember(result, key, copy(value));
    return result;
  }
  return finish(join(first, second)) as T;
}
