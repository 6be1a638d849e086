// The `t` namespace.

import { resolveDay } from "./codec/carried/day.js";
import { resolveFirstOf } from "./codec/carried/first-of/index.js";
import { resolveInstanceOf } from "./codec/carried/instance-of.js";
import { resolveMeta } from "./codec/carried/meta.js";
import { resolveNormalize } from "./codec/carried/normalize.js";
import { resolveOneOrMany } from "./codec/carried/one-or-many.js";
import { resolveRaw } from "./codec/carried/raw.js";
import { resolveCheck } from "./codec/resolver/constraints.js";
import { carrying } from "./codec/resolver/own-resolvers.js";
import { resolveUnion } from "./codec/resolver/unions.js";
import { enumNames, type TsEnum } from "./types/enums.js";
import type { Input } from "./types/input.js";
import type { Upgrade } from "./types/registry.js";
import type { Applicable } from "./types/static-checks.js";
import type {
  Class,
  Constant,
  Constraints,
  Converter,
  EnumType,
  Field,
  Infer,
  MemberOptions,
  Meta,
  ObjectType,
  OptionalIf,
  OptionalType,
  Readable,
  Shape,
  Type,
  TypeLike,
  Unbranded,
  UnionMembers,
  UnionOptions,
} from "./types/type.js";
import { described } from "./types/type.js";

export * from "./codec/carried/formats.js";
export * from "./types/built-in.js";
export * from "./types/derived.js";

export const string: Type<string, string> = { kind: "string" };
export const boolean: Type<boolean, boolean> = { kind: "boolean" };
/** A finite double. */
export const number: Type<number, number> = { kind: "number" };
/** A whole number in the safe range, never rounded. */
export const int: Type<number, number> = { kind: "int" };
export const int32: Type<number, number> = { kind: "int32" };
export const uint32: Type<number, number> = { kind: "uint32" };
export const bigint: Type<bigint, bigint | number | string> = { kind: "bigint" };
/** A number, kept as its exact text: `1.10` stays `"1.10"`. */
export const decimal: Type<string, string | number> = { kind: "decimal" };
/** ISO 8601 in text formats. No offset means UTC. */
export const date: Type<Date, Date | string> = { kind: "date" };
/** A `Date` at midnight UTC, written as `2024-02-29`. */
export const day: Type<Date, Date | string> = /* @__PURE__ */ carrying("day", resolveDay, {
  kind: "date",
  via: "day",
} as Type<Date>);
/** Base64 in text formats. */
export const bytes: Type<Uint8Array, Uint8Array | string> = { kind: "bytes" };
/** Any plain value: what `JSON.parse` gives. */
export const unknown: Type<unknown> = { kind: "unknown" };
/** A value's JSON text, untouched. Writing checks that it is exactly one value. Only JSON has it. */
export const raw: Type<string> = /* @__PURE__ */ carrying("raw", resolveRaw, {
  kind: "string",
  via: "raw",
} as Type<string>);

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
export function literal<const V extends Constant>(value: V): Type<V, V> {
  return described({ kind: "enum", values: [value] });
}

/** One of a list of values, or of the values of a TypeScript enum. */
function enumeration<const V extends readonly Constant[]>(values: V): EnumType<V[number]>;
function enumeration<const E extends TsEnum>(values: E): EnumType<E[keyof E]>;
function enumeration(values: readonly Constant[] | TsEnum): Type {
  if (Array.isArray(values)) return described({ kind: "enum", values: [...values] });
  const names = typeof values === "object" ? enumNames(Object(values)) : [];
  return described({ kind: "enum", values: names.map((name) => (values as TsEnum)[name]), names });
}

export { enumeration as enum };

export function array<S extends TypeLike>(element: S): Type<Infer<S>[], readonly Input<S>[]> {
  return described({ kind: "array", element });
}

/** A list, which is also read from one item alone. It is always written as a list. */
export const oneOrMany = /* @__PURE__ */ carrying("oneOrMany", resolveOneOrMany, function oneOrMany<
  S extends TypeLike,
>(element: S): Type<Infer<S>[], Input<S> | readonly Input<S>[]> {
  return described({ kind: "array", via: "oneOrMany", element });
});

export function set<S extends TypeLike>(
  element: S,
): Type<Set<Infer<S>>, readonly Input<S>[] | ReadonlySet<Input<S>>> {
  return described({ kind: "set", element });
}

/** An array of a fixed length, with a type for each place. */
export function tuple<const S extends readonly TypeLike[]>(
  items: S,
): Type<{ -readonly [K in keyof S]: Infer<S[K]> }, readonly Input<S[number]>[]> {
  return described({ kind: "tuple", items });
}

/** A plain object with these members. */
export function object<S extends Shape>(shape: S): ObjectType<S> {
  return described({ kind: "object", shape });
}

/** A plain object with any keys. */
export function record<S extends TypeLike>(
  value: S,
): Type<Record<string, Infer<S>>, Readonly<Record<string, Input<S> | undefined>>> {
  return described({ kind: "record", value });
}

