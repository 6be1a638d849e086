import {
  CODEC_RULES,
  type CodecOptions,
  checkOptions,
  oneOf,
  type Settings,
  settle,
} from "../../codec/options.js";
import type { View } from "./schema.js";
import { TARGETS, type Target } from "./targets.js";

const OF_CODECS = [
  "naming",
  "unknownFields",
  "omit",
  "nonFinite",
  "converters",
  "references",
  "bigints",
  "caseInsensitive",
  "coerce",
  "nullAsAbsent",
  "blankAsAbsent",
] as const;

/** What kind of schema to make, and the options of the codec whose JSON it describes. */
export interface JsonSchemaOptions extends Pick<CodecOptions, (typeof OF_CODECS)[number]> {
  /** "draft-2020-12" by default, which OpenAPI 3.1 uses too. For `toOpenApiSchemas` it is "openapi-3.0". */
  readonly target?: Target;
  /** What is written ("output", the default), or what is read. */
  readonly io?: "input" | "output";
}

/** The options that are right, and the problems of the others. */
export function checked(
  caller: string,
  given: JsonSchemaOptions,
): [options: JsonSchemaOptions, problems: string[]] {
  const rules = {
    target: oneOf(...TARGETS),
    io: oneOf("input", "output"),
    ...Object.fromEntries(OF_CODECS.map((name) => [name, CODEC_RULES[name]])),
  };
  const problems: string[] = [];
  const report = (problem: string): unknown => problems.push(`${caller}: ${problem}`);
  return [checkOptions<JsonSchemaOptions>(given, rules as never, report), problems];
}

export function settingsFor(options: CodecOptions, { io, form }: View): Settings {
  // A parameter is always text, and its schema says what the text stands for.
  const coerce = options.coerce && io === "input" && form !== "parameters";
  return { ...settle(options), coerce, describes: true };
}
