// Words and places for the faults in JSON input.

import type { FailedRead } from "../../codec/engine/format.js";
import { badUtf8, lineCounter, offsetIn, showCharacter } from "../../codec/engine/text-input.js";
import { textAt } from "../../codec/engine/utf8.js";
import { InputFault, limitProblem } from "../../codec/wording/faults.js";
import {
  type Explanation,
  explainFault,
  explainStatus,
  type Found,
} from "../../codec/wording/input-problems.js";
import { type Finding, INPUT_END, type Problem, quote, shorten } from "../../errors.js";
import { Status } from "../../wasm/layout.js";
import { isLimit, type StatusFault } from "../../wasm/status-fault.js";
import { utf8Of } from "../../wasm/text-coders.js";
import { tokenHint } from "./hints.js";
import { characterBefore, keysAt, lengthAt, stringAt, Walker } from "./locate.js";
import type { JsonOptions } from "./options.js";

const SYNTAX: Readonly<Partial<Record<Status, string>>> = {
  [Status.ExpectedValue]: "a value",
  [Status.ExpectedKey]: "a key in double quotes",
  [Status.ExpectedColon]: '":"',
  [Status.ExpectedCommaOrBrace]: '"," or "}"',
  [Status.ExpectedCommaOrBracket]: '"," or "]"',
  [Status.ExpectedEnd]: INPUT_END,
  [Status.BadNumber]: "a number",
  [Status.BadEscape]: "an escape sequence",
  [Status.BadStringCharacter]: "more text or a closing quote",
};

const KINDS: Readonly<Record<string, string>> = {
  '"': "string",
  "{": "object",
  "[": "array",
  t: "boolean",
  f: "boolean",
  n: "null",
};

/** More than a message shows, in bytes. */
const EXCERPT = 256;

/** The word, number or single character at an offset. */
function tokenAt(bytes: Uint8Array, offset: number): string {
  return (
    /^(?:[\w.+-]+|\\(?:u\w{0,4}|.)|\/[/*]|.)/su.exec(
      textAt(bytes, offset, offset + EXCERPT),
    )?.[0] ?? ""
  );
}

function showToken(token: string): string {
  return token === '"' ? "a string" : (showCharacter(token) ?? `"${shorten(token)}"`);
}

function syntaxProblem(
  status: Status,
  expected: string,
  bytes: Uint8Array,
  offset: number,
  options: JsonOptions,
): Problem {
  const token = tokenAt(bytes, offset);
  const closes = token === "]" || token === "}";
  const isAfterComma = closes && characterBefore(bytes, offset) === "," && !options.trailingCommas;
  const hint = isAfterComma
    ? "The option trailingCommas accepts the comma before it"
    : tokenHint(token);
  const reason =
    token !== "" ? undefined : status === Status.ExpectedValue ? "no-value" : "cut-off";
  return { code: "syntax", expected, actual: showToken(token), hint, reason };
}

function foundAt(bytes: Uint8Array, offset: number): Found {
  const kind = KINDS[String.fromCharCode(bytes[offset])] ?? "number";
  const text = kind === "string" ? stringAt(bytes, offset) : undefined;
  const isContainer = kind === "object" || kind === "array";
  const shown = isContainer
    ? kind
    : text === undefined
      ? shorten(tokenAt(bytes, offset))
      : quote(text);
  return {
    kind,
    shown,
    text,
    length: () => lengthAt(bytes, offset),
    keys: () => keysAt(bytes, offset),
  };
}

function explainStatusFault(
  { status, offset, node }: StatusFault,
  { bytes, plan, settings }: FailedRead,
): Explanation {
  const syntax = SYNTAX[status];
  if (syntax) return { problem: syntaxProblem(status, syntax, bytes, offset, settings) };
  if (status === Status.OpenComment)
    return {
      problem: { code: "syntax", expected: "a comment that ends", actual: "one that does not" },
    };
  if (status === Status.BadUtf8) return { problem: badUtf8(bytes[offset]) };
  if (isLimit(status)) return { problem: limitProblem(status, settings) };
  return explainStatus(status, plan.nodes[node], foundAt(bytes, offset));
}

export function explain(failure: FailedRead): Finding[] {
  const { input, data, bytes, faults } = failure;
  const { comments, encoding }: JsonOptions = failure.settings;
  const walker = new Walker(bytes);
  // In the core's copy, comments and their line breaks have become spaces.
  const positionAt = lineCounter(
    !comments ? bytes : typeof data === "string" ? utf8Of(data) : data,
  );
  return faults
    .toSorted((a, b) => a.offset - b.offset)
    .map((fault) => {
      const { offset } = fault;
      const isBuilders = fault instanceof InputFault;
      const { problem, key } = isBuilders
        ? explainFault(fault, foundAt(bytes, offset))
        : explainStatusFault(fault, failure);
      const between =
        !isBuilders &&
        (fault.status === Status.ExpectedCommaOrBrace ||
          fault.status === Status.ExpectedCommaOrBracket);
      const path = walker.pathAt(offset, between ? "punctuation" : "item");
      const position = positionAt(offset);
      const own = offsetIn(
        input,
        data,
        typeof data === "string" ? position.offset : offset,
        encoding,
      );
      return {
        problem,
        path: key === undefined ? path : [...path, key],
        position: { ...position, offset: own },
      };
    });
}
