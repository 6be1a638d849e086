// The kinds of description whose resolver comes with their function in `t`. A bundle that drops the function
// drops the resolver too. The descriptions themselves stay plain data, which can be sent to a worker.
import type { AnyDescription } from "../../types/scope.js";
import type { Description } from "../../types/type.js";
import type { Place } from "./place.js";
import type { Resolved, Resolver } from "./resolver.js";

const OWN_KINDS = ["check", "union", "day"] as const;

export type OwnKind = (typeof OWN_KINDS)[number];

export function isOwn(description: AnyDescription): description is Description & { kind: OwnKind } {
  return OWN_KINDS.includes(description.kind as OwnKind);
}

/** `key` is the same for equal descriptions, for `resolver.once`. */
export type OwnResolver<Kind extends OwnKind> = (
  resolver: Resolver,
  description: Description & { readonly kind: Kind },
  place: Place,
  key: string,
) => Resolved;

type Table = { [Kind in OwnKind]?: OwnResolver<Kind> };

const ours: Table = {};
// One bundle may hold two copies of this package, of which only the other has kept the function.
const SHARED: unique symbol = Symbol.for("typetape.resolvers.1");
const host = globalThis as { [SHARED]?: Table };

/** Returns `describe`, a function or a type. Mark the call as pure, so that a bundler drops it where nothing uses the result. */
export function carrying<Kind extends OwnKind, F>(
  kind: Kind,
  resolve: OwnResolver<Kind>,
  describe: F,
): F {
  host[SHARED] = { ...host[SHARED], ...Object.assign(ours, { [kind]: resolve }) };
  return describe;
}

export function ownResolverOf(kind: OwnKind): OwnResolver<OwnKind> | undefined {
  return (ours[kind] ?? host[SHARED]?.[kind]) as OwnResolver<OwnKind> | undefined;
}
