import { kindOf } from "../../codec/wording/faults.js";
import { noSuchName, ReflectionError } from "../../reflect/errors.js";
import { checkValue, discreetly } from "../../reflect/member-info.js";
import {
  anatomyOf,
  type Entries,
  entriesOf,
  isObjectLike,
  isOpaque,
  isOrdinary,
  keysOf,
  partsOf,
  putMember,
  putProperty,
  symbolsOf,
} from "../structure/anatomy.js";
import { type Copier, Copies, copyContainer } from "../structure/copy.js";
import { allowOptions } from "../structure/options.js";
import { refreshShortCuts, shortCutFor } from "../structure/short-cuts.js";
import { finish, type Steps, Task } from "../structure/tasks.js";

/** Thrown to start again, with shared objects kept shared. */
const NO_TREE: unique symbol = Symbol("no tree");
/** Looking among the ancestors starts here, so that shallow values never pay for it. */
const WATCHED_DEPTH = 8;
/** Down to here the stack is used, which is quicker than tasks. */
const STACK_DEPTH = 64;
/** One object in so many is remembered, to notice that the same ones keep coming. */
const SAMPLE_STEP = 251;
const LEAST_SAMPLES = 256;
/** Shared parts are copied apart up to the larger of these limits. */
const FREE_COPIES = 1_000_000;
const COPIES_PER_REFERENCE = 10_000;

/** Whether copying each object as often as it is reached would get out of hand, or never end. */
function multiplies(root: object): boolean {
  const sizes = new Map<object, number>();
  let references = 0;
  function* sizeOf(object: object): Steps<number> {
    // Whatever meets an object that is still open is in a cycle.
    sizes.set(object, Number.POSITIVE_INFINITY);
    const anatomy = anatomyOf(object);
    const parts = [
      ...keysOf(object, anatomy).map((key) => (object as Entries)[key]),
      ...anatomy.hidden.map((member) => member.get(object)),
      ...(["array", "set", "map"].includes(anatomy.kind) ? partsOf(object).flat() : []),
    ];
    let size = 1;
    for (const part of parts.filter(isObjectLike)) {
      references++;
      size += sizes.get(part) ?? ((yield new Task(sizeOf(part))) as number);
    }
    sizes.set(object, size);
    return size;
  }
  return (
    (finish(new Task(sizeOf(root))) as number) >
    Math.max(FREE_COPIES, COPIES_PER_REFERENCE * references)
  );
}

/** Copies the kinds that most data is made of in line, and leaves the others to `copyContainer`. */
abstract class QuickCopier implements Copier {
  constructor() {
    refreshShortCuts();
  }

  abstract part(value: unknown): unknown;

  key(key: unknown): unknown {
    return this.part(key);
  }

  /** `copies` is told of the copy before its parts are made. */
  protected copy(source: object, copies?: Copies): unknown {
    if (isOrdinary(source)) {
      const copy: Entries = {};
      copies?.note(source, copy);
      for (const key of Object.keys(source)) putProperty(copy, key, this.part(source[key]));
      for (const key of symbolsOf(source)) copy[key] = this.part(source[key]);
      return copy;
    }
    const anatomy = anatomyOf(source);
    const { prototype, kind } = anatomy;
    if (prototype === Map.prototype && kind === "map") {
      const copy = new Map();
      copies?.note(source, copy);
      for (const [key, item] of source as typeof copy) copy.set(this.part(key), this.part(item));
      return copy;
    }
    if (prototype === Set.prototype && kind === "set") {
      const copy = new Set();
      copies?.note(source, copy);
      for (const item of source as typeof copy) copy.add(this.part(item));
      return copy;
    }
    if (!copies) return finish(copyContainer(source, anatomy, this));
    const part = (value: unknown): unknown => this.part(value);
    const made = (copy: object): void => copies.note(source, copy);
    const copy = finish(copyContainer(source, anatomy, { part, key: part, made }));
    copies.note(source, copy);
    return copy;
  }
}

function isPlainArray(value: object): value is unknown[] {
  return Array.isArray(value) && value.constructor === Array;
}

/** Remembers no object but its ancestors and a few samples: remembering all would take longer than copying them. */
class TreeCopier extends QuickCopier {
  readonly #ancestors: object[] = [];
  #depth = 0;
  #untilSample = SAMPLE_STEP;
  #samples: Set<object> | undefined;
  #repeats = 0;

  constructor(readonly root: unknown) {
    super();
  }

  part(source: unknown): unknown {
    return typeof source === "object" && source !== null ? this.#copy(source) : source;
  }

  #copy(source: object): unknown {
    if (--this.#untilSample === 0) this.#sample(source);
    const depth = this.#depth;
    if (depth >= WATCHED_DEPTH) {
      if (depth === STACK_DEPTH) return this.#deep(source);
      this.#watch(source, depth);
    }
    this.#depth = depth + 1;
    let copy: unknown;
    if (isPlainArray(source)) {
      const items = source.slice();
      for (let index = 0; index < items.length; index++)
        if (isObjectLike(items[index])) items[index] = this.#copy(items[index] as object);
      copy = items;
    } else copy = shortCutFor(source)?.copy(source, this) ?? this.copy(source);
    this.#depth = depth;
    return copy;
  }

