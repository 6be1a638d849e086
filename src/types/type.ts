// What a user describes. Descriptions are plain, inert objects; src/codec checks and resolves them.
import type { ShapeInput } from "./input.js";
import type { XmlPlacement } from "./xml-placement.js";

/** A description of the values of `T`. */
export interface Type<T = unknown, In = Anything> {
  /** What sort of type it is, such as "string" or "object". Reflection says more. */
  readonly kind: Description["kind"];
  /** For the compiler only: never there at run time. `input` is what `plain` reads as a `T`. */
  readonly "~static"?: { readonly value: T; readonly input: In };
}

/** Where the compiler cannot know the input, this agrees with any other. */
// biome-ignore lint/suspicious/noExplicitAny: that is its purpose
export type Anything = any;

/** What `t.optional` gives: the type of a member that may be absent. */
export interface OptionalType<T, In = Anything> extends Type<T | undefined, In> {
  readonly kind: "optional";
}

/** What `t.object` gives. */
export interface ObjectType<S extends Shape> extends Type<InferShape<S>, ShapeInput<S>> {
  /** The members, as they were given. */
  readonly shape: S;
}

/** What `t.enum` gives. */
export interface EnumType<V> extends Type<V, V> {
  /** The values, in the order that they were given in. */
  readonly values: readonly V[];
}

type Constructor<T> = abstract new (...args: never[]) => T;

/** A class whose instances are `T`, also where it is abstract or its constructor is private. */
export type Class<T = object> = Constructor<T> | (NewableFunction & { readonly prototype: T });

/** A described class stands wherever a type does. */
export type TypeLike<T = unknown> = Type<T> | Class<T>;

/** The TypeScript type of the values that a description or a class stands for. */
export type Infer<S> = S extends {
  readonly kind: string;
  readonly "~static"?: { readonly value: infer T };
}
  ? T
  : S extends Constructor<infer T>
    ? T
    : S extends (...args: never[]) => unknown
      ? never
      : S extends { readonly prototype: infer T }
        ? T
        : never;

/** `Type<T>`, which stays optional where `S` is. */
export type OptionalIf<S, T, In = Anything> = S extends { readonly kind: "optional" }
  ? OptionalType<T, In>
  : Type<T, In>;

/** How the values of `T` become those of another type, and back. */
export interface Conversion<T = unknown, Wire extends TypeLike = TypeLike> {
  readonly wire: Wire;
  decode(wire: Infer<Wire>): T;
  encode(value: T): Infer<Wire> | Readable<Infer<Wire>>;
}

/** Puts another type in the place of `target`. `converter` and `converterFactory` make one. */
export interface Converter {
  readonly kind: "converter";
  readonly target: TypeLike;
  readonly make: (...typeArguments: TypeLike[]) => Conversion | Type;
}

/** Words for schemas and reflection. Codecs pass over them. */
export interface Meta {
  /** What the value means, for people and for language models. */
  readonly description?: string;
  /** Values as they stand in JSON. */
  readonly examples?: readonly unknown[];
  /** It is still read and written, but should no longer be used. */
  readonly deprecated?: boolean;
}

/** The options of one member, in `@field` or `t.field`. */
export interface MemberOptions<T = unknown> extends Meta {
  /** The key on the wire. By default it is the member's name, without `#`, in the codec's `naming`. */
  readonly name?: string;
  /** Other keys that are read as this member. */
  readonly aliases?: readonly string[];
  /** The value of a member that the input leaves out, or a function that makes it. */
  readonly default?: T | Readable<T> | (() => T);
  /** Written, and never taken from the input. */
  readonly readOnly?: boolean;
  /** Taken from the input, and never written. */
  readonly writeOnly?: boolean;
  /** The members of this object stand among those of its parent. */
  readonly flatten?: boolean;
  /** This record or map takes the keys that are no member, and writes them back. */
  readonly rest?: boolean;
  /** Goes before the codec's and the class's converters, in this member's type. */
  readonly converter?: Converter;
  /** The title of its column, in CSV and in tables. By default it is the key on the wire. */
  readonly title?: string;
  /** Where it stands in XML: as an attribute, as the text, under another name and so on. */
  readonly xml?: XmlPlacement;
}

