// The reader of plain values: it does what a Wasm reader does, and fills the same kind of tape.

import { type Direction, link } from "../../codec/generator/link.js";
import type { Settings } from "../../codec/options.js";
import type {
  ArrayNode,
  ConvertNode,
  MapNode,
  Member,
  Node,
  RecordNode,
  TupleNode,
  UnionNode,
} from "../../codec/resolved-type/node.js";
import {
  hasTextForm,
  keyedColumnsOf,
  readingOf,
  standIns,
} from "../../codec/resolved-type/queries.js";
import { isScalarNode, UNKNOWN_ARRAY, UNKNOWN_OBJECT } from "../../codec/resolved-type/scalars.js";
import { openSlots, putNumber, setWords } from "../../codec/tape/spool/values.js";
import { isObject, isPlainData } from "../../types/plain-objects.js";
import { Status, Tag } from "../../wasm/layout.js";
import { slotFinder, variantFinder } from "./find.js";
import { isForeign, isOwnValue, listed, unconverter } from "./own-values.js";
import { passes, type Read } from "./plain-tape.js";
import { type Leaf, scalarReader } from "./read-scalar.js";
import { unlistedKey } from "./unlisted.js";

type Child = (node: Node) => Read;
type Entries = Record<string, unknown>;

/** Reads a value that the builder may refuse into a box, with its offset. */
function located(inner: Read): Read {
  return (tape, value, at, depth) =>
    inner(tape, value, openSlots(tape, at, 1, tape.locate(value, depth)), depth);
}

function keyReader(node: Node, map: MapNode): Read {
  return "inner" in node
    ? located(keyReader(node.inner, map))
    : scalarReader(node as Leaf, true, map);
}

function listReader(node: ArrayNode | TupleNode, child: Child): Read {
  const items = (node.kind === "tuple" ? node.items : [node.element]).map((item) => child(item));
  const stride = node.kind === "tuple" ? 1 : 0;
  return (tape, given, at, depth) => {
    const list = listed(node, given);
    if (!Array.isArray(list)) return tape.refuse(Status.WrongType, node, list, depth, at);
    tape.enter(node, list, depth);
    const { length } = list;
    if (stride === 1 && length !== items.length)
      return tape.refuse(Status.WrongLength, node, list, depth, at);
    const first = openSlots(tape, at, length, length);
    for (let index = 0; index < length; index++) {
      tape.steps[depth] = index;
      items[index * stride](tape, list[index], first + index, depth + 1);
    }
  };
}

/** Reads the given keys of an object as a map. */
function entriesReader(
  node: MapNode,
  child: Child,
): (...args: [...Parameters<Read>, string[]]) => void {
  const readKey = keyReader(node.key, node);
  const readValue = child(node.value);
  return (tape, object, at, depth, keys) => {
    const first = tape.allocate(2 * keys.length);
    let slot = first;
    for (const key of keys) {
      const value = (object as Entries)[key];
      if (value === undefined) continue;
      tape.steps[depth] = key;
      readKey(tape, key, slot++, depth + 1);
      readValue(tape, value, slot++, depth + 1);
    }
    setWords(tape, at, first, (slot - first) >> 1);
  };
}

/** PHP writes an empty object as `[]`. */
export function asObject(value: unknown, { coerce }: Settings): unknown {
  return coerce && Array.isArray(value) && value.length === 0 ? {} : value;
}

function dictionaryReader(node: MapNode, child: Child, settings: Settings): Read {
  const readEntries = entriesReader(node, child);
  const readPairs = pairsReader(node, child);
  return (tape, given, at, depth) => {
    if (isForeign(given) && isOwnValue(node, given)) return readPairs(tape, given, at, depth);
    const object = asObject(given, settings);
    if (!isObject(object)) return tape.refuse(Status.WrongType, node, object, depth, at);
    tape.enter(node, object, depth);
    readEntries(tape, object, at, depth, Object.keys(object));
  };
}

function pairsReader(node: MapNode, child: Child): Read {
  const sides = [child(node.key), child(node.value)];
  return (tape, given, at, depth) => {
    const pairs = listed(node, given);
    if (!Array.isArray(pairs)) return tape.refuse(Status.WrongType, node, pairs, depth, at);
    tape.enter(node, pairs, depth);
    const { length } = pairs;
    const first = tape.allocate(2 * length);
    let slot = first;
    for (let index = 0; index < length; index++) {
      const pair: unknown = pairs[index];
      tape.steps[depth] = index;
      if (!Array.isArray(pair) || pair.length !== 2) {
        tape.refuse(
          Array.isArray(pair) ? Status.WrongLength : Status.WrongType,
          node,
          pair,
          depth + 1,
        );
        continue;
      }
      tape.enter(node, pair, depth + 1);
      for (const [side, read] of sides.entries()) {
        tape.steps[depth + 1] = side;
        read(tape, pair[side], slot++, depth + 2);
      }
    }
    setWords(tape, at, first, (slot - first) >> 1);
  };
}

function memberReader(member: Member, child: Child, settings: Settings): Read {
  const read = child(member.type);
  const [forNull, forBlank] = standIns(member, settings);
  if (!forNull && !forBlank) return read;
  return (tape, value, at, depth) => {
    const tag = value === null ? forNull : value === "" ? forBlank : 0;
    if (tag) setWords(tape, at, 0, tag);
    else read(tape, value, at, depth);
  };
}

