import { ReflectionError } from "../../reflect/errors.js";
import { anatomyOf, type Entries, keysOf, partsOf, shapeOf } from "../structure/anatomy.js";
import { allowOptions } from "../structure/options.js";
import { extendPath, stepFor } from "../structure/path-syntax.js";
import { finish, type Steps, Task } from "../structure/tasks.js";
import { type EqualsOptions, hasSameMembers, isAlike, isSame } from "./equals.js";
import {
  type Around,
  type Ignored,
  ignoredAt,
  isIgnored,
  leadsBack,
  parseIgnored,
} from "./ignored.js";

/** One place where two values differ. `diff` finds them, and `applyDiff` applies them. */
export interface Difference {
  /** Where they differ, as `getPath` takes it. It is `""` where they differ as a whole. */
  readonly path: string;
  /** What the first value has there. Undefined where it has nothing. */
  readonly before: unknown;
  /** What the second value has there. Undefined where it has nothing. */
  readonly after: unknown;
}

/** The keys of the Maps on a difference's path, from the innermost on. The path spells them all as text. */
export const mapKeys: WeakMap<object, unknown[]> = new WeakMap();

/** The differences whose `after` is an item or an entry that is there, and is undefined. */
export const heldUndefined: WeakSet<object> = new WeakSet();

/** The paths to a shared part can double with each level, so there is a limit to how many are walked. */
const FREE_VISITS = 100_000;
const VISITS_PER_PART = 1000;

type Parts = ReadonlyMap<unknown, unknown>;

function comparedParts(container: object): Parts {
  const { kind, computed } = anatomyOf(container);
  const parts = new Map(partsOf(container));
  for (const member of kind === "object" ? computed : [])
    parts.set(member.name, member.get(container));
  return parts;
}

/** Two objects that have been compared. */
interface Pair {
  /** Its place among the open pairs. Undefined where it is not open. */
  place: number | undefined;
  isEqual: boolean;
}

/**
 * A pair that is reached twice is reported twice. The pairs of a cycle stay open until the walk leaves that
 * cycle, as in Tarjan's search for components, so each is reported once and not for every way round.
 */
class Differ {
  readonly found: Difference[] = [];
  readonly #pairs = new Map<object, Map<object, Pair>>();
  readonly #open: Pair[] = [];
  /** The earliest open pair that the current one leads back to. */
  #earliest = Number.POSITIVE_INFINITY;
  #visits = 0;
  #references = 0;
  #around: Around | undefined;

  constructor(readonly ignoreOrder: boolean) {}

