// What a user describes. Descriptions are plain, inert objects; src/codec checks and resolves them.
import type { XmlPlacement } from "./xml-placement.js";

/** A description of the values of `T`. */
export interface Type<T = unknown> {
  readonly kind: Description["kind"];
  /** For the compiler only: never there at run time. */
  readonly "~static"?: { readonly value: T };
}

export interface OptionalType<T> extends Type<T | undefined> {
  readonly kind: "optional";
}

type Constructor<T> = abstract new (...args: never[]) => T;

/** The second form is a class whose constructor is private. */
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
export type OptionalIf<S, T> = S extends { readonly kind: "optional" } ? OptionalType<T> : Type<T>;

/** How the values of `T` become those of another type, and back. */
export interface Conversion<T = unknown, Wire extends TypeLike = TypeLike> {
  readonly wire: Wire;
  decode(wire: Infer<Wire>): T;
  encode(value: T): Infer<Wire>;
}

/** Puts another type in the place of `target`. `converter` and `converterFactory` make one. */
export interface Converter {
  readonly kind: "converter";
  readonly target: TypeLike;
  readonly make: (...typeArguments: TypeLike[]) => Conversion | Type;
}

export interface MemberOptions<T = unknown> {
  /** The key on the wire. By default it is the member's name, without `#`, in the codec's `naming`. */
  readonly name?: string;
  /** Other keys that are read as this member. */
  readonly aliases?: readonly string[];
  /** The value of a member that the input leaves out, or a function that makes it. */
  readonly default?: T | (() => T);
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
  readonly xml?: XmlPlacement;
}

export interface Constraints<T = never> {
  /** Inclusive bounds of a number, a bigint or a date. */
  readonly min?: number | bigint | Date;
  readonly max?: number | bigint | Date;
  /** Inclusive bounds of a string's characters, or of a collection's items. */
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: RegExp;
  /** Returns `true`; or else `false`, or words for what was expected. */
  readonly test?: (value: T) => boolean | string;
}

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
export interface Field<S extends TypeLike = TypeLike> {
  readonly kind: "field";
  readonly type: S;
  readonly options: MemberOptions;
}

export type Shape = { readonly [key: string]: TypeLike | Field };

/** The type of a member, with or without options. */
export type MemberType<M> = M extends Field<infer S> ? S : M;

type IsOptional<M> = MemberType<M> extends { readonly kind: "optional" } ? true : false;

type Merge<T> = { [K in keyof T]: T[K] } & {};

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
export type Readable<T> = T extends readonly unknown[]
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
    : false;

// The first test alone can be settled where a class's type parameter is involved.
type Fits<A, B> = [A] extends [B] ? true : [A] extends [Readable<B>] ? true : false;

/** Stands where a member's type and its description disagree, to make the compiler say so. */
export interface Disagreement<Described, Declared> {
  readonly "the description and the member's type disagree": [Described, Declared];
}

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
export type Description =
  | { readonly kind: ScalarKind; readonly extension?: number }
  | { readonly kind: "day" }
  | { readonly kind: "typedArray"; readonly name: TypedArrayName }
  | {
      readonly kind: "enum";
      readonly values: readonly Constant[];
      readonly names?: readonly string[];
    }
  | { readonly kind: "array" | "set"; readonly element: TypeLike }
  | { readonly kind: "tuple"; readonly items: readonly TypeLike[] }
  | { readonly kind: "object"; readonly shape: Shape }
  | { readonly kind: "record"; readonly value: TypeLike }
  | { readonly kind: "map"; readonly key: TypeLike; readonly value: TypeLike }
  | { readonly kind: "nullable" | "optional"; readonly inner: TypeLike }
  | { readonly kind: "lazy"; readonly get: () => TypeLike }
  | { readonly kind: "union"; readonly members: UnionMembers; readonly options: UnionOptions }
  | { readonly kind: "check"; readonly inner: TypeLike; readonly constraints: Constraints }
  | ({
      readonly kind: "convert";
      readonly is?: (value: unknown) => boolean;
      readonly name?: string;
      /** The wire form of its emptiest value, where the emptiest of the wire type is none. */
      readonly emptiest?: unknown;
    } & Conversion)
  | { readonly kind: "param"; readonly name: string }
  | { readonly kind: "generic"; readonly class: Class; readonly args: readonly TypeLike[] };

export function described<T>(description: Description): Type<T> {
  return description;
}

/** Any value, checked and not kept. It is not among the types of `t`. */
export const IGNORED_TYPE = { kind: "ignored" } as unknown as Type;
