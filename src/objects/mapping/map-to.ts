// From one class to another, by the names of their members.

import { errorsIn } from "../../codec/validate.js";
import { kindOf, show } from "../../codec/wording/faults.js";
import { type Path, SerializationError } from "../../errors.js";
import { findTypes } from "../../reflect/find.js";
import { reflect } from "../../reflect/intern.js";
import { attempt, type MemberInfo } from "../../reflect/member-info.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import { lineage, optionsOf } from "../../types/registry.js";
import type { Class, TypeLike } from "../../types/type.js";
import { clone } from "../copies/clone.js";
import { readPath } from "../paths/paths.js";
import {
  anatomyOf,
  type Entries,
  isObjectLike,
  partsOf,
  putProperty,
  shapeOf,
  typeAt,
} from "../structure/anatomy.js";
import { Copies } from "../structure/copy.js";
import { assemble, declaredDefault } from "../structure/instances.js";
import { allowOptions } from "../structure/options.js";
import { parsePath, stepFor } from "../structure/path-syntax.js";
import { type ConverterOption, convertValue } from "../values/change-type.js";

/** For each member that does not simply come from its namesake: a path in the source, or a function of it. */
export type Overrides<T, Source> = {
  readonly [K in keyof T]?: string | ((source: Source) => unknown);
};

/** The key that tells a class from the others of its hierarchy. */
export function tagOf(type: TypeInfo | undefined): string | undefined {
  return (
    type?.class &&
    lineage(type.class as Class)
      .map((each) => optionsOf(each).tag)
      .find((tag) => tag !== undefined)
  );
}

