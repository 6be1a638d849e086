import type { ScopedMember } from "../types/classes.js";
import type { Converter, Meta } from "../types/type.js";
import { NAMING_STYLES, type Naming } from "./resolved-type/naming.js";
import type { Member, Node } from "./resolved-type/node.js";
import { show } from "./wording/faults.js";

/** The options that every format has. */
export interface CodecOptions {
  /**
   * The style of the keys on the wire: with `"snake_case"`, `firstName` is read and written as `first_name`. A
   * function gets a member's name and returns its key. Members with a `name` of their own, tags and the keys of
   * maps stay as they are.
   */
  readonly naming?: Naming;
  /** When reading, a key matches its member in any case. Off by default. */
  readonly caseInsensitive?: boolean;
  /** Whether a key that is not a member is skipped, which is the default, or is an error. */
  readonly unknownFields?: "skip" | "error";
  /**
   * Also reads numbers and booleans from strings, `[]` as an empty object, and a number for `t.bigintString` or
   * `t.enumName`. Off by default.
   */
  readonly coerce?: boolean;
  /** Reads `null` as absent for a member that is not nullable, so that it gets its default. Off by default. */
  readonly nullAsAbsent?: boolean;
  /**
   * Reads `""` as absent for a member that is not a string. A required nullable member becomes `null`. Off by
   * default.
   */
  readonly blankAsAbsent?: boolean;
  /**
   * Under `t.unknown`, an integer beyond the safe range is a `bigint`, when reading and when writing. Off by
   * default, but MessagePack always does so.
   */
  readonly bigints?: boolean;
  /**
   * Leaves members out when writing: those that are `"null"`, or those that equal their `"default"`. A member is
   * still written if reading would give it another value. By default all are written.
   */
  readonly omit?: "null" | "default";
  /**
   * What becomes of `NaN` and the infinities.
   * - `"error"`, the default, refuses them.
   * - `"string"` writes and reads `"NaN"`, `"Infinity"` and `"-Infinity"`.
   * - `"bare"` does so without quotes, as Python's JSON does.
   * - `"null"` writes `null`.
   */
  readonly nonFinite?: "error" | "string" | "null" | "bare";
  /** Other wire forms for classes or for `t`'s types, made by `converter`. The first one for a type counts. */
  readonly converters?: readonly Converter[];
  /**
   * `"preserve"` keeps shared objects and cycles, through `$id` and `$ref` as System.Text.Json writes them. By
   * default a shared object is written twice, and a cycle is an error.
   */
  readonly references?: "preserve";
  /** How many faults of one input to gather in the error's `errors`. 1 by default, and 10,000 at most. */
  readonly maxErrors?: number;
  /** How deeply arrays and objects may be nested. 1,000 by default. */
  readonly maxDepth?: number;
  /** The largest document to read or write, in bytes. In a stream, the largest record. 256 MiB by default. */
  readonly maxBytes?: number;
  /** With `references`: the most objects and collections that have ids. 250,000 by default. */
  readonly maxReferences?: number;
  /**
   * How many bigints in one Map or Set of the input may share their low 64 bits. V8 takes quadratic time over
   * those, so set this for input that you do not trust. There is no limit by default.
   */
  readonly maxCollisions?: number;
  /**
   * Makes `encode` faster for small values. A result of up to 16 KiB is then a view of a shared buffer, as that of
   * `Buffer.from` is. Its bytes never change, but its `.buffer` holds other results too, so do not transfer that.
   * Off by default.
   */
  readonly pooled?: boolean;
  /**
   * `false` never calls `new Function`, at some cost in speed. By default it is tried, and the codec does without
   * it where it is forbidden.
   */
  readonly codegen?: boolean;
}

/** What the resolver has to know of a format. */
export interface Traits {
  /** It has dates, bytes and 64-bit integers of its own. */
  readonly isBinary?: boolean;
  /**
   * The name of a member that says where it stands in this format. Such a member may share its name with another,
   * and the format checks that for itself.
   */
  readonly placedName?: (member: Member) => string | undefined;
  /** Checks the options of a member that only this format has, and gives the member as this format takes it. */
  readonly placeMember?: (
    member: ScopedMember,
    settings: Settings,
    report: (problem: string) => void,
  ) => ScopedMember;
  /** Every row has every column, so `omit` leaves nothing out. */
  readonly isTabular?: boolean;
  /** For a Wasm format that has spans: its `Format`, with which a part of the input can be read again. */
  readonly formatOf?: (options: never) => unknown;
  /** For `plain`: the decoder of a part of the input. It throws a `SerializationError`. */
  readonly decoderOf?: (node: Node, settings: Settings) => (input: unknown) => unknown;
  /** The nodes are for a schema, and keep what `t.meta` says. */
  readonly describes?: boolean;
}

