// The `t` namespace.

import { resolveCheck } from "./codec/resolver/constraints.js";
import { resolveDay } from "./codec/resolver/days.js";
import { carrying } from "./codec/resolver/own-resolvers.js";
import { resolveUnion } from "./codec/resolver/unions.js";
import { enumNames, type TsEnum } from "./types/enums.js";
import type { Upgrade } from "./types/registry.js";
import type {
  Class,
  Constant,
  Constraints,
  Field,
  Infer,
  InferShape,
  MemberOptions,
  OptionalIf,
  OptionalType,
  Shape,
  Type,
  TypeLike,
  UnionMembers,
  UnionOptions,
} from "./types/type.js";
import { described } from "./types/type.js";

export * from "./types/built-in.js";

export const string: Type<string> = { kind: "string" };
export const boolean: Type<boolean> = { kind: "boolean" };
/** A finite double. */
export const number: Type<number> = { kind: "number" };
/** A whole number in the safe range, never rounded. */
export const int: Type<number> = { kind: "int" };
export const int32: Type<number> = { kind: "int32" };
export const uint32: Type<number> = { kind: "uint32" };
export const bigint: Type<bigint> = { kind: "bigint" };
/** A number, kept as its exact text: `1.10` stays `"1.10"`. */
export const decimal: Type<string> = { kind: "decimal" };
/** ISO 8601 in text formats. No offset means UTC. */
export const date: Type<Date> = { kind: "date" };
/** A `Date` at midnight UTC, written as `2024-02-29`. */
export const day: Type<Date> = /* @__PURE__ */ carrying("day", resolveDay, { kind: "day" });
/** Base64 in text formats. */
export const bytes: Type<Uint8Array> = { kind: "bytes" };
/** Any plain value: what `JSON.parse` gives. */
export const unknown: Type<unknown> = { kind: "unknown" };

export const int8Array = { kind: "typedArray", name: "Int8Array" } as Type<Int8Array>;
/** A list of numbers on the wire; `t.bytes` is the compact form. */
export const uint8Array = { kind: "typedArray", name: "Uint8Array" } as Type<Uint8Array>;
export const uint8ClampedArray = {
  kind: "typedArray",
  name: "Uint8ClampedArray",
} as Type<Uint8ClampedArray>;
export const int16Array = { kind: "typedArray", name: "Int16Array" } as Type<Int16Array>;
export const uint16Array = { kind: "typedArray", name: "Uint16Array" } as Type<Uint16Array>;
export const int32Array = { kind: "typedArray", name: "Int32Array" } as Type<Int32Array>;
export const uint32Array = { kind: "typedArray", name: "Uint32Array" } as Type<Uint32Array>;
export const float32Array = { kind: "typedArray", name: "Float32Array" } as Type<Float32Array>;
export const float64Array = { kind: "typedArray", name: "Float64Array" } as Type<Float64Array>;
export const bigInt64Array = { kind: "typedArray", name: "BigInt64Array" } as Type<BigInt64Array>;
export const bigUint64Array = {
  kind: "typedArray",
  name: "BigUint64Array",
} as Type<BigUint64Array>;

/** Exactly one value. */
export function literal<const V extends Constant>(value: V): Type<V> {
  return described({ kind: "enum", values: [value] });
}

/** One of a list of values, or of the values of a TypeScript enum. */
function enumeration<const V extends readonly Constant[]>(values: V): Type<V[number]>;
function enumeration<const E extends TsEnum>(values: E): Type<E[keyof E]>;
function enumeration(values: readonly Constant[] | TsEnum): Type {
  if (Array.isArray(values)) return described({ kind: "enum", values: [...values] });
  const names = typeof values === "object" ? enumNames(Object(values)) : [];
  return described({ kind: "enum", values: names.map((name) => (values as TsEnum)[name]), names });
}

export { enumeration as enum };

export function array<S extends TypeLike>(element: S): Type<Infer<S>[]> {
  return described({ kind: "array", element });
}

export function set<S extends TypeLike>(element: S): Type<Set<Infer<S>>> {
  return described({ kind: "set", element });
}

/** An array of a fixed length, with a type for each place. */
export function tuple<const S extends readonly TypeLike[]>(
  items: S,
): Type<{ -readonly [K in keyof S]: Infer<S[K]> }> {
  return described({ kind: "tuple", items });
}

/** A plain object with these members. */
export function object<S extends Shape>(shape: S): Type<InferShape<S>> {
  return described({ kind: "object", shape });
}

/** A plain object with any keys. */
export function record<S extends TypeLike>(value: S): Type<Record<string, Infer<S>>> {
  return described({ kind: "record", value });
}

/** A `Map`: an object on the wire where the key has a text form, else an array of pairs. */
export function map<K extends TypeLike, V extends TypeLike>(
  key: K,
  value: V,
): Type<Map<Infer<K>, Infer<V>>> {
  return described({ kind: "map", key, value });
}

export function nullable<S extends TypeLike>(inner: S): OptionalIf<S, Infer<S> | null> {
  return described({ kind: "nullable", inner }) as OptionalIf<S, Infer<S> | null>;
}

/** A member that may be absent, which is not the same as `null`. */
export function optional<S extends TypeLike>(inner: S): OptionalType<Infer<S>> {
  return described({ kind: "optional", inner }) as OptionalType<Infer<S>>;
}

/** A type that is defined later, or that holds itself. */
export function lazy<S extends TypeLike>(get: () => S): Type<Infer<S>> {
  return described({ kind: "lazy", get });
}

/** A member with options, for `t.object` and `define`. */
export function field<S extends TypeLike>(type: S, options: MemberOptions<Infer<S>>): Field<S> {
  return { kind: "field", type, options };
}

/** One of several types. An object of types gives each a name for its tag. */
export const union = /* @__PURE__ */ carrying("union", resolveUnion, function union<
  const M extends UnionMembers,
  Fallback extends TypeLike = never,
>(members: M, options: UnionOptions<Fallback> = {}): Type<
  Infer<M extends readonly unknown[] ? M[number] : M[keyof M]> | Infer<Fallback>
> {
  return described({ kind: "union", members, options });
});

/** A type with constraints, which hold when reading and when writing. `null` and absence pass. */
export const check = /* @__PURE__ */ carrying("check", resolveCheck, function check<
  S extends TypeLike,
>(inner: S, constraints: Constraints<NonNullable<Infer<S>>>): OptionalIf<S, Infer<S>> {
  return described({ kind: "check", inner, constraints }) as OptionalIf<S, Infer<S>>;
});

/** Any type, written as another. In a union, `is` tells its values from the other members'. */
export function convert<Wire extends TypeLike, T>(
  wire: Wire,
  conversion: {
    decode(wire: Infer<Wire>): T;
    encode(value: T): Infer<Wire>;
    is?(value: unknown): boolean;
  },
): Type<T> {
  const { decode, encode, is } = conversion ?? {};
  return described({ kind: "convert", wire, decode, encode, is });
}

/** A type parameter of the class that is being described. */
// biome-ignore lint/suspicious/noExplicitAny: it has to agree with whatever the class calls it
export function param(name: string): Type<any> {
  return described({ kind: "param", name });
}

/** A generic class closed over its arguments: `t.generic(Page<User>, User)`. */
export function generic<C extends Class>(type: C, ...args: readonly TypeLike[]): Type<Infer<C>> {
  return described({ kind: "generic", class: type, args });
}

/** Reads one older version of a model, and makes of it a value of the next version. */
export function upgrade<S extends TypeLike>(from: S, next: (old: Infer<S>) => object): Upgrade {
  return { from, next };
}
