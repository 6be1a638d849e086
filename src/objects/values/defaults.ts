import { ReflectionError } from "../../reflect/errors.js";
import { findTypes } from "../../reflect/find.js";
import { reflect } from "../../reflect/intern.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import { url } from "../../types/built-in.js";
import { optionsOf } from "../../types/registry.js";
import type { Class, Conversion, ScalarKind, TypeLike } from "../../types/type.js";
import { equals } from "../compare/equals.js";
import { shapeOf } from "../structure/anatomy.js";
import { assemble, declaredDefault } from "../structure/instances.js";
import { finish, Task } from "../structure/tasks.js";
import { isEmpty } from "./empty-members.js";

const ZEROS: Readonly<Record<string, () => unknown>> = {
  string: () => "",
  boolean: () => false,
  number: () => 0,
  int: () => 0,
  int32: () => 0,
  uint32: () => 0,
  bigint: () => 0n,
  decimal: () => "0",
  date: () => new Date(0),
  bytes: () => new Uint8Array(),
  unknown: () => null,
  param: () => null,
  record: () => ({}),
  map: () => new Map(),
} satisfies Record<ScalarKind | "param" | "record" | "map", unknown>;

class Defaults {
  /** The types that are being made, from the outside in. */
  readonly #open: TypeInfo[] = [];

  /** With `isDeep`, whatever may be null, absent or empty is filled in too, until a type repeats. */
  constructor(readonly isDeep: boolean) {}

  /** Whether a part that may be left out is to be made. */
  #fills(type: TypeInfo): boolean {
    return this.isDeep && !this.#open.includes(type.underlyingType);
  }

  of(type: TypeInfo): unknown {
    if (type.innerType)
      return this.#fills(type) ? this.of(type.innerType) : type.isOptional ? undefined : null;
    if (this.#open.filter((each) => each === type).length > 1)
      throw new ReflectionError(`${type} needs a value of itself, so it has no default`);
    this.#open.push(type);
    const value = this.#make(type);
    this.#open.pop();
    return value;
  }

  #converted(type: TypeInfo, conversion: Conversion, wire: TypeInfo): unknown {
    const zero = new Defaults(false).of(wire);
    try {
      return conversion.decode(zero);
    } catch (cause) {
      throw new ReflectionError(
        `${type} has no default: its converter refuses the default of ${wire}`,
        { cause },
      );
    }
  }

  #make(type: TypeInfo): unknown {
    const { description, elementType } = type;
    if (type.class === globalThis.URL) return this.of(reflect(url));
    switch (description?.kind) {
      case "enum":
        return description.values[0];
      case "typedArray":
        return new globalThis[description.name](0);
      case "array":
      case "set": {
        const items = this.#fills(elementType as TypeInfo)
          ? [this.of(elementType as TypeInfo)]
          : [];
        return type.kind === "set" ? new Set(items) : items;
      }
      case "tuple":
        return type.itemTypes.map((item) => this.of(item));
      case "union":
        return this.of(
          type.unionTypes.find((each) => !this.#open.includes(each)) ?? type.unionTypes[0],
        );
      case "convert":
        return description.emptiest === undefined
          ? this.#converted(type, description, type.wireType as TypeInfo)
          : description.decode(description.emptiest);
      default:
        return (
          ZEROS[type.kind]?.() ??
          (type.kind === "class" || type.kind === "object" ? this.#object(type) : null)
        );
    }
  }

  #object(type: TypeInfo): unknown {
    const conversion = type.class && optionsOf(type.class as Class).converter;
    if (typeof conversion === "object")
      return this.#converted(type, conversion, reflect(conversion.wire as TypeLike));
    if (type.class && !type.isDescribed)
      throw new ReflectionError(`${type} is not described, so it has no default`);
    const concrete = type.isAbstract
      ? findTypes({ extends: type }).find(({ isAbstract }) => !isAbstract)
      : type;
    const steps = assemble(concrete ?? type, (member, initial) => {
      const declared = declaredDefault(member);
      const given = declared === undefined ? initial : declared;
      const isBlank =
        given === undefined ||
        (this.isDeep &&
          (given === null || (isEmpty(given) && ["array", "set"].includes(shapeOf(given)))));
      return isBlank ? this.of(member.type as TypeInfo) : given;
    });
    return finish(new Task(steps));
  }
}

/**
 * Makes the emptiest value of a type: `""`, 0, `false`, `null`, an empty collection, an enum's first value. An
 * object has its members' defaults and initial values, and else their emptiest. Constraints are not looked at.
 *
 * @example
 * ```ts
 * defaultOf(t.object({ name: t.string, ids: t.array(t.int) })); // => { name: '', ids: [] }
 * ```
 */
export function defaultOf<T>(type: TypeLike<T> | TypeInfo<T>): T {
  return new Defaults(false).of(reflect(type)) as T;
}

/**
 * Makes a sample that shows a type's whole shape. It is `defaultOf` with every nullable and optional member filled
 * in, and one element in each list.
 *
 * @example
 * ```ts
 * templateOf(t.object({ note: t.nullable(t.string), ids: t.array(t.int) })); // => { note: '', ids: [ 0 ] }
 * ```
 */
export function templateOf<T>(type: TypeLike<T> | TypeInfo<T>): T {
  return new Defaults(true).of(reflect(type)) as T;
}

/** Whether the value equals `defaultOf(type)`. */
export function isDefault<T>(type: TypeLike<T> | TypeInfo<T>, value: T): boolean {
  return equals(value, defaultOf(type));
}

/** The object to put where a path has to go on through a place that is null or absent. */
export function emptyOf(type: TypeInfo): unknown {
  const known = type.underlyingType;
  if (known.isAbstract || known.kind === "union")
    throw new ReflectionError(`There is no telling which kind of ${known} to make`);
  return defaultOf(known);
}
