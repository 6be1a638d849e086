// One TypeInfo for each type, however often and in whichever words it is described.
import { show } from "../codec/wording/faults.js";
import type { Context } from "../types/generics.js";
import { isPlainObject } from "../types/plain-objects.js";
import { descriptionOf, FailedLazy, type Scope, TOP_SCOPE, TypeKeys } from "../types/scope.js";
import type { Class, Infer, TypeLike } from "../types/type.js";
import { ReflectionError } from "./errors.js";
import { TypeInfo } from "./type-info.js";

export const CONTEXT: Context = {
  keys: new TypeKeys(),
  report({ where }, problem) {
    throw new ReflectionError(`${where}: ${problem}`);
  },
};

const byKey = new Map<number, TypeInfo>();
const byIdentity = new WeakMap<object, TypeInfo>();

export function infoOf(type: TypeLike, scope: Scope): TypeInfo {
  const description = descriptionOf(type);
  const bound = description.kind === "param" ? scope.params.get(description.name) : description;
  if (bound?.kind === "bound") return infoOf(bound.type, bound.scope);
  if (description.kind === "lazy") {
    const target = CONTEXT.keys.force(description.get);
    if (target instanceof FailedLazy)
      throw new ReflectionError(`t.lazy failed (${target.error})`, { cause: target.error });
    return infoOf(target, scope);
  }
  if (
    !description.kind ||
    description.kind === "field" ||
    (description.kind === "class" && !(type as { prototype?: object }).prototype)
  ) {
    throw new ReflectionError(`${show(type)} is not a class or a type`);
  }
  const key = CONTEXT.keys.keyOf(type, scope);
  const info = byKey.get(key) ?? new TypeInfo(CONTEXT.keys.bind(type, scope));
  byKey.set(key, info);
  return info;
}

/** Descriptions are plain objects, so an instance is never taken for one, even where it has a `kind`. */
function classOfInstance(value: unknown): Class | undefined {
  if (typeof value !== "object" || value === null || isPlainObject(value)) return undefined;
  const prototype = Object.getPrototypeOf(value);
  return prototype.constructor?.prototype === prototype ? prototype.constructor : undefined;
}

/**
 * Tells what is known about a class or a type: its parts, members and attributes. Equal types give the same object.
 *
 * @throws {ReflectionError} If the argument is not a class, a type or an instance of a class.
 * @example
 * ```ts
 * class User {
 *   name = "";
 *   tags: string[] = [];
 * }
 * define(User, { name: t.string, tags: t.array(t.string) });
 *
 * reflect(User).members().map(({ name }) => name); // => [ 'name', 'tags' ]
 * reflect(User).member("tags").type?.name; // => 'string[]'
 * reflect(new User()) === reflect(User); // => true
 * ```
 */
export function reflect<S extends TypeLike>(type: S): TypeInfo<Infer<S>>;
/** Tells what is known about a class or a type. A `TypeInfo` is returned as it is. */
export function reflect<T>(type: TypeLike<T> | TypeInfo<T>): TypeInfo<T>;
/**
 * Tells what is known about the class of an instance, without type arguments.
 *
 * @throws {ReflectionError} For a plain object, which has no class.
 */
export function reflect<T extends object>(instance: T): TypeInfo<T>;
export function reflect(type: object): TypeInfo {
  if (type instanceof TypeInfo) return type;
  let info = byIdentity.get(type);
  if (!info) {
    const own = classOfInstance(type);
    if (own) return reflect(own);
    info = infoOf(type as TypeLike, TOP_SCOPE);
    byIdentity.set(type, info);
  }
  return info;
}
