// Steps: the way from one member's value to the next, in one comparison. src/wasm/json-layout.ts has their fields.
import { Guesses, Step } from "../../src/wasm/json-layout";
import { Kind, NodeField, NodeFlag, ReadFlag } from "../../src/wasm/layout";
import { GOLDEN_RATIO } from "../names";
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
  const same = usize(ctz(~equalLanes(step, p)));
  if (same >= leadLength(step)) return true;
  if (same < 16) return false;
  const more = usize(ctz(~equalLanes(step + 16, p + 16))) + 16;
  if (more >= leadLength(step)) return true;
  if (more < 32) return false;
  return usize(ctz(~equalLanes(step + 32, p + 32))) + 32 >= leadLength(step);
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

/** Makes a step of the lead from `start` to `end`. It becomes the first of the guesses, if it is to be kept. */
function newStep(guesses: usize, start: usize, end: usize, mayKeep: bool): usize {
  // Where the input was a string, a byte outside ASCII may be a mere stand-in (see units.ts), and so match other keys.
  const isKept =
    mayKeep &&
    end - start <= usize(Step.LongestLead) &&
    (!hasReadFlag(ReadFlag.Units | ReadFlag.FromText) || isAscii(start, end));
  if (!isKept) return PASSING_STEP;
  copyLead(guesses + Step.Size, guesses);
  v128.store(guesses + Step.Size, v128.load(guesses, Step.Length), Step.Length);
  copyLead(guesses, start);
  store<u8>(guesses, end - start, Step.Length);
  return guesses;
}

/** The step to a member's value. */
export function learnMember(
  record: usize,
  guesses: usize,
  start: usize,
  end: usize,
  entry: usize,
): usize {
  const step = newStep(guesses, start, end, true);
  describeValue(step, nodeOf(entry));
  store<usize>(step, indexOf(entry) * SLOT, Step.Slot);
  store<usize>(step, stepsOf(record) + indexOf(entry) * Guesses.Size, Step.Next);
  return step;
}

/** The step out of the record. */
export function learnEnd(guesses: usize, start: usize, end: usize): usize {
  const step = newStep(guesses, start, end, true);
  store<u8>(step, Step.End, Step.Kind);
  return step;
}

/** The step to the value of an unknown key, which stands at `key`. It takes only a free place among the guesses, since
 * an input may have more unknown keys than there are places. */
export function learnSkip(
  record: usize,
  guesses: usize,
  start: usize,
  key: usize,
  end: usize,
): usize {
  const step = newStep(guesses, start, end, leadLength(guesses + Step.Size) === Step.None);
  const hash = ((load<u64>(key) + (end - key)) * GOLDEN_RATIO) >>> (64 - Guesses.UnknownBits);
  store<u8>(step, Kind.Ignored, Step.Kind);
  store<bool>(step, false, Step.IsNullable);
  store<usize>(step, firstGuesses(record) + (1 + usize(hash)) * Guesses.Size, Step.Next);
  return step;
}
