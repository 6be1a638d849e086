// What is known about classes, however it was declared.
import { DefinitionError } from "../errors.js";
import type { Class, Field, MemberOptions, Shape, TypeLike } from "./type.js";

export interface ModelOptions {
  /** The name in messages. By default it is the class's own. */
  readonly name?: string;
}

/** Reaches a `#private` member. */
export interface Access {
  readonly get?: (object: object) => unknown;
  readonly set?: (object: object, value: unknown) => void;
}

export interface DeclaredMember {
  /** The property's name; a private one starts with `#`. */
  readonly key: string;
  readonly type: TypeLike;
  readonly options: MemberOptions;
  readonly access?: Access;
}

/** What one class declares, without what it inherits. */
export interface Declaration {
  options?: ModelOptions;
  readonly members: DeclaredMember[];
}

interface Registry {
  /** Keyed by a class, or by its decorator metadata: a member's decorator never sees the class. */
  readonly declarations: WeakMap<object, Declaration>;
}

// Shared by all copies of this package in a process, so that a class that was described through one
// works with a codec from another.
const REGISTRY: unique symbol = Symbol.for("typetape.registry.1");
const host = globalThis as { [REGISTRY]?: Registry };
host[REGISTRY] ??= { declarations: new WeakMap() };
const { declarations } = host[REGISTRY];

// Compilers hand metadata to decorators only where this symbol exists before the class does.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for("Symbol.metadata");

/** The declaration of a class, or of the class that some decorator metadata belongs to. */
export function openDeclaration(owner: object): Declaration {
  const declaration = declarations.get(owner) ?? { members: [] };
  declarations.set(owner, declaration);
  return declaration;
}

export function declarationOf(type: Class): Declaration | undefined {
  const metadata = Object.hasOwn(type, Symbol.metadata) ? type[Symbol.metadata] : null;
  return declarations.get(type) ?? (metadata ? declarations.get(metadata) : undefined);
}

/** Completes a declaration. A class is described once, so that codecs never disagree about it. */
export function declareModel(type: Class, declaration: Declaration, options: ModelOptions): void {
  if ((declarationOf(type) ?? declaration) !== declaration || declaration.options)
    throw new DefinitionError([`${type.name} is described already`]);
  declaration.options = options;
  declarations.set(type, declaration);
}

/** A class and its base classes, from the most basic one on. */
export function lineage(type: Class): Class[] {
  const base: unknown = Object.getPrototypeOf(type);
  return typeof base === "function" && base.prototype ? [...lineage(base as Class), type] : [type];
}

export function membersOfShape(shape: Shape): DeclaredMember[] {
  return Object.entries(shape).map(([key, member]) =>
    (member as Field | undefined)?.kind === "field"
      ? { key, type: (member as Field).type, options: (member as Field).options ?? {} }
      : { key, type: member as TypeLike, options: {} },
  );
}
