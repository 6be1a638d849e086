// Values from slots: the parts that both builders share.

import type { Problem } from "../../../errors.js";
import { Chunk, Tag } from "../../../wasm/layout.js";
import type { Tape } from "../../../wasm/tape.js";
import type { Member } from "../../resolved-type/node.js";
import { wholeDigits } from "../../resolved-type/number-literal.js";
import { nameOf } from "../../resolved-type/queries.js";
import { InputFault } from "../../wording/faults.js";
import type { Blame } from "../../wording/user-code.js";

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

/** Where the value of a record, a check or a conversion starts in the input. */
export function offsetAt(tape: Tape, at: number): number {
  return tape.i32[(at << 1) + 1];
}

export function refuseAt(tape: Tape, offset: number, problem: Problem): typeof INVALID {
  return refuseInput(tape, new InputFault(problem, offset));
}

/** Refuses the record at an offset, which lacks a member. */
export function missing(tape: Tape, offset: number, member: Member): typeof INVALID {
  return refuseInput(tape, new InputFault(missingProblem(member), offset, member));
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
  blame: Blame,
  run: (value: T) => R,
  value: T,
): R | typeof INVALID {
  try {
    return run(value);
  } catch (error) {
    return refuseAt(tape, offsetAt(tape, at), blame(value, error));
  }
}