  #watch(source: object, depth: number): void {
    this.#ancestors.length = depth - WATCHED_DEPTH;
    if (this.#ancestors.includes(source)) throw NO_TREE;
    this.#ancestors.push(source);
  }

  #sample(source: object): void {
    this.#untilSample = SAMPLE_STEP;
    this.#samples ??= new Set();
    if (this.#samples.size < this.#samples.add(source).size) return;
    if (++this.#repeats < LEAST_SAMPLES + 8 * this.#samples.size) return;
    if (multiplies(this.root as object)) throw NO_TREE;
    // The answer is about the whole value, so the count never has to reach zero again.
    this.#untilSample = -1;
  }

  #deep(root: object): unknown {
    const open = new Set<object>();
    const part = (source: unknown): unknown => {
      if (!isObjectLike(source)) return source;
      if (--this.#untilSample === 0) this.#sample(source);
      return new Task(copy(source));
    };
    function* copy(source: object): Steps {
      if (open.size === open.add(source).size) throw NO_TREE;
      const result = yield copyContainer(source, anatomyOf(source), { part, key: part });
      open.delete(source);
      return result;
    }
    return finish(part(root));
  }
}

class GraphCopier extends QuickCopier {
  #depth = 0;

  constructor(readonly copies: Copies) {
    super();
  }

  part(source: unknown): unknown {
    if (!isObjectLike(source)) return source;
    if (this.#depth === STACK_DEPTH) return finish(this.#deep(source));
    let copy = this.copies.begin(source);
    if (copy !== undefined) return copy;
    this.#depth++;
    if (isPlainArray(source)) {
      const items = source.slice();
      this.copies.note(source, items);
      for (let index = 0; index < items.length; index++)
        if (isObjectLike(items[index])) items[index] = this.part(items[index]);
      copy = items;
    } else
      copy = shortCutFor(source)?.copy(source, this, this.copies) ?? this.copy(source, this.copies);
    this.#depth--;
    return copy;
  }

  #deep(source: unknown): unknown {
    if (!isObjectLike(source)) return source;
    const part = (each: unknown): unknown => this.#deep(each);
    return this.copies.of(source, (made) =>
      copyContainer(source, anatomyOf(source), { part, key: part, made }),
    );
  }
}

/** A deep copy in which shared objects stay shared. */
export function cloneGraph(value: unknown, copies: Copies = new Copies()): unknown {
  return new GraphCopier(copies).part(value);
}

/**
 * Makes a deep copy, with the same classes.
 *
 * As in a codec, an object that is reached twice is copied twice, unless `references` is `"preserve"`. A value with
 * a cycle always keeps its shared objects, and so does one whose shared parts would multiply to more than a million
 * objects and 10,000 for each reference in it.
 *
 * @example
 * ```ts
 * const original = { seen: new Set([new Date(0)]) };
 * const copy = clone(original);
 * copy; // => { seen: Set(1) { 1970-01-01T00:00:00.000Z } }
 * copy.seen === original.seen; // => false
 * ```
 */
export function clone<T>(
  value: T,
  options: {
    /** `"preserve"` copies an object once, however often it is reached. */
    readonly references?: "preserve";
  } = {},
): T {
  allowOptions(options, "references");
  if (!isObjectLike(value)) return value;
  try {
    if (!options.references) return new TreeCopier(value).part(value) as T;
  } catch (error) {
    if (error !== NO_TREE) throw error;
  }
  return cloneGraph(value) as T;
}

/**
 * Makes a shallow copy with some members changed. It works for frozen classes too, through their constructors.
 *
 * @throws {SerializationError} If a new value does not fit the type of a described member.
 * @throws {ReflectionError} If the source is not an object with members, or its described class has no such member.
 * @example
 * ```ts
 * copyWith({ name: "Ada", age: 36 }, { age: 37 }); // => { name: 'Ada', age: 37 }
 * ```
 */
export function copyWith<T extends object>(source: T, changes: Partial<T>): T {
  if (
    !isObjectLike(source) ||
    anatomyOf(source).kind !== "object" ||
    isOpaque(source, anatomyOf(source))
  )
    throw new ReflectionError(`copyWith needs an object with members, not ${kindOf(source)}`);
  const { info } = anatomyOf(source);
  const entries = Object.entries(changes);
  for (const [key, value] of info?.isDescribed ? entries : []) {
    const member = info?.findMember(key);
    if (member) discreetly(member, [key], () => checkValue(member.type, value, [key]));
    else if (!Object.hasOwn(source, key))
      throw noSuchName(
        String(info),
        "member",
        key,
        entriesOf(source).map(([name]) => name),
      );
  }
  return withChanges(source, [
    ...entries,
    ...symbolsOf(changes).map((key): [symbol, unknown] => [key, (changes as Entries)[key]]),
  ]);
}

/** As `copyWith`, with nothing checked. */
export function withChanges<T extends object>(
  source: T,
  changes: readonly [unknown, unknown][],
): T {
  const left = new Map(changes);
  const part = (value: unknown, key: unknown): unknown => {
    const changed = left.has(key) ? left.get(key) : value;
    left.delete(key);
    return changed;
  };
  const copy = finish(copyContainer(source, anatomyOf(source), { part })) as T;
  for (const [key, value] of left) putMember(copy, key as string, value);
  return copy;
}
