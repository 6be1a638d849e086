// The type of each column, and the options that spell its values. The reader itself is asked what a cell can be.
import type { Codec, DecodeResult } from "../../../codec/codec.js";
import { findingOf, quote } from "../../../errors.js";
import { UNIT } from "../../../formats/csv/hints.js";
import { type CsvOptions, csv } from "../../../formats/csv/index.js";
import { count, distinct, groupBy } from "../lists.js";
import type { Notes } from "../notes.js";
import { gainsExponent, numberKind, SCALARS, type ScalarName, widestNumber } from "../scalars.js";
import { lookOf } from "./cells.js";

export interface Column {
  /** As notes name it. */
  readonly label: string;
  /** The distinct cells that hold a value, without the space around them. */
  readonly values: readonly string[];
  kind: ScalarName;
}

type Spelling = Pick<
  CsvOptions,
  | "delimiter"
  | "decimal"
  | "currency"
  | "percent"
  | "dateOrder"
  | "firstYear"
  | "timeZone"
  | "nonFinite"
>;

const codecs = new Map<string, Codec<unknown[]>>();

function read({ values }: Column, kind: ScalarName, spelling: Spelling): DecodeResult<unknown[]> {
  const key = JSON.stringify([kind, spelling]);
  const codec =
    codecs.get(key) ??
    (csv(SCALARS[kind], { delimiter: ",", ...spelling, codegen: false }) as Codec<unknown[]>);
  codecs.set(key, codec);
  return codec.tryDecode(values.map((value) => `"${value.replaceAll('"', '""')}"`).join("\n"));
}

/** The reader's words, without a place that is not the sample's. */
function noteRefusal({ label }: Column, result: DecodeResult<unknown>, notes: Notes): void {
  if (result.ok) return;
  const { expected, actual, hint } = findingOf(result.error).problem;
  const reason = hint ? `. ${hint}${hint.includes("option") ? " (--read NAME=VALUE)" : ""}` : "";
  notes.add(`${label} stays text. Expected ${expected}, found ${actual}${reason}`);
}

/** A zero or a plus in front marks a code, such as a postcode or a phone number. So do an address and `(12)`. */
function isCode(text: string): boolean {
  return /^(0\d+|\+\d[\d ]*|\d+E\d+|\d{1,3}(\.\d{1,3}){3}|\(\d+\)|\d+-)$/.test(text);
}

