// The scalars: what is true of each kind in every format, and their nodes.
import { shorten } from "../../errors.js";
import type { ScalarKind, TypedArrayName } from "../../types/type.js";
import { Kind } from "../../wasm/layout.js";
import type {
  ArrayNode,
  MapNode,
  Node,
  NumberNode,
  ScalarNode,
  ScalarNodeKind,
  WireKind,
} from "./node.js";

export interface ScalarFacts {
  /** How Wasm reads and writes it. */
  readonly plan: Kind;
  /** What it is in JSON. A union tells its members apart by this when reading. */
  readonly wire: WireKind;
  /** The `typeof` or the class of its values. A union tells its members apart by this when writing. */
  readonly value: string;
  /** The constraints that apply: `min` and the like; `multipleOf`; `minLength` and `maxLength`; `pattern`. */
  readonly takes: readonly ("bounds" | "steps" | "length" | "pattern")[];
  /** The kinds of input that may be right or wrong by their content, so that an error shows that content. */
  readonly shows: readonly WireKind[];
  /** A hint on its text, for an error. */
  readonly form?: string;
  /** Matches the constants that one of its values could be written as. */
  readonly spelling?: RegExp;
}

export const SCALAR_FACTS: Readonly<Record<ScalarNodeKind, ScalarFacts>> = {
  string: {
    plan: Kind.String,
    wire: "string",
    value: "string",
    takes: ["length", "pattern"],
    shows: [],
  },
  boolean: { plan: Kind.Boolean, wire: "boolean", value: "boolean", takes: [], shows: [] },
  number: {
    plan: Kind.Number,
    wire: "number",
    value: "number",
    takes: ["bounds", "steps"],
    shows: ["number"],
  },
  int: {
    plan: Kind.Int,
    wire: "number",
    value: "number",
    takes: ["bounds", "steps"],
    shows: ["number"],
  },
  bigint: {
    plan: Kind.BigInt,
    wire: "number",
    value: "bigint",
    takes: ["bounds", "steps"],
    shows: ["number", "string"],
    spelling: /^-?\d+$/,
  },
  decimal: {
    plan: Kind.Decimal,
    wire: "number",
    value: "string",
    takes: ["pattern"],
    shows: [],
    spelling: /\d/,
  },
  date: {
    plan: Kind.Date,
    wire: "string",
    value: "Date",
    takes: ["bounds"],
    shows: ["string"],
    form: "A date is a real day in ISO 8601, such as 2024-02-29 or 2024-02-29T12:30:00Z",
    spelling: /^[\d+-]+T[\d:.]+Z$/,
  },
  bytes: {
    plan: Kind.Bytes,
    wire: "string",
    value: "Uint8Array",
    takes: ["length"],
    shows: ["string"],
    form: "Bytes are base64",
    spelling: /^(?:[A-Za-z\d+/=]{4})*$/,
  },
};

export function isScalarNode(node: Node): node is ScalarNode {
  return node.kind in SCALAR_FACTS;
}

/** Undefined for a node that is no scalar. */
export function factsOf(node: Node): ScalarFacts | undefined {
  return SCALAR_FACTS[node.kind as ScalarNodeKind];
}

function integer(name: string, min: number, max: number): NumberNode {
  return { kind: "int", name, min, max };
}

function float(name: string, max: number): NumberNode {
  return { kind: "number", name, min: -max, max };
}

function bigInteger(name: string, min: bigint): Node {
  const fits = (value: bigint): boolean => value >= min && value < min + 2n ** 64n;
  return {
    kind: "check",
    inner: SCALARS.bigint,
    check: (value: bigint) =>
      fits(value) ? undefined : { code: "range", expected: name, actual: shorten(String(value)) },
  };
}

export const SCALARS: Readonly<Record<ScalarKind, Node>> = {
  string: { kind: "string" },
  boolean: { kind: "boolean" },
  number: float("number", Number.MAX_VALUE),
  int: integer("int", Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  int32: integer("int32", -(2 ** 31), 2 ** 31 - 1),
  uint32: integer("uint32", 0, 2 ** 32 - 1),
  bigint: { kind: "bigint" },
  decimal: { kind: "decimal" },
  date: { kind: "date" },
  bytes: { kind: "bytes" },
  unknown: { kind: "unknown" },
};

/** The last double that rounds to a finite 32-bit float. */
const MAX_FLOAT32 = 2 ** 128 - 2 ** 103 - 2 ** 75;

export const TYPED_ELEMENTS: Readonly<Record<TypedArrayName, Node>> = {
  Int8Array: integer("int8", -128, 127),
  Uint8Array: integer("uint8", 0, 255),
  Uint8ClampedArray: integer("uint8", 0, 255),
  Int16Array: integer("int16", -32768, 32767),
  Uint16Array: integer("uint16", 0, 65535),
  Int32Array: SCALARS.int32,
  Uint32Array: SCALARS.uint32,
  Float32Array: float("float32", MAX_FLOAT32),
  Float64Array: SCALARS.number,
  BigInt64Array: bigInteger("int64", -(2n ** 63n)),
  BigUint64Array: bigInteger("uint64", 0n),
};

/** The containers under `t.unknown`. */
export const UNKNOWN_ARRAY: ArrayNode = {
  kind: "array",
  container: "Array",
  element: SCALARS.unknown,
};
export const UNKNOWN_OBJECT: MapNode = {
  kind: "map",
  container: "Object",
  key: SCALARS.string,
  value: SCALARS.unknown,
  skipsUndefined: true,
};
