// Words for the faults that come from the framing, and not from one record.
import type { Finding, Problem } from "../errors.js";
import { tokenHint } from "../formats/json/hints.js";

const OPEN_BRACKET = 0x5b;
const OPEN_BRACE = 0x7b;
const INPUT_END = "the end of the input";

/** The problem of one line of NDJSON. Only the first can show that the whole file has another framing. */
export function lineProblem(
  { problem, path }: Finding,
  line: Uint8Array,
  isFirst: boolean,
  isLast: boolean,
): Problem {
  const isCut = problem.code === "syntax" && problem.actual === INPUT_END && !isLast;
  const worded = isCut ? { ...problem, actual: "the end of the line" } : problem;
  if (!isFirst) return worded;
  const opener = line.find((byte) => byte > 0x20);
  const isWrongAsAWhole = path.length === 0 && problem.code === "type";
  if (opener === OPEN_BRACKET && (isCut || isWrongAsAWhole))
    return { ...worded, hint: 'The option framing: "array" reads the elements of one array' };
  if (opener === OPEN_BRACE && isCut)
    return { ...worded, hint: 'The option framing: "concatenated" reads records that span lines' };
  return worded;
}

/** For a character that has no place around the array of records. */
export function envelopeHint(expected: string, found: string): string | undefined {
  if (expected === "[" && found === "{")
    return 'The option at finds an array inside an object, and framing: "lines" reads NDJSON';
  return found === "/" ? 'Comments are read only with framing: "lines"' : tokenHint(found);
}
