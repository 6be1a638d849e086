import {
  type Anatomy,
  anatomyOf,
  type Entries,
  isEnumerable,
  isObjectLike,
  isOpaque,
  isOrdinary,
  keysOf,
  symbolsOf,
} from "../structure/anatomy.js";
import type { Items, ValueRule } from "../structure/built-ins.js";
import { allowOptions } from "../structure/options.js";
import { refreshShortCuts, shortCutFor } from "../structure/short-cuts.js";
import { finish, type Steps, Task } from "../structure/tasks.js";
import { fingerprint } from "./fingerprint.js";
import {
  ANY_STEP,
  type Around,
  type Ignored,
  ignoredAt,
  isIgnored,
  leadsBack,
  parseIgnored,
} from "./ignored.js";

export interface EqualsOptions {
  /** Arrays are equal where they have the same items, as often, in any order. */
  readonly ignoreOrder?: boolean;
  /** Paths that are left out, with all below them. `*` stands for any one key or index: `items[*].id`. */
  readonly ignore?: readonly string[];
}

/** From this depth on, pairs are remembered: the values may have cycles. */
const WATCHED_DEPTH = 32;

/** And from this many on: shared parts may be multiplying the work. */
const WATCHED_COUNT = 2_000_000;

/** What lies deeper than this is put off, so that the stack stays short. */
const STACK_DEPTH = 64;

function sameItems(a: Items, b: Items): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++)
    if (a[index] !== b[index] && !Object.is(a[index], b[index])) return false;
  return true;
}

/** A "true" from any method holds only once all that has been put off is true as well. */
class Comparison {
  #depth = 0;
  #count = 0;
  /** How many matchings of unordered items are open. */
  #matches = 0;
  #putOff: (() => boolean | Task)[] = [];
  /** The pairs that are being compared or have been found equal, and the order in which they came. */
  #assumed: Map<object, object[]> | undefined;
  readonly #log: object[] = [];
  #around: Around | undefined;

  constructor(
    readonly ignoreOrder: boolean,
    around?: Around,
  ) {
    this.#around = around;
    refreshShortCuts();
  }

  /** The whole answer, or a task for it. What has been put off before is no part of it. */
  decide(start: () => boolean): boolean | Task {
    const outer = this.#putOff;
    const { length } = outer;
    const mark = this.#log.length;
    const isSame = start();
    if (outer.length === length) return isSame || this.#retract(mark);
    const jobs = outer.splice(length);
    return isSame ? new Task(this.#catchUp(jobs, mark)) : this.#retract(mark);
  }

  *#catchUp(jobs: (() => boolean | Task)[], mark: number): Steps<boolean> {
    const outer = this.#putOff;
    this.#putOff = jobs;
    let isSame = true;
    for (let job = jobs.pop(); job && isSame; job = jobs.pop()) isSame = (yield job()) as boolean;
    this.#putOff = outer;
    return isSame || this.#retract(mark);
  }

  /** What was found equal since the mark may have rested on a pair that is not. */
  #retract(mark: number): false {
    while (this.#log.length > mark) this.#assumed?.get(this.#log.pop() as object)?.pop();
    return false;
  }

  same(a: unknown, b: unknown): boolean {
    if (a === b) return true;
    if (!isObjectLike(a) || !isObjectLike(b)) return Number.isNaN(a) && Number.isNaN(b);
    if (this.#around && leadsBack(this.#around, a, b)) return true;
    if (this.#depth >= WATCHED_DEPTH || ++this.#count > WATCHED_COUNT) this.#assumed ??= new Map();
    if (this.#assumed && this.#isAssumed(this.#assumed, a, b)) return true;
    if (this.#depth >= STACK_DEPTH) return this.#partsLater(a, b);
    this.#depth++;
    const result = this.#quickParts(a, b);
    this.#depth--;
    return result;
  }

  /** As `same`, for a place that ignored paths may lead through. They end, so they need no watch. */
  sameBut(a: unknown, b: unknown, ignored: Ignored): boolean {
    if (!ignored) return this.same(a, b);
    if (a === b || isIgnored(ignored)) return true;
    if (!isObjectLike(a) || !isObjectLike(b)) return this.same(a, b);
    if (leadsBack(this.#around, a, b)) return true;
    const outer = this.#around;
    this.#around = { a, b, outer };
    const result = this.#parts(a, b, ignored);
    this.#around = outer;
    return result;
  }

  #putOffHere(job: () => boolean | Task): void {
    const around = this.#around;
    this.#putOff.push(() => {
      this.#around = around;
      return job();
    });
  }

  #isAssumed(assumed: Map<object, object[]>, a: object, b: object): boolean {
    const others = assumed.get(a);
    if (others?.includes(b)) return true;
    if (others) others.push(b);
    else assumed.set(a, [b]);
    this.#log.push(a);
    return false;
  }

  #partsLater(a: object, b: object): true {
    this.#putOffHere(() => this.#quickParts(a, b));
    return true;
  }

  #quickParts(a: object, b: object): boolean {
    if (!Array.isArray(a))
      return (
        shortCutFor(a)?.same(a, b, this) ?? this.#ordinary(a, b) ?? this.#parts(a, b, undefined)
      );
    if (this.ignoreOrder || !Array.isArray(b) || a.constructor !== Array || b.constructor !== Array)
      return this.#parts(a, b, undefined);
    if (a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) if (!this.same(a[index], b[index])) return false;
    return true;
  }

