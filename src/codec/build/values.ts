// Values from slots: the parts that both builders share.

import type { Problem } from "../../errors.js";
import { Chunk, Tag } from "../../wasm/layout.js";
import type { Tape } from "../../wasm/tape.js";
import { InputFault, thrownBy } from "../fault.js";
import { wholeDigits } from "../literals.js";
import type { Member } from "../node.js";
import { nameOf } from "../nodes.js";
import { setEntry } from "../plain-objects.js";

/** What a builder gives in place of a value that is at fault, where it goes on to find more faults. */
export const INVALID: unique symbol = Symbol("invalid");

/** Reports a fault, which throws unless more are wanted. */
export function refuseInput(tape: Tape, fault: InputFault): typeof INVALID {
  tape.failures++;
  tape.report(fault);
  return INVALID;
}

export function buildString(tape: Tape, at: number): string {
  const range = tape.i32[at << 1];
  const chunk = tape.chunks[tape.i32[(at << 1) + 1]];
  return range === Chunk.Whole
    ? chunk
    : chunk.substring(range & Chunk.RangeMask, range >> Chunk.RangeBits);
}

/**
 * Gives a small integer as V8's unboxed kind. A double straight from the tape would make V8 store
 * the member as a boxed double in every instance.
 */
export function unboxed(value: number): number {
  return (value | 0) === value ? value | 0 : value;
}

export function buildBigInt(tape: Tape, at: number): bigint {
  if (tape.i32[(at << 1) + 1] === Tag.Int64) return tape.i64[tape.i32[at << 1]];
  const literal = buildString(tape, at);
  // The reader has found it whole and within the limit of digits, however it is spelled.
  return BigInt(/[.e]/i.test(literal) ? (wholeDigits(literal) as string) : literal);
}

export function buildBytes(tape: Tape, at: number): Uint8Array {
  const start = tape.i32[at << 1] * 8;
  return tape.u8.slice(start, start + tape.i32[(at << 1) + 1]);
}

export function buildUnknown(tape: Tape, at: number): unknown {
  const { i32 } = tape;
  const low = i32[at << 1];
  switch (i32[(at << 1) + 1]) {
    case Tag.Null:
      return null;
    case Tag.Boolean:
      return low === 1;
    case Tag.String:
      return buildString(tape, low);
    case Tag.BigInt:
      return buildBigInt(tape, low);
    case Tag.Bytes:
      return buildBytes(tape, low);
    case Tag.Date:
      return new Date(tape.f64[low]);
    case Tag.Array: {
      const first = i32[low << 1];
      const array = new Array<unknown>(i32[(low << 1) + 1]);
      for (let index = 0; index < array.length; index++)
        array[index] = buildUnknown(tape, first + index);
      return array;
    }
    case Tag.Map: {
      const object = {};
      const end = i32[low << 1] + 2 * i32[(low << 1) + 1];
      for (let key = i32[low << 1]; key < end; key += 2) {
        // A reader that gathers faults goes on past a key that is none.
        if (i32[(key << 1) + 1] !== Tag.Invalid)
          setEntry(object, buildString(tape, key), buildUnknown(tape, key + 1));
      }
      return object;
    }
    default: {
      const value = tape.f64[at];
      return Object.is(value, -0) ? value : unboxed(value);
    }
  }
}

/** Refuses the record in the slot `at`, which lacks a member. */
export function missing(tape: Tape, at: number, member: Member): typeof INVALID {
  return refuseInput(tape, new InputFault(missingProblem(member), tape.i32[(at << 1) + 1], member));
}

export function missingProblem(member: Member): Problem {
  const hint =
    member.type.kind === "nullable" ? 'The option omit: "null" reads it as null' : undefined;
  return { code: "missing", expected: nameOf(member.type), actual: "no such member", hint };
}

/** Calls user code with a value whose slot holds its place in the input. */
export function guarded<T, R>(
  tape: Tape,
  at: number,
  code: "converter" | "constraint",
  what: string,
  run: (value: T) => R,
  value: T,
): R | typeof INVALID {
  try {
    return run(value);
  } catch (error) {
    return refuseInput(
      tape,
      new InputFault(thrownBy(code, what, value, error), tape.i32[(at << 1) + 1]),
    );
  }
}
