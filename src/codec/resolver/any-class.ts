// Whatever stands where a class does. The resolver of described classes comes with the functions that describe them.
import { isDescribed } from "../../types/registry.js";
import type { Class, TypeLike } from "../../types/type.js";
import type { Node } from "../resolved-type/node.js";
import { show } from "../wording/faults.js";
import type { Place } from "./place.js";
import type { Resolver } from "./resolver.js";

/** The types to use in place of the classes that JavaScript has built in. */
const INSTEAD: Readonly<Record<string, string>> = {
  String: "t.string",
  Number: "t.number",
  Boolean: "t.boolean",
  BigInt: "t.bigint",
  Date: "t.date",
  Uint8Array: "t.bytes",
  Array: "t.array",
  Set: "t.set",
  Map: "t.map",
  Object: "t.object or t.unknown",
};

/** Any instance of a class. */
function opaque(type: Class): Node {
  const same = (value: unknown): unknown => value;
  const is = (value: unknown): boolean => value instanceof type;
  return {
    kind: "convert",
    inner: { kind: "ignored" },
    name: type.name,
    decode: same,
    encode: same,
    is,
    class: type,
  };
}

export function resolveAnyClass(
  resolver: Resolver,
  type: Class,
  args: readonly TypeLike[],
  place: Place,
  key: string,
): Node {
  if (typeof type !== "function")
    return resolver.report(place, `t.generic takes a class, not ${show(type)}`);
  if (!type.prototype) return resolver.report(place, "a function is not a type; t.lazy takes one");
  if (isDescribed(type))
    return resolver.carried("define", { kind: "generic", class: type, args }, place, key).node;
  if (resolver.inspects) return opaque(type);
  const builtIn = Reflect.get(globalThis, type.name) === type && INSTEAD[type.name];
  return resolver.report(
    place,
    `${type.name} is not described; use ${builtIn || "@model, define or a converter"}`,
  );
}
