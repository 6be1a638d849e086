import { ENCODING, INDENT } from "../../codec/engine/text-input.js";
import { BOOLEAN, CODEC_RULES, type CodecOptions, type Rules } from "../../codec/options.js";

/** The options of `json`: those of every format, and four of its own. */
export interface JsonOptions extends CodecOptions {
  /**
   * Writes indented lines. One level is a number of spaces, or a string of spaces and tabs, ten at most. By default
   * the output is one line.
   */
  readonly indent?: number | string;
  /**
   * The encoding of input bytes that have no byte-order mark, by a name that `TextDecoder` knows. UTF-8 and UTF-16
   * need no option. Output is always UTF-8.
   */
  readonly encoding?: string;
  /** The input may have line and block comments. Off by default. */
  readonly comments?: boolean;
  /** The input may have a comma after the last member or element. Off by default. */
  readonly trailingCommas?: boolean;
}

export const JSON_RULES: Rules<JsonOptions> = {
  ...CODEC_RULES,
  encoding: ENCODING,
  comments: BOOLEAN,
  trailingCommas: BOOLEAN,
  indent: INDENT,
};
