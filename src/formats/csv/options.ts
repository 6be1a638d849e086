import { ENCODING } from "../../codec/engine/text-input.js";
import {
  arrayOf,
  BOOLEAN,
  CODEC_RULES,
  type CodecOptions,
  oneOf,
  type Rules,
  STRING,
} from "../../codec/options.js";
import { COLUMN_RULES, type ColumnOptions } from "../columns/header.js";

export interface CsvOptions
  extends Omit<CodecOptions, "references" | "maxReferences">,
    ColumnOptions {
  /** One character. By default a comma is written, and a comma, a semicolon, a tab or a bar is found from the header. */
  readonly delimiter?: string;
  /** Cells that hold no value, beside the empty one. Null is written as the first. */
  readonly nullValues?: readonly string[];
  /** The decimal mark. Without it a point is written, and a number that could be read in two ways is an error. */
  readonly decimal?: "." | ",";
  /** The order in dates such as 03/04/2024. Without it, one that could be read in two ways is an error. */
  readonly dateOrder?: "DMY" | "MDY" | "YMD";
  /** The first of the hundred years that two digits stand for. Without it, such a year is an error. */
  readonly firstYear?: number;
  /** Text without quotes loses the space around it. */
  readonly trim?: boolean;
  /** `false` writes text that a spreadsheet would run as it is, and reads an apostrophe before it as text. */
  readonly escapeFormulas?: boolean;
  /** The line end that is written, "\r\n" by default. */
  readonly newline?: "\r\n" | "\n";
  /** The output starts with a byte-order mark, by which Excel knows UTF-8. */
  readonly byteOrderMark?: boolean;
  /** The encoding of input bytes that have no byte-order mark. Output is always UTF-8. */
  readonly encoding?: string;
}

/** None of these is part of a number or a date as we write them. */
export const DELIMITER = /^[\t,;|~^#!*&$%?\\]$/;

const { references: _, maxReferences: _most, ...SHARED } = CODEC_RULES;

export const CSV_RULES: Rules<CsvOptions> = {
  ...SHARED,
  ...COLUMN_RULES,
  delimiter: [
    "a tab, or one of , ; | ~ ^ # ! * & $ % ? \\",
    (value: unknown) => typeof value === "string" && DELIMITER.test(value),
  ],
  nullValues: arrayOf([
    "a text with no quote, line end or space around it",
    (value: string) =>
      STRING[1](value as never) && value === value.trim() && !/["\r\n]/.test(value),
  ]),
  decimal: oneOf(".", ","),
  dateOrder: oneOf("DMY", "MDY", "YMD"),
  firstYear: [
    "a year from 1 to 9900",
    (value: number) => Number.isInteger(value) && value >= 1 && value <= 9900,
  ],
  trim: BOOLEAN,
  escapeFormulas: BOOLEAN,
  newline: ['"\\r\\n" or "\\n"', (value: string) => value === "\r\n" || value === "\n"],
  byteOrderMark: BOOLEAN,
  encoding: ENCODING,
};
