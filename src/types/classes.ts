// What a class's description comes to, with what it inherits. Codecs and reflection both read this.
import { type Context, scopesOf, type TypeArguments } from "./generics.js";
import { type DeclaredMember, declarationOf, lineage, type ModelOptions } from "./registry.js";
import type { Scope } from "./scope.js";
import type { Class } from "./type.js";

export interface ScopedMember extends DeclaredMember {
  readonly scope: Scope;
  /** The class that declared it last. */
  readonly owner?: Class;
}

/** How the instances of a class are made, where that is not `new Class()`. */
export interface Construction {
  /** The keys of the members that `create` takes. The others are set afterwards. */
  readonly keys: readonly string[];
  readonly create: (...args: unknown[]) => object;
  /** Set where `create` only calls the constructor, or only makes an object with its prototype. */
  readonly way?: "new" | "prototype";
}

/** A subclass keeps its base's constructor parameters. A factory makes one class, and is not inherited. */
export function constructionOf(
  type: Class,
  options: readonly ModelOptions[],
): Construction | undefined {
  const construct = options.findLast((each) => each.construct)?.construct;
  const { factory } = options[options.length - 1];
  const keys = typeof construct === "object" ? construct : [];
  if (factory) return { keys, create: factory };
  if (construct === "none")
    return { keys, create: () => Object.create(type.prototype), way: "prototype" };
  return construct && { keys, create: (...args) => Reflect.construct(type, args), way: "new" };
}

/** Inherited members come first. One that is declared again keeps its place. */
export function declaredMembers(
  context: Context,
  type: Class,
  args: TypeArguments,
): ScopedMember[] {
  const declared = new Map<unknown, ScopedMember>();
  for (const [each, scope] of scopesOf(context, type, args)) {
    // A private name is another member in each class.
    for (const member of declarationOf(each)?.members ?? [])
      declared.set(member.access ? member : member.key, { ...member, scope, owner: each });
  }
  return [...declared.values()];
}

/** The property that instances inherit, leaving aside what every object inherits. */
export function inheritedProperty(
  type: Class | undefined,
  key: string,
): PropertyDescriptor | undefined {
  for (const each of type ? lineage(type).reverse() : []) {
    const property = each !== Object && Object.getOwnPropertyDescriptor(each.prototype, key);
    if (property) return property;
  }
  return undefined;
}
