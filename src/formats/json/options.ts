import { ENCODING, INDENT } from "../../codec/engine/text-input.js";
import { BOOLEAN, CODEC_RULES, type CodecOptions, type Rules } from "../../codec/options.js";

export interface JsonOptions extends CodecOptions {
  /** One level of indentation: a number of spaces, or spaces and tabs. Ten at most. */
  readonly indent?: number | string;
  /** The encoding of input bytes that have no byte-order mark. Output is always UTF-8. */
  readonly encoding?: string;
  /** The input may have line and block comments. */
  readonly comments?: boolean;
  /** The input may have a comma after the last member or element. */
  readonly trailingCommas?: boolean;
}

export const JSON_RULES: Rules<JsonOptions> = {
  ...CODEC_RULES,
  encoding: ENCODING,
  comments: BOOLEAN,
  trailingCommas: BOOLEAN,
  indent: INDENT,
};
