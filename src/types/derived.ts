// Types that are made from the members of another. All that this file exports is a member of `t`.
import { DefinitionError, quote } from "../errors.js";
import { constructionOf, declaredMembers, inheritedProperty } from "./classes.js";
import type { DataKeys, Input } from "./input.js";
import { getMember, isPlainObject, setOwn } from "./plain-objects.js";
import {
  type DeclaredMember,
  declareModel,
  isDescribed,
  lineage,
  membersOfShape,
  modelName,
  optionsOf,
} from "./registry.js";
import { descriptionOf, handOver, TOP_SCOPE, TypeKeys } from "./scope.js";
import type {
  Class,
  Description,
  Field,
  Infer,
  InferShape,
  Merge,
  ObjectType,
  OptionalType,
  Shape,
  Type,
  TypeLike,
} from "./type.js";

/** A member, and what gives it its initial value in a class. */
interface Part extends DeclaredMember {
  readonly source?: Class;
}

function refuse(name: string, problem: string): never {
  throw new DefinitionError([`t.${name}: ${problem}`]);
}

function classParts(name: string, type: Class, args: readonly TypeLike[]): Part[] {
  const options = lineage(type).map(optionsOf);
  if (!isDescribed(type) || options.at(-1)?.converter)
    refuse(name, `${type.name} is not described by its members`);
  const keys = new TypeKeys();
  const context = { keys, report: (_: unknown, problem: string) => refuse(name, problem) };
  // A constructor that takes members cannot be asked for its initial values.
  const source = constructionOf(type, options) ? undefined : type;
  return declaredMembers(
    context,
    type,
    args.map((arg) => keys.bind(arg, TOP_SCOPE)),
  ).map((member) => {
    const { get, set } = inheritedProperty(type, member.key) ?? {};
    const own = handOver(keys.bind(member.type, member.scope));
    const only = get && !set ? { readOnly: true } : set && !get ? { writeOnly: true } : {};
    return {
      key: member.key,
      access: member.access,
      // Nothing computes it in the new class.
      type: get && !set ? ({ kind: "optional", inner: own } as TypeLike) : own,
      options: { ...member.options, ...only },
      source: get || set ? undefined : source,
    };
  });
}

/** The class behind a type, if any. */
function ownerOf(type: unknown): Class | undefined {
  const description = descriptionOf(type);
  return description.kind === "generic"
    ? description.class
    : description.kind === "class"
      ? (type as Class)
      : undefined;
}

function partsOf(name: string, type: TypeLike): Part[] {
  const description = descriptionOf(type);
  const owner = ownerOf(type);
  if (owner) return classParts(name, owner, description.kind === "generic" ? description.args : []);
  if (description.kind === "object") return membersOfShape(description.shape);
  return refuse(
    name,
    description.kind === "check"
      ? "a rule or a description of the whole need not hold for the new type, so give the type inside it"
      : "it takes t.object or a described class",
  );
}

/** A rest is read as an empty one where the input has no key for it. An optional one is then taken out again. */
function restDropper(parts: readonly Part[]): ((object: object) => void) | undefined {
  const rest = parts.find(
    ({ type, options }) => options.rest && descriptionOf(type).kind === "optional",
  );
  return (
    rest &&
    ((object) => {
      const entries = getMember(object, rest) as Map<unknown, unknown> | undefined;
      const size = entries instanceof Map ? entries.size : Object.keys(entries ?? {}).length;
      if (size === 0) Reflect.deleteProperty(object, rest.key);
    })
  );
}

