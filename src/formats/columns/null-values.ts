// The null values of each column: its own, or else those of all.
import { arrayOf, type Rule, type Rules } from "../../codec/options.js";
import { quote } from "../../errors.js";
import { type Arrangement, type Column, foldTitle } from "./arrangement.js";
import type { Binding } from "./header.js";

export interface NullOptions {
  /** Cells that hold no value, beside the empty one. In CSV, null is written as the first. */
  readonly nullValues?: readonly string[];
  /** What takes the place of `nullValues` in some columns, by their titles or the names of their members. */
  readonly columnNullValues?: Readonly<Record<string, readonly string[]>>;
}

const NONE: readonly string[] = [];

export function nullRules(value: Rule): Rules<NullOptions> {
  const [expected, test] = arrayOf(value);
  return {
    nullValues: [expected, test],
    columnNullValues: [
      `an object that has for some columns ${expected}`,
      (lists: object) =>
        Object.prototype.toString.call(lists) === "[object Object]" &&
        Object.values(lists).every((each) => test(each as never)),
    ],
  };
}

type Lists = ReadonlyMap<string, readonly string[]>;

const foldedLists = new WeakMap<object, Lists>();

function byFoldedTitle(lists: NonNullable<NullOptions["columnNullValues"]>): Lists {
  const folded =
    foldedLists.get(lists) ??
    new Map(Object.entries(lists).map(([key, list]) => [foldTitle(key), list]));
  foldedLists.set(lists, folded);
  return folded;
}

/** Without a column, those of the rest. A member's name goes before a title, which two columns may share. */
export function nullValuesOf(options: NullOptions, column?: Column): readonly string[] {
  const { nullValues = NONE, columnNullValues } = options;
  if (!column || !columnNullValues) return nullValues;
  const lists = byFoldedTitle(columnNullValues);
  return [...column.spellings].map((each) => lists.get(each)).findLast(Boolean) ?? nullValues;
}

/** For each position under the header, and then once more for all after those. */
export function nullValuesByPosition(
  options: NullOptions,
  { titles, positions }: Binding,
): (readonly string[])[] {
  const lists = new Array<readonly string[]>(titles.length + 1).fill(nullValuesOf(options));
  for (const [column, position] of positions) lists[position] = nullValuesOf(options, column);
  return lists;
}

export function allNullValues({ nullValues = NONE, columnNullValues = {} }: NullOptions): string[] {
  return [...new Set([...nullValues, ...Object.values(columnNullValues).flat()])];
}

export function nullValueProblems({ columns }: Arrangement, options: NullOptions): string[] {
  const known = new Set(columns.flatMap(({ spellings }) => [...spellings]));
  return Object.keys(options.columnNullValues ?? {})
    .filter((key) => !known.has(foldTitle(key)))
    .map((key) => `the option columnNullValues names ${quote(key)}, which is no member's column`);
}
