import { type Budget, refuse } from "../limits.js";
import { ambiguityOf, MOST_AMBIGUITY, MOST_WALKS, walksOf } from "./ambiguity.js";
import { automatonOf } from "./automaton.js";
import { parsePattern } from "./syntax.js";

const LONGEST_PATTERN = 10_000;

function regExpOf(source: string, pointer: string): RegExp {
  // Many schemas have escapes such as `\_`, which only the older syntax allows. In that, `\p` would be a letter.
  for (const flags of /\\[pP]\{|\\u\{|\\[AZz]/.test(source) ? ["u"] : ["u", ""]) {
    try {
      return new RegExp(source, flags);
    } catch {}
  }
  return refuse(pointer, "it is no regular expression of JavaScript");
}

export const UNSAFE =
  "the pattern can match one text in so many ways that testing it may never end";

/** Undefined for a pattern that a short text could keep busy. */
export function compilePattern(
  source: string,
  pointer: string,
  budget: Budget,
): RegExp | undefined {
  if (source.length > LONGEST_PATTERN)
    refuse(pointer, `the pattern has over ${LONGEST_PATTERN} characters`);
  const pattern = regExpOf(source, pointer);
  const spend = (steps: number): void => budget.spend(steps, pointer);
  const automaton = automatonOf(parsePattern(source, pattern.unicode, pointer), pattern, spend);
  const isSafe =
    walksOf(automaton, spend) <= MOST_WALKS && ambiguityOf(automaton, spend) <= MOST_AMBIGUITY;
  return isSafe ? pattern : undefined;
}
