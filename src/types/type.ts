// What a user describes. Descriptions are plain, inert objects; src/codec checks and resolves them.

/** A description of the values of `T`. */
export interface Type<T = unknown> {
  readonly kind: Description["kind"];
  /** For the compiler only: never there at run time. */
  readonly "~static"?: { readonly value: T };
}

export interface OptionalType<T> extends Type<T | undefined> {
  readonly kind: "optional";
}

export type Class<T = object> = abstract new (...args: never[]) => T;

/** A described class stands wherever a type does. */
export type TypeLike<T = unknown> = Type<T> | Class<T>;

/** The TypeScript type of the values that a description or a class stands for. */
export type Infer<S> =
  S extends Class<infer T>
    ? T
    : S extends { readonly "~static"?: { readonly value: infer T } }
      ? T
      : never;

export interface MemberOptions<T = unknown> {
  /** The key on the wire. By default it is the member's name, without `#`. */
  readonly name?: string;
  /** The value of a member that the input leaves out, or a function that makes it. */
  readonly default?: T | (() => T);
}

/** A member with options, in `t.object` or `define`. */
export interface Field<S extends TypeLike = TypeLike> {
  readonly kind: "field";
  readonly type: S;
  readonly options: MemberOptions;
}

export type Shape = { readonly [key: string]: TypeLike | Field };

/** The type of a member, with or without options. */
export type MemberType<M> = M extends Field<infer S> ? S : M;

type IsOptional<M, T = Infer<MemberType<M>>> =
  MemberType<M> extends { readonly kind: "optional" }
    ? true
    : unknown extends T
      ? false
      : undefined extends T
        ? true
        : false;

type Merge<T> = { [K in keyof T]: T[K] } & {};

export type InferShape<S> = Merge<
  {
    -readonly [K in keyof S as IsOptional<S[K]> extends true ? never : K]: Infer<MemberType<S[K]>>;
  } & {
    -readonly [K in keyof S as IsOptional<S[K]> extends true ? K : never]?: Infer<MemberType<S[K]>>;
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
type Readable<T> = T extends readonly unknown[]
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
          ? { readonly [K in keyof T]: Readable<T[K]> }
          : T;

/** Whether a member declared as `Declared` can take every `T`, and holds nothing but `T`. */
export type Agrees<T, Declared> = [Fits<T, Declared>, Fits<Declared, T>] extends [true, true]
  ? true
  : false;

type Fits<A, B> = [A] extends [Readable<B>] ? true : false;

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
  | { readonly kind: ScalarKind }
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
  | { readonly kind: "lazy"; readonly get: () => TypeLike };