/** What stands beside the digits: `%`, a currency, "" for an accountant's minus alone, or undefined. */
function signOf(text: string): string | undefined {
  const sign = text.replace(/[.,]?\d(.*\d)?|[\s()+\u2212-]/g, "");
  return sign || (/^\(|\d ?-$/.test(text) ? "" : undefined);
}

function isCurrency(sign: string, { values }: Column): boolean {
  if (sign === "" || /\p{Sc}/u.test(sign)) return sign === "" || UNIT.test(sign);
  // Without cents, ALL 5 is more likely a name than an amount.
  return (
    Intl.supportedValuesOf("currency").includes(sign) &&
    values.some((each) => /\d[.,]\d\d\b/.test(each))
  );
}

/** The options for signs, and the columns that can be read with them. */
function signsOf(columns: readonly Column[], given: Spelling, notes: Notes): [Spelling, Column[]] {
  let { currency, percent } = given;
  const kept = columns.filter((column) => {
    const all = distinct(column.values.map(signOf));
    const [sign, another] = all
      .filter((each) => each !== undefined)
      .sort()
      .reverse();
    if (sign === undefined) return true;
    if (sign === "%") {
      if (!given.percent && all.length > 1) return false;
      percent ??= "fraction";
      return true;
    }
    if (sign !== currency && !isCurrency(sign, column)) return false;
    if (another || (sign && currency && sign !== currency)) {
      notes.add(`${column.label} stays text, since the sample has several currencies`);
      return false;
    }
    currency ||= sign;
    return true;
  });
  return [{ currency, percent }, kept];
}

/** For a column that is read as numbers. */
function noteSigns({ label, values }: Column, given: Spelling, notes: Notes): void {
  const sign = values.map(signOf).find(Boolean);
  if (sign && sign !== "%")
    notes.add(`${label} has amounts in ${sign}, which are written without that sign`);
  else if (sign && !given.percent)
    notes.add(`${label} has percentages, and 5% is read as 0.05 (--read percent=number)`);
}

/** Beside 1.1 or 1.9, the last zero of 1.10 is no padding, and may tell two versions apart. */
function hasTellingZero(literals: readonly string[]): boolean {
  const fractions = literals.flatMap((each) => /\.(\d+)$/.exec(each)?.[1] ?? []);
  const fewest = fractions.reduce((least, { length }) => Math.min(least, length), Infinity);
  return fractions.some((each) => each.length > fewest && each.endsWith("0"));
}

/** A column that can be read with only one mark shows that of the file. */
function settleNumbers(all: readonly Column[], given: Spelling, notes: Notes): Spelling {
  const [signs, columns] = signsOf(all, given, notes);
  const base = { ...given, ...signs };
  const marksOf = (column: Column) =>
    ([".", ","] as const).filter((decimal) => read(column, "decimal", { ...base, decimal }).ok);
  const marked = given.decimal
    ? []
    : columns.filter(({ values }) => values.some((each) => /[.,]/.test(each)));
  const marks = new Map(marked.map((column) => [column, marksOf(column).join("")]));
  const [points, commas] = [".", ","].map((mark) =>
    count([...marks.values()], (each) => each === mark),
  );
  const shown = commas > points ? "," : points > 0 ? "." : undefined;
  const isNeeded =
    shown === "," ||
    marked.some((column) => marks.get(column) === ".," && !read(column, "decimal", base).ok);
  const decimal = given.decimal ?? (isNeeded || commas > 0 ? shown : undefined);
  for (const column of columns) {
    if (points > 0 && commas > 0 && marks.has(column) && marks.get(column) !== shown) {
      notes.add(
        `${column.label} stays text, since the sample has both decimal marks (--read decimal=…)`,
      );
      continue;
    }
    const result = read(column, "decimal", { ...base, decimal });
    if (!result.ok) {
      if (findingOf(result.error).problem.reason === "ambiguous")
        noteRefusal(column, result, notes);
      continue;
    }
    const literals = result.value as string[];
    if (decimal && marks.get(column) === ".,") {
      const index = column.values.findIndex((each) => /[.,]/.test(each));
      const cell = column.values[index];
      // Only money is unlikely enough to have three places.
      if (!cell.includes(decimal) && [undefined, "%"].includes(signOf(cell))) {
        notes.add(
          `${column.label} stays text, since only other columns suggest that ${quote(cell)} has a mark of thousands (--read decimal=${decimal})`,
        );
        continue;
      }
      if (!read(column, "decimal", base).ok)
        notes.add(
          `${column.label}: ${quote(cell)} is read as ${literals[index]}, by the decimal mark of other columns (--read decimal=…)`,
        );
    }
    const kinds = new Set(literals.map(numberKind));
    const isPlain = column.values.every((each) => signOf(each) === undefined);
    if (isPlain && (literals.some(gainsExponent) || hasTellingZero(literals))) kinds.add("decimal");
    if (column.values.some((each) => ![undefined, "%"].includes(signOf(each))))
      kinds.add("decimal");
    column.kind = widestNumber(kinds) ?? "string";
    noteSigns(column, given, notes);
  }
  const used = new Set(
    columns.filter(({ kind }) => kind !== "string").flatMap(({ values }) => values.map(signOf)),
  );
  const percent = used.delete("%") ? signs.percent : given.percent;
  used.delete(undefined);
  return { currency: used.size > 0 ? signs.currency : given.currency, percent, decimal };
}

/** A date such as 25/03/2024 shows the order of all dates that have the same separator. */
function settleDates(columns: readonly Column[], given: Spelling, notes: Notes): Spelling {
  const kindOf = ({ values }: Column): ScalarName =>
    values.some((each) => each.includes(":")) ? "date" : "day";
  const readIn = (column: Column, dateOrder = given.dateOrder) =>
    read(column, kindOf(column), { ...given, dateOrder });
  const separatorOf = ({ values }: Column) =>
    values.map((each) => /^\d\d?([-/.])\d/.exec(each)?.[1]).find(Boolean);
  const orders = new Map<Column, Spelling["dateOrder"]>();
  for (const [separator, group] of groupBy(columns, separatorOf)) {
    if (!separator || given.dateOrder) continue;
    const each = group.map((column) =>
      (["DMY", "MDY"] as const).filter((order) => readIn(column, order).ok),
    );
    const [order, another] = distinct(each.filter(({ length }) => length === 1).flat());
    // Dates with dots are read day first without the option.
    if (order && !another && (separator !== "." || order === "MDY"))
      for (const column of group) orders.set(column, order);
  }
  const [dateOrder = given.dateOrder] = orders.values();
  for (const column of columns) {
    const result = readIn(column, dateOrder);
    const own = orders.get(column) === dateOrder ? result : readIn(column);
    if (!own.ok || !result.ok) noteRefusal(column, own.ok ? result : own, notes);
    else if (own === result || JSON.stringify(own.value) === JSON.stringify(result.value))
      column.kind = kindOf(column);
    else
      notes.add(
        `${column.label} stays text, since its dates may not be in the order ${dateOrder} of the others`,
      );
    if (column.kind === "string" || !orders.has(column) || !result.ok) continue;
    const swapped = readIn(column, dateOrder === "DMY" ? "MDY" : "DMY");
    if (swapped.ok && JSON.stringify(swapped.value) !== JSON.stringify(result.value))
      notes.add(
        `${column.label} is read in the order ${dateOrder}, which only other columns show (--read dateOrder=…)`,
      );
  }
  return { dateOrder };
}

/** F may be a sex and NO a country, so only whole words that come as a pair are taken. */
function settleBoolean(column: Column, notes: Notes): void {
  if (column.values.length > 8) return;
  const words = distinct(column.values.map((each) => each.toLowerCase()))
    .sort()
    .join(" ");
  if (["false", "true", "false true", "no yes"].includes(words)) column.kind = "boolean";
  else if (words === "n y" || words === "f t")
    notes.add(
      `${column.label} stays text. If ${column.values.map(quote).join(" and ")} are booleans, t.boolean reads them`,
    );
}

/** One word among numbers or dates is often a way to spell null. */
function noteStray({ label, values }: Column, notes: Notes): void {
  const isText = (value: string): boolean => !["number", "date"].includes(lookOf(value));
  const stray = values.find(isText);
  if (stray && values.length > 2 && values.findLast(isText) === stray)
    notes.add(
      `${label} stays text because of ${quote(stray)}. If that means no value, give --read nullValues=…`,
    );
}

/** Sets the kind of each column that is no text, and gives the options that follow. */
export function settleColumns(
  columns: readonly Column[],
  options: CsvOptions,
  notes: Notes,
): CsvOptions {
  const {
    delimiter = ",",
    decimal,
    currency,
    percent,
    dateOrder,
    firstYear,
    timeZone,
    nonFinite,
  } = options;
  const given = {
    delimiter,
    decimal,
    currency,
    percent,
    dateOrder,
    firstYear,
    timeZone,
    nonFinite,
  };
  const isAll = (look: string, { values }: Column): boolean =>
    values.length > 0 &&
    values.every((each) => lookOf(currency ? each.replace(currency, "") : each) === look);
  for (const column of columns) {
    settleBoolean(column, notes);
    noteStray(column, notes);
  }
  const numbers = columns.filter((each) => isAll("number", each) && !each.values.some(isCode));
  const dates = columns.filter((each) => isAll("date", each));
  const found = { ...settleNumbers(numbers, given, notes), ...settleDates(dates, given, notes) };
  return Object.fromEntries(Object.entries(found).filter(([, value]) => value !== undefined));
}