/** Whether every scalar is a text, whose type alone says what it means: in XML, CSV and tables. */
export function isTextual({ isTabular, placedName }: Traits): boolean {
  return Boolean(isTabular || placedName);
}

export type Settings = CodecOptions &
  Traits &
  Required<Pick<CodecOptions, "maxErrors" | "maxDepth" | "maxBytes" | "codegen">>;

/** What an option must be, in words, and the test of it. */
export type Rule = readonly [expected: string, test: (value: never) => boolean];
export type Rules<Options> = { readonly [K in keyof Options]-?: Rule };

export const ANYTHING: Rule = ["anything", () => true];
export const BOOLEAN: Rule = ["true or false", (value: unknown) => typeof value === "boolean"];
export const STRING: Rule = ["a string", (value: unknown) => typeof value === "string"];
export const FUNCTION: Rule = ["a function", (value: unknown) => typeof value === "function"];
export const CONVERTER: Rule = [
  "a converter",
  (value: Converter | null) => value?.kind === "converter",
];
export const POSITIVE: Rule = [
  "a whole number above zero",
  (value: number) => value === Infinity || (Number.isInteger(value) && value > 0),
];

export function oneOf(...values: readonly string[]): Rule {
  return [
    values.map((value) => `"${value}"`).join(" or "),
    (value: string) => values.includes(value),
  ];
}

export function arrayOf([expected, test]: Rule): Rule {
  return [
    `an array, each item ${expected}`,
    (value: never[]) => Array.isArray(value) && value.every(test),
  ];
}

export function either(...rules: readonly Rule[]): Rule {
  return [
    rules.map(([expected]) => expected).join(" or "),
    (value) => rules.some(([, test]) => test(value)),
  ];
}

export const META_RULES: Rules<Meta> = {
  description: STRING,
  examples: arrayOf(ANYTHING),
  deprecated: BOOLEAN,
};

export const CODEC_RULES: Rules<CodecOptions> = {
  naming: either(oneOf(...Object.keys(NAMING_STYLES)), FUNCTION),
  caseInsensitive: BOOLEAN,
  unknownFields: oneOf("skip", "error"),
  coerce: BOOLEAN,
  nullAsAbsent: BOOLEAN,
  blankAsAbsent: BOOLEAN,
  bigints: BOOLEAN,
  omit: oneOf("null", "default"),
  nonFinite: oneOf("error", "string", "null", "bare"),
  converters: arrayOf(CONVERTER),
  references: oneOf("preserve"),
  maxErrors: POSITIVE,
  maxDepth: POSITIVE,
  maxBytes: POSITIVE,
  maxReferences: POSITIVE,
  maxCollisions: POSITIVE,
  pooled: BOOLEAN,
  codegen: BOOLEAN,
};

/** Returns the options that are right, and reports each that is unknown or has a wrong value. */
export function checkOptions<Options extends object>(
  options: Options,
  rules: Rules<Options>,
  report: (problem: string) => void,
): Options {
  if (typeof options !== "object" || options === null) {
    report(`the options must be an object, not ${show(options)}`);
    return {} as Options;
  }
  const isRight = ([name, value]: [string, unknown]): boolean => {
    const rule = Object.hasOwn(rules, name) ? rules[name as keyof Options] : undefined;
    if (rule && (value === undefined || rule[1](value as never))) return true;
    report(
      rule
        ? `the option ${name} must be ${rule[0]}, not ${show(value)}`
        : `there is no option ${name}, only ${Object.keys(rules).join(", ")}`,
    );
    return false;
  };
  return Object.fromEntries(Object.entries(options).filter(isRight)) as Options;
}

/** Sizes and depths cross into Wasm as 32-bit integers. */
const MAX_INT32 = 2 ** 31 - 1;
export const MAX_ERRORS = 10_000;

export function settle<Options extends CodecOptions>(options: Options): Options & Settings {
  return {
    ...options,
    maxErrors: Math.min(options.maxErrors ?? 1, MAX_ERRORS),
    maxDepth: Math.min(options.maxDepth ?? 1000, MAX_INT32),
    maxBytes: Math.min(options.maxBytes ?? 256 * 2 ** 20, MAX_INT32),
    codegen: options.codegen ?? true,
  };
}
