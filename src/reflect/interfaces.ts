// TypeScript's interfaces are gone at run time. A token stands for one.
import type { Class } from "../types/type.js";
import { type AnyAttributeUse, type Attribute, builtInAttribute } from "./attributes.js";

/** A token that stands for a TypeScript interface at run time. `defineInterface` makes one. */
export interface Interface<T = unknown> {
  /** Tells a token from a type. */
  readonly kind: "interface";
  /** The name that it was given. Tokens are compared by identity, and not by name. */
  readonly name: string;
  /** The interfaces that it extends directly. */
  readonly extends: readonly Interface[];
  /** For the compiler only: never there at run time. */
  readonly "~static"?: { readonly value: T };
}

/**
 * Makes a token for an interface, since TypeScript's own are gone at run time. A class declares it with
 * `@implementing(token)`, or with `annotate`.
 *
 * @example
 * ```ts
 * const Named = defineInterface<{ name: string }>("Named");
 * class Product {
 *   name = "";
 * }
 * annotate(Product, implementing(Named));
 * reflect(Product).implements(Named); // => true
 * ```
 */
export function defineInterface<T>(
  name: string,
  options: {
    /** Other interfaces, which a class that implements this one then implements too. */
    readonly extends?: readonly Interface[];
  } = {},
): Interface<T> {
  return { kind: "interface", name, extends: options.extends ?? [] };
}

export const IMPLEMENTS: Attribute<readonly Interface[]> = builtInAttribute("implementing", false);

type All<Tokens> = Tokens extends readonly [Interface<infer T>, ...infer Rest]
  ? T & All<Rest>
  : unknown;

/** A class decorator that declares interfaces. A class that does not fit them does not compile. */
export function implementing<const Tokens extends readonly Interface[]>(
  ...tokens: Tokens
): AnyAttributeUse & ((type: Class<All<Tokens>>, context?: { readonly kind: "class" }) => void) {
  return IMPLEMENTS(tokens) as never;
}

/** These interfaces and all that they extend. */
export function withBases(tokens: readonly Interface[]): Interface[] {
  return [...new Set(tokens.flatMap((token) => [token, ...withBases(token.extends)]))];
}
