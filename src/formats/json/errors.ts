// Words for the faults in JSON input.
import type { Source } from "../../codec/codec.js";
import { type InputFault, type Limits, limitProblem } from "../../codec/fault.js";
import { type Node, nameOf, withoutNull } from "../../codec/node.js";
import { type Path, type Problem, quote, SerializationError, shorten } from "../../errors.js";
import type { CoreFault } from "../../wasm/core.js";
import { Status } from "../../wasm/layout.js";
import { lengthAt, pathAt, positionAt, stringAt, textAt } from "./locate.js";

const SYNTAX: Readonly<Partial<Record<Status, string>>> = {
  [Status.ExpectedValue]: "a value",
  [Status.ExpectedKey]: "a key in double quotes",
  [Status.ExpectedColon]: '":"',
  [Status.ExpectedCommaOrBrace]: '"," or "}"',
  [Status.ExpectedCommaOrBracket]: '"," or "]"',
  [Status.ExpectedEnd]: "the end of the input",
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

/** The kinds of JSON value that can be right for a node, so that a wrong one is worth showing. */
const SPELLINGS: Readonly<Partial<Record<Node["kind"], readonly string[]>>> = {
  number: ["number"],
  int: ["number"],
  bigint: ["number", "string"],
  date: ["string"],
  bytes: ["string"],
  enum: ["string", "number", "boolean"],
};

const FORMS: Readonly<Partial<Record<Node["kind"], string>>> = {
  date: "A date is a real day in ISO 8601, such as 2024-02-29 or 2024-02-29T12:30:00Z",
  bytes: "Bytes are base64",
};

/** More than a message shows, in bytes. */
const EXCERPT = 256;

/** The word, number or single character at an offset. */
function tokenAt(bytes: Uint8Array, offset: number): string {
  return (
    /^(?:[\w.+-]+|\\(?:u\w{0,4}|.)|.)/su.exec(textAt(bytes, offset, offset + EXCERPT))?.[0] ?? ""
  );
}

function syntaxProblem(expected: string, bytes: Uint8Array, offset: number): Problem {
  const token = tokenAt(bytes, offset);
  const point = (token.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const shown = /^[\p{C}\p{Z}]/u.test(token)
    ? `the character U+${point}`
    : token === '"'
      ? "a string"
      : `"${shorten(token)}"`;
  return { code: "syntax", expected, actual: token === "" ? "the end of the input" : shown };
}

function valueProblem(status: Status, node: Node, bytes: Uint8Array, offset: number): Problem {
  const expected = nameOf(node);
  const inner = withoutNull(node);
  if (status === Status.WrongLength) {
    const actual = `array of ${lengthAt(bytes, offset)}`;
    return {
      code: "type",
      expected: inner.kind === "map" ? "a key and a value" : expected,
      actual,
    };
  }
  const kind = KINDS[String.fromCharCode(bytes[offset])] ?? "number";
  const value =
    kind === "string" ? quote(stringAt(bytes, offset)) : shorten(tokenAt(bytes, offset));
  if (status === Status.OutOfRange) {
    const hint =
      inner.kind === "int" && inner.name === "int" ? "t.bigint holds it exactly" : undefined;
    return { code: "range", expected, actual: value, hint };
  }
  if (!SPELLINGS[inner.kind]?.includes(kind)) return { code: "type", expected, actual: kind };
  return { code: "type", expected, actual: value, hint: FORMS[inner.kind] };
}

function errorAt(source: Source, problem: Problem, path: Path, offset: number): SerializationError {
  const position = positionAt(source.bytes, offset);
  return new SerializationError(problem, path, source.isText ? position : { ...position, offset });
}

export function readerError(
  source: Source,
  { status, offset }: CoreFault,
  node: Node | undefined,
  limits: Limits,
): SerializationError {
  const { bytes } = source;
  const syntax = SYNTAX[status];
  let problem: Problem;
  if (syntax) problem = syntaxProblem(syntax, bytes, offset);
  else if (status === Status.BadUtf8) {
    problem = {
      code: "encoding",
      expected: "UTF-8",
      actual: `the byte 0x${bytes[offset].toString(16).toUpperCase()}`,
    };
  } else if (status >= Status.TooManyDigits) problem = limitProblem(status, limits);
  else problem = valueProblem(status, node as Node, bytes, offset);
  const between =
    status === Status.ExpectedCommaOrBrace || status === Status.ExpectedCommaOrBracket;
  return errorAt(source, problem, pathAt(bytes, offset, between ? "punctuation" : "item"), offset);
}

export function builderError(
  source: Source,
  { problem, offset, key }: InputFault,
): SerializationError {
  const path = pathAt(source.bytes, offset, "item");
  return errorAt(source, problem, key === undefined ? path : [...path, key], offset);
}