/** The rules that `t.check` takes. */
export interface Constraints<T = never> {
  /** The least number, bigint or date that is allowed. */
  readonly min?: number | bigint | Date;
  /** The greatest number, bigint or date that is allowed. */
  readonly max?: number | bigint | Date;
  /** A number, a bigint or a date has to be above this. */
  readonly greaterThan?: number | bigint | Date;
  /** A number, a bigint or a date has to be below this. */
  readonly lessThan?: number | bigint | Date;
  /** For a number or a bigint. Numbers count as the decimals that they are written as: 0.3 is a multiple of 0.1. */
  readonly multipleOf?: number | bigint;
  /** No two items of a list have equal content. */
  readonly unique?: boolean;
  /** The fewest characters of a string, or items of a collection. */
  readonly minLength?: number;
  /** The most characters of a string, or items of a collection. */
  readonly maxLength?: number;
  /** A string or a decimal has to hold a match. Use `^` and `$` for the whole of it. */
  readonly pattern?: RegExp;
  /** Returns `true`; or else `false`, or words for what was expected. */
  readonly test?: (value: T) => boolean | string;
  /** The words that a form shows for a fault of this value, as they are. */
  readonly message?: string;
  /** The member, or the path below the value, that a fault of these constraints belongs to. */
  readonly at?: string | readonly (string | number)[];
}

/** How the member of a `t.union` is named on the wire. With none of these, the value stands alone. */
export interface UnionOptions<Fallback extends TypeLike = TypeLike> {
  /** The key that holds the member's name. */
  readonly tag?: string;
  /** With `tag`: the key that holds the value, which then stands beside the tag. */
  readonly content?: string;
  /** The member's name is the only key of an object around the value. */
  readonly wrap?: boolean;
  /** The type of a value whose tag is unknown. */
  readonly fallback?: Fallback;
}

export type UnionMembers = readonly TypeLike[] | Readonly<Record<string, TypeLike>>;

/** A member with options, in `t.object` or `define`. */
export interface Field<S extends TypeLike = TypeLike, Names extends string = Anything> {
  /** For the compiler only: never there at run time. The keys that it is read from, beside its own; `string` where its input is not known. */
  readonly "~names"?: Names;
  readonly kind: "field";
  readonly type: S;
  readonly options: MemberOptions;
}

export type Shape = { readonly [key: string]: TypeLike | Field };

/** The type of a member, with or without options. */
export type MemberType<M> = M extends Field<infer S> ? S : M;

export type IsOptional<M> = MemberType<M> extends { readonly kind: "optional" } ? true : false;

export type Merge<T> = { [K in keyof T]: T[K] } & {};

export type InferShape<S> = Merge<
  {
    -readonly [K in keyof S as IsOptional<S[K]> extends true ? never : K]: Infer<MemberType<S[K]>>;
  } & {
    -readonly [K in keyof S as IsOptional<S[K]> extends true ? K : never]?: Exclude<
      Infer<MemberType<S[K]>>,
      undefined
    >;
  }
>;

/** A typed array over any kind of buffer: `new Uint8Array()` has a narrower type than `Uint8Array`. */
type AnyBuffer<T> = T extends { readonly [Symbol.toStringTag]: infer Name extends TypedArrayName }
  ? (typeof globalThis)[Name]["prototype"] extends infer Wide
    ? keyof T extends keyof Wide
      ? Wide
      : T
    : never
  : T;

/** `T`, where it is only read: a member may be declared with read-only collections. */
export type Readable<T> = T extends Primitive
  ? T
  : T extends readonly unknown[]
    ? readonly T[number][] extends Readonly<T>
      ? readonly Readable<T[number]>[]
      : { readonly [K in keyof T]: Readable<T[K]> }
    : T extends ReadonlyMap<infer K, infer V>
      ? ReadonlyMap<K, Readable<V>>
      : T extends ReadonlySet<infer E>
        ? ReadonlySet<Readable<E>>
        : T extends ArrayBufferView
          ? AnyBuffer<T>
          : T extends Record<string, unknown>
            ? {
                readonly [K in keyof T]:
                  | Readable<T[K]>
                  | (object extends Pick<T, K> ? undefined : never);
              }
            : T;

