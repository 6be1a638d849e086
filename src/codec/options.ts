import { show } from "./fault.js";

/** The options that every format has. */
export interface CodecOptions {
  /** The most containers that may stand inside each other. 1,000 by default. */
  readonly maxDepth?: number;
  /** The largest document, read or written. 256 MiB by default. */
  readonly maxBytes?: number;
  /** `false` never calls `new Function`, at some cost in speed. By default it is tried. */
  readonly codegen?: boolean;
}

export type Settings = Required<CodecOptions>;

/** What an option must be, in words, and the test of it. */
export type Rule = readonly [expected: string, test: (value: never) => boolean];
export type Rules<Options> = { readonly [K in keyof Options]-?: Rule };

export const BOOLEAN: Rule = ["true or false", (value: unknown) => typeof value === "boolean"];
export const STRING: Rule = ["a string", (value: unknown) => typeof value === "string"];
export const ANYTHING: Rule = ["anything", () => true];
const POSITIVE: Rule = [
  "a whole number above zero, or Infinity",
  (value: number) => value === Infinity || (Number.isInteger(value) && value > 0),
];

export const CODEC_RULES: Rules<CodecOptions> = {
  maxDepth: POSITIVE,
  maxBytes: POSITIVE,
  codegen: BOOLEAN,
};

/** A sentence for each option that is unknown or has a wrong value. */
export function checkOptions(options: unknown, rules: Readonly<Record<string, Rule>>): string[] {
  if (typeof options !== "object" || options === null)
    return [`the options must be an object, not ${show(options)}`];
  return Object.entries(options).flatMap(([name, value]) => {
    if (!Object.hasOwn(rules, name))
      return `there is no option ${name}, only ${Object.keys(rules).join(", ")}`;
    const [expected, test] = rules[name];
    return value === undefined || test(value as never)
      ? []
      : `the option ${name} must be ${expected}, not ${show(value)}`;
  });
}

/** Sizes and depths cross into Wasm as 32-bit integers. */
const MAX_INT32 = 2 ** 31 - 1;

export function settle(options: CodecOptions): Settings {
  return {
    maxDepth: Math.min(options.maxDepth ?? 1000, MAX_INT32),
    maxBytes: Math.min(options.maxBytes ?? 256 * 2 ** 20, MAX_INT32),
    codegen: options.codegen ?? true,
  };
}
