// Steps: the way from one member's value to the next, in one comparison. src/wasm/json-layout.ts has their fields.
import { Guesses, Step } from "../../src/wasm/json-layout";
import { NodeField, NodeFlag, ReadFlag } from "../../src/wasm/layout";
import { countOf, hasFlag, indexOf, kindOf, nodeOf } from "../plan";
import { hasReadFlag } from "../tape/reading";
import { SLOT } from "../tape/slots";
import { equalLanes } from "../text/simd";
import { isAscii } from "../text/unicode";

/** For a lead that cannot be kept. */
const PASSING_STEP = memory.data(Step.Size, 16);

/** @inline */
export function stepsOf(record: usize): usize {
  return load<usize>(record, NodeField.Steps);
}

/** @inline */
export function leadLength(step: usize): usize {
  return load<u8>(step, Step.Length);
}

/** The guesses for what follows a record's opening brace. @inline */
export function firstGuesses(record: usize): usize {
  return stepsOf(record) + countOf(record) * Guesses.Size;
}

/** Whether the step's lead stands at `p`. @inline */
export function leadsTo(step: usize, p: usize): bool {
  const equal = equalLanes(step, p) | (equalLanes(step + 16, p + 16) << 16);
  const same = usize(ctz(~equal));
  if (same >= leadLength(step)) return true;
  return same === 32 && same + usize(ctz(~equalLanes(step + 32, p + 32))) >= leadLength(step);
}

/** @inline */
export function forget(step: usize): void {
  store<u8>(step, Step.None, Step.Length);
}

/** Copies a lead of up to `Step.LongestLead` bytes, and what follows it. @inline */
export function copyLead(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
}

/** @inline */
export function describeValue(step: usize, node: usize): void {
  store<u8>(step, kindOf(node), Step.Kind);
  store<bool>(step, hasFlag(node, NodeFlag.Nullable), Step.IsNullable);
  store<usize>(step, node, Step.Node);
}

/**
 * Makes the step whose lead stands from `start` to `end`, and which leads to a member's entry, or with 0 out of the
 * record. It becomes the first of the guesses.
 */
export function learnStep(
  record: usize,
  guesses: usize,
  start: usize,
  end: usize,
  entry: usize,
): usize {
  // Outside ASCII, the bytes of a string's input may stand for other text than they would in other input.
  const isKept =
    end - start <= usize(Step.LongestLead) &&
    (!hasReadFlag(ReadFlag.Units | ReadFlag.FromText) || isAscii(start, end));
  const step = isKept ? guesses : PASSING_STEP;
  if (isKept) {
    copyLead(step + Step.Size, step);
    v128.store(step + Step.Size, v128.load(step, Step.Length), Step.Length);
    copyLead(step, start);
  }
  store<u8>(step, end - start, Step.Length);
  if (entry) {
    describeValue(step, nodeOf(entry));
    store<usize>(step, indexOf(entry) * SLOT, Step.Slot);
    store<usize>(step, stepsOf(record) + indexOf(entry) * Guesses.Size, Step.Next);
  } else store<u8>(step, Step.End, Step.Kind);
  return step;
}
