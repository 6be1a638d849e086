import { CODEC_RULES, type CodecOptions, type Rules } from "../../codec/options.js";

export interface JsonOptions extends CodecOptions {
  /** One level of indentation: a number of spaces, or spaces and tabs. Ten at most. */
  readonly indent?: number | string;
}

export const JSON_RULES: Rules<JsonOptions> = {
  ...CODEC_RULES,
  indent: [
    "up to 10 spaces or tabs, or a number of spaces",
    (value: unknown) =>
      typeof value === "string"
        ? /^[ \t]{0,10}$/.test(value)
        : Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 10,
  ],
};
