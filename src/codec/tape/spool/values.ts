// Values to slots, and the faults of values that do not fit: the parts that both spoolers share.

import type { Problem } from "../../../errors.js";
import { builtInName, isObject } from "../../../types/plain-objects.js";
import { Limit, Status, Tag } from "../../../wasm/layout.js";
import { LONG_STRING, type Tape, TEXT_PIECE } from "../../../wasm/tape.js";
import type { ArrayNode, MapNode, Member, Node, RecordNode } from "../../resolved-type/node.js";
import { NUMBER_LITERAL } from "../../resolved-type/number-literal.js";
import { hasTextForm, nameOf, withoutNull } from "../../resolved-type/queries.js";
import { kindOf, show, ValueFault, within } from "../../wording/faults.js";
import type { Blame } from "../../wording/user-code.js";

export function mismatch(node: Node, value: unknown): Problem {
  const inner = withoutNull(node);
  const isCollection =
    (inner.kind === "array" && inner.container !== "Array") ||
    (inner.kind === "map" && inner.container === "Map");
  const expected = isCollection
    ? inner.container
    : inner.kind === "convert"
      ? inner.name
      : nameOf(node);
  const isNumeric = typeof value === "number" && (inner.kind === "number" || inner.kind === "int");
  if (
    isNumeric &&
    (inner.kind === "number" || Number.isInteger(value) || !Number.isFinite(value))
  ) {
    const hint =
      inner.kind === "number" && !Number.isFinite(value)
        ? "The option nonFinite lets it through"
        : undefined;
    return { code: "range", expected, actual: show(value), hint };
  }
  if (inner.kind === "date" && builtInName(value) === "Date")
    return { code: "range", expected, actual: "an invalid Date" };
  if (inner.kind === "tuple" && Array.isArray(value))
    return { code: "type", expected, actual: `array of ${value.length}` };
  if (inner.kind === "decimal" && typeof value !== "string")
    return { code: "type", expected: "a decimal as a string", actual: kindOf(value) };
  const showsValue = isNumeric || inner.kind === "enum" || inner.kind === "decimal";
  return { code: "type", expected, actual: showsValue ? show(value) : kindOf(value) };
}

export function refuse(node: Node, value: unknown): never {
  throw new ValueFault(mismatch(node, value));
}

export function refuseMissing(member: Member): never {
  throw new ValueFault({ code: "missing", expected: nameOf(member.type), actual: "undefined" });
}

export function refuseDepth(): never {
  throw new ValueFault(Status.TooDeep);
}

export function setWords(tape: Tape, at: number, low: number, high: number): void {
  tape.i32[at << 1] = low;
  tape.i32[(at << 1) + 1] = high;
}

/** Points the slot `at` to `size` new slots, with `high` as its high word, and returns the first. */
export function openSlots(tape: Tape, at: number, size: number, high: number): number {
  const first = tape.allocate(size);
  setWords(tape, at, first, high);
  return first;
}

export function putString(tape: Tape, value: string, at: number): void {
  setWords(tape, at, tape.textStart + tape.text.length, value.length);
  const text = value.length < LONG_STRING ? tape.text + value : tape.cutAround(tape.text, value);
  tape.text = text.length > TEXT_PIECE ? tape.cut(text) : text;
}

/** A NaN of the user's could have the bits of a tag. */
export function putNumber(tape: Tape, value: number, at: number): void {
  tape.f64[at] = Number.isNaN(value) ? Number.NaN : value;
}

/** Calls user code with a value that is being written. */
export function guardedOnWrite<T, R>(blame: Blame, run: (value: T) => R, value: T): R {
  try {
    return run(value);
  } catch (error) {
    throw new ValueFault(blame(value, error));
  }
}

export function putBigInt(tape: Tape, value: bigint, at: number): void {
  if (BigInt.asIntN(64, value) === value) {
    const box = openSlots(tape, at, 1, Tag.Int64);
    tape.i64[box] = value;
    return;
  }
  const digits = String(value);
  if (digits.length - Number(value < 0n) > Limit.BigIntDigits)
    throw new ValueFault(Status.TooManyDigits);
  putString(tape, digits, at);
}

export function putBytes(tape: Tape, value: Uint8Array, at: number): void {
  const first = openSlots(tape, at, Math.ceil(value.length / 8), value.length);
  if (value.length > 0) tape.u8.set(value, first * 8);
}

export function isDecimal(value: unknown): value is string {
  return typeof value === "string" && NUMBER_LITERAL.test(value);
}

export function isBytes(value: unknown): value is Uint8Array {
  return (
    value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && builtInName(value) === "Uint8Array")
  );
}

/** A Date's time, and NaN for anything else. */
export function timeOf(value: unknown): number {
  return value instanceof Date ||
    (builtInName(value) === "Date" && !(Symbol.toStringTag in (value as object)))
    ? (value as Date).getTime()
    : Number.NaN;
}

/**
 * Any object with the right members will do for a record, as it does for TypeScript. Two kinds
 * need a closer look: private members exist on true instances only, and where no member is
 * required, a Map or a Promise would pass as `{}`.
 */
export function recordTest(node: RecordNode): ((value: object) => boolean) | undefined {
  const isInstance = (value: object): boolean =>
    node.class !== undefined && value instanceof node.class;
  if (node.members.some(({ key, access }) => access && key.startsWith("#"))) return isInstance;
  if (
    node.members.some(({ optional, isWritten, role }) => role === "value" && isWritten && !optional)
  )
    return undefined;
  return (value) => isInstance(value) || isObject(value);
}

/** The elements of a collection, or undefined where the value is of another class. */
export function elementsOf(node: ArrayNode, value: unknown): ArrayLike<unknown> | undefined {
  if (node.container === "Array") return Array.isArray(value) ? value : undefined;
  if (builtInName(value) !== node.container) return undefined;
  return node.container === "Set" ? [...(value as Set<unknown>)] : (value as ArrayLike<unknown>);
}

/** The keys of a dictionary as they are now, or undefined where the value is of another class. */
export function keysOf(node: MapNode, value: unknown): unknown[] | undefined {
  if (node.container === "Object") return isObject(value) ? Object.keys(value) : undefined;
  return builtInName(value) === "Map" ? [...(value as Map<unknown, unknown>).keys()] : undefined;
}

/** Adds to the path of a fault in the key (`side` 0) or the value (`side` 1) of an entry, as `within` does. */
export function withinEntry(
  error: unknown,
  node: MapNode,
  map: unknown,
  key: unknown,
  index: number,
  side: number,
): unknown {
  const isKeys =
    side === 0 &&
    error instanceof ValueFault &&
    typeof error.problem === "object" &&
    error.trail.length === 0;
  const fault = isKeys
    ? new ValueFault({ hint: "This is the key", ...(error.problem as Problem) })
    : error;
  return within(fault, map, ...entrySteps(node, key, index, side));
}

/** The path from a map to the key or the value of an entry. */
function entrySteps(node: MapNode, key: unknown, index: number, side: number): (string | number)[] {
  if (!hasTextForm(node.key)) return [index, side];
  if (Number.isFinite(timeOf(key))) return [(key as Date).toISOString()];
  return [Object(key) === key ? index : String(key)];
}
