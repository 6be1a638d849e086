// A column's type is the narrowest that the codec reads all of its cells as.
import { DefinitionError, findingOf } from "../../errors.js";
import { type CsvOptions, csv } from "../../formats/csv/index.js";
import * as t from "../../t.js";
import { described } from "../../types/type.js";
import { type ScalarName, Shape } from "./shape.js";

const NULL_VALUES: readonly string[] = ["NA", "N/A", "n/a", "NULL", "null", "\\N", "#N/A"];
const KINDS: readonly ScalarName[] = ["int", "bigint", "number", "boolean", "date"];

/** A zero or a plus in front marks a code, such as a postcode or a phone number. */
function looksLikeCode(text: string): boolean {
  return /^\s*(0\d+|\+\d[\d ]*|\d+E\d+)\s*$/.test(text);
}

/** `notes` gets what the user should know of a column that stays text. */
export function shapeOfCsv(
  bytes: Uint8Array,
  given: CsvOptions,
  notes: string[],
): { shape: Shape; options: CsvOptions } {
  const rows = csv(t.record(t.nullable(t.string)), given).decode(bytes);
  const titles = [...new Set(rows.flatMap(Object.keys))].filter(Boolean);
  if (titles.length === 0) throw new DefinitionError(["infer: the sample has no rows"]);
  const texts = new Set(rows.flatMap(Object.values));
  const candidates = given.nullValues ?? NULL_VALUES.filter((value) => texts.has(value));
  const used = new Set<string>();
  const shape = new Shape();
  shape.objects = rows.length;
  // With the other columns as text, the header is found in the same row.
  const read = (title: string, kind: ScalarName) => {
    const members = titles.map((each, index) => [
      `c${index}`,
      t.field(t.optional(each === title ? described({ kind }) : t.string), { title: each }),
    ]);
    return csv(t.object(Object.fromEntries(members)), {
      ...given,
      nullValues: candidates,
      codegen: false,
    }).tryDecode(bytes);
  };
  const kinds = titles.map((title) => {
    const cells = rows
      .map((row) => row[title]?.trim())
      .filter((cell) => cell && !candidates.includes(cell)) as string[];
    if (cells.length === 0 || cells.some(looksLikeCode)) return "string";
    const isWhole = !cells.some((cell) => /[.,](\d{1,2}|\d{4,})$/.test(cell));
    for (const kind of KINDS.slice(isWhole ? 0 : KINDS.indexOf("number"))) {
      const result = read(title, kind);
      if (result.ok) {
        for (const value of candidates)
          if (rows.some((row) => row[title] === value)) used.add(value);
        return kind;
      }
      if (
        kind !== "int" &&
        kind !== "bigint" &&
        findingOf(result.error).problem.reason === "ambiguous"
      )
        notes.push(`${title} stays text. ${result.error.message} (--read NAME=VALUE)`);
    }
    return "string";
  });
  const nullValues = given.nullValues ?? [...used];
  for (const [index, title] of titles.entries()) {
    const member = shape.member(title);
    const isVacant = (cell: string | null | undefined): boolean =>
      cell === null ||
      (cell !== undefined &&
        (nullValues.includes(cell.trim()) || (kinds[index] !== "string" && cell.trim() === "")));
    member.count = rows.filter((row) => Object.hasOwn(row, title)).length;
    member.shape.scalars.add(kinds[index]);
    member.shape.hasNull = rows.some((row) => isVacant(row[title]));
  }
  return { shape, options: nullValues.length > 0 ? { ...given, nullValues } : given };
}
