// Words for the values that have no cell from which they would be read back.
import { HALF_A_PAIR } from "../../codec/engine/utf8.js";
import type { Node } from "../../codec/resolved-type/node.js";
import { type Problem, quote } from "../../errors.js";
import { Tag } from "../../wasm/layout.js";
import type { Tape } from "../../wasm/tape.js";
import { lostValue } from "../columns/problems.js";
import { DECIMAL, ESCAPE } from "./hints.js";
import type { CsvOptions } from "./options.js";

const NULL_VALUE = "Where a cell may be null, the option nullValues gives null a text of its own";
/** As `startsFormula` in assembly/csv/write-bare.ts finds them. */
const HIDDEN_FORMULA = /(^"|[,;|\t])"*'* *[=+\-@\t＝＋－＠]/;

/** It shows no text, since a member's value may be a secret. */
function needsQuotes(text: string, options: CsvOptions): Problem {
  const { delimiter = ",", comment, escapeFormulas } = options;
  const problem = (actual: string, hint: string): Problem => ({
    code: "constraint",
    expected: "a cell that is read back under quote: false",
    actual,
    hint,
  });
  const escapeHint = `The option ${ESCAPE} writes it`;
  if (text.trim() === "") return problem("a blank text, which would be no value", NULL_VALUE);
  if (!options.escape) {
    if (/[\r\n]/.test(text)) return problem("a line end", escapeHint);
    if (text.includes(delimiter)) return problem("the delimiter", escapeHint);
    if (comment && text.startsWith(comment)) return problem("the start of a comment", escapeHint);
    if (escapeFormulas !== false && HIDDEN_FORMULA.test(text))
      return problem(
        "what a spreadsheet may run",
        `${escapeHint}, and so does escapeFormulas: false`,
      );
    if (!options.delimiter && /[;|\t]/.test(text))
      return problem("what may be taken for the delimiter", "The option delimiter settles it");
    if (/^(\ufeff|sep=.?$)/.test(text) || (options.trim && text !== text.trim()))
      return problem("a start or an end that a reader takes off", escapeHint);
  }
  return problem("one of nullValues", "The option columnNullValues gives a column its own");
}

/** Why a title cannot stand in a header without quotes or escapes, if so. Space around it is not written. */
export function bareTitleProblem(
  title: string,
  position: number,
  options: CsvOptions,
): Problem | undefined {
  const { delimiter, comment, escapeFormulas } = options;
  if (options.quote !== false || options.escape) return undefined;
  const isLost =
    /[\r\n]|^sep=.?$/.test(title) ||
    (delimiter ? title.includes(delimiter) : /[,;|\t]/.test(title)) ||
    // The guard of a formula may start a comment too.
    (position === 0 && comment && [title, `'${title}`].some((each) => each.startsWith(comment))) ||
    (escapeFormulas !== false && HIDDEN_FORMULA.test(title));
  return isLost
    ? {
        code: "constraint",
        expected: "a title that is read back under quote: false",
        actual: quote(title),
        hint: `The option ${ESCAPE} writes it`,
      }
    : undefined;
}

export function unwritable(node: Node, tape: Tape, slot: number, options: CsvOptions): Problem {
  const [low, high] = tape.i32.subarray(2 * slot, 2 * slot + 2);
  const isBare = options.quote === false;
  if (node.kind === "string" && high >= 0) {
    tape.closeText();
    const text = high > 0 ? tape.stringAt(low, high) : "";
    return isBare && !/\p{Surrogate}/u.test(text) ? needsQuotes(text, options) : HALF_A_PAIR;
  }
  if (isBare && node.kind === "enum" && high >= 0 && typeof node.values[low] === "string")
    return needsQuotes(node.values[low], options);
  const hasComma = options.decimal === "," && (options.delimiter ?? ",") === ",";
  if (isBare && hasComma && (node.kind === "number" || node.kind === "decimal"))
    return needsQuotes(",", options);
  if (node.kind === "decimal" && high > 0)
    return {
      code: "constraint",
      expected: "a decimal that would be read back",
      actual: "one of nullValues, or one like 1.234 between semicolons",
      hint: DECIMAL,
    };
  if (high === Tag.Absent) return lostValue("absent", NULL_VALUE);
  if (high === Tag.Null && options.blankAsAbsent) return lostValue("null", NULL_VALUE);
  if (high === Tag.Null || ["record", "tuple", "map", "enum"].includes(node.kind))
    return lostValue(node.kind === "map" ? "key" : "empty", NULL_VALUE);
  return {
    code: "constraint",
    expected: `a value that is not spelled as one of nullValues${isBare ? ", as nothing or as a comment" : ""}`,
    actual: `such a ${node.kind}`,
  };
}