/** Whether a member declared as `Declared` can take every `T`, and holds nothing but `T`. */
export type Agrees<T, Declared> = 0 extends 1 & T
  ? true
  : Fits<T, Declared> extends true
    ? Fits<Declared, T>
    : Fits<T, Unbranded<Declared>> extends true
      ? Fits<Declared, T>
      : false;

type Primitive = string | number | bigint | boolean | null | undefined;

type Bare<T, Base> = [Exclude<keyof T, keyof Base>] extends [never] ? T : Base;

/** `T` without the brands that exist only for the compiler, such as that of `string & { brand: "id" }`. */
export type Unbranded<T> = T extends string
  ? Bare<T, string>
  : T extends number
    ? Bare<T, number>
    : T extends bigint
      ? Bare<T, bigint>
      : T extends ReadonlyMap<infer K, infer V>
        ? ReadonlyMap<Unbranded<K>, Unbranded<V>>
        : T extends ReadonlySet<infer E>
          ? ReadonlySet<Unbranded<E>>
          : T extends readonly unknown[] | Record<string, unknown>
            ? { readonly [K in keyof T]: Unbranded<T[K]> }
            : T;

// The first test alone can be settled where a class's type parameter is involved.
type Fits<A, B> = [A] extends [B] ? true : [A] extends [Readable<B>] ? true : false;

export type Constant = string | number | boolean | null;

export type TypedArrayName =
  | `${"Int" | "Uint"}${8 | 16 | 32}Array`
  | "Uint8ClampedArray"
  | `Float${32 | 64}Array`
  | `Big${"Int" | "Uint"}64Array`;

export type ScalarKind =
  | "string"
  | "boolean"
  | "number"
  | "int"
  | "int32"
  | "uint32"
  | "bigint"
  | "decimal"
  | "date"
  | "bytes"
  | "unknown";

/** What a `Type` holds at run time. */
export type Description = Parts & {
  /** The member of `t` that made it, where that brings a resolver of its own. To others it is what its kind says. */
  readonly via?: string;
};

type Parts =
  | { readonly kind: ScalarKind; readonly extension?: number }
  | { readonly kind: "typedArray"; readonly name: TypedArrayName }
  | {
      readonly kind: "enum";
      readonly values: readonly Constant[];
      readonly names?: readonly string[];
    }
  | { readonly kind: "array" | "set"; readonly element: TypeLike }
  | { readonly kind: "tuple"; readonly items: readonly TypeLike[] }
  | {
      readonly kind: "object";
      readonly shape: Shape;
      readonly afterDecode?: (object: object) => void;
    }
  | { readonly kind: "record"; readonly value: TypeLike }
  | { readonly kind: "map"; readonly key: TypeLike; readonly value: TypeLike }
  | { readonly kind: "nullable" | "optional"; readonly inner: TypeLike }
  | { readonly kind: "lazy"; readonly get: () => TypeLike }
  | { readonly kind: "union"; readonly members: UnionMembers; readonly options: UnionOptions }
  | {
      readonly kind: "check";
      readonly inner: TypeLike;
      readonly constraints: Constraints;
      readonly meta?: Meta;
      readonly normalize?: (value: never) => unknown;
    }
  | ({
      readonly kind: "convert";
      readonly is?: (value: unknown) => boolean;
      readonly name?: string;
      /** The wire form of its emptiest value, where the emptiest of the wire type is none. */
      readonly emptiest?: unknown;
      /** What `coerce` changes in the node of its wire type, so that a number is read too. */
      readonly coerced?: object;
      /** The JSON Schema format of its wire form. */
      readonly format?: string;
    } & Conversion)
  | { readonly kind: "param"; readonly name: string }
  | { readonly kind: "generic"; readonly class: Class; readonly args: readonly TypeLike[] };

export function described<Made extends Type>(description: Description): Made {
  return description as unknown as Made;
}

/** Any value, checked and not kept. It is not among the types of `t`. */
export const IGNORED_TYPE = { kind: "ignored" } as unknown as Type;
