// Copying one container, with whatever its parts are to become. Clones, changed copies, merges and
// transformations are all this.
import { ReflectionError } from "../../reflect/errors.js";
import { attempt } from "../../reflect/member-info.js";
import type { Class } from "../../types/type.js";
import {
  type Anatomy,
  anatomyOf,
  type Entries,
  isEnumerable,
  isOpaque,
  keysOf,
  putProperty,
} from "./anatomy.js";
import type { ValueRule } from "./built-ins.js";
import { type Steps, Task } from "./tasks.js";

/** Its functions may give a task in place of a value. */
export interface Copier {
  /** What a part becomes. `step` is its key or index. */
  part(value: unknown, step: unknown): unknown;
  /** What the key of a Map becomes. By default it stays. */
  key?(key: unknown): unknown;
  /** Told of the copy as soon as it exists, which is before its parts unless its constructor takes them. */
  made?(copy: object): void;
}

/** Removes what a constructor has set and the source does not have. Returns whether there was any. */
export function dropExtras(copy: object, source: object, given: readonly unknown[] = []): boolean {
  const extras = Object.keys(copy).filter(
    (key) => !Object.hasOwn(source, key) && !given.includes(key),
  );
  for (const key of extras) Reflect.deleteProperty(copy, key);
  return extras.length > 0;
}

function putUnlisted(object: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, configurable: true });
}

/** `taken` has the keys of the constructor's arguments, and `given` those that had a value. */
function* copyMembers(
  source: Entries,
  copy: Entries,
  anatomy: Anatomy,
  copier: Copier,
  taken: readonly unknown[],
  given = taken,
): Steps<object> {
  const { type, builtIn } = anatomy;
  for (const key of keysOf(source, anatomy)) {
    if (taken.includes(key)) continue;
    const value = source[key];
    // A function that the constructor has made is bound to the copy.
    if (
      typeof value === "function" &&
      type &&
      Object.hasOwn(copy, key) &&
      typeof copy[key] === "function"
    )
      continue;
    let part = copier.part(value, key);
    if (part instanceof Task) part = yield part;
    if (builtIn === "Error" && !isEnumerable(source, key)) putUnlisted(copy, key, part);
    else if (type && key !== "__proto__") copy[key] = part;
    else putProperty(copy, key, part);
  }
  if (builtIn === "Error") putUnlisted(copy, "stack", source.stack);
  if (anatomy.info) dropExtras(copy, source, given);
  for (const member of anatomy.hidden) {
    if (member.isWritable && !taken.includes(member.name))
      member.setUnchecked(copy, yield copier.part(member.get(source), member.name));
  }
  return copy;
}

function* copyObject(source: Entries, anatomy: Anatomy, copier: Copier): Steps {
  const {
    construction: { keys, create },
    info,
  } = anatomy;
  const args: unknown[] = [];
  for (const key of keys) args.push(yield copier.part(info?.get(source, key), key));
  const copy = create(...args) as Entries;
  if (copy === source)
    throw new ReflectionError(
      `The factory of ${info} gives the same instance again, so no copy can be made`,
    );
  copier.made?.(copy);
  // A constructor that freezes has worked out all the rest itself.
  if (keys.length > 0 && Object.isFrozen(copy)) return copy;
  return new Task(
    copyMembers(
      source,
      copy,
      anatomy,
      copier,
      keys,
      keys.filter((_, index) => args[index] !== undefined),
    ),
  );
}

/** Only a constructor gives an instance its private state, and a stand-in for a collection its insides. */
function needsConstructor({ type, hidesState, base, builtIn }: Anatomy): boolean {
  return type !== undefined && (hidesState || (base === "Object" && builtIn !== "Array"));
}

/** Undefined where the constructor refuses these arguments. */
function construct(anatomy: Anatomy, args: unknown[]): object | undefined {
  const made = attempt((): object => Reflect.construct(anatomy.type as Class, args));
  return made.ok && anatomyOf(made.value) === anatomy ? made.value : undefined;
}

function withPrototype<T extends object>(object: T, { prototype }: Anatomy): T {
  return Object.getPrototypeOf(object) === prototype
    ? object
    : Object.setPrototypeOf(object, prototype);
}

type Collection = Map<unknown, unknown> & Set<unknown>;

/** Makes `copy` hold just these entries, whatever its class's own `set` or `add` would make of them. */
function refill(copy: Collection, entries: readonly unknown[][], { kind }: Anatomy): void {
  const { clear, set, add } = (kind === "map" ? Map : Set).prototype as Collection;
  clear.call(copy);
  for (const [key, value] of entries)
    kind === "map" ? set.call(copy, key, value) : add.call(copy, value);
}

