import { ENCODING } from "../../codec/engine/text-input.js";
import {
  BOOLEAN,
  CODEC_RULES,
  type CodecOptions,
  oneOf,
  type Rules,
  STRING,
} from "../../codec/options.js";
import { COLUMN_RULES, type ColumnOptions } from "../columns/header.js";
import { type NullOptions, nullRules } from "../columns/null-values.js";
import { isTimeZone } from "./zones.js";

/** The options of `csv`, beside those of all formats. */
export interface CsvOptions
  extends Omit<CodecOptions, "references" | "maxReferences">,
    ColumnOptions,
    NullOptions {
  /** One character. By default a comma is written, and a comma, a semicolon, a tab or a bar is found from the header. */
  readonly delimiter?: string;
  /** `false` reads and writes a quote as any other character. */
  readonly quote?: boolean;
  /** A backslash escapes the next character, as in `\,`, `\"` and `\n`. */
  readonly escape?: "\\";
  /** Lines that start with this, such as "#", are passed over. `false` says that no line is a comment. */
  readonly comment?: string | false;
  /** How many last rows are no data. Empty rows and comments do not count. A codec that has some cannot write. */
  readonly footerRows?: number;
  /** The sign that numbers may carry, such as "$", or "" for none. `(5.00)` and `5.00-` are then negative. */
  readonly currency?: string;
  /** Whether `5%` is read as 0.05, a "fraction", or as the "number" 5. */
  readonly percent?: "fraction" | "number";
  /** The IANA zone of times that name none, such as "Europe/Paris". By default they are UTC. */
  readonly timeZone?: string;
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

/** A backslash before its first character is no named escape. */
const COMMENT = /^(?![\s\p{L}\p{N}])[^"\\\r\n\p{Surrogate}]+$/u;
/** It cannot be taken for a part of the number. */
const CURRENCY = /^([\p{L}\p{Sc}][\p{L}\p{M}\p{Sc}./]*)?$/u;

const { references: _, maxReferences: _most, ...SHARED } = CODEC_RULES;

export const CSV_RULES: Rules<CsvOptions> = {
  ...SHARED,
  ...COLUMN_RULES,
  delimiter: [
    "a tab, or one of , ; | ~ ^ # ! * & $ % ? \\",
    (value: unknown) => typeof value === "string" && DELIMITER.test(value),
  ],
  quote: BOOLEAN,
  escape: ['"\\\\"', (value: string) => value === "\\"],
  comment: [
    "false, or a text that starts with a sign such as # and has no quote, backslash or line end",
    (value: unknown) => value === false || (typeof value === "string" && COMMENT.test(value)),
  ],
  footerRows: COLUMN_RULES.titleRows,
  currency: [
    'a sign such as "$" or "EUR"',
    (value: unknown) => typeof value === "string" && CURRENCY.test(value),
  ],
  percent: oneOf("fraction", "number"),
  timeZone: ['a time zone such as "Europe/Paris"', isTimeZone],
  ...nullRules([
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
