// Reading and writing by path. A step reaches an own property, an entry, or a member that the object's
// class has; never what all objects inherit, and never the inside of a function. So no path leads to a
// prototype.

import { kindOf, show } from "../../codec/wording/faults.js";
import { quote, SerializationError } from "../../errors.js";
import { noSuchName, ReflectionError } from "../../reflect/errors.js";
import { findTypes } from "../../reflect/find.js";
import { reflect } from "../../reflect/intern.js";
import { checkValue, type MemberInfo } from "../../reflect/member-info.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import { optionsOf } from "../../types/registry.js";
import type { Class, TypeLike } from "../../types/type.js";
import {
  anatomyOf,
  type Entries,
  givenType,
  isObjectLike,
  putProperty,
  type TypeOption,
  typeAt,
  typeOfValue,
} from "../structure/anatomy.js";
import { allowOptions } from "../structure/options.js";
import {
  type CheckedPath,
  type PathValue,
  parsePath,
  type Step,
} from "../structure/path-syntax.js";
import { convertValue } from "../values/change-type.js";
import { emptyOf } from "../values/defaults.js";

/** A value, and the type that is declared for its place. */
export interface Typed {
  readonly value: unknown;
  readonly type: TypeInfo | undefined;
}

function dataMember(type: TypeInfo | undefined, name: string): MemberInfo | undefined {
  const member = type?.findMember(name);
  return member && !member.isStatic && member.kind !== "method" ? member : undefined;
}

