// The nodes that depend on no description.
import { shorten } from "../../errors.js";
import type { ScalarKind, TypedArrayName } from "../../types/type.js";
import type { ArrayNode, MapNode, Node, NumberNode } from "./node.js";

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
