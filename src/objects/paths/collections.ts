// Over any iterable, by path. None of these changes its input.
import { NUMBER_LITERAL } from "../../codec/resolved-type/number-literal.js";
import { setEntry } from "../../types/plain-objects.js";
import { equals } from "../compare/equals.js";
import { fingerprint } from "../compare/fingerprint.js";
import { givenType, isBuiltIn, type TypeOption } from "../structure/anatomy.js";
import { allowOptions } from "../structure/options.js";
import { type CheckedPath, type PathValue, parsePath } from "../structure/path-syntax.js";
import { readPath, type Typed } from "./paths.js";

// In these functions, the option `type` is that of one item.

function reader(path: string, options: TypeOption): (item: unknown) => Typed {
  allowOptions(options, "type");
  const steps = parsePath(path);
  const type = givenType(options);
  return (value) => readPath({ value, type }, steps);
}

/**
 * Lists the value at a path in each item.
 *
 * @throws {ReflectionError} If the path is malformed, or an item's type does not have it.
 * @example
 * ```ts
 * pluck([{ home: { city: "Bath" } }], "home.city"); // => [ 'Bath' ]
 * ```
 */
export function pluck<T, const P extends string>(
  items: Iterable<T>,
  path: CheckedPath<T, P>,
  options: TypeOption = {},
): PathValue<T, P>[] {
  const read = reader(path, options);
  return Array.from(items, (item) => read(item).value as PathValue<T, P>);
}

/**
 * Makes a plain object for each item, with the value at each path under a name of your choice.
 *
 * @throws {ReflectionError} If a path is malformed, or an item's type does not have it.
 * @example
 * ```ts
 * select([{ id: 7, home: { city: "Bath" } }], { town: "home.city" }); // => [ { town: 'Bath' } ]
 * ```
 */
export function select<T, const Paths extends Readonly<Record<string, string>>>(
  items: Iterable<T>,
  paths: Paths & { readonly [K in keyof Paths]: CheckedPath<T, Paths[K]> },
  options: TypeOption = {},
): { -readonly [K in keyof Paths]: PathValue<T, Paths[K]> }[] {
  const readers = Object.entries<string>(paths).map(
    ([name, path]) => [name, reader(path, options)] as const,
  );
  return Array.from(items, (item) => {
    const row = {};
    for (const [name, read] of readers) setEntry(row, name, read(item).value);
    return row as never;
  });
}

/** A decimal as its sign, times 0.digits, times a power of ten. Doubles would make ties of long ones. */
class Decimal {
  readonly sign: number;
  readonly power: bigint;
  readonly digits: string;

  constructor([, minus, whole, fraction = "", exponent = "0"]: RegExpExecArray) {
    const all = whole + fraction;
    const first = all.search(/[1-9]/);
    let end = all.length;
    while (all[end - 1] === "0") end--;
    this.sign = first < 0 ? 0 : minus ? -1 : 1;
    this.power = BigInt(exponent) + BigInt(whole.length - first);
    this.digits = all.slice(first, end);
  }

  /** For a comparison with a number. */
  valueOf(): number {
    return this.sign && this.sign * Number(`0.${this.digits}e${this.power}`);
  }
}

type Key = number | bigint | string | boolean | Decimal | undefined;

/** What a value is ordered by. Null, NaN and invalid dates have no place in the order. */
function sortKey({ value, type }: Typed): Key {
  if (typeof value === "string" && type?.underlyingType.kind === "decimal") {
    const parts = NUMBER_LITERAL.exec(value);
    return parts ? new Decimal(parts) : undefined;
  }
  const key = isBuiltIn(value, "Date") ? Number(value) : value;
  return key === null || Number.isNaN(key) ? undefined : (key as Key);
}

/** Strings go by code units, whatever the locale. What has no place comes last in either direction. */
function compare(a: Key, b: Key, direction: number): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  if (a instanceof Decimal && b instanceof Decimal) {
    const larger = direction * a.sign;
    return (
      compare(a.sign, b.sign, direction) ||
      compare(a.power, b.power, larger) ||
      compare(a.digits, b.digits, larger)
    );
  }
  return a < b ? -direction : a > b ? direction : 0;
}

/**
 * Makes a sorted copy. Later paths settle ties, and items that still tie keep their order. Strings go by code units
 * and decimals by value. Nulls come last in either direction.
 *
 * @throws {ReflectionError} If a path is malformed, or an item's type does not have it.
 * @example
 * ```ts
 * sortBy([{ age: 7 }, { age: 36 }], [{ descending: "age" }]); // => [ { age: 36 }, { age: 7 } ]
 * ```
 */
export function sortBy<T, const P extends string = never, const D extends string = never>(
  items: Iterable<T>,
  by:
    | (P & CheckedPath<T, P>)
    | readonly ((P & CheckedPath<T, P>) | { readonly descending: D & CheckedPath<T, D> })[],
  options: TypeOption = {},
): T[] {
  const orders = ([by].flat() as (string | { descending: string })[]).map((each) =>
    typeof each === "string"
      ? { read: reader(each, options), direction: 1 }
      : { read: reader(each.descending, options), direction: -1 },
  );
  return Array.from(items, (item) => ({
    item,
    keys: orders.map(({ read }) => sortKey(read(item))),
  }))
    .sort((a, b) =>
      orders.reduce(
        (order, { direction }, index) => order || compare(a.keys[index], b.keys[index], direction),
        0,
      ),
    )
    .map(({ item }) => item);
}

/**
 * Keeps the first item for each value at a path. Values are compared by `equals`.
 *
 * @throws {ReflectionError} If the path is malformed, or an item's type does not have it.
 */
export function distinctBy<T, const P extends string>(
  items: Iterable<T>,
  path: CheckedPath<T, P>,
  options: TypeOption = {},
): T[] {
  const read = reader(path, options);
  const seen = new Map<unknown, unknown[]>();
  return [...items].filter((item) => {
    const { value } = read(item);
    const key = fingerprint(value);
    const alike = seen.get(key) ?? [];
    if (alike.some((other) => equals(value, other))) return false;
    seen.set(key, [...alike, value]);
    return true;
  });
}

function extreme<T>(
  items: Iterable<T>,
  path: string,
  options: TypeOption,
  direction: number,
): T | undefined {
  const read = reader(path, options);
  let best: T | undefined;
  let bestKey: Key;
  for (const item of items) {
    const key = sortKey(read(item));
    if (compare(key, bestKey, direction) < 0) [best, bestKey] = [item, key];
  }
  return best;
}

/**
 * Finds the first item with the least value at a path, in the order of `sortBy`. Undefined where none has a value.
 *
 * @throws {ReflectionError} If the path is malformed, or an item's type does not have it.
 */
export function minBy<T, const P extends string>(
  items: Iterable<T>,
  path: CheckedPath<T, P>,
  options: TypeOption = {},
): T | undefined {
  return extreme(items, path, options, 1);
}

/**
 * Finds the first item with the greatest value at a path, in the order of `sortBy`. Undefined where none has a
 * value.
 *
 * @throws {ReflectionError} If the path is malformed, or an item's type does not have it.
 */
export function maxBy<T, const P extends string>(
  items: Iterable<T>,
  path: CheckedPath<T, P>,
  options: TypeOption = {},
): T | undefined {
  return extreme(items, path, options, -1);
}
