// What is known about classes, however it was declared.
import { DefinitionError } from "../errors.js";
import type {
  Class,
  Conversion,
  Field,
  MemberOptions,
  Meta,
  Shape,
  Type,
  TypeLike,
} from "./type.js";

/** A step from one version of a model to the next, as `t.upgrade` makes it. */
export interface Upgrade {
  /** The type that reads the older version. */
  readonly from: TypeLike;
  /** Makes a value of the next version from what was read. */
  readonly next: (old: never) => object;
}

// biome-ignore lint/suspicious/noExplicitAny: a decorator's options are typed before its class is known
type Unknown = any;

/** The options of `@model` and `define`, for a class whose instances are `T`. */
export interface ModelOptions<T = Unknown> extends Meta {
  /** The class's tag and its name in messages. By default it is the class's own name. */
  readonly name?: string;
  /** The names of its type parameters, for `t.param`. */
  readonly params?: readonly string[];
  /** The type arguments of its base class. By default its own parameters of the same names. */
  readonly baseArgs?: readonly TypeLike[];
  /** The key that tells its subclasses apart. */
  readonly tag?: string;
  /** Only its subclasses are made, never the class itself. It needs a `tag`. */
  readonly abstract?: boolean;
  /** This subclass is made where the input has a tag that no other has. */
  readonly fallback?: boolean;
  /** The members that the constructor takes, in order; or "none", for not calling it. */
  readonly construct?: readonly string[] | "none";
  /** Called in place of the constructor, with the same arguments. */
  readonly factory?: (...args: Unknown[]) => T;
  /** Called with each decoded instance, after its base class's hook. What it throws becomes a `constraint` error. */
  readonly afterDecode?: (instance: T) => void;
  /** Called with each instance before it is written, after its base class's hook. What it throws becomes a `constraint` error. */
  readonly beforeEncode?: (instance: T) => void;
  /** Its form on the wire, in place of its members. A function gets the type arguments. */
  readonly converter?:
    | Conversion<T, Type<Unknown> | Class<Unknown>>
    | ((...typeArguments: TypeLike[]) => Conversion<T, Type<Unknown> | Class<Unknown>>);
  /** The version that is written, from 1. Data without a version is version 1. */
  readonly version?: number;
  /** The key that holds the version. "$version" by default. */
  readonly versionKey?: string;
  /** For each older version, the step to the next. */
  readonly upgrades?: Readonly<Record<number, Upgrade>>;
}

/** Reaches a `#private` member. */
export interface Access {
  readonly get?: (object: object) => unknown;
  readonly set?: (object: object, value: unknown) => void;
}

/** A member as `@field` or a shape gave it, before anything is checked. */
export interface DeclaredMember {
  /** The property's name; a private one starts with `#`. */
  readonly key: string;
  readonly type: TypeLike;
  readonly options: MemberOptions;
  readonly access?: Access;
  /** For a private member: whether it is an accessor rather than a field. */
  readonly isAccessor?: boolean;
}

/** What one class declares, without what it inherits. */
export interface Declaration {
  options?: ModelOptions;
  readonly members: DeclaredMember[];
}

interface Registry {
  /** Keyed by a class, or by its decorator metadata: a member's decorator never sees the class. */
  readonly declarations: WeakMap<object, Declaration>;
  readonly models: Class[];
}

// Shared by all copies of this package in a process, so that a class that was described through one
// works with a codec from another.
const REGISTRY: unique symbol = Symbol.for("typetape.registry.1");
const host = globalThis as { [REGISTRY]?: Registry };
host[REGISTRY] ??= { declarations: new WeakMap(), models: [] };
const { declarations, models: allModels } = host[REGISTRY];

/** Every class that `@model` or `define` has described, oldest first. */
export const models: readonly Class[] = allModels;

/** Rises with each class that is described. Whatever caches facts about classes keeps this beside them. */
export function modelRevision(): number {
  return allModels.length;
}

/** The classes that have been described since a revision. */
export function modelsSince(revision: number): Class[] {
  return allModels.slice(revision);
}

// Compilers hand metadata to decorators only where this symbol exists before the class does.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for("Symbol.metadata");

/** The declaration of a class, or of the class that some decorator metadata belongs to. */
export function openDeclaration(owner: object): Declaration {
  const declaration = declarations.get(owner) ?? { members: [] };
  declarations.set(owner, declaration);
  return declaration;
}

/** What a class itself declares, or undefined if it declares nothing. */
export function declarationOf(type: Class): Declaration | undefined {
  const metadata = Object.hasOwn(type, Symbol.metadata) ? type[Symbol.metadata] : null;
  return declarations.get(type) ?? (metadata ? declarations.get(metadata) : undefined);
}

/**
 * Completes a declaration. A class is described once, so that codecs never disagree about it.
 *
 * @throws A `DefinitionError` if the class is described already.
 */
export function declareModel(type: Class, declaration: Declaration, options: ModelOptions): void {
  if ((declarationOf(type) ?? declaration) !== declaration || declaration.options) {
    throw new DefinitionError([`${type.name} is described already`]);
  }
  allModels.push(type);
  declaration.options = options;
  declarations.set(type, declaration);
}

/** The options that a class itself was described with. */
export function optionsOf(type: Class): ModelOptions {
  return declarationOf(type)?.options ?? {};
}

/** Whether a class or one of its bases is described. */
export function isDescribed(type: Class): boolean {
  return lineage(type).some(declarationOf);
}

/** A class's name as a tag and in messages. */
export function modelName(type: Class): string {
  return String(optionsOf(type).name ?? (type.name || "object"));
}

/** Whether a class is `base` or extends it. */
export function isSubclass(type: Class, base: Class): boolean {
  return type === base || Object.prototype.isPrototypeOf.call(base, type);
}

/** A class and its base classes, from the most basic one on. */
export function lineage(type: Class): Class[] {
  const base: unknown = Object.getPrototypeOf(type);
  return typeof base === "function" && base.prototype ? [...lineage(base as Class), type] : [type];
}

/** Whether two subclasses look like one that was evaluated twice, as by hot reload: all their names are the same. */
export function isRedefinition(a: Class, b: Class): boolean {
  const [first, second] = [a, b].map(lineage);
  return (
    a.name !== "" &&
    first[0] === second[0] &&
    first.length === second.length &&
    modelName(a) === modelName(b) &&
    first.every(({ name }, index) => name === second[index].name)
  );
}

/** The members of what `define` and `t.object` take, in order. */
export function membersOfShape(shape: Shape): DeclaredMember[] {
  return Object.entries(shape).map(([key, member]) =>
    (member as Field | undefined)?.kind === "field"
      ? { key, type: (member as Field).type, options: (member as Field).options ?? {} }
      : { key, type: member as TypeLike, options: {} },
  );
}