function classOfParts(
  name: string,
  owner: Class,
  parts: readonly Part[],
  afterDecode?: (object: object) => void,
): Class {
  const hidden = parts.find(({ access }) => access);
  if (hidden)
    refuse(name, `only ${owner.name} can hold ${hidden.key}; leave it out with t.omit or t.pick`);
  const sources = [...new Set(parts.flatMap(({ source }) => source ?? []))].map(
    (source) =>
      [source as new () => object, parts.filter((part) => part.source === source)] as const,
  );
  class Derived {
    constructor() {
      for (const [Source, own] of sources) {
        const instance = new Source();
        for (const part of own) {
          const initial = Object.hasOwn(instance, part.key) ? getMember(instance, part) : undefined;
          if (initial !== undefined) setOwn(this, part.key, initial);
        }
      }
    }
  }
  const ownName = `${name[0].toUpperCase()}${name.slice(1)}${modelName(owner)}`;
  Object.defineProperty(Derived, "name", { value: ownName });
  declareModel(
    Derived,
    { members: parts.map(({ key, type, options }) => ({ key, type, options })) },
    { afterDecode },
  );
  return Derived;
}

function derive<Made>(name: string, type: TypeLike, parts: readonly Part[]): Made {
  const afterDecode = restDropper(parts);
  const owner = ownerOf(type);
  if (owner) return classOfParts(name, owner, parts, afterDecode) as Made;
  const members = parts.map(({ key, type, options }) => [
    key,
    Object.keys(options).length > 0 ? { kind: "field", type, options } : type,
  ]);
  return {
    kind: "object",
    shape: Object.fromEntries(members),
    ...(afterDecode && { afterDecode }),
  } as Made;
}

function named(name: string, type: TypeLike, keys: readonly string[], isKept: boolean): Part[] {
  const parts = partsOf(name, type);
  if (!Array.isArray(keys)) refuse(name, "it takes an array of the members' names");
  const stray = keys.find((key) => !parts.some((part) => part.key === key));
  if (stray !== undefined) refuse(name, `${quote(String(stray))} is no described member`);
  return parts.filter(({ key }) => keys.includes(key) === isKept);
}

function withoutOptional(type: TypeLike): TypeLike {
  const description = descriptionOf(type);
  switch (description.kind) {
    case "optional":
      return withoutOptional(description.inner);
    case "nullable":
    case "check":
      return { ...description, inner: withoutOptional(description.inner) } as Description;
    case "lazy": {
      const get = (): TypeLike => withoutOptional(description.get());
      return { kind: "lazy", get } as TypeLike;
    }
    case "bound":
    case "param": {
      const scope = description.kind === "bound" ? description.scope : TOP_SCOPE;
      const inner = descriptionOf(description.kind === "bound" ? description.type : type);
      const argument = inner.kind === "param" && scope.params.get(inner.name);
      if (argument) return withoutOptional(argument as unknown as TypeLike);
      return description.kind === "bound"
        ? ({ ...description, type: withoutOptional(description.type) } as unknown as TypeLike)
        : type;
    }
    default:
      return type;
  }
}

/** The values that a type's members have, without a class's methods. */
type Data<S> = Pick<Infer<S>, DataKeys<Infer<S>>>;

/** A class of a class, and else a type. */
type Like<S, T> = S extends Class ? new () => Merge<T> : Type<Merge<T>>;

type Optional<M> =
  M extends Field<infer S, infer Names>
    ? Field<Optional<S>, Names>
    : OptionalType<Exclude<Infer<M>, undefined>, Input<M>>;

type Present<M> =
  M extends Field<infer S, infer Names>
    ? Field<Present<S>, Names>
    : M extends { readonly kind: "optional" }
      ? Type<Exclude<Infer<M>, undefined>, Input<M>>
      : Extract<M, TypeLike>;

type Extended<Base, More> = Omit<Base, keyof More> & More;
type Extension = Shape | TypeLike<object>;
type DataOf<More> = More extends TypeLike<object> ? Data<More> : InferShape<More>;
type AsShape<M> = M extends Shape ? M : never;

/**
 * Only these members of a `t.object` or a class, with their options. Of a class it gives a class.
 *
 * @throws DefinitionError where the type is no `t.object` or described class, or has no such member.
 * @example
 * ```ts
 * const Named = t.pick(t.object({ id: t.int, name: t.string }), ["name"]);
 * json(Named).decode('{"id":1,"name":"Ada"}'); // => { name: 'Ada' }
 * ```
 */
