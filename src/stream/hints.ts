// Words for the faults that come from the framing, and not from one record.
import type { Finding, Problem } from "../errors.js";
import { tokenHint } from "../formats/json/hints.js";
import type { Setup } from "./options.js";

const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const USE_ARRAY = 'The option framing: "array" reads the elements of one array';
export const TRAILING_COMMA = "The option trailingCommas accepts the comma before it";

function withArrayHint(problem: Problem): Problem {
  return { ...problem, hint: problem.hint ? `${USE_ARRAY}. ${problem.hint}` : USE_ARRAY };
}

/** A first record that is too large may be the array of all the records. */
export function tooLargeProblem(
  problem: Problem,
  raw: Uint8Array,
  { framing, isText }: Setup<never>,
  isFirst: boolean,
): Problem {
  const mayBeWhole = isFirst && isText && framing !== "array" && raw[0] === OPEN_BRACKET;
  return mayBeWhole ? withArrayHint(problem) : problem;
}

/** Whether a line's fault is only that it holds nothing but comments. */
export function isOnlyComment({ problem, path }: Finding, { framing }: Setup<never>): boolean {
  return framing === "lines" && path.length === 0 && problem.reason === "no-value";
}

/** The problem of one record. Only the first can show that the whole input has another framing. */
export function recordProblem(
  { problem, path }: Finding,
  raw: Uint8Array,
  { framing, isText }: Setup<never>,
  { isFirst, isLast }: { readonly isFirst: boolean; readonly isLast: boolean },
): Problem {
  // Only after a comma is an array's bracket taken for an element.
  if (framing === "array" && isText && raw[0] === CLOSE_BRACKET)
    return { ...problem, hint: TRAILING_COMMA };
  const endsEarly = problem.reason === "cut-off" || problem.reason === "no-value";
  const isCut = framing === "lines" && endsEarly && !isLast;
  const worded = isCut ? { ...problem, actual: "the end of the line" } : problem;
  if (!isFirst || framing === "array") return worded;
  const opener = isCut && raw.find((byte) => byte > 0x20);
  // Where the records are lists, it is their first item that seems to be one.
  const isNested = problem.reason === "is-array" && path.every((step) => step === 0);
  if (opener === OPEN_BRACKET || isNested) return withArrayHint(worded);
  if (opener === OPEN_BRACE)
    return { ...worded, hint: 'The option framing: "concatenated" reads records that span lines' };
  return worded;
}

/** For a character that has no place around the array of records. */
export function envelopeHint(expected: string, found: string): string | undefined {
  if (expected === "[" && found === "{")
    return 'The option at finds an array inside an object, and framing: "lines" reads NDJSON';
  return found === "/" ? 'Comments are read only with framing: "lines"' : tokenHint(found);
}
