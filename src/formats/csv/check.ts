// What a type and the options together must be for CSV.
import { halfPairProblems } from "../../codec/engine/utf8.js";
import { DefinitionError, quote } from "../../errors.js";
import { type Arrangement, partsIn } from "../columns/arrangement.js";
import { hasHeader } from "../columns/header.js";
import { allNullValues, nullValueProblems, nullValuesOf } from "../columns/null-values.js";
import { constantsOf } from "../text/scalars.js";
import type { CsvOptions } from "./options.js";
import { bareTitleProblem } from "./unwritable.js";

function refuse(problems: readonly string[]): void {
  if (problems.length > 0) throw new DefinitionError(problems.map((problem) => `csv: ${problem}`));
}

function nullValueProblem(value: string, options: CsvOptions): string | undefined {
  const { delimiter = ",", comment } = options;
  if (value.includes(delimiter)) return "holds the delimiter";
  if (comment && value.startsWith(comment)) return "would start a comment";
  const endsInEscape = options.escape && value.replace(/\\./gs, "").endsWith("\\");
  return endsInEscape ? "would escape the delimiter after it" : undefined;
}

export function check(arrangement: Arrangement, options: CsvOptions): void {
  const { delimiter = ",", comment } = options;
  hasHeader(arrangement, options, "csv");
  const parts = partsIn(arrangement.row);
  const clashes = parts.flatMap((part) =>
    nullValuesOf(options, "column" in part ? part.column : undefined).filter((value) =>
      constantsOf(part.node).some(
        (each) => typeof each !== "string" && each !== null && String(each) === value,
      ),
    ),
  );
  refuse([
    ...halfPairProblems([
      ...parts.flatMap(({ node }) => constantsOf(node)),
      ...arrangement.columns.map(({ title }) => title),
    ]),
    ...nullValueProblems(arrangement, options),
    ...allNullValues(options).flatMap((value) => {
      const problem = nullValueProblem(value, options);
      return problem ? `the null value ${quote(value)} ${problem}` : [];
    }),
    ...[...new Set(clashes)].map((value) => `the null value ${quote(value)} is a constant too`),
    ...((comment || "").includes(delimiter) ? ["the option comment holds the delimiter"] : []),
    ...(options.escape === delimiter ? ["the options escape and delimiter are the same"] : []),
  ]);
}

/** A codec that only reads need not pass this. `titles` are those of the header, if there is one. */
export function checkWriting(titles: readonly string[], options: CsvOptions): void {
  refuse([
    ...(options.footerRows
      ? [
          "a codec with footerRows cannot write, since its last rows would be read back as the footer",
        ]
      : []),
    ...titles.flatMap((title, position) => {
      const problem = bareTitleProblem(title, position, options);
      return problem ? `expected ${problem.expected}, found ${problem.actual}` : [];
    }),
  ]);
}
