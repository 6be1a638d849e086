// The two descriptions that schemas need and `t` does not have.
import { carrying, type OwnResolver } from "../../codec/resolver/own-resolvers.js";
import type { Problem } from "../../errors.js";
import { described, type Shape, type Type } from "../../types/type.js";
import type { Publish } from "../to/schema.js";

type Rule = (value: never) => Problem | undefined;

const resolveClosed: OwnResolver<"object"> = (resolver, { shape }, place, key) => ({
  node: resolver.once(key, () =>
    Object.assign(resolver.required(described({ kind: "object", shape }), place), {
      isStrict: "always",
    }),
  ),
  optional: false,
});

/** An object that refuses other keys, whatever the codec's options are. */
export const closed = /* @__PURE__ */ carrying(
  "closed",
  resolveClosed,
  (shape: Shape): Type => described({ kind: "object", via: "closed", shape }),
);

const resolveRuled: OwnResolver<"check"> = (resolver, description, place) => ({
  node: {
    kind: "check",
    inner: resolver.required(description.inner, place),
    ...(description as unknown as { readonly rule: { check: Rule; publish?: Publish } }).rule,
  },
  optional: false,
});

/** Unlike `t.check`, it also looks at `null`, and can name a place below the value. */
export const ruled = /* @__PURE__ */ carrying(
  "ruled",
  resolveRuled,
  (inner: Type, check: Rule, publish?: Publish): Type =>
    Object.assign(described<Type>({ kind: "check", via: "ruled", inner, constraints: {} }), {
      rule: { check, publish },
    }),
);
