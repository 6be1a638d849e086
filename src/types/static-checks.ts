// Types that make the compiler say what is wrong with a description.
import type { Constraints } from "./type.js";

/**
 * Stands where a member's type and its description disagree. It takes both as one object, so that the compiler
 * prints each with its label.
 */
export interface Mismatch<Types extends { described: unknown; declared: unknown }> {
  readonly "the description and the member's type disagree": Types;
}

type Numeric = number | bigint;
type Sized = readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

/** For each constraint, the values that it cannot apply to, and the words for that. */
interface Misuses {
  min: [
    string | boolean | Sized,
    "min is for numbers, bigints and dates; minLength counts characters or items",
  ];
  max: [
    string | boolean | Sized,
    "max is for numbers, bigints and dates; maxLength counts characters or items",
  ];
  greaterThan: [string | boolean | Sized, "greaterThan is for numbers, bigints and dates"];
  lessThan: [string | boolean | Sized, "lessThan is for numbers, bigints and dates"];
  multipleOf: [string | boolean | Date | Sized, "multipleOf is for numbers and bigints"];
  minLength: [
    Numeric | boolean | Date,
    "minLength is for strings and collections; min bounds a number or a date",
  ];
  maxLength: [
    Numeric | boolean | Date,
    "maxLength is for strings and collections; max bounds a number or a date",
  ];
  pattern: [Numeric | boolean | Date | Sized, "pattern is for strings"];
  unique: [string | Numeric | boolean | Date, "unique is for lists"];
}

/** The constraints `C`, with words in the place of each that does not apply to a `T`. */
export type Applicable<C, T> = {
  [K in keyof C]: K extends keyof Misuses
    ? undefined extends C[K]
      ? C[K]
      : 0 extends 1 & T
        ? C[K]
        : [T] extends [Misuses[K][0]]
          ? Misuses[K][1]
          : C[K]
    : K extends keyof Constraints
      ? C[K]
      : "t.check has no such constraint";
};

/** The classes that JavaScript has built in, each with the type to use in its place. */
export type BuiltIn =
  | [DateConstructor, "t.date"]
  | [StringConstructor, "t.string"]
  | [NumberConstructor, "t.number or t.int"]
  | [BooleanConstructor, "t.boolean"]
  | [ArrayConstructor, "t.array(T)"]
  | [SetConstructor, "t.set(T)"]
  | [MapConstructor, "t.map(K, V)"]
  | [Uint8ArrayConstructor, "t.bytes"];

interface ThisClassIsNotAType<Hint> {
  readonly hint: Hint;
}

/** A decorator that returns its complaint, since the compiler shows a wrong result in its first line. */
export type NoType<C, Each = BuiltIn> = Each extends [infer Own, infer Instead extends string]
  ? C extends Own
    ? (
        target: unknown,
        context: unknown,
        property?: unknown,
      ) => ThisClassIsNotAType<{ use: Instead }>
    : never
  : never;
