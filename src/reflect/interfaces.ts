// TypeScript's interfaces are gone at run time. A token stands for one.
import type { Class } from "../types/type.js";
import { type AnyAttributeUse, type Attribute, builtInAttribute } from "./attributes.js";

export interface Interface<T = unknown> {
  readonly kind: "interface";
  readonly name: string;
  readonly extends: readonly Interface[];
  /** For the compiler only: never there at run time. */
  readonly "~static"?: { readonly value: T };
}

/** Makes the token of an interface: `const Named = defineInterface<Named>("Named")`. */
export function defineInterface<T>(
  name: string,
  options: { readonly extends?: readonly Interface[] } = {},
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