  /** For plain objects with the same keys in the same order. Undefined for all others. */
  #ordinary(a: object, b: object): boolean | undefined {
    if (!isOrdinary(a) || !isOrdinary(b)) return undefined;
    const keys = Object.keys(b);
    let count = 0;
    for (const key in a) if (key !== keys[count++]) return undefined;
    if (count !== keys.length || symbolsOf(a).length + symbolsOf(b).length > 0) return undefined;
    const others = Object.values(b);
    count = 0;
    for (const key in a) if (!this.same(a[key], others[count++])) return false;
    return true;
  }

  #parts(a: object, b: object, ignored: Ignored): boolean {
    const anatomy = anatomyOf(a);
    const other = anatomyOf(b);
    if (!isAlike(anatomy, other) || isOpaque(a, anatomy) || isOpaque(b, other)) return false;
    if (anatomy.hasMembers && !this.members(a as Entries, b as Entries, anatomy, ignored))
      return false;
    switch (anatomy.kind) {
      case "object":
        return true;
      case "array":
        return this.#lists(a as unknown[], b as unknown[], ignored);
      case "set":
        return this.#bags(
          [...(a as Set<unknown>)],
          [...(b as Set<unknown>)],
          ignoredAt(ignored, ANY_STEP),
        );
      case "map":
        return this.#maps(a as Map<unknown, unknown>, b as Map<unknown, unknown>, ignored);
      default: {
        const { toData } = anatomy.rule as ValueRule;
        const x = toData(a as never);
        const y = toData(b as never);
        // The order of a converter's wire form is part of the value.
        if (anatomy.builtIn === "Object") return isSame(x, y, false);
        return isObjectLike(x) ? sameItems(x as Items, y as Items) : this.same(x, y);
      }
    }
  }

  members(a: Entries, b: Entries, anatomy: Anatomy, ignored: Ignored): boolean {
    const { type, hidden, computed, builtIn } = anatomy;
    const keys = keysOf(a, anatomy);
    const others = keysOf(b, anatomy);
    const has = builtIn === "Error" ? Object.hasOwn : isEnumerable;
    let shared = 0;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      const isShared = key === others[index] || has(b, key);
      if (isShared) shared++;
      if (!this.#member(a[key], isShared ? b[key] : undefined, type, ignoredAt(ignored, key)))
        return false;
    }
    if (shared < others.length)
      for (const key of others)
        if (!has(a, key) && !this.#member(undefined, b[key], type, ignoredAt(ignored, key)))
          return false;
    if (hidden.length + computed.length === 0) return true;
    return [...hidden, ...computed].every((member) =>
      this.sameBut(member.get(a), member.get(b), ignoredAt(ignored, member.name)),
    );
  }

  /** The functions of an instance are no data. */
  #member(a: unknown, b: unknown, type: unknown, ignored: Ignored): boolean {
    return this.sameBut(
      type && typeof a === "function" ? undefined : a,
      type && typeof b === "function" ? undefined : b,
      ignored,
    );
  }

  #lists(a: readonly unknown[], b: readonly unknown[], ignored: Ignored): boolean {
    if (this.ignoreOrder) return this.#bags(a, b, ignoredAt(ignored, ANY_STEP));
    const shortest = Math.min(a.length, b.length);
    for (let index = Math.max(a.length, b.length) - 1; index >= 0; index--) {
      const below = ignoredAt(ignored, index);
      if (!(index < shortest ? this.sameBut(a[index], b[index], below) : isIgnored(below)))
        return false;
    }
    return true;
  }

  #maps(a: Map<unknown, unknown>, b: Map<unknown, unknown>, ignored: Ignored): boolean {
    if (!ignored && a.size !== b.size) return false;
    let shared = 0;
    for (const [key, value] of a) {
      if (isObjectLike(key)) continue;
      const below = ignoredAt(ignored, key);
      if (!b.has(key)) {
        if (!isIgnored(below)) return false;
      } else if (this.sameBut(value, b.get(key), below)) shared++;
      else return false;
    }
    if (shared === a.size && shared === b.size) return true;
    for (const key of b.keys())
      if (!isObjectLike(key) && !a.has(key) && !isIgnored(ignoredAt(ignored, key))) return false;
    const below = ignoredAt(ignored, ANY_STEP);
    // An entry is an object here, so that its key and its value keep their places.
    const entries = (map: typeof a): unknown[] =>
      [...map].filter(([key]) => isObjectLike(key)).map(([key, value]) => ({ key, value }));
    return (
      isIgnored(below) ||
      this.#bags(
        entries(a),
        entries(b),
        below?.map((steps) => ["value", ...steps]),
      )
    );
  }

  #bags(a: readonly unknown[], b: readonly unknown[], ignored: Ignored): boolean {
    if (isIgnored(ignored)) return true;
    if (a.length !== b.length) return false;
    let start = 0;
    while (start < a.length && a[start] === b[start]) start++;
    if (start < a.length) this.#bagsLater(a, b, start, ignored);
    return true;
  }

  #bagsLater(a: readonly unknown[], b: readonly unknown[], start: number, ignored: Ignored): void {
    this.#putOffHere(() => new Task(this.#match(a, b, start, ignored)));
  }

  /** Past what is in the same order, only items with one fingerprint are compared, so that the time stays near linear. */
  *#match(
    a: readonly unknown[],
    b: readonly unknown[],
    start: number,
    ignored: Ignored,
  ): Steps<boolean> {
    // What is put off starts at the top of the stack again, so depth alone would not show a cycle.
    if (++this.#matches > WATCHED_DEPTH) this.#assumed ??= new Map();
    const around = this.#around;
    const tried = (i: number, j: number): boolean | Task => {
      this.#around = around;
      return this.decide(() => this.sameBut(a[i], b[j], ignored));
    };
    let first = start;
    while (first < a.length && (yield tried(first, first))) first++;
    // An item may link back to a pair whose ignored parts differ.
    const depth = around ? 1 : undefined;
    const buckets = new Map<unknown, number[]>();
    for (let j = first; j < b.length; j++) {
      const print = fingerprint(b[j], ignored, depth);
      const bucket = buckets.get(print);
      if (bucket) bucket.push(j);
      else buckets.set(print, [j]);
    }
    let isSame = true;
    for (let i = first; i < a.length && isSame; i++) {
      const bucket = buckets.get(fingerprint(a[i], ignored, depth)) ?? [];
      let at = bucket.length - 1;
      // The first pair has failed already, and trying it again would double the work with each level.
      while (at >= 0 && ((i === first && bucket[at] === first) || !(yield tried(i, bucket[at]))))
        at--;
      isSame = at >= 0;
      if (isSame) bucket.splice(at, 1);
    }
    this.#matches--;
    return isSame;
  }
}