function* copyCollection(
  source: Collection,
  copy: Collection,
  anatomy: Anatomy,
  copier: Copier,
): Steps<void> {
  const isMap = anatomy.kind === "map";
  const entries: unknown[][] = [];
  for (const item of source as Iterable<unknown>) {
    const [key, value] = isMap ? (item as unknown[]) : [entries.length, item];
    entries.push([
      isMap && copier.key ? yield copier.key(key) : key,
      yield copier.part(value, key),
    ]);
  }
  if (needsConstructor(anatomy)) {
    // The class's own methods keep its private state in step with the entries.
    const replayed = attempt(() => {
      if (copy.size > 0) copy.clear();
      for (const [key, value] of entries) isMap ? copy.set(key, value) : copy.add(value);
    });
    const held = attempt(() => Reflect.get((isMap ? Map : Set).prototype, "size", source));
    // The entries are kept outside the built-in, if there is one, so those methods are the only way in.
    if (!held.ok || held.value !== entries.length) {
      if (!replayed.ok) throw replayed.error;
      return;
    }
  }
  refill(copy, entries, anatomy);
}

function copyValue(source: object, anatomy: Anatomy): object {
  const { copy, toData } = anatomy.rule as ValueRule;
  const bare = copy(source as never);
  if (anatomy.builtIn === "Object") return bare;
  const made = needsConstructor(anatomy) && construct(anatomy, [bare]);
  // A subclass's constructor may take its argument for something else.
  return made && String(toData(made as never)) === String(toData(bare as never))
    ? made
    : withPrototype(bare, anatomy);
}

function* copyBuiltIn(source: object, anatomy: Anatomy, copier: Copier): Steps {
  const { kind } = anatomy;
  const copy =
    kind === "value"
      ? copyValue(source, anatomy)
      : (needsConstructor(anatomy) && construct(anatomy, [])) ||
        withPrototype(kind === "array" ? [] : kind === "map" ? new Map() : new Set(), anatomy);
  copier.made?.(copy);
  if (kind === "array") {
    const [items, copies] = [source, copy] as unknown[][];
    copies.length = 0;
    for (let index = 0; index < items.length; index++) {
      let part = copier.part(items[index], index);
      if (part instanceof Task) part = yield part;
      if (part !== undefined || index in items) copies[index] = part;
    }
    copies.length = items.length;
  } else if (kind !== "value")
    yield* copyCollection(source as Collection, copy as Collection, anatomy, copier);
  return anatomy.hasMembers
    ? new Task(copyMembers(source as Entries, copy as Entries, anatomy, copier, []))
    : copy;
}

/** The copy, or the task that makes it. */
export function copyContainer(source: object, anatomy: Anatomy, copier: Copier): unknown {
  if (isOpaque(source, anatomy)) return source;
  if (anatomy.kind === "object") return new Task(copyObject(source as Entries, anatomy, copier));
  if (anatomy.kind !== "value" || anatomy.hasMembers)
    return new Task(copyBuiltIn(source, anatomy, copier));
  const copy = copyValue(source, anatomy);
  copier.made?.(copy);
  return copy;
}

/** Stands for the copy of an object whose constructor is still waiting for its arguments. */
const UNDER_WAY: unique symbol = Symbol("under way");

/** The copies made so far, so that shared objects stay shared and cycles stay cycles. */
export class Copies {
  readonly #known = new Map<unknown, unknown>();

  /** Makes a copy stand for one more source, unless that has its own. */
  alias(source: unknown, copy: object): void {
    if (!this.#known.has(source)) this.#known.set(source, copy);
  }

  /** The copy that a source has. Where it has none, one is under way from now on, and must be noted. */
  begin(source: unknown): unknown {
    const known = this.#known.get(source);
    if (known === UNDER_WAY)
      throw new ReflectionError(
        "A cycle leads through the arguments of a constructor, so no copy can be made",
      );
    if (known === undefined) this.#known.set(source, UNDER_WAY);
    return known;
  }

  note(source: unknown, copy: unknown): void {
    this.#known.set(source, copy);
  }

  /** The copy of a source, or a task for it. `make` gets the function to tell it early. */
  of(source: unknown, make: (made: (copy: object) => void) => unknown): unknown {
    const known = this.begin(source);
    return known === undefined ? new Task(this.#make(source, make)) : known;
  }

  *#make(source: unknown, make: (made: (copy: object) => void) => unknown): Steps {
    const copy = yield make((early) => this.note(source, early));
    this.note(source, copy);
    return copy;
  }
}
