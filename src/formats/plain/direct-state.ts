// What the code of direct.ts works with at run time. That code words no fault of the input's form: it only counts
// those, and the reader then goes over the input again. The faults of members and of user code it notes itself,
// since finding them again would run that code twice.

import { link } from "../../codec/generator/link.js";
import type { Settings } from "../../codec/options.js";
import type { Member, Node, RecordNode } from "../../codec/resolved-type/node.js";
import { keyedColumnsOf, standIns } from "../../codec/resolved-type/queries.js";
import { closureBuilder } from "../../codec/tape/build/closures.js";
import { INVALID } from "../../codec/tape/build/values.js";
import { isObject, isPlainData, setEntry } from "../../types/plain-objects.js";
import { slotFinder } from "./find.js";
import { type InputPlace, PlainTape, passes, type Read } from "./plain-tape.js";
import { asObject, reading } from "./read.js";
import { type Leaf, storeFor } from "./read-scalar.js";
import { unlistedKey } from "./unlisted.js";

/** Thrown where the reader is sure to have as many faults as are wanted. */
export const ENOUGH: unique symbol = Symbol("enough");

/** Shared objects can make a small input huge. Past this many values, the reader has to find room for all of them. */
const TRUSTED_VALUES = 2 ** 23;
const LARGEST_SMALL_INTEGER = 2 ** 30 - 1;

export class DirectTape extends PlainTape {
  /** How many faults the reader will find, at least. */
  misfits = 0;
  /** The places of the builder's faults, whose offsets are indexes in this. */
  noted: InputPlace[] = [];
  /** How many more values may be made before `checkSize`. */
  room = TRUSTED_VALUES;
  /** Set where values are counted. */
  input: unknown;
  isBusy = false;

  override clear(): void {
    super.clear();
    this.misfits = 0;
    this.input = undefined;
    if (this.noted.length > 0) this.noted = [];
  }

  /** Counts a fault after which the value around it is still built. */
  stray(): void {
    if (++this.misfits >= this.maxFaults) throw ENOUGH;
  }

  misfit(): typeof INVALID {
    this.stray();
    this.failures++;
    return INVALID;
  }

  tooDeep(): never {
    this.misfits++;
    throw ENOUGH;
  }

  note(value: unknown, depth: number): number {
    return this.noted.push(this.place(value, depth)) - 1;
  }
}

/** Has the code count its values. It takes a type without an end for shared objects to multiply. */
export function counting(direct: Direct): Direct {
  return (tape, value, depth) => {
    tape.input = value;
    tape.room = TRUSTED_VALUES;
    const result = direct(tape, value, depth);
    tape.input = undefined;
    return result;
  };
}

export type Direct = (tape: DirectTape, value: unknown, depth: number) => unknown;

export type CheckSize = (tape: DirectTape) => void;

export function sizeChecker(root: Node, settings: Settings): CheckSize {
  return (tape) => {
    passes(link(root, reading(settings), false), tape.input, 0, settings);
    tape.room = LARGEST_SMALL_INTEGER;
  };
}

/** Reads a scalar in any of its spellings, through the first slot of the tape. */
export function scalarMaker(
  node: Leaf,
  fromText: boolean,
): (tape: DirectTape, value: unknown) => unknown {
  const store = storeFor(node, fromText);
  const build = closureBuilder(node, () => () => undefined);
  return (tape, value) => {
    const made = store(tape, value, 0) === undefined ? build(tape, 0) : INVALID;
    tape.dropValues();
    return made === INVALID ? tape.misfit() : made;
  };
}

/** Copies a value of `t.unknown`. */
export function unknownCopier({ maxDepth, bigints }: Settings, checkSize: CheckSize): Direct {
  const copy = (tape: DirectTape, value: unknown, depth: number): unknown => {
    const type = typeof value;
    if (type === "string" || type === "number" || type === "boolean" || value === null)
      return value;
    if (bigints && type === "bigint") return value;
    const keys = isPlainData(value) && !Array.isArray(value) ? Object.keys(value) : undefined;
    if (!keys && !Array.isArray(value)) return tape.misfit();
    if (depth >= maxDepth) tape.tooDeep();
    const { length } = keys ?? (value as unknown[]);
    tape.room -= length;
    if (tape.room < 0) checkSize(tape);
    if (!keys) {
      const items = new Array<unknown>(length);
      for (let index = 0; index < length; index++)
        items[index] = copy(tape, (value as unknown[])[index], depth + 1);
      return items;
    }
    const object = {};
    for (const key of keys) {
      const item = (value as Record<string, unknown>)[key];
      if (item !== undefined) setEntry(object, key, copy(tape, item, depth + 1));
    }
    return object;
  };
  return (tape, value, depth) => {
    const { failures } = tape;
    const made = copy(tape, value, depth);
    return tape.failures === failures ? made : INVALID;
  };
}

/** A record's members as the input has them. */
interface Gathered {
  /** These two are by slot. */
  readonly values: unknown[];
  readonly keys: string[];
  /** The keys for the rest. */
  readonly others: string[];
}

/** Takes a record's members from any object by its keys, as the reader does. Undefined for what is no object. */
export function gatherer(
  node: RecordNode,
  settings: Settings,
): (tape: DirectTape, object: unknown, depth: number) => Gathered | undefined {
  const { columns, rest } = keyedColumnsOf(node);
  const find = slotFinder(columns, settings);
  const readers = new Map<Member, Read>();
  /** A member that comes twice has its last value, but both have to be right. */
  const checkEarlier = (tape: DirectTape, member: Member, value: unknown, depth: number): void => {
    const read = readers.get(member) ?? link(member.type, reading(settings), false);
    readers.set(member, read);
    const [forNull, forBlank] = standIns(member, settings);
    if (value === null ? forNull : value === "" && forBlank) return;
    if (!passes(read, value, depth + 1, settings)) tape.stray();
  };
  return (tape, given, depth) => {
    const object = asObject(given, settings);
    if (!isObject(object)) return undefined;
    const values = new Array<unknown>(columns.length);
    const keys = new Array<string>(columns.length);
    const others: string[] = [];
    let slot = -1;
    for (const key in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: in this form, V8 skips the test for own keys
      if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
      const value = object[key];
      if (value === undefined) continue;
      const found = columns[slot + 1]?.name === key ? slot + 1 : find(key);
      if (found === undefined) {
        if (rest) others.push(key);
        else if (node.isStrict) tape.stray();
        continue;
      }
      slot = found;
      if (columns[slot].isIgnored) continue;
      if (values[slot] !== undefined) checkEarlier(tape, columns[slot], values[slot], depth);
      values[slot] = value;
      keys[slot] = key;
    }
    for (slot = 0; slot < columns.length; slot++) {
      const key = values[slot] === undefined ? unlistedKey(object, columns[slot]) : undefined;
      if (key === undefined) continue;
      values[slot] = object[key];
      keys[slot] = key;
    }
    return { values, keys, others };
  };
}
