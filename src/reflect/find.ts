// Finding described classes, and making new ones.

import { define } from "../codec/carried/classes.js";
import { quote } from "../errors.js";
import { type ModelOptions, models } from "../types/registry.js";
import type { Class, InferShape, Shape, TypeLike } from "../types/type.js";
import type { Attribute } from "./attributes.js";
import { noSuchName, ReflectionError } from "./errors.js";
import type { Interface } from "./interfaces.js";
import { reflect } from "./intern.js";
import type { TypeInfo } from "./type-info.js";

/** What `findTypes` looks for. A class must meet every condition that is given. */
export interface TypeQuery {
  /** A base class, which may be closed over arguments. The class itself does not count. */
  readonly extends?: TypeLike | TypeInfo;
  /** An interface that the class or one of its bases declares. */
  readonly implements?: Interface;
  /** An attribute that the class has, with any value. */
  // biome-ignore lint/suspicious/noExplicitAny: an attribute of any value will do
  readonly attribute?: Attribute<any>;
}

function matches(
  type: TypeInfo,
  { extends: base, implements: token, attribute }: TypeQuery,
): boolean {
  if (base && (type.class === reflect(base).class || !type.isAssignableTo(base))) return false;
  return (!token || type.implements(token)) && (!attribute || type.hasAttribute(attribute));
}

/**
 * Lists the classes that `@model` or `define` has described so far, oldest first. A class whose module has not been
 * loaded is not found.
 *
 * @param query Conditions, or a test of each class. Without it, all are listed.
 * @example
 * ```ts
 * class Plugin {}
 * class Spelling extends Plugin {}
 * define(Spelling, {});
 * findTypes({ extends: Plugin }).map(String); // => [ 'Spelling' ]
 * ```
 */
export function findTypes(query: TypeQuery | ((type: TypeInfo) => unknown) = {}): TypeInfo[] {
  return models
    .map((type): TypeInfo => reflect(type))
    .filter((type) => (typeof query === "function" ? query(type) : matches(type, query)));
}

/**
 * Finds the one described class that has this model name.
 *
 * @throws {ReflectionError} If there is none, or several.
 */
export function findType(name: string): TypeInfo {
  const found = findTypes(({ modelName }) => modelName === name);
  if (found.length === 1) return found[0];
  if (found.length > 1)
    throw new ReflectionError(`${found.length} described classes have the name ${quote(name)}`);
  throw noSuchName(
    "The program",
    "described class",
    name,
    findTypes().map(({ modelName }) => modelName as string),
  );
}

/**
 * Makes a new described class at run time. Its members have no initial values.
 *
 * @param options The options of `@model`, and a base class.
 * @example
 * ```ts
 * const Offer = defineClass("Offer", { price: t.decimal });
 * json(Offer).decode('{"price":1.50}'); // => Offer { price: '1.50' }
 * ```
 */
export function defineClass<S extends Shape, Base extends object = object>(
  name: string,
  members: S,
  options: ModelOptions & {
    /** The class that the new one inherits from. */
    readonly extends?: Class<Base>;
  } = {},
): new () => Base & InferShape<S> {
  const { extends: base, ...model } = options;
  const made = base ? class extends (base as new () => object) {} : class {};
  Object.defineProperty(made, "name", { value: name });
  return define(made, members as never, model) as new () => Base & InferShape<S>;
}
