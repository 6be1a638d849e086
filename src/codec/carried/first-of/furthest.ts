// Which member's faults to report, where none fits.
import type { Finding, Problem } from "../../../errors.js";

/** How many faults of each member are looked at. */
export const JUDGED_FAULTS = 20;

function depthOf({ problem, path }: Finding): number {
  return path.length + (problem.at?.length ?? 0);
}

/** How far a member came: not to the right kind of value, not past a literal, or down to some depth. */
function progressAt(finding: Finding): number {
  const { code, reason } = finding.problem;
  const depth = depthOf(finding);
  if (code === "type" && depth === 0) return 0;
  if (reason === "literal") return 1;
  // A rule for the whole value is only asked once all its parts have passed.
  if (code !== "type" && finding.path.length === 0) return Number.MAX_SAFE_INTEGER;
  return 2 * depth + Number(code !== "missing" && code !== "unknown-field");
}

function progressOf(findings: readonly Finding[]): number {
  const all = findings.map(progressAt);
  return Math.min(...all) <= 1 && findings.some(({ problem }) => problem.reason === "literal")
    ? 1
    : Math.max(...all);
}

/** The findings of the member that came furthest. Where several fail at the same value, the error names them all. */
export function furthest(failures: readonly (readonly Finding[])[]): Finding[] {
  const ranked = failures.toSorted((a, b) => progressOf(b) - progressOf(a) || a.length - b.length);
  const [[first, ...rest]] = ranked;
  const isAlike = ({ problem, path }: Finding): boolean =>
    problem.code === first.problem.code &&
    problem.reason !== "own-words" &&
    String([path, problem.at]) === String([first.path, first.problem.at]);
  const alike = ranked.filter(
    (each) => progressOf(each) === progressOf(ranked[0]) && isAlike(each[0]),
  );
  if (!isAlike(first)) return [first, ...rest];
  const expected = [...new Set(alike.map(([{ problem }]) => problem.expected))].join(" or ");
  return [{ ...first, problem: { ...first.problem, expected } }, ...rest];
}

/** A finding's problem, with the path to it. */
export function placed({ problem, path }: Finding): Problem {
  return { ...problem, at: [...path, ...(problem.at ?? [])] };
}
