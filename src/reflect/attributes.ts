// Typed marks on classes and members.

import { metadataOf } from "../types/decorators.js";
import { inEveryStyle } from "../types/descriptor-style.js";
import { type Access, lineage } from "../types/registry.js";
import type { Class, TypeLike } from "../types/type.js";
import { ReflectionError } from "./errors.js";

/** An attribute with its value. It is a decorator, standard or legacy, for a class or any member. */
export interface AttributeUse<V = unknown> {
  (target: unknown, context?: DecoratorContext | string, property?: PropertyDescriptor): void;
  /** The attribute that is used. */
  readonly attribute: Attribute<V>;
  /** The value that it was given. */
  readonly value: V;
}

/** A typed mark for classes and members, made by `attribute`. Call it with a value to get a decorator. */
export interface Attribute<V = unknown> {
  (...value: undefined extends V ? [value?: V] : [value: V]): AttributeUse<V>;
  /** The name that it was given. Attributes are compared by identity, and not by name. */
  readonly name: string;
  /** Whether subclasses, and the members that override, have it too. */
  readonly inherited: boolean;
}

/** A member that has attributes, or the class itself. */
export interface Marked {
  /** Undefined for the class. */
  readonly key: string | undefined;
  readonly isStatic: boolean;
  /** Known for standard decorators. */
  readonly kind?: string;
  readonly access?: Access;
  readonly uses: AttributeUse[];
}

interface Store {
  /** Keyed by a class or by its decorator metadata, as descriptions are. */
  readonly marks: WeakMap<object, Marked[]>;
  /** Rises with each use, so that what was worked out from the marks can tell that it is stale. */
  count: number;
  /** The attributes behind `signature` and `implementing`, by name. */
  readonly builtIn: Map<string, object>;
}

const STORE: unique symbol = Symbol.for("typetape.attributes.1");
const host = globalThis as { [STORE]?: Store };
host[STORE] ??= { marks: new WeakMap(), count: 0, builtIn: new Map() };
const store = host[STORE];

export function attributeRevision(): number {
  return store.count;
}

function mark(
  owner: object,
  place: Omit<Marked, "uses">,
  use: AttributeUse,
  isDecorator: boolean,
): void {
  const marks = store.marks.get(owner) ?? [];
  const known = marks.find(({ key, isStatic }) => key === place.key && isStatic === place.isStatic);
  if (!known) marks.push({ ...place, uses: [use] });
  // Decorators run from the innermost outwards.
  else if (isDecorator) known.uses.unshift(use);
  else known.uses.push(use);
  store.marks.set(owner, marks);
  store.count++;
}

/** What a class itself has marked. */
export function marksOf(type: Class): Marked[] {
  const metadata = Object.hasOwn(type, Symbol.metadata) ? type[Symbol.metadata] : null;
  return [metadata, type].flatMap((owner) => (owner && store.marks.get(owner)) || []);
}

/** The uses on a class or a member: its own, and then the inherited ones that it does not repeat. */
export function usesOn(type: Class, key: string | undefined, isStatic: boolean): AttributeUse[] {
  const found: AttributeUse[] = [];
  for (const each of key?.startsWith("#") ? [type] : lineage(type).reverse()) {
    const uses = marksOf(each).flatMap((marked) =>
      marked.key === key && marked.isStatic === isStatic ? marked.uses : [],
    );
    const isNew = ({ attribute }: AttributeUse): boolean =>
      attribute.inherited && !found.some((use) => use.attribute === attribute);
    found.push(...(each === type ? uses : uses.filter(isNew)));
  }
  return found;
}

function decorate(
  use: AttributeUse,
  target: unknown,
  context: DecoratorContext | string | symbol | undefined,
): void {
  const key =
    typeof context === "object" ? (context.kind === "class" ? undefined : context.name) : context;
  if (typeof key === "symbol")
    throw new ReflectionError(`@${use.attribute.name} needs a member with a name`);
  if (typeof context !== "object") {
    const isClass = typeof target === "function";
    mark(
      isClass ? target : (target as object).constructor,
      { key, isStatic: isClass && key !== undefined },
      use,
      true,
    );
  } else if (context.kind === "class")
    mark(metadataOf(context), { key, isStatic: false }, use, true);
  else {
    const access = context.private ? context.access : undefined;
    mark(
      metadataOf(context),
      { key, isStatic: context.static, kind: context.kind, access },
      use,
      true,
    );
  }
}

