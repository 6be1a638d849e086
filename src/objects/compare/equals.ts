import type { MemberInfo } from "../../reflect/member-info.js";
import {
  type Anatomy,
  anatomyOf,
  type Entries,
  isObjectLike,
  isOpaque,
} from "../structure/anatomy.js";
import { allowOptions } from "../structure/options.js";
import { shortCutFor } from "../structure/short-cuts.js";

export interface EqualsOptions {
  /** Arrays are equal where they have the same items, as often, in any order. */
  readonly ignoreOrder?: boolean;
}

/** From this depth on, pairs are remembered: the values may have cycles. */
const WATCHED_DEPTH = 32;

/** And from this many on: shared parts may be multiplying the work. */
const WATCHED_COUNT = 2_000_000;

class Comparison {
  #depth = 0;
  #count = 0;
  /** The pairs that are being compared or have been found equal, and the order in which they came. */
  #assumed: Map<object, object[]> | undefined;
  readonly #log: object[] = [];

  constructor(readonly ignoreOrder: boolean) {}

  same(a: unknown, b: unknown): boolean {
    if (a === b) return true;
    if (!isObjectLike(a) || !isObjectLike(b)) return Number.isNaN(a) && Number.isNaN(b);
    if (this.#depth >= WATCHED_DEPTH || ++this.#count > WATCHED_COUNT) this.#assumed ??= new Map();
    if (this.#assumed) return this.#watched(this.#assumed, a, b);
    this.#depth++;
    const result = this.#parts(a, b);
    this.#depth--;
    return result;
  }

  #watched(assumed: Map<object, object[]>, a: object, b: object): boolean {
    const others = assumed.get(a) ?? [];
    if (others.includes(b)) return true;
    assumed.set(a, [...others, b]);
    const mark = this.#log.push(a) - 1;
    if (this.#parts(a, b)) return true;
    // What was found equal since then may have rested on this pair.
    while (this.#log.length > mark) assumed.get(this.#log.pop() as object)?.pop();
    return false;
  }

  #parts(a: object, b: object): boolean {
    if (Array.isArray(a))
      return (
        Array.isArray(b) && a.constructor === b.constructor && this.#lists(a, b, this.ignoreOrder)
      );
    const quick = shortCutFor(a)?.same(a, b, this);
    if (quick !== undefined) return quick;
    const anatomy = anatomyOf(a);
    if (Object.getPrototypeOf(b) !== anatomy.prototype || isOpaque(a, anatomy)) return false;
    switch (anatomy.kind) {
      case "object":
        return this.#objects(a as Entries, b as Entries, anatomy);
      case "set":
      case "map":
        return this.#collections(a as Set<unknown>, b as Set<unknown>);
      default: {
        const toData = anatomy.toData as (value: unknown) => unknown;
        return new Comparison(false).same(toData(a), toData(b));
      }
    }
  }

  #objects(a: Entries, b: Entries, { info, hidden, computed = [] }: Anatomy): boolean {
    let count = 0;
    for (const key in a) {
      const value = a[key];
      if (value === undefined || (typeof value === "function" && info)) continue;
      // Only these two could equal what every object inherits.
      if ((typeof value === "function" || key === "__proto__") && !Object.hasOwn(b, key))
        return false;
      if (!this.same(value, b[key])) return false;
      count++;
    }
    for (const key in b)
      if (b[key] !== undefined && (typeof b[key] !== "function" || !info)) count--;
    const isSame = (member: MemberInfo): boolean => this.same(member.get(a), member.get(b));
    return count === 0 && hidden.every(isSame) && computed.every(isSame);
  }

  #lists(a: readonly unknown[], b: readonly unknown[], inAnyOrder: boolean): boolean {
    if (a.length !== b.length) return false;
    let index = 0;
    while (index < a.length && this.same(a[index], b[index])) index++;
    return index === a.length || (inAnyOrder && this.#bags(a.slice(index), b.slice(index)));
  }

  /** Only items with the same fingerprint are compared, so that the time stays near linear. */
  #bags(a: readonly unknown[], b: readonly unknown[]): boolean {
    const buckets = new Map<unknown, unknown[]>();
    for (const item of b) {
      const key = fingerprint(item);
      const bucket = buckets.get(key);
      if (bucket) bucket.push(item);
      else buckets.set(key, [item]);
    }
    return a.every((item) => {
      const bucket = buckets.get(fingerprint(item)) ?? [];
      const index = bucket.findLastIndex((other) => this.same(item, other));
      return index >= 0 && bucket.splice(index, 1);
    });
  }

  #collections(
    a: Set<unknown> | Map<unknown, unknown>,
    b: Set<unknown> | Map<unknown, unknown>,
  ): boolean {
    // An entry is an object here, so that its key and its value keep their places.
    const items = (each: typeof a): unknown[] =>
      each instanceof Map ? [...each].map(([key, value]) => ({ key, value })) : [...each];
    return a.size === b.size && this.#lists(items(a), items(b), true);
  }
}

/** Something that is the same for equal values, whatever the order of their parts. */
export function fingerprint(value: unknown, depth = 2): unknown {
  if (!isObjectLike(value))
    return typeof value === "function" || typeof value === "symbol" ? "" : value;
  const anatomy = anatomyOf(value);
  if (depth === 0 || anatomy.kind === "opaque") return "";
  if (anatomy.kind === "value")
    return fingerprint((anatomy.toData as (value: unknown) => unknown)(value), depth - 1);
  const parts =
    anatomy.kind === "object"
      ? [...Object.values(value), ...anatomy.hidden.map((member) => member.get(value))]
      : [...(value as Set<unknown>).values()];
  return parts
    .filter((part) => part !== undefined && typeof part !== "function")
    .map((part) => String(fingerprint(part, depth - 1)))
    .sort()
    .join();
}

/**
 * Whether two values have the same classes and the same data. NaN equals NaN, and a member that is
 * undefined equals one that is absent. Sets and Maps are equal in any order.
 */
export function equals(a: unknown, b: unknown, options: EqualsOptions = {}): boolean {
  allowOptions(options, "ignoreOrder");
  return isSame(a, b, options);
}

/** As `equals`, for options that have been checked. */
export function isSame(a: unknown, b: unknown, { ignoreOrder }: EqualsOptions): boolean {
  return new Comparison(ignoreOrder === true).same(a, b);
}
