// The static type of what `plain` reads. It errs on the wide side: no input that would be read is refused here.
import type { Anything, Field, Infer, IsOptional, MemberType, Merge } from "./type.js";

/** What `plain` reads for a description or a class. */
export type Input<S> = S extends {
  readonly kind: string;
  readonly "~static"?: { readonly input: infer In };
}
  ? In
  : Infer<S> extends URL
    ? URL | string
    : // A class may have a converter, which the compiler does not see.
      ClassInput<Infer<S>> | string | number | boolean | readonly unknown[];

/** The same for a whole document, which a form takes for an object. */
export type RootInput<S> = S extends { readonly kind: string }
  ? Input<S>
  : Infer<S> extends URL
    ? URL | string
    : ClassInput<Infer<S>>;

type NamesOf<M> = M extends Field<Anything, infer Names> ? Names : never;
type IsNeeded<M> = M extends { readonly kind: "field" }
  ? false
  : IsOptional<M> extends true
    ? false
    : true;

/** A member with options may have a default, so it is never asked for. */
export type ShapeInput<S> = Merge<
  { -readonly [K in keyof S as IsNeeded<S[K]> extends true ? K : never]: Input<S[K]> } & {
    -readonly [K in keyof S as IsNeeded<S[K]> extends true ? never : K | Closed<NamesOf<S[K]>>]?:
      | (string extends NamesOf<S[K]> ? Anything : Input<MemberType<S[K]>>)
      | undefined;
  }
> &
  (true extends { [K in keyof S]: string extends NamesOf<S[K]> ? true : false }[keyof S]
    ? Open
    : unknown);

type Closed<Names> = string extends Names ? never : Names & string;
type Open = { [key: string]: Anything };

export type DataKeys<T> = {
  [K in keyof T]-?: 0 extends 1 & T[K] ? K : T[K] extends (...args: never[]) => unknown ? never : K;
}[keyof T] &
  string;

/** A key with two letters after the first swapped. One with a letter less may well be a wire name, as `tag` is for `tags`. */
type Slips<
  Rest,
  Done extends string,
  Found = never,
> = Rest extends `${infer A}${infer B}${infer End}`
  ? Slips<`${B}${End}`, `${Done}${A}`, Found | `${Done}${B}${A}${End}`>
  : Found;

/** Short keys are too like each other. */
type SlipsOf<Key> = Key extends `${infer First}${infer B}${infer C}${infer D}${infer Tail}`
  ? Slips<`${B}${C}${D}${Tail}`, First>
  : never;

/**
 * Decorators show the compiler neither wire names, defaults nor converters. So any key and any value may be right,
 * and only a key that looks like a slip of the finger is refused. Patterns cannot stand for
 * those keys, since a value of an interface or a class fits no such index signature.
 */
export type ClassInput<T> = { [K in DataKeys<T>]?: Anything } & Open & {
    [K in Exclude<SlipsOf<DataKeys<T>>, keyof T>]?: "this key looks misspelled";
  };

/** An input whose keys are known, and whose values an option may change. */
export type WithAnyValues<In> = In extends
  | readonly unknown[]
  | Date
  | string
  | number
  | boolean
  | null
  | undefined
  ? Anything
  : {
      [K in keyof In]: 0 extends 1 & In[K]
        ? Anything
        : In[K] extends "this key looks misspelled" | undefined
          ? In[K]
          : NonNullable<In[K]> extends Record<string, unknown>
            ? WithAnyValues<NonNullable<In[K]>> | null | undefined
            : Anything;
    };