/** Whether two objects are of one class and one kind. */
export function isAlike(a: Anatomy, b: Anatomy): boolean {
  return a === b || (a.identity === b.identity && a.builtIn === b.builtIn);
}

/**
 * Whether two values have the same classes and the same data. `NaN` equals `NaN`, and a member that is undefined
 * equals one that is absent. Sets and Maps are equal in any order.
 *
 * @throws {ReflectionError} If an option is wrong.
 * @example
 * ```ts
 * equals({ at: new Date(0) }, { at: new Date(0) }); // => true
 * equals([1, 2], [2, 1]); // => false
 * equals([1, 2], [2, 1], { ignoreOrder: true }); // => true
 * ```
 */
export function equals(a: unknown, b: unknown, options: EqualsOptions = {}): boolean {
  allowOptions(options, "ignoreOrder", "ignore");
  return isSame(a, b, options.ignoreOrder === true, parseIgnored(options.ignore));
}

/** As `equals`, for options that have been checked. */
export function isSame(
  a: unknown,
  b: unknown,
  ignoreOrder: boolean,
  ignored?: Ignored,
  around?: Around,
): boolean {
  const comparison = new Comparison(ignoreOrder, around);
  return finish(comparison.decide(() => comparison.sameBut(a, b, ignored))) as boolean;
}

/** As `isSame`, for just what a subclass adds to a collection. */
export function hasSameMembers(
  a: object,
  b: object,
  ignoreOrder: boolean,
  ignored: Ignored,
): boolean {
  const comparison = new Comparison(ignoreOrder);
  return finish(
    comparison.decide(() => comparison.members(a as Entries, b as Entries, anatomyOf(a), ignored)),
  ) as boolean;
}
