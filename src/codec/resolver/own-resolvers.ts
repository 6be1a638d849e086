// The descriptions whose resolver comes with their function in `t`. A bundle that drops the function
// drops the resolver too. The descriptions themselves stay plain data, which can be sent to a worker.
import type { Description } from "../../types/type.js";
import type { Place } from "./place.js";
import type { Resolved, Resolver } from "./resolver.js";

/** `key` is the same for equal descriptions, for `resolver.once`. */
export type OwnResolver<Kind extends Description["kind"]> = (
  resolver: Resolver,
  description: Description & { readonly kind: Kind },
  place: Place,
  key: string,
) => Resolved;

type AnyResolver = OwnResolver<Description["kind"]>;
type Table = Record<string, AnyResolver | undefined>;

const ours: Table = {};
// One bundle may hold two copies of this package, of which only the other has kept the function.
const SHARED: unique symbol = Symbol.for("typetape.resolvers.1");
const host = globalThis as { [SHARED]?: Table };

/** Returns `describe`, a function or a type. Mark the call as pure, so that a bundler drops it where nothing uses the result. */
export function carrying<Kind extends Description["kind"], F>(
  name: string,
  resolve: OwnResolver<Kind>,
  describe: F,
): F {
  host[SHARED] = { ...host[SHARED], ...Object.assign(ours, { [name]: resolve }) };
  return describe;
}

/** By the name in `t`, which is a description's `via`, or else its kind. */
export function ownResolverOf(name: string): AnyResolver | undefined {
  return ours[name] ?? host[SHARED]?.[name];
}