function noSuchMember(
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
function memberAt(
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
function mapKey(
  map: ReadonlyMap<unknown, unknown>,
  type: TypeInfo | undefined,
  step: Step,
): unknown {
  if (map.has(step)) return step;
  const key = type?.keyType ? convertValue(step, type.keyType, [step], {}) : step;
  const [first = ""] = map.keys();
  if (map.has(key) || typeof first === "string" || (type?.keyType && !isObjectLike(key)))
    return key;
  const text = (each: unknown): string =>
    each instanceof Date ? each.toISOString() : String(each);
  return [...map.keys()].find((each) => text(each) === text(key)) ?? key;
}

function isIndex(step: Step): boolean {
  return /^(0|[1-9]\d*)$/.test(String(step));
}

function readStep({ value, type: declared }: Typed, step: Step): Typed {
  const type = typeOfValue(value, declared);
  const found = (part: unknown): Typed => ({ value: part, type: typeAt(type, step) });
  if (
    step === "length" &&
    (typeof value === "string" || Array.isArray(value) || ArrayBuffer.isView(value))
  )
    return { value: (value as string).length, type: undefined };
  if (!isObjectLike(value)) return found(undefined);
  if (value instanceof Map && step === "size" && !value.has(step))
    return { value: value.size, type: undefined };
  if (value instanceof URL)
    return found(
      reflect(URL)
        .findMember((each) => each.kind === "property" && each.name === step)
        ?.get(value),
    );
  if (value instanceof Map) return found(value.get(mapKey(value, type, step)));
  if (value instanceof Set)
    return step === "size"
      ? { value: value.size, type: undefined }
      : found([...value][isIndex(step) ? Number(step) : -1]);
  const member = isSiblings(type, String(step)) ? undefined : memberAt(value, type, String(step));
  return found(
    member ? member.get(value) : Object.hasOwn(value, step) ? (value as Entries)[step] : undefined,
  );
}

export function readPath(root: Typed, steps: readonly Step[]): Typed {
  return steps.reduce(readStep, root);
}

/** The value at a path, or undefined where something on the way is null or absent. */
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

/** Checks that a step can be set, and returns the function that does it. */
function setter(
  container: unknown,
  type: TypeInfo | undefined,
  step: Step,
): (value: unknown) => void {
  const kind =
    isObjectLike(container) &&
    (ArrayBuffer.isView(container) ? "array" : anatomyOf(container).kind);
  if (container instanceof Map) {
    const key = mapKey(container, type, step);
    return (value) => container.set(key, value);
  }
  if (kind === "array") {
    const list = container as unknown[];
    // One past the end appends; further on would leave holes.
    const last = list.length - Number(!Array.isArray(list) || type?.kind === "tuple");
    if (!isIndex(step) || Number(step) > last)
      throw new ReflectionError(
        `${quote(String(step))} is no index to set in a list of ${list.length}`,
      );
    return (value) => {
      // Bytes have no element type to check by, and would wrap around.
      if (list instanceof Uint8Array && (Number(value) & 0xff) !== value)
        throw new SerializationError({ code: "range", expected: "a byte", actual: show(value) }, [
          step,
        ]);
      putProperty(list, String(step), value);
    };
  }
  if (kind !== "object")
    throw new ReflectionError(`${quote(String(step))} cannot be set on ${kindOf(container)}`);
  const member = memberAt(container as object, type, String(step));
  if (Object.isFrozen(container) && member?.kind !== "property" && !member?.isPrivate)
    throw new ReflectionError(
      `${quote(String(step))} cannot be set on a frozen ${kindOf(container)}`,
    );
  if (member?.isWritable === false) throw new ReflectionError(`${member} cannot be set`);
  return (value) =>
    member
      ? member.setUnchecked(container as object, value)
      : putProperty(container as object, String(step), value);
}

export interface Write {
  /** Gives the value for a place of a type. */
  readonly valueFor: (type: TypeInfo | undefined, member: MemberInfo | undefined) => unknown;
  readonly create: boolean;
  /** The path comes from outside, and so reaches only what decoding would set. */
  readonly isInput?: boolean;
}

/** Does all that can fail first, and returns the one assignment that changes `root`. */
export function prepareWrite(root: Typed, steps: readonly Step[], write: Write): () => void {
  if (steps.length === 0) throw new ReflectionError("An empty path cannot be set");
  const [step, ...rest] = steps;
  const type = typeOfValue(root.value, root.type);
  const options = type?.findMember(String(step))?.options;
  if (write.isInput && type?.class && (!options || options.readOnly))
    throw noSuchMember(type, String(step));
  const next = readStep(root, step);
  if (rest.length > 0 && next.value !== undefined && next.value !== null)
    return prepareWrite(next, rest, write);
  const set = setter(root.value, type, step);
  if (rest.length > 0 && !write.create)
    throw new ReflectionError(
      `${quote(String(step))} is ${next.value}, and the option create is off`,
    );
  const known = next.type?.underlyingType.kind === "unknown" ? undefined : next.type;
  const value =
    rest.length === 0
      ? write.valueFor(next.type, type?.findMember(String(step)))
      : known
        ? emptyOf(known)
        : typeof rest[0] === "number"
          ? []
          : {};
  if (rest.length > 0) prepareWrite({ value, type: next.type }, rest, write)();
  return () => set(value);
}

/**
 * Sets the value at a path, after checking it against the declared type. What is null or absent on the
 * way is created with its right class, unless `create` is false. Where it fails, nothing has changed.
 */
export function setPath<T extends object, const P extends string>(
  root: T,
  path: CheckedPath<T, P>,
  value: PathValue<T, P>,
  options: TypeOption & { readonly create?: boolean } = {},
): void {
  allowOptions(options, "type", "create");
  const steps = parsePath(path);
  const valueFor = (type: TypeInfo | undefined): unknown => {
    checkValue(type, value, steps);
    return value;
  };
  prepareWrite({ value: root, type: givenType(options) }, steps, {
    valueFor,
    create: options.create ?? true,
  })();
}

export interface PathStep {
  readonly key: Step;
  /** The type that the step is taken in, without null. Undefined where nothing declares it. */
  readonly container: TypeInfo | undefined;
  /** Undefined for an element or an entry. */
  readonly member: MemberInfo | undefined;
  readonly type: TypeInfo | undefined;
}

/** A path as its chain of members, from the declared types alone. */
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
