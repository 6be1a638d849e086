// Scalars from plain values. Besides what JSON.parse gives, a Date, a bigint and a Uint8Array are
// read as themselves.

import type {
  EnumNode,
  IgnoredNode,
  Node,
  NumberNode,
  ScalarNode,
} from "../../codec/resolved-type/node.js";
import { NUMBER_LITERAL, wholeDigits } from "../../codec/resolved-type/number-literal.js";
import { isBytes, putBytes, putNumber, setWords, timeOf } from "../../codec/tape/spool/values.js";
import type { Constant } from "../../types/type.js";
import { Limit, Status, Tag } from "../../wasm/layout.js";
import type { PlainTape, Read } from "./plain-tape.js";
import { parseBase64, parseDate } from "./text-forms.js";

/** Stores a value, or returns why not. */
type Store = (tape: PlainTape, value: unknown, at: number) => Status | undefined;

function isLiteral(value: unknown): value is string {
  return typeof value === "string" && NUMBER_LITERAL.test(value);
}

/** The boolean, null or number that a text spells; or else the value as it is. */
export function unquoted(value: unknown): unknown {
  if (value === "true" || value === "false") return value === "true";
  return value === "null" ? null : isLiteral(value) ? Number(value) : value;
}

function storeNumber(node: NumberNode, fromText: boolean): Store {
  const isInt = node.kind === "int";
  return (tape, given, at) => {
    let value = given;
    if (typeof value !== "number") {
      if (fromText && isLiteral(value) && (!isInt || wholeDigits(value) !== undefined))
        value = Number(value);
      else if (
        (node.nonFinite === "string" || node.nonFinite === "bare") &&
        (value === "NaN" || value === "Infinity" || value === "-Infinity")
      ) {
        putNumber(tape, Number(value), at);
        return undefined;
      } else return Status.WrongType;
    }
    const number = value as number;
    if (node.nonFinite === "bare" && !Number.isFinite(number)) {
      putNumber(tape, number, at);
      return undefined;
    }
    if (isInt && Math.floor(number) !== number) return Status.WrongType;
    tape.f64[at] = isInt ? number + 0 : number;
    return number >= node.min && number <= node.max ? undefined : Status.OutOfRange;
  };
}

const storeBigInt: Store = (tape, value, at) => {
  // A larger number has been rounded already.
  if (typeof value === "number" && Number.isInteger(value) && !Number.isSafeInteger(value))
    return Status.OutOfRange;
  const literal = typeof value === "bigint" || typeof value === "number" ? String(value) : value;
  const digits = isLiteral(literal) ? wholeDigits(literal) : undefined;
  if (digits === undefined) return Status.WrongType;
  tape.putString(digits, at);
  return digits.replace("-", "").length > Limit.BigIntDigits ? Status.TooManyDigits : undefined;
};

/** Finds a constant's index, or the index of what a text spells. */
export function constantFinder(
  indexes: ReadonlyMap<Constant, number>,
  fromText: boolean,
): (value: unknown) => number | undefined {
  return (value) =>
    indexes.get(value as Constant) ??
    (fromText ? indexes.get(unquoted(value) as Constant) : undefined);
}

function storeEnum({ values }: EnumNode, fromText: boolean): Store {
  const find = constantFinder(new Map(values.map((value, index) => [value, index])), fromText);
  return (tape, value, at) => {
    const index = find(value);
    setWords(tape, at, index ?? 0, 0);
    return index === undefined ? Status.WrongType : undefined;
  };
}

/** A node that has neither parts nor an inner node, and is not `t.unknown`. */
export type Leaf = ScalarNode | EnumNode | IgnoredNode;

export function storeFor(node: Leaf, fromText: boolean): Store {
  switch (node.kind) {
    case "ignored":
      return () => undefined;
    case "string":
      return (tape, value, at) => {
        const isInteger =
          node.takesIntegers && (Number.isSafeInteger(value) || typeof value === "bigint");
        if (!(node.holds ? node.holds(value) : typeof value === "string" || isInteger))
          return Status.WrongType;
        tape.putString(isInteger ? String(value) : (value as string), at);
        return undefined;
      };
    case "number":
    case "int":
      return storeNumber(node, fromText);
    case "bigint":
      return storeBigInt;
    case "enum":
      return storeEnum(node, fromText);
    case "boolean":
      return (tape, given, at) => {
        const value = fromText ? unquoted(given) : given;
        setWords(tape, at, value === true ? 1 : 0, Tag.Boolean);
        return typeof value === "boolean" ? undefined : Status.WrongType;
      };
    case "date":
      return (tape, value, at) => {
        const time = typeof value === "string" ? parseDate(value) : timeOf(value);
        const hasTime = node.isDay && typeof value === "string" && value.includes(":");
        putNumber(tape, time, at);
        return Number.isNaN(time) || hasTime ? Status.WrongType : undefined;
      };
    case "bytes":
      return (tape, value, at) => {
        const bytes = typeof value === "string" ? parseBase64(value) : value;
        if (!isBytes(bytes)) return Status.WrongType;
        putBytes(tape, bytes, at);
        return undefined;
      };
    case "decimal":
      return (tape, value, at) => {
        const literal = typeof value === "number" ? String(value) : value;
        if (!isLiteral(literal)) return Status.WrongType;
        tape.putString(literal, at);
        return undefined;
      };
  }
}

/** `blamed` is the node that a message names: for a key, its map. With `fromText`, numbers and booleans may be strings. */
export function scalarReader(node: Leaf, fromText: boolean, blamed: Node): Read {
  const store = storeFor(node, fromText);
  return (tape, value, at, depth) => {
    const status = store(tape, value, at);
    if (status === undefined) return;
    if (blamed.kind !== "map") tape.refuse(status, blamed, value, depth, at);
    else if (status === Status.WrongType) tape.refuse(Status.WrongKey, blamed, value, depth, at);
    else tape.refuse(status, node, value, depth, at);
  };
}
