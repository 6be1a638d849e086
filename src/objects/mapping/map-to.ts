// From one class to another, by the names of their members.

import { errorsIn } from "../../codec/validate.js";
import { kindOf, show } from "../../codec/wording/faults.js";
import { type Path, SerializationError } from "../../errors.js";
import { findTypes } from "../../reflect/find.js";
import { reflect } from "../../reflect/intern.js";
import { discreetly, type MemberInfo } from "../../reflect/member-info.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import { lineage, optionsOf } from "../../types/registry.js";
import type { Class, TypeLike } from "../../types/type.js";
import { clone } from "../copies/clone.js";
import { readPath } from "../paths/paths.js";
import {
  anatomyOf,
  type Entries,
  isObjectLike,
  keysOf,
  partsOf,
  putProperty,
  shapeOf,
  typeAt,
} from "../structure/anatomy.js";
import { Copies } from "../structure/copy.js";
import { assemble, declaredDefault } from "../structure/instances.js";
import { allowOptions } from "../structure/options.js";
import { parsePath, stepFor } from "../structure/path-syntax.js";
import { finish, type Steps, Task } from "../structure/tasks.js";
import { type ConverterOption, convertValue } from "../values/change-type.js";
import {
  type CaseOption,
  formBehind,
  formOf,
  isForm,
  Repeated,
  settled,
  spelledAs,
} from "./entries.js";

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
function namesake(source: object, name: string, { caseInsensitive }: CaseOption): unknown {
  const anatomy = anatomyOf(source);
  const info = anatomy.type && reflect(anatomy.type);
  const bare = name.replace(/^#/, "");
  const isData = (member: MemberInfo | undefined): member is MemberInfo =>
    member?.isReadable === true && !member.isStatic && member.kind !== "method";
  const spellings = [name, bare, `#${bare}`];
  if (caseInsensitive) {
    const names = [
      ...keysOf(source, anatomy).filter((key) => typeof key === "string"),
      ...(info?.members(isData).map((member) => member.name) ?? []),
    ];
    spellings.push(...spellings.map((each) => spelledAs(each, names)));
  }
  for (const each of spellings) {
    const member = info?.findMember(each);
    if (isData(member)) return member.get(source);
    if (Object.hasOwn(source, each)) return (source as Entries)[each];
  }
  return undefined;
}

function hasMembers(type: TypeInfo): boolean {
  return type.kind === "object" || (type.isDescribed && !optionsOf(type.class as Class).converter);
}

/** Whether members can be read from a value by name. Its getters do, even where it cannot be copied. */
function isRecord(value: unknown): value is object {
  if (!isObjectLike(value)) return false;
  const { kind, builtIn } = anatomyOf(value);
  return kind === "object" || builtIn === "Object";
}

function refuse(
  type: TypeInfo,
  actual: string,
  path: Path,
  code: "type" | "missing" = "type",
): never {
  throw new SerializationError({ code, expected: type.name, actual }, path);
}

/** Its methods give a value, or a task for one. */
export class Mapping {
  readonly #copies = new Map<TypeInfo, Copies>();

  /**
   * With `refusesOthers`, a plain source may have no key that its target lacks. With `isInput`, the source comes from
   * outside, and so sets no `readOnly` member.
   */
  constructor(
    readonly options: ConverterOption & CaseOption & { readonly isInput?: boolean },
    readonly refusesOthers = false,
  ) {}

  map(
    given: unknown,
    declared: TypeInfo,
    path: Path,
    overrides: Overrides<Entries, never> = {},
  ): unknown {
    const type = declared.underlyingType;
    if (type.kind === "unknown" || type.kind === "param") return clone(settled(given));
    const source = given instanceof Repeated ? given.for(declared) : given;
    const isContainer =
      shapeOf(source) !== "leaf" ||
      (isRecord(source) && (hasMembers(type) || type.kind === "union"));
    if (isContainer) return new Task(this.#checked(source as object, declared, path, overrides));
    const value = convertValue(source, declared, path, this.options);
    // A Date or a Promise passes for an object whose members may all be absent.
    if (
      value === source &&
      isObjectLike(source) &&
      hasMembers(type) &&
      !(type.class && source instanceof type.class)
    )
      refuse(type, kindOf(source), path);
    return clone(value);
  }

  *#checked(
    source: object,
    declared: TypeInfo,
    path: Path,
    overrides: Overrides<Entries, never>,
  ): Steps {
    const type = declared.underlyingType;
    const copies = this.#copies.get(type) ?? new Copies();
    this.#copies.set(type, copies);
    const result = yield copies.of(
      source,
      (made) =>
        new Task(
          type.kind === "union"
            ? this.#union(source, type, path)
            : hasMembers(type) && isRecord(source)
              ? this.#object(source, this.#subclass(source, type, path), path, overrides, made)
              : this.#collection(source, type, path, made),
        ),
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
    if (!options?.converter) return this.map(source, type as TypeInfo, path);
    const converters = [options.converter, ...(this.options.converters ?? [])];
    // One value is the converter's to read, even where it makes a list of it.
    const given =
      source instanceof Repeated && source.values.length === 1 ? source.values[0] : source;
    return new Mapping({ ...this.options, converters }, this.refusesOthers).map(
      given,
      type as TypeInfo,
      path,
    );
  }

  *#collection(source: object, type: TypeInfo, path: Path, made: (copy: object) => void): Steps {
    const shape = shapeOf(source);
    const isList = shape === "array" || shape === "set";
    if (isList ? !["array", "set", "tuple"].includes(type.kind) : !type.valueType) {
      return hasMembers(type)
        ? refuse(type, kindOf(source), path)
        : clone(convertValue(settled(source), type, path, this.options));
    }
    const parts = partsOf(source);
    if (type.kind === "tuple" && parts.length !== type.itemTypes.length)
      refuse(type, `array of ${parts.length}`, path);
    const result =
      type.kind === "map" ? new Map() : type.kind === "set" ? new Set() : isList ? [] : {};
    made(result);
    for (const [position, [key, part]] of parts.entries()) {
      const at = [...path, stepFor(key, position, isList)];
      const value = yield this.map(part, typeAt(type, key) ?? reflect({ kind: "unknown" }), at);
      if (result instanceof Set) result.add(value);
      else if (result instanceof Map)
        result.set(yield this.map(key, type.keyType as TypeInfo, at), value);
      else putProperty(result, String(at.at(-1)), value);
    }
    return result;
  }

  /** The member that the source is already; or else the only one that it can become. */
  *#union(source: object, type: TypeInfo, path: Path): Steps {
    const own = type.unionTypes.find((each) => each.class && source instanceof each.class);
    const results: unknown[] = [];
    for (const each of own ? [own] : type.unionTypes) {
      try {
        results.push(yield new Mapping(this.options, this.refusesOthers).map(source, each, path));
      } catch {
        // The source cannot become this member.
      }
    }
    if (results.length === 1) return results[0];
    const data = settled(source);
    if (errorsIn(type.type, data).length === 0) return clone(data);
    if (results.length === 0 && shapeOf(source) === "leaf")
      return clone(convertValue(source, type, path, this.options));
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
    const name = (!info && settled(namesake(source, tag, this.options))) || info?.modelName;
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
  ): Steps {
    const others = this.refusesOthers
      ? Object.keys(source).filter((key) => key !== tagOf(type))
      : [];
    for (const name of [...Object.keys(overrides), ...others]) type.member(name);
    const sourceOf = ({ name }: MemberInfo): unknown => {
      const override = Object.hasOwn(overrides, name) ? overrides[name] : undefined;
      if (override === undefined) return namesake(source, name, this.options);
      return typeof override === "string"
        ? readPath({ value: source, type: undefined }, parsePath(override)).value
        : override((formBehind(source) ?? source) as never);
    };
    const valueFor = (member: MemberInfo, initial: unknown): unknown => {
      const declared = member.type as TypeInfo;
      if (
        this.options.isInput &&
        member.options?.readOnly &&
        !Object.hasOwn(overrides, member.name)
      )
        return declaredDefault(member);
      const given = sourceOf(member);
      const at = [...path, member.name];
      if (given !== undefined && member.options?.writeOnly)
        return discreetly(member, at, () => finish(this.ofMember(member, given, at)));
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
 * Makes a new value of a type from a source of any other, and shares nothing with that source.
 *
 * Each member comes from the source's member of the same name. Nested objects and lists are mapped in turn, and
 * scalars are converted as by `changeType`. `URLSearchParams` and `FormData` are read as `fill` reads them.
 *
 * @throws {SerializationError} If a value does not fit, or a required one is missing.
 * @throws {ReflectionError} If an option is wrong.
 * @example
 * ```ts
 * const Label = t.object({ id: t.string, town: t.string });
 * const customer = { id: 7, address: { city: "Bath" } };
 * mapTo(Label, customer, { members: { town: "address.city" } }); // => { id: '7', town: 'Bath' }
 * ```
 */
export function mapTo<T, Source>(
  type: TypeLike<T> | TypeInfo<T>,
  source: Source,
  options: ConverterOption &
    CaseOption & {
      /** For members that have no namesake in the source: a path in the source, or a function of it. */
      readonly members?: Overrides<NoInfer<T>, Source>;
    } = {},
): T {
  allowOptions(options, "converters", "members", "caseInsensitive");
  const members = isObjectLike(options.members)
    ? (options.members as Overrides<Entries, never>)
    : {};
  const info = reflect(type);
  const target = info.underlyingType;
  const isKeyed = hasMembers(target) || target.valueType !== undefined;
  const isInput = isKeyed && isForm(source);
  const data = isInput ? formOf(source, target, options) : source;
  return finish(new Mapping({ ...options, isInput }).map(data, info, [], members)) as T;
}