export function pick<S extends TypeLike<object>, K extends DataKeys<Infer<S>>>(
  type: S,
  keys: readonly K[],
): S extends ObjectType<infer M>
  ? ObjectType<Merge<Pick<M, K & keyof M>>>
  : Like<S, Pick<Infer<S>, K>> {
  return derive("pick", type, named("pick", type, keys, true));
}

/**
 * All members of a `t.object` or a class but these, with their options. Of a class it gives a class.
 *
 * @throws DefinitionError where the type is no `t.object` or described class, or has no such member.
 */
export function omit<S extends TypeLike<object>, K extends DataKeys<Infer<S>> | `#${string}`>(
  type: S,
  keys: readonly K[],
): S extends ObjectType<infer M>
  ? ObjectType<AsShape<Merge<Omit<M, K>>>>
  : Like<S, Omit<Data<S>, K>> {
  return derive("omit", type, named("omit", type, keys, false));
}

/**
 * Every member may be absent, and none has a default: a value has only the keys that the input had.
 *
 * @throws DefinitionError where the type is no `t.object` or described class.
 * @example
 * ```ts
 * json(t.partial(t.object({ id: t.int, name: t.string }))).decode('{"id":1}'); // => { id: 1 }
 * ```
 */
export function partial<S extends TypeLike<object>>(
  type: S,
): S extends ObjectType<infer M>
  ? ObjectType<{ [K in keyof M]: Optional<M[K]> }>
  : Like<S, Partial<Data<S>>> {
  const parts = partsOf("partial", type).map(
    ({ key, access, type: inner, options: { default: _, ...options } }) => ({
      key,
      access,
      type:
        descriptionOf(inner).kind === "optional"
          ? inner
          : ({ kind: "optional", inner } as TypeLike),
      options,
    }),
  );
  return derive("partial", type, parts);
}

/**
 * No member may be absent. One with a default still gets that.
 *
 * @throws DefinitionError where the type is no `t.object` or described class.
 */
export function required<S extends TypeLike<object>>(
  type: S,
): S extends ObjectType<infer M>
  ? ObjectType<{ [K in keyof M]: Present<M[K]> }>
  : Like<S, Required<Data<S>>> {
  const parts = partsOf("required", type).map((part) => ({
    ...part,
    type: withoutOptional(part.type),
  }));
  return derive("required", type, parts);
}

/**
 * The members of a `t.object` or a class, and more. A new member takes the place of one of the same name.
 *
 * @throws DefinitionError where the type is no `t.object` or described class.
 */
export function extend<S extends TypeLike<object>, More extends Extension>(
  type: S,
  more: More,
): [S, More] extends [ObjectType<infer M>, ObjectType<infer Added>]
  ? ObjectType<AsShape<Merge<Extended<M, Added>>>>
  : [S, More] extends [ObjectType<infer M>, Shape]
    ? ObjectType<AsShape<Merge<Extended<M, More>>>>
    : Like<S, Extended<Data<S>, DataOf<More>>> {
  // A member may be called `kind`, but a member is no string.
  const isShape = isPlainObject(more) && typeof more.kind !== "string";
  const added = isShape ? membersOfShape(more as Shape) : partsOf("extend", more as TypeLike);
  const parts = [
    ...new Map([...partsOf("extend", type), ...added].map((part) => [part.key, part])).values(),
  ];
  return derive("extend", type, ownerOf(type) ? parts : parts.map(withDefault));
}

/** In a plain object, the initial value of a class's member becomes its default. */
function withDefault(part: Part): Part {
  if (part.access) refuse("extend", `a plain object cannot hold ${part.key}`);
  const Source = part.source as (new () => object) | undefined;
  const initial = (): unknown => getMember(new (Source as new () => object)(), part);
  const hasInitial = Source && part.options.default === undefined && initial() !== undefined;
  return hasInitial ? { ...part, options: { ...part.options, default: initial } } : part;
}
