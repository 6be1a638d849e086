// What a cell looks like, before any option is known.
import { quote } from "../../../errors.js";

export const NULL_WORDS: readonly string[] = [
  "NA",
  "N/A",
  "n/a",
  "NULL",
  "null",
  "\\N",
  "#N/A",
  "None",
  "-",
];

/** No number or date is longer, and so no pattern here meets a long text. */
export const LONGEST_VALUE = 400;

const SIGN = "(?:\\p{Lu}{0,3}\\p{Sc}|[A-Z]{3} |%)?";
const NUMBER = new RegExp(
  `^[-+\u2212(]?${SIGN}\\s?[-+\u2212(]?[.,]?\\d[\\d.,'’\\s]*(?:[eE][-+]?\\d+)?(?:\\p{Sc}|[A-Z]{3}|%)?[-)]?$`,
  "u",
);
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
const DATE = new RegExp(
  `^(?:\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}(?![\\d.])|(?:[a-z]+,? )?(?:\\d\\d?[- ]${MONTH}[- ]|${MONTH} \\d\\d?,? )\\d\\d)`,
  "i",
);

export type Look = "empty" | "text" | "number" | "date" | "boolean";

export function lookOf(cell = ""): Look {
  const text = cell.trim();
  if (text === "" || NULL_WORDS.includes(text)) return "empty";
  if (text.length > LONGEST_VALUE) return "text";
  if (DATE.test(text)) return "date";
  if (NUMBER.test(text)) return "number";
  return /^(true|false)$/i.test(text) ? "boolean" : "text";
}

/** What most cells of a column that have a value look like. */
export function lookOfColumn(rows: readonly (readonly string[])[], position: number): Look {
  const looks = rows.map((row) => lookOf(row[position])).filter((look) => look !== "empty");
  const [first = "empty"] = looks;
  const rivals = [first, "number", "date"] as const;
  const most = rivals.find(
    (look) => 2 * looks.filter((each) => each === look).length > looks.length,
  );
  return most ?? (first === "empty" ? first : "text");
}

export function filledCount(row: readonly string[]): number {
  return row.reduce((sum, cell) => (cell.trim() === "" ? sum : sum + 1), 0);
}

/** A row as notes name it. */
export function shown(row: readonly string[]): string {
  return quote(row.filter((cell) => cell.trim()).join(" "));
}