/**
 * Defines an attribute: a typed mark that you put on classes and members, and read back through `reflect`. Use it
 * as a decorator, as in `@column({ title: "Price" })`, or with `annotate`.
 *
 * @example
 * ```ts
 * const column = attribute<{ title: string }>("column");
 * class Product {
 *   price = 0;
 * }
 * define(Product, { price: t.int });
 * annotate(Product, "price", column({ title: "Price" }));
 * reflect(Product).member("price").attribute(column); // => { title: 'Price' }
 * ```
 */
export function attribute<V = undefined>(
  name: string,
  options: {
    /** Whether subclasses, and the members that override, have it too. True by default. */
    readonly inherited?: boolean;
  } = {},
): Attribute<V> {
  const make = (value?: V): AttributeUse<V> => {
    const decorator = (target: unknown, context?: DecoratorContext | string): void =>
      decorate(use as AttributeUse, target, context);
    const use: AttributeUse<V> = Object.assign(inEveryStyle(decorator), {
      attribute: made,
      value: value as V,
    });
    return use;
  };
  const made: Attribute<V> = Object.assign(Object.defineProperty(make, "name", { value: name }), {
    inherited: options.inherited ?? true,
  });
  return made;
}

/** Puts attributes on a class without decorators, and returns the class. */
export function annotate<C extends Class>(type: C, ...uses: readonly AnyAttributeUse[]): C;
/** Puts attributes on an instance member of a class without decorators, and returns the class. */
export function annotate<C extends Class>(
  type: C,
  member: string,
  ...uses: readonly AnyAttributeUse[]
): C;
export function annotate<C extends Class>(
  type: C,
  ...rest: readonly (string | AnyAttributeUse)[]
): C {
  const key = typeof rest[0] === "string" ? rest[0] : undefined;
  for (const use of rest.slice(key === undefined ? 0 : 1))
    mark(type, { key, isStatic: false }, use as AttributeUse, false);
  return type;
}

/** A use of any attribute. */
export interface AnyAttributeUse {
  /** The attribute that is used. */
  readonly attribute: { readonly name: string; readonly inherited: boolean };
  /** The value that it was given. */
  readonly value: unknown;
}

export interface DeclaredSignature {
  readonly parameters: Readonly<Record<string, TypeLike>>;
  readonly result?: TypeLike;
}

/** An attribute of this package's own, which is the same one by `import` and by `require`. */
export function builtInAttribute<V>(name: string, inherited: boolean): Attribute<V> {
  if (!store.builtIn.has(name)) store.builtIn.set(name, attribute<V>(name, { inherited }));
  return store.builtIn.get(name) as Attribute<V>;
}

export const SIGNATURE: Attribute<DeclaredSignature> = builtInAttribute("signature", true);

/**
 * A decorator that declares the types of a method for reflection: `@signature({ amount: t.int }, t.boolean)`. On a
 * class, it declares those of the constructor.
 *
 * @param parameters The name and the type of each parameter, in order.
 * @param result The type that the method returns.
 */
export function signature(
  parameters: DeclaredSignature["parameters"],
  result?: TypeLike,
): AttributeUse {
  return SIGNATURE({ parameters, result }) as AttributeUse;
}

/** What classes and members have in common. */
export abstract class Attributed {
  protected abstract get uses(): readonly AttributeUse[];

  /** The value of an attribute, or undefined. Of several uses, the first. */
  attribute<V>(attribute: Attribute<V>): V | undefined {
    return this.attributes(attribute)[0];
  }

  /** Every use of any attribute, each with its `attribute` and its `value`. */
  attributes(): AnyAttributeUse[];
  /** The value of each use of an attribute. */
  attributes<V>(attribute: Attribute<V>): V[];
  attributes(attribute?: object): unknown[] {
    return attribute
      ? this.uses.filter((use) => use.attribute === attribute).map(({ value }) => value)
      : this.uses.filter((use) => store.builtIn.get(use.attribute.name) !== use.attribute);
  }

  /** Whether the attribute is used here. With `test`, one of its values must also pass that. */
  hasAttribute<V>(attribute: Attribute<V>, test: (value: V) => boolean = () => true): boolean {
    return this.attributes(attribute).some((value) => test(value));
  }
}
