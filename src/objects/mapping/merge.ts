import { equals } from "../compare/equals.js";
import { cloneGraph } from "../copies/clone.js";
import { anatomyOf, entriesOf, isObjectLike, putMember, shapeOf } from "../structure/anatomy.js";
import { Copies, copyContainer } from "../structure/copy.js";
import { allowOptions } from "../structure/options.js";
import { Mapping } from "./map-to.js";

export interface MergeOptions {
  /** Where both have an array or a Set: keep the first's (the default), take the second's, or join them. */
  readonly lists?: "keep" | "replace" | "append";
}

/**
 * A new value: `first`, with whatever is null or absent in it filled from `second`, through nested objects
 * and Maps. It shares nothing with either.
 */
export function merge<T>(
  first: T,
  second: NoInfer<T> | Partial<NoInfer<T>>,
  options: MergeOptions = {},
): T {
  allowOptions(options, "lists");
  const { lists = "keep" } = options;
  const copies = new Copies();
  const copy = (value: unknown): unknown => cloneGraph(value, copies);
  const join = (a: unknown, b: unknown): unknown => {
    if (a === undefined || a === null) return b === undefined ? a : copy(b);
    const shape = shapeOf(a);
    if (shape === "leaf" || shape !== shapeOf(b)) return copy(a);
    if (shape === "array" || shape === "set") {
      if (lists !== "append") return copy(lists === "keep" ? a : b);
      const items = [...(a as unknown[]), ...(b as unknown[])].map(copy);
      return shape === "set" ? new Set(items) : items;
    }
    // Whatever leads back to either of the two leads to the result.
    return copies.of(a, (made) => {
      const tell = (result: object): void => {
        made(result);
        copies.alias(b, result);
      };
      return shape === "map"
        ? joinMaps(a as Map<unknown, unknown>, b as Map<unknown, unknown>, tell)
        : joinObjects(a, b as object, tell);
    });
  };
  const joinMaps = (
    a: Map<unknown, unknown>,
    b: Map<unknown, unknown>,
    made: (result: object) => void,
  ): object => {
    const result = new Map();
    made(result);
    const objectKeys = [...a.keys()].filter(isObjectLike);
    const ownKey = (key: unknown): unknown =>
      (isObjectLike(key) && objectKeys.find((own) => equals(own, key))) || key;
    const others = new Map([...b].map(([key, value]) => [ownKey(key), value]));
    for (const key of new Set([...a.keys(), ...others.keys()]))
      result.set(copy(key), join(a.get(key), others.get(key)));
    return result;
  };
  const joinObjects = (a: object, b: object, made: (result: object) => void): object => {
    const { info } = anatomyOf(a);
    const own = new Set(entriesOf(a).map(([key]) => key));
    const others = new Map(entriesOf(b));
    // What a plain object brings to a described one gets its declared class, and is checked.
    for (const [key, value] of anatomyOf(b).info ? [] : others) {
      const member = info?.findMember(key);
      const isTaken =
        member?.type &&
        value !== undefined &&
        member.isReadable &&
        (member.get(a) ?? null) === null;
      if (isTaken) others.set(key, new Mapping({}).ofMember(member, value, [key]));
    }
    const isAdded = (key: string): boolean =>
      !own.has(key) && (!info?.isDescribed || info.findMember(key)?.isWritable === true);
    const result = copyContainer(a, anatomyOf(a), {
      part: (value, key) => join(value, others.get(key as string)),
      made,
    }) as object;
    for (const [key, value] of others)
      if (isAdded(key) && value !== undefined) putMember(result, key, copy(value));
    return result;
  };
  return join(first, second) as T;
}
