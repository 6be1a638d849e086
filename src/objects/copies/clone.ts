import { kindOf } from "../../codec/wording/faults.js";
import { noSuchName, ReflectionError } from "../../reflect/errors.js";
import { checkValue } from "../../reflect/member-info.js";
import { anatomyOf, entriesOf, isObjectLike, putMember, shapeOf } from "../structure/anatomy.js";
import { type Copier, Copies, copyContainer } from "../structure/copy.js";
import { allowOptions } from "../structure/options.js";
import { shortCutFor } from "../structure/short-cuts.js";

/** Thrown to start again. */
const CYCLE: unique symbol = Symbol("cycle");
/** Looking among the ancestors starts here, so that shallow values never pay for it. */
const WATCHED_DEPTH = 8;

/** Remembers no object but its ancestors: remembering all would take longer than copying them. */
class TreeCopier implements Copier {
  readonly #ancestors: object[] = [];
  #depth = 0;

  key(key: unknown): unknown {
    return this.part(key);
  }

  part(value: unknown): unknown {
    return typeof value === "object" && value !== null ? this.#copy(value) : value;
  }

  #copy(source: object): unknown {
    const depth = this.#depth++;
    if (depth >= WATCHED_DEPTH) {
      this.#ancestors.length = depth - WATCHED_DEPTH;
      if (this.#ancestors.includes(source)) throw CYCLE;
      this.#ancestors.push(source);
    }
    let copy: unknown;
    if (Array.isArray(source) && source.constructor === Array) {
      const items = source.slice();
      for (let index = 0; index < items.length; index++)
        if (isObjectLike(items[index])) items[index] = this.#copy(items[index]);
      copy = items;
    } else
      copy =
        shortCutFor(source)?.copy(source, this) ?? copyContainer(source, anatomyOf(source), this);
    this.#depth--;
    return copy;
  }
}

export function cloneGraph(value: unknown, copies: Copies = new Copies()): unknown {
  const part = (each: unknown): unknown => cloneGraph(each, copies);
  return isObjectLike(value)
    ? copies.of(value, (made) => copyContainer(value, anatomyOf(value), { part, key: part, made }))
    : value;
}

/**
 * A deep copy, with the same classes. As in a codec, an object that is reached twice is copied twice,
 * unless `references` is "preserve". A value with a cycle is always copied that way.
 */
export function clone<T>(value: T, options: { readonly references?: "preserve" } = {}): T {
  allowOptions(options, "references");
  try {
    if (!options.references) return new TreeCopier().part(value) as T;
  } catch (error) {
    if (error !== CYCLE) throw error;
  }
  return cloneGraph(value) as T;
}

/** A shallow copy with some members changed. It works for frozen classes too, through their constructors. */
export function copyWith<T extends object>(source: T, changes: Partial<T>): T {
  if (shapeOf(source) !== "object")
    throw new ReflectionError(`copyWith needs an object with members, not ${kindOf(source)}`);
  const { info } = anatomyOf(source);
  const entries = Object.entries(changes);
  for (const [key, value] of info?.isDescribed ? entries : []) {
    const member = info?.findMember(key);
    if (member) checkValue(member.type, value, [key]);
    else if (!Object.hasOwn(source, key))
      throw noSuchName(
        String(info),
        "member",
        key,
        entriesOf(source).map(([name]) => name),
      );
  }
  const left = new Map<unknown, unknown>(entries);
  const part = (value: unknown, key: unknown): unknown => {
    const changed = left.has(key) ? left.get(key) : value;
    left.delete(key);
    return changed;
  };
  const copy = copyContainer(source, anatomyOf(source), { part }) as T;
  for (const [key, value] of left) putMember(copy, key as string, value);
  return copy;
}