/** A member of the source by its name. Public and private ones of a name count alike. */
function namesake(source: object, name: string): unknown {
  const { info } = anatomyOf(source);
  const bare = name.replace(/^#/, "");
  for (const each of [name, bare, `#${bare}`]) {
    const member = info?.findMember(each);
    if (member?.isReadable && !member.isStatic && member.kind !== "method")
      return member.get(source);
    if (Object.hasOwn(source, each)) return (source as Entries)[each];
  }
  return undefined;
}

function refuse(
  type: TypeInfo,
  actual: string,
  path: Path,
  code: "type" | "missing" = "type",
): never {
  throw new SerializationError({ code, expected: type.name, actual }, path);
}

export class Mapping {
  readonly #copies = new Map<TypeInfo, Copies>();

  /** With `refusesOthers`, a plain source may have no key that its target lacks. */
  constructor(
    readonly options: ConverterOption,
    readonly refusesOthers = false,
  ) {}

  map(
    source: unknown,
    declared: TypeInfo,
    path: Path,
    overrides: Overrides<Entries, never> = {},
  ): unknown {
    const type = declared.underlyingType;
    if (type.kind === "unknown" || type.kind === "param") return clone(source);
    if (shapeOf(source) === "leaf")
      return clone(convertValue(source, declared, path, this.options));
    const copies = this.#copies.get(type) ?? new Copies();
    this.#copies.set(type, copies);
    const result = copies.of(source, (made) =>
      this.#container(source as object, type, path, overrides, made),
    );
    // The parts have been checked already.
    const [fault] =
      declared.constraints.length + type.constraints.length > 0
        ? errorsIn(declared.withoutOptional.type, result, path)
        : [];
    if (fault) throw fault;
    return result;
  }

  /** As `map`, by the member's own converter where it has one. */
  ofMember({ type, options }: MemberInfo, source: unknown, path: Path): unknown {
    const converters = options?.converter && [
      options.converter,
      ...(this.options.converters ?? []),
    ];
    return (converters ? new Mapping({ converters }, this.refusesOthers) : this).map(
      source,
      type as TypeInfo,
      path,
    );
  }

  #container(
    source: object,
    type: TypeInfo,
    path: Path,
    overrides: Overrides<Entries, never>,
    made: (copy: object) => void,
  ): unknown {
    const shape = shapeOf(source);
    const isList = shape === "array" || shape === "set";
    const hasMembers =
      type.kind === "object" || (type.isDescribed && !optionsOf(type.class as Class).converter);
    if (hasMembers && shape === "object")
      return this.#object(source, this.#subclass(source, type, path), path, overrides, made);
    if (type.kind === "union") return this.#union(source, type, path);
    if (isList ? !["array", "set", "tuple"].includes(type.kind) : !type.valueType) {
      return hasMembers
        ? refuse(type, kindOf(source), path)
        : clone(convertValue(source, type, path, this.options));
    }
    const parts = partsOf(source);
    if (type.kind === "tuple" && parts.length !== type.itemTypes.length)
      refuse(type, `array of ${parts.length}`, path);
    const result =
      type.kind === "map" ? new Map() : type.kind === "set" ? new Set() : isList ? [] : {};
    made(result);
    for (const [position, [key, part]] of parts.entries()) {
      const at = [...path, stepFor(key, position, isList)];
      const value = this.map(part, typeAt(type, key) ?? reflect({ kind: "unknown" }), at);
      if (result instanceof Set) result.add(value);
      else if (result instanceof Map)
        result.set(this.map(key, type.keyType as TypeInfo, at), value);
      else putProperty(result, String(at.at(-1)), value);
    }
    return result;
  }

  /** The member that the source is already; or else the only one that it can become. */
  #union(source: object, type: TypeInfo, path: Path): unknown {
    const own = type.unionTypes.find((each) => each.class && source instanceof each.class);
    const results = (own ? [own] : type.unionTypes)
      .map((each) =>
        attempt(() => new Mapping(this.options, this.refusesOthers).map(source, each, path)),
      )
      .filter((result) => result.ok);
    if (results.length === 1) return results[0].value;
    if (errorsIn(type.type, source).length === 0) return clone(source);
    return refuse(
      type,
      `${kindOf(source)}, which fits ${results.length === 0 ? "none" : "several"} of them`,
      path,
    );
  }

  /** In a hierarchy: the class that has the source's tag, or its model name. */
  #subclass(source: object, type: TypeInfo, path: Path): TypeInfo {
    const tag = tagOf(type);
    if (tag === undefined) return type;
    const { info } = anatomyOf(source);
    const name = (!info && namesake(source, tag)) || info?.modelName;
    const found = [type, ...findTypes({ extends: type })].find(
      (each) => !each.isAbstract && (each.modelName === name || each.class === info?.class),
    );
    return (
      found ??
      (type.isAbstract || (!info && name !== undefined)
        ? refuse(type, show(name), [...path, tag])
        : type)
    );
  }

  #object(
    source: object,
    type: TypeInfo,
    path: Path,
    overrides: Overrides<Entries, never>,
    made: (copy: object) => void,
  ): object {
    const others = this.refusesOthers
      ? Object.keys(source).filter((key) => key !== tagOf(type))
      : [];
    for (const name of [...Object.keys(overrides), ...others]) type.member(name);
    const sourceOf = ({ name }: MemberInfo): unknown => {
      const override = Object.hasOwn(overrides, name) ? overrides[name] : undefined;
      if (override === undefined) return namesake(source, name);
      return typeof override === "string"
        ? readPath({ value: source, type: undefined }, parsePath(override)).value
        : override(source as never);
    };
    const valueFor = (member: MemberInfo, initial: unknown): unknown => {
      const declared = member.type as TypeInfo;
      const given = sourceOf(member);
      const at = [...path, member.name];
      if (given !== undefined) return this.ofMember(member, given, at);
      const fallback = declaredDefault(member);
      if (fallback !== undefined || initial !== undefined || declared.isOptional) return fallback;
      return declared.isNullable
        ? null
        : refuse(declared, `no such member in ${kindOf(source)}`, at, "missing");
    };
    return assemble(type, valueFor, made);
  }
}

/**
 * A new value of a type from a source of any other. Members come from their namesakes, nested objects and
 * lists are mapped in turn, and scalars are converted as by `changeType`. It shares nothing with the source.
 */
export function mapTo<T, Source>(
  type: TypeLike<T> | TypeInfo<T>,
  source: Source,
  options: ConverterOption & { readonly members?: Overrides<NoInfer<T>, Source> } = {},
): T {
  allowOptions(options, "converters", "members");
  const members = isObjectLike(options.members)
    ? (options.members as Overrides<Entries, never>)
    : {};
  return new Mapping(options).map(source, reflect(type), [], members) as T;
}