/** A `Map`: an object on the wire where the key has a text form, else an array of pairs. */
export function map<K extends TypeLike, V extends TypeLike>(
  key: K,
  value: V,
): Type<Map<Infer<K>, Infer<V>>> {
  return described({ kind: "map", key, value });
}

export function nullable<S extends TypeLike>(
  inner: S,
): OptionalIf<S, Infer<S> | null, Input<S> | null> {
  return described({ kind: "nullable", inner }) as never;
}

/** A member that may be absent, which is not the same as `null`. */
export function optional<S extends TypeLike>(inner: S): OptionalType<Infer<S>, Input<S>> {
  return described({ kind: "optional", inner });
}

/** A type that is defined later, or that holds itself. */
export function lazy<S extends TypeLike>(get: () => S): Type<Infer<S>> {
  return described({ kind: "lazy", get });
}

/** A member with options, for `t.object` and `define`. */
export function field<
  S extends TypeLike,
  Name extends string = never,
  Alias extends string = never,
  Spreads extends boolean = false,
  Own extends Converter = never,
>(
  type: S,
  options: MemberOptions<Infer<S>> & {
    readonly name?: Name;
    readonly aliases?: readonly Alias[];
    readonly flatten?: Spreads;
    readonly rest?: Spreads;
    readonly converter?: Own;
  },
): Field<
  S,
  true extends Spreads ? string : [Own] extends [never] ? NoInfer<Name | Alias> : string
> {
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

/** The first member that fits, for members that overlap. Where none does, the error is that of the one that came furthest. */
export const firstOf = /* @__PURE__ */ carrying("firstOf", resolveFirstOf, function firstOf<
  const M extends readonly TypeLike[],
>(members: M): Type<Infer<M[number]>, Input<M[number]>> {
  return described({ kind: "union", via: "firstOf", members, options: {} });
});

type Value<S> = NonNullable<Infer<S>>;
type Same<S> = OptionalIf<S, Infer<S>, Input<S>>;
type Bounds = "min" | "max" | "greaterThan" | "lessThan" | "multipleOf";
type Lengths = "minLength" | "maxLength";

// The first three are for generic code, where the last cannot be settled.
function constrained<S extends TypeLike<string | null | undefined>>(
  inner: S,
  constraints: Omit<Constraints<Value<S>>, Bounds | "unique">,
): Same<S>;
function constrained<S extends TypeLike<number | bigint | null | undefined>>(
  inner: S,
  constraints: Omit<Constraints<Value<S>>, Lengths | "pattern" | "unique">,
): Same<S>;
function constrained<S extends TypeLike<readonly unknown[] | null | undefined>>(
  inner: S,
  constraints: Omit<Constraints<Value<S>>, Bounds | "pattern">,
): Same<S>;
function constrained<S extends TypeLike, C extends Constraints<Value<S>> = Constraints<Value<S>>>(
  inner: S,
  constraints: C & Applicable<C, Value<S>>,
): Same<S>;
function constrained(inner: TypeLike, constraints: Constraints): Type {
  return described({ kind: "check", inner, constraints });
}

/** A type with constraints, which hold when reading and when writing. `null` and absence pass. */
export const check = /* @__PURE__ */ carrying("check", resolveCheck, constrained);

/** A type whose values are tidied when they are read, before any of its checks. `null` and absence pass. */
export const normalize = /* @__PURE__ */ carrying("normalize", resolveNormalize, function normalize<
  S extends TypeLike,
>(inner: S, tidy: (value: Value<S> extends string ? string : Value<S>) => Value<S> extends string ? string : Value<S>): OptionalIf<
  S,
  Infer<S>,
  Value<S> extends string ? Input<S> | string : Input<S>
> {
  return described({
    kind: "check",
    via: "normalize",
    inner,
    constraints: {},
    normalize: tidy,
  }) as never;
});

/** A type with words for schemas and reflection. */
export const meta = /* @__PURE__ */ carrying("meta", resolveMeta, function meta<
  S extends TypeLike,
>(inner: S, words: Meta): Same<S> {
  return described({ kind: "check", via: "meta", inner, constraints: {}, meta: words }) as never;
});

/** The same type, whose values the compiler takes for a branded or a read-only `T`: `t.brand<UserId>(t.uuid)`. */
export function brand<T>(type: TypeLike<Unbranded<T>>): Type<T> {
  return type as Type<T>;
}

/** For `plain`: any instance of a class, such as `File`, which is passed on as it is. */
export const instanceOf = /* @__PURE__ */ carrying(
  "instanceOf",
  resolveInstanceOf,
  function instanceOf<C extends Class>(type: C): Type<Infer<C>, Infer<C>> {
    const same = (value: unknown): unknown => value;
    const is = (value: unknown): boolean => value instanceof type;
    return described({
      kind: "convert",
      via: "instanceOf",
      name: type.name,
      wire: unknown,
      is,
      decode: same,
      encode: same,
    });
  },
);

/** Any type, written as another. In a union, `is` tells its values from the other members'. */
export function convert<Wire extends TypeLike, T>(
  wire: Wire,
  conversion: {
    decode(wire: Infer<Wire>): T;
    encode(value: T): Infer<Wire> | Readable<Infer<Wire>>;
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
