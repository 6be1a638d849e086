// Copying one container, with whatever its parts are to become. Clones, changed copies, merges and
// transformations are all this.
import { ReflectionError } from "../../reflect/errors.js";
import { type Anatomy, type Entries, isOpaque, putProperty } from "./anatomy.js";

export interface Copier {
  /** What a part becomes. `step` is its key or index. */
  part(value: unknown, step: unknown): unknown;
  /** What the key of a Map becomes. By default it stays. */
  key?(key: unknown): unknown;
  /** Told of the copy as soon as it exists, which is before its parts unless its constructor takes them. */
  made?(copy: object): void;
}

function copyObject(
  source: Entries,
  { construction, hidden, info }: Anatomy,
  copier: Copier,
): object {
  const { keys, create } = construction;
  const argument = (key: string): unknown => copier.part(info?.get(source, key), key);
  const copy = (keys.length === 0 ? create() : create(...keys.map(argument))) as Entries;
  if (copy === source)
    throw new ReflectionError(
      `The factory of ${info} gives the same instance again, so no copy can be made`,
    );
  copier.made?.(copy);
  // A constructor that freezes has worked out all the rest itself.
  if (keys.length > 0 && Object.isFrozen(copy)) return copy;
  for (const key of Object.keys(source)) {
    if (keys.includes(key)) continue;
    const value = source[key];
    // A function that the constructor has made is bound to the copy.
    if (
      typeof value === "function" &&
      info &&
      Object.hasOwn(copy, key) &&
      typeof copy[key] === "function"
    )
      continue;
    if (info && key !== "__proto__") copy[key] = copier.part(value, key);
    else putProperty(copy, key, copier.part(value, key));
  }
  for (const key of info ? Object.keys(copy) : [])
    if (!Object.hasOwn(source, key)) Reflect.deleteProperty(copy, key);
  for (const member of hidden) {
    if (!keys.includes(member.name))
      member.setUnchecked(copy, copier.part(member.get(source), member.name));
  }
  return copy;
}

/** An empty collection of the same class. */
function emptyLike<T extends object>(empty: T, { prototype }: Anatomy, copier: Copier): T {
  const copy =
    Object.getPrototypeOf(empty) === prototype ? empty : Object.setPrototypeOf(empty, prototype);
  copier.made?.(copy);
  return copy;
}

export function copyContainer(source: object, anatomy: Anatomy, copier: Copier): unknown {
  if (isOpaque(source, anatomy)) return source;
  switch (anatomy.kind) {
    case "object":
      return copyObject(source as Entries, anatomy, copier);
    case "array": {
      const items = source as unknown[];
      const copy = emptyLike(new Array<unknown>(items.length), anatomy, copier);
      for (let index = 0; index < items.length; index++)
        copy[index] = copier.part(items[index], index);
      return copy;
    }
    case "set": {
      const copy = emptyLike(new Set(), anatomy, copier);
      for (const [index, item] of [...(source as Set<unknown>)].entries())
        copy.add(copier.part(item, index));
      return copy;
    }
    case "map": {
      const copy = emptyLike(new Map(), anatomy, copier);
      for (const [key, item] of source as Map<unknown, unknown>)
        copy.set(copier.key ? copier.key(key) : key, copier.part(item, key));
      return copy;
    }
    default: {
      const copy = anatomy.copy?.(source as never) as object;
      copier.made?.(copy);
      return copy;
    }
  }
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

  /** The copy of a source. `make` gets the function to tell it early. */
  of(source: unknown, make: (made: (copy: object) => void) => unknown): unknown {
    const known = this.#known.get(source);
    if (known === UNDER_WAY)
      throw new ReflectionError(
        "A cycle leads through the arguments of a constructor, so no copy can be made",
      );
    if (known !== undefined) return known;
    this.#known.set(source, UNDER_WAY);
    const copy = make((early) => this.#known.set(source, early));
    this.#known.set(source, copy);
    return copy;
  }
}
