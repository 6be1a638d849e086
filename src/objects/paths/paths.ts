// Reading by path. A step reaches an own property, an entry, or a member that the object's
// class has; never what all objects inherit, and never the inside of a function. So no path leads to a
// prototype.

import { kindOf } from "../../codec/wording/faults.js";
import { quote } from "../../errors.js";
import { noSuchName, ReflectionError } from "../../reflect/errors.js";
import { findTypes } from "../../reflect/find.js";
import { reflect } from "../../reflect/intern.js";
import type { MemberInfo } from "../../reflect/member-info.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import * as t from "../../t.js";
import { optionsOf } from "../../types/registry.js";
import type { Class, TypeLike } from "../../types/type.js";
import {
  anatomyOf,
  type Entries,
  givenType,
  isBuiltIn,
  isIndex,
  isObjectLike,
  type TypeOption,
  typeAt,
  typeOfValue,
} from "../structure/anatomy.js";
import { typedArrayClass } from "../structure/built-ins.js";
import { allowOptions } from "../structure/options.js";
import {
  type CheckedPath,
  type PathValue,
  parsePath,
  type Step,
} from "../structure/path-syntax.js";
import { convertValue } from "../values/change-type.js";

/** A value, and the type that is declared for its place. */
export interface Typed {
  readonly value: unknown;
  readonly type: TypeInfo | undefined;
}

export function dataMember(type: TypeInfo | undefined, name: string): MemberInfo | undefined {
  const member = type?.findMember(name);
  return member && !member.isStatic && member.kind !== "method" ? member : undefined;
}

export function noSuchMember(
  type: TypeInfo,
  name: string,
  others: readonly string[] = [],
): ReflectionError {
  const names = type
    .members(({ isStatic, kind }) => !isStatic && kind !== "method")
    .map((member) => member.name);
  return noSuchName(type.name, "member", name, [...names, ...others]);
}

/** The member at a step of an object. Where its type knows all members, another name is an error. */
export function memberAt(
  object: object,
  type: TypeInfo | undefined,
  name: string,
): MemberInfo | undefined {
  const member = dataMember(type, name);
  if (member || Object.hasOwn(object, name) || !(type?.kind === "object" || type?.isDescribed))
    return member;
  throw noSuchMember(type as TypeInfo, name, Object.keys(object));
}

/** Whether a name is not this class's, but that of another in its hierarchy. */
function isSiblings(type: TypeInfo | undefined, name: string): boolean {
  if (!type?.class || type.findMember(name)) return false;
  const root = [type, ...type.bases].find(
    (each) => optionsOf(each.class as Class).tag !== undefined,
  );
  return root !== undefined && findTypes({ extends: root }).some((each) => dataMember(each, name));
}

/** The key of a Map that a step stands for. */
export function mapKey(
  map: ReadonlyMap<unknown, unknown>,
  type: TypeInfo | undefined,
  step: Step,
): unknown {
  if (map.has(step)) return step;
  const key = type?.keyType ? convertValue(step, type.keyType, [step], {}) : step;
  // A Map of no declared type may have a number among its texts.
  if (!type?.keyType && String(Number(step)) === step && map.has(Number(step))) return Number(step);
  const [first = ""] = map.keys();
  if (map.has(key) || typeof first === "string" || (type?.keyType && !isObjectLike(key)))
    return key;
  const text = (each: unknown): string =>
    isBuiltIn(each, "Date") ? each.toISOString() : String(each);
  for (const each of map.keys()) if (text(each) === text(key)) return each;
  // A path spells a number as text, so a new key takes after those that are there.
  const isNumber = typeof first === "number" && String(Number(key)) === key;
  return isNumber ? Number(key) : key;
}

/**
 * A getter, or a scalar such as an error's `name`, that a class has and no description tells of. An
 * object that a prototype holds is shared by all its heirs, so it is no more reached than a method is.
 */
function inherited(value: object, name: string): unknown {
  if (name in Object.prototype || !(name in value)) return undefined;
  let holder: object | null = value;
  while (holder && !Object.hasOwn(holder, name)) holder = Object.getPrototypeOf(holder);
  const held: unknown = holder && Object.getOwnPropertyDescriptor(holder, name)?.value;
  if (Object(held) === held)
    throw new ReflectionError(
      `${quote(name)} belongs to the prototype of ${kindOf(value)}, which no path reaches`,
    );
  return (value as Entries)[name];
}