function recordReader(node: RecordNode, child: Child, settings: Settings): Read {
  const { columns, rest } = keyedColumnsOf(node);
  const size = columns.length + (rest ? 1 : 0);
  const readRest = rest && entriesReader(rest.type as MapNode, child);
  const names = columns.map(({ name }) => name);
  const readers = columns.map((member) =>
    member.isIgnored ? undefined : memberReader(member, child, settings),
  );
  const find = slotFinder(columns, settings);
  return (tape, given, at, depth) => {
    const object = asObject(given, settings);
    if (!isObject(object)) return tape.refuse(Status.WrongType, node, object, depth, at);
    tape.enter(node, object, depth);
    const row = openSlots(tape, at, size, tape.locate(given, depth));
    for (let slot = row; slot < row + size; slot++) tape.i32[(slot << 1) + 1] = Tag.Absent;
    let others: string[] | undefined;
    let slot = -1;
    // In this form of loop, V8 reads the values by position and skips the test for own keys.
    for (const key in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: Object.hasOwn does not get that treatment
      if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
      const value = object[key];
      if (value === undefined) continue;
      const found = slot + 1 < names.length && names[slot + 1] === key ? slot + 1 : find(key);
      tape.steps[depth] = key;
      if (found !== undefined) {
        slot = found;
        readers[slot]?.(tape, value, row + slot, depth + 1);
      } else if (readRest) {
        others ??= [];
        others.push(key);
      } else if (node.isStrict) tape.refuse(Status.UnknownKey, node, key, depth + 1);
    }
    for (slot = 0; slot < columns.length; slot++) {
      if (tape.i32[((row + slot) << 1) + 1] !== Tag.Absent) continue;
      const key = unlistedKey(object, columns[slot]);
      const value = key === undefined ? key : object[key];
      if (value === undefined) continue;
      tape.steps[depth] = key as string;
      readers[slot]?.(tape, value, row + slot, depth + 1);
    }
    readRest?.(tape, object, row + size - 1, depth, others ?? []);
  };
}

function unionReader(node: UnionNode, child: Child, settings: Settings): Read {
  const variants = node.variants.map((variant) => child(variant));
  const find = variantFinder(node, settings);
  return (tape, value, at, depth) => {
    const variant = find(value, (status, refused, steps) => {
      for (const [index, step] of steps.entries()) tape.steps[depth + index] = step;
      const part = steps.reduce((each, step) => (each as Entries)[step], value);
      tape.refuse(status, refused, part, depth + steps.length, at);
    });
    if (variant !== undefined)
      variants[variant](tape, value, openSlots(tape, at, 1, variant), depth);
  };
}

function unknownReader(node: Node, child: Child, { bigints }: Settings): Read {
  const readArray = child(UNKNOWN_ARRAY);
  const readObject = child(UNKNOWN_OBJECT);
  return (tape, value, at, depth) => {
    if (typeof value === "string") tape.putString(value, openSlots(tape, at, 1, Tag.String));
    else if (typeof value === "number") putNumber(tape, value, at);
    else if (typeof value === "boolean") setWords(tape, at, Number(value), Tag.Boolean);
    else if (value === null) setWords(tape, at, 0, Tag.Null);
    else if (Array.isArray(value)) readArray(tape, value, openSlots(tape, at, 1, Tag.Array), depth);
    else if (isPlainData(value)) readObject(tape, value, openSlots(tape, at, 1, Tag.Map), depth);
    else if (bigints && typeof value === "bigint")
      tape.putString(String(value), openSlots(tape, at, 1, Tag.BigInt));
    else tape.refuse(Status.WrongType, node, value, depth, at);
  };
}

/** What a conversion's input goes through before its wire type reads it, if anything. */
export function unconverting(
  node: ConvertNode,
  settings: Settings,
): ((value: unknown) => unknown) | undefined {
  let read: Read | undefined;
  return unconverter(node, settings, (value) => {
    read ??= link(node.inner, reading(settings), false);
    return passes(read, value, 0, settings);
  });
}

function convertReader(node: ConvertNode, child: Child, settings: Settings): Read {
  const inner = child(node.inner);
  const unconvert = unconverting(node, settings);
  return located(
    unconvert ? (tape, value, at, depth) => inner(tape, unconvert(value), at, depth) : inner,
  );
}

function reader(node: Node, child: Child, settings: Settings): Read {
  switch (node.kind) {
    case "array":
    case "tuple":
      return listReader(node, child);
    case "map":
      return hasTextForm(node.key)
        ? dictionaryReader(node, child, settings)
        : pairsReader(node, child);
    case "record":
      return recordReader(node, child, settings);
    case "union":
      return unionReader(node, child, settings);
    case "unknown":
      return unknownReader(node, child, settings);
    case "nullable": {
      const inner =
        isScalarNode(node.inner) || node.inner.kind === "enum"
          ? scalarReader(node.inner, settings.coerce === true, node)
          : child(node.inner);
      return (tape, value, at, depth) =>
        value === null ? setWords(tape, at, 0, Tag.Null) : inner(tape, value, at, depth);
    }
    case "check":
      return located(child(node.inner));
    case "convert":
      return convertReader(node, child, settings);
    case "custom":
      return child(node.inner);
    default:
      return scalarReader(node, settings.coerce === true, node);
  }
}

export function reading(settings: Settings): Direction<Node, Read> {
  return { closure: (node, child) => reader(readingOf(node), child, settings) };
}
