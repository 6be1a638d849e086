// Plain values under `t.unknown`. Anything else is refused: it would not come back as it went in.

import { isPlainData, isPlainObject } from "../../../types/plain-objects.js";
import { Tag } from "../../../wasm/layout.js";
import type { Tape } from "../../../wasm/tape.js";
import type { UnknownNode } from "../../resolved-type/node.js";
import { SCALARS } from "../../resolved-type/scalars.js";
import { kindOf, ValueFault, within } from "../../wording/faults.js";
import {
  isBytes,
  openSlots,
  putBigInt,
  putBytes,
  putNumber,
  putString,
  refuse,
  refuseDepth,
  setWords,
  timeOf,
} from "./values.js";

const DECLARE: Readonly<Record<string, string>> = {
  "raw JSON": "t.bigint or t.decimal",
  bigint: "t.bigint",
  Date: "t.date",
  Map: "t.map",
  Set: "t.set",
  Uint8Array: "t.bytes",
  Buffer: "t.bytes",
};

function refuseUnknown(value: unknown): never {
  const actual = isPlainObject(value) ? "raw JSON" : kindOf(value);
  const typed =
    ArrayBuffer.isView(value) &&
    actual.endsWith("Array") &&
    `t.${actual[0].toLowerCase()}${actual.slice(1)}`;
  const type = Object.hasOwn(DECLARE, actual)
    ? DECLARE[actual]
    : typed || (typeof value === "object" && "a described class");
  const hint = type
    ? `Declare it as ${type} in place of t.unknown${actual === "bigint" ? ", or set the option bigints" : ""}`
    : "Declare a type that leaves it out";
  throw new ValueFault({ code: "type", expected: "a plain value", actual, hint });
}

function spoolArray(
  tape: Tape,
  array: readonly unknown[],
  at: number,
  depth: number,
  node: UnknownNode,
): void {
  const { length } = array;
  const first = openSlots(tape, at, length, length);
  let index = 0;
  try {
    for (; index < length; index++) spoolUnknown(tape, array[index], first + index, depth, node);
  } catch (error) {
    throw within(error, array, index);
  }
}

function spoolObject(
  tape: Tape,
  object: Record<string, unknown>,
  at: number,
  depth: number,
  node: UnknownNode,
): void {
  const keys = Object.keys(object);
  const first = tape.allocate(2 * keys.length);
  let slot = first;
  let index = 0;
  try {
    for (; index < keys.length; index++) {
      const value = object[keys[index]];
      if (value === undefined) continue;
      putString(tape, keys[index], slot);
      spoolUnknown(tape, value, slot + 1, depth, node);
      slot += 2;
    }
  } catch (error) {
    throw within(error, object, keys[index]);
  }
  setWords(tape, at, first, (slot - first) >> 1);
}

/** Stores a bigint, bytes or a date, and returns whether the value was one. */
function spoolNative(tape: Tape, value: unknown, at: number): boolean {
  if (typeof value === "bigint") putBigInt(tape, value, openSlots(tape, at, 1, Tag.BigInt));
  else if (isBytes(value)) putBytes(tape, value, openSlots(tape, at, 1, Tag.Bytes));
  else if (Number.isNaN(timeOf(value))) return false;
  else putNumber(tape, timeOf(value), openSlots(tape, at, 1, Tag.Date));
  return true;
}

export function spoolUnknown(
  tape: Tape,
  value: unknown,
  at: number,
  depth: number,
  node: UnknownNode,
): void {
  if (typeof value === "string") putString(tape, value, openSlots(tape, at, 1, Tag.String));
  else if (typeof value === "number") {
    if (!Number.isFinite(value) && !node.allowsNonFinite) refuse(SCALARS.number, value);
    putNumber(tape, value, at);
  } else if (typeof value === "boolean") setWords(tape, at, Number(value), Tag.Boolean);
  else if (value === null) setWords(tape, at, 0, Tag.Null);
  else if (Array.isArray(value)) {
    if (depth === 0) refuseDepth();
    spoolArray(tape, value, openSlots(tape, at, 1, Tag.Array), depth - 1, node);
  } else if (isPlainData(value)) {
    if (depth === 0) refuseDepth();
    spoolObject(tape, value, openSlots(tape, at, 1, Tag.Map), depth - 1, node);
  } else {
    const mayBeNative = node.isBinary || (node.bigints && typeof value === "bigint");
    if (!mayBeNative || !spoolNative(tape, value, at)) refuseUnknown(value);
  }
}