/** The type of the place at a step. A typed array tells that itself. */
export function placeType(
  container: unknown,
  type: TypeInfo | undefined,
  step: Step,
): TypeInfo | undefined {
  if (!isBuiltIn(container, "TypedArray")) return typeAt(type, step);
  const { name } = typedArrayClass(container);
  if (!isIndex(step)) return undefined;
  return reflect(name.startsWith("Float") ? t.number : name.startsWith("Big") ? t.bigint : t.int);
}

export function readStep({ value, type: declared }: Typed, step: Step): Typed {
  const type = typeOfValue(value, declared);
  const found = (part: unknown): Typed => ({ value: part, type: placeType(value, type, step) });
  const untyped = (part: unknown): Typed => ({ value: part, type: undefined });
  if (value === null || value === undefined) return found(undefined);
  if (typeof value === "function")
    return untyped(step === "name" || step === "length" ? value[step] : undefined);
  const object: Entries = Object(value);
  const { kind } = anatomyOf(object);
  if (kind === "map") {
    const map = value as Map<unknown, unknown>;
    return step === "size" && !map.has(step)
      ? untyped(map.size)
      : found(map.get(mapKey(map, type, step)));
  }
  if (kind === "set" && isIndex(step)) return found([...(value as Set<unknown>)][Number(step)]);
  const hasMembers = isObjectLike(value) && (kind === "object" || !isIndex(step));
  const member =
    hasMembers && !isSiblings(type, String(step)) && memberAt(object, type, String(step));
  if (member) return found(member.get(object));
  // The keys of a record are data, whatever a prototype has under them.
  const part = Object.hasOwn(object, step)
    ? object[step]
    : type?.kind === "record"
      ? undefined
      : inherited(object, String(step));
  return kind === "object" || isIndex(step) || !type?.elementType ? found(part) : untyped(part);
}

export function readPath(root: Typed, steps: readonly Step[]): Typed {
  return steps.reduce(readStep, root);
}

/**
 * Reads the value at a path, such as `items[2].name`. It is undefined where something on the way is null or absent.
 * The compiler checks a literal path, and knows the type of its value.
 *
 * @throws {ReflectionError} If the path is malformed, leads to a method, or names a member that the type does not
 * have.
 * @example
 * ```ts
 * const order = { items: [{ name: "Tea" }] };
 * getPath(order, "items[0].name"); // => 'Tea'
 * getPath(order, "items[1].name"); // => undefined
 * ```
 */
export function getPath<T, const P extends string>(
  root: T,
  path: CheckedPath<T, P>,
  options: TypeOption = {},
): PathValue<T, P> {
  allowOptions(options, "type");
  return readPath({ value: root, type: givenType(options) }, parsePath(path)).value as PathValue<
    T,
    P
  >;
}

/** One step of a path, as `resolvePath` gives it. */
export interface PathStep {
  /** The name, the key or the index. */
  readonly key: Step;
  /** The type that the step is taken in, without null. Undefined where nothing declares it. */
  readonly container: TypeInfo | undefined;
  /** The member that the step names. Undefined for an element or an entry. */
  readonly member: MemberInfo | undefined;
  /** The type that the step leads to. Undefined where nothing declares it. */
  readonly type: TypeInfo | undefined;
}

/**
 * Lists the steps of a path with their members and types, from the declared types alone.
 *
 * @throws {ReflectionError} If the path is malformed, or the type does not have it.
 * @example
 * ```ts
 * const steps = resolvePath(t.object({ ids: t.array(t.int) }), "ids[0]");
 * steps.map(({ type }) => type?.kind); // => [ 'array', 'int' ]
 * ```
 */
export function resolvePath(type: TypeLike | TypeInfo, path: string): PathStep[] {
  let current: TypeInfo | undefined = reflect(type);
  return parsePath(path).map((key) => {
    const known = current?.underlyingType;
    const container =
      known && !["unknown", "param", "union", "convert"].includes(known.kind) ? known : undefined;
    const hasMembers = container?.kind === "class" || container?.kind === "object";
    const member = hasMembers ? dataMember(container, String(key)) : undefined;
    const isCount =
      container?.kind === "set"
        ? key === "size"
        : key === "length" && (container?.elementType || container?.kind === "string");
    current = isCount ? undefined : typeAt(container, key);
    const isPortion = container?.valueType || (isIndex(key) && (container?.elementType || current));
    if (container && !member && !isPortion && !isCount) throw noSuchMember(container, String(key));
    return { key, container, member, type: current };
  });
}
