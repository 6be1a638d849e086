// The scalar types that a text may stand for, and what such a type does not keep of it.
import { NUMBER_LITERAL } from "../../codec/resolved-type/number-literal.js";
import { quote } from "../../errors.js";
import { parseDate } from "../../formats/plain/text-forms.js";
import * as t from "../../t.js";
import type { Type } from "../../types/type.js";
import type { Notes } from "./notes.js";

export type NumberName = "int" | "bigint" | "number" | "decimal";
export type ScalarName = NumberName | "string" | "boolean" | "date" | "day";

export const SCALARS: Readonly<Record<ScalarName, Type>> = {
  string: t.string,
  boolean: t.boolean,
  int: t.int,
  bigint: t.bigint,
  number: t.number,
  decimal: t.decimal,
  date: t.date,
  day: t.day,
};

export const MAIL_DATE = /^(\w{3}, )?\d\d? \w{3} \d{4} \d\d:\d\d(:\d\d)? ([A-Z]{2,3}|[+-]\d{4})$/;

export function significantDigits(literal: string): string {
  return literal.replace(/e.*|\D/gi, "").match(/[1-9](\d*[1-9])?/)?.[0] ?? "";
}

/** The kind of a JSON number. One that a double would change is a bigint or a decimal. */
export function numberKind(literal: string): NumberName {
  const value = Number(literal);
  if (/^-?\d+$/.test(literal)) return Number.isSafeInteger(value) ? "int" : "bigint";
  if (!Number.isFinite(value)) return "decimal";
  const digits = significantDigits(literal);
  // C prints a double with 17 digits, where fewer may do.
  const isHeld =
    digits === significantDigits(String(value)) ||
    digits === significantDigits(value.toPrecision(17));
  return isHeld ? "number" : "decimal";
}

/** Whether a double would be written with an exponent that the literal lacks, as 0.00000001 is. */
export function gainsExponent(literal: string): boolean {
  return /^-?\d*\.\d+$/.test(literal) && String(Number(literal)).includes("e");
}

/** The one kind of number that holds all of these, if there are any. */
export function widestNumber(kinds: ReadonlySet<string>): NumberName | undefined {
  if (kinds.has("decimal") || (kinds.has("bigint") && kinds.has("number"))) return "decimal";
  return (["bigint", "number", "int"] as const).find((kind) => kinds.has(kind));
}

export function isoKind(text: string): "day" | "date" | undefined {
  if (!/^\d{4}-/.test(text) || Number.isNaN(parseDate(text))) return undefined;
  return /^\d{4}-\d\d-\d\d$/.test(text) ? "day" : "date";
}

/** Notes what a `Date` does not keep of the text of an instant. */
export function noteInstant(text: string, where: string, notes: Notes, timeZone = "UTC"): void {
  const [, fraction = "", zone] =
    /\d:\d\d(?::\d\d(?:[.,](\d+))?)?\s*(?:[ap]m)?\s*(.*)$/i.exec(text) ?? [];
  const add = (loss: string): void => {
    if (!notes.has(loss + where)) notes.add(`${where}: ${quote(text)} ${loss}`, loss + where);
  };
  if (/[1-9]/.test(fraction.slice(3))) add("loses its digits past the millisecond");
  if (zone === undefined) add("is a day among instants, and becomes a midnight");
  else if (zone === "") add(`names no zone, and is taken to be in ${timeZone}`);
  else if (!/^(Z|UTC?|GMT|[+-]00(:?00)?)$/i.test(zone)) add("keeps its instant but not its offset");
}

/** Notes a text that has come back as another, unless both spell the same number or instant. */
export function noteChange(before: string, after: string, where: string, notes: Notes): void {
  if (before === after) return;
  const text = before.trim();
  const isSameNumber =
    NUMBER_LITERAL.test(text) && numberKind(text) !== "decimal" && Number(text) === Number(after);
  const isInstant = isoKind(text)
    ? parseDate(text) === parseDate(after)
    : MAIL_DATE.test(text) && Date.parse(text) === Date.parse(after);
  if (isInstant) noteInstant(text, where, notes);
  else if (!isSameNumber)
    notes.add(`${where}: ${quote(before)} is written back as ${quote(after)}`, `change${where}`);
}