  compare(a: unknown, b: unknown, path: string, ignored: Ignored): Task | undefined {
    if (a === b || isIgnored(ignored) || leadsBack(this.#around, a, b)) return undefined;
    const shape = shapeOf(a);
    const hasSteps =
      shape !== "leaf" &&
      shape !== "set" &&
      !(shape === "array" && this.ignoreOrder) &&
      shape === shapeOf(b) &&
      isAlike(anatomyOf(a as object), anatomyOf(b as object));
    if (hasSteps)
      return new Task(
        ignored
          ? this.#pairBut(a as object, b as object, path, ignored)
          : this.#pair(a as object, b as object, path),
      );
    this.#whole(a, b, path, ignored);
    return undefined;
  }

  #whole(before: unknown, after: unknown, path: string, ignored: Ignored): void {
    if (!isSame(before, after, this.ignoreOrder, ignored, this.#around))
      this.found.push({ path, before, after });
  }

  *#pairBut(a: object, b: object, path: string, ignored: Ignored): Steps<void> {
    const outer = this.#around;
    this.#around = { a, b, outer };
    yield* this.#parts(a, b, path, ignored, true);
    this.#around = outer;
  }

  *#pair(a: object, b: object, path: string): Steps<void> {
    const partners = this.#pairs.get(a) ?? new Map<object, Pair>();
    const known = partners.get(b);
    if (known?.place !== undefined) this.#earliest = Math.min(this.#earliest, known.place);
    if (known?.isEqual || known?.place !== undefined) return;
    if (++this.#visits > Math.max(FREE_VISITS, VISITS_PER_PART * this.#references))
      throw new ReflectionError("The values differ in shared parts that too many paths lead to");
    const place = this.#open.length;
    const pair = { place, isEqual: false };
    this.#pairs.set(a, partners.set(b, pair));
    this.#open.push(pair);
    const [outer, count] = [this.#earliest, this.found.length];
    this.#earliest = place;
    yield* this.#parts(a, b, path, undefined, !known);
    if (this.#earliest === place)
      for (const each of this.#open.splice(place)) {
        each.place = undefined;
        each.isEqual = this.found.length === count;
      }
    this.#earliest = Math.min(outer, this.#earliest);
  }

  *#parts(a: object, b: object, path: string, ignored: Ignored, isNew: boolean): Steps<void> {
    const { kind } = anatomyOf(a);
    const sides = [a, b].map(comparedParts);
    const keys = [...new Set([...sides[0].keys(), ...sides[1].keys()])];
    if (isNew) this.#references += keys.length;
    if ((kind !== "object" && !hasPaths(keys, sides)) || this.#differsOffPaths(a, b, ignored))
      return this.#whole(a, b, path, ignored);
    for (const [position, key] of keys.entries()) {
      const at = extendPath(path, stepFor(key, position, kind === "array"));
      const { length } = this.found;
      yield this.compare(sides[0].get(key), sides[1].get(key), at, ignoredAt(ignored, key));
      if (this.found.length > length && sides[1].has(key) && sides[1].get(key) === undefined)
        heldUndefined.add(this.found[length]);
      if (kind !== "map") continue;
      for (const difference of this.found.slice(length)) {
        const inner = mapKeys.get(difference) ?? [];
        inner.push(key);
        mapKeys.set(difference, inner);
      }
    }
  }

  /** No path names a symbol, or a member that a subclass adds to a collection. */
  #differsOffPaths(a: object, b: object, ignored: Ignored): boolean {
    const anatomy = anatomyOf(a);
    if (anatomy.kind !== "object")
      return anatomy.hasMembers && !hasSameMembers(a, b, this.ignoreOrder, ignored);
    const data = (object: object, key: symbol): unknown => {
      const value = (object as Entries)[key];
      return anatomy.type && typeof value === "function" ? undefined : value;
    };
    return [...keysOf(a, anatomy), ...keysOf(b, anatomy)].some(
      (key) =>
        typeof key === "symbol" &&
        !isSame(data(a, key), data(b, key), this.ignoreOrder, ignoredAt(ignored, key)),
    );
  }
}

/** Whether each entry has a path of its own, at which its coming or going would show. */
function hasPaths(keys: readonly unknown[], [a, b]: readonly Parts[]): boolean {
  const isShown = (key: unknown): boolean =>
    Object(key) !== key &&
    typeof key !== "symbol" &&
    (a.has(key) === b.has(key) || a.get(key) !== b.get(key));
  return keys.every(isShown) && new Set(keys.map(String)).size === keys.length;
}

/**
 * Lists the places where two values differ, as deep as they have the same class. Arrays are compared by index.
 * Sets, Maps with objects as keys, and arrays under `ignoreOrder` differ as a whole.
 *
 * @throws {ReflectionError} If an option is wrong, or shared objects are reached by too many paths to list.
 * @example
 * ```ts
 * diff({ tags: ["a", "b"] }, { tags: ["a", "c"] });
 * // => [ { path: 'tags[1]', before: 'b', after: 'c' } ]
 * ```
 */
export function diff(before: unknown, after: unknown, options: EqualsOptions = {}): Difference[] {
  allowOptions(options, "ignoreOrder", "ignore");
  const differ = new Differ(options.ignoreOrder === true);
  finish(differ.compare(before, after, "", parseIgnored(options.ignore)));
  return differ.found;
}
