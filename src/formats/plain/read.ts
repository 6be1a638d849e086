// The reader of plain values: it does what a Wasm reader does, and fills the same kind of tape.

import type { Direction } from "../../codec/generator/link.js";
import type { Settings } from "../../codec/options.js";
import { foldCase } from "../../codec/resolved-type/naming.js";
import type {
  ArrayNode,
  MapNode,
  Member,
  Node,
  RecordNode,
  TupleNode,
  UnionNode,
  WireKind,
} from "../../codec/resolved-type/node.js";
import { hasTextForm, keyedColumnsOf, wireOf } from "../../codec/resolved-type/queries.js";
import { isScalarNode, UNKNOWN_ARRAY, UNKNOWN_OBJECT } from "../../codec/resolved-type/scalars.js";
import { openSlots, putNumber, setWords } from "../../codec/tape/spool/values.js";
import { isObject, isPlainData } from "../../types/plain-objects.js";
import { Status, Tag } from "../../wasm/layout.js";
import type { Read } from "./plain-tape.js";
import { constantFinder, type Leaf, scalarReader, unquoted } from "./read-scalar.js";
import { isUnlisted, unlistedKey } from "./unlisted.js";

type Child = (node: Node) => Read;
type Entries = Record<string, unknown>;

/** Finds what a key names, in any case where the options say so. */
function keyFinder<T>(
  names: readonly (readonly [string, T])[],
  { caseInsensitive }: Settings,
): (key: string) => T | undefined {
  const exact = new Map(names);
  const folded = new Map(names.map(([name, found]) => [foldCase(name), found]));
  return (key) => exact.get(key) ?? (caseInsensitive ? folded.get(foldCase(key)) : undefined);
}

/** Finds the slot of the member that a key names. */
export function slotFinder(
  columns: readonly Member[],
  settings: Settings,
): (key: string) => number | undefined {
  return keyFinder(
    columns.flatMap(({ name, aliases, slot }) =>
      [name, ...aliases].map((each) => [each, slot] as const),
    ),
    settings,
  );
}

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
  return (tape, list, at, depth) => {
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

function dictionaryReader(node: MapNode, child: Child): Read {
  const readEntries = entriesReader(node, child);
  return (tape, object, at, depth) => {
    if (!isObject(object)) return tape.refuse(Status.WrongType, node, object, depth, at);
    tape.enter(node, object, depth);
    readEntries(tape, object, at, depth, Object.keys(object));
  };
}

function pairsReader(node: MapNode, child: Child): Read {
  const sides = [child(node.key), child(node.value)];
  return (tape, pairs, at, depth) => {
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

function recordReader(node: RecordNode, child: Child, settings: Settings): Read {
  const { columns, rest } = keyedColumnsOf(node);
  const size = columns.length + (rest ? 1 : 0);
  const readRest = rest && entriesReader(rest.type as MapNode, child);
  const names = columns.map(({ name }) => name);
  const readers = columns.map(({ type, isIgnored }) => (isIgnored ? undefined : child(type)));
  const find = slotFinder(columns, settings);
  return (tape, object, at, depth) => {
    if (!isObject(object)) return tape.refuse(Status.WrongType, node, object, depth, at);
    tape.enter(node, object, depth);
    const row = openSlots(tape, at, size, tape.locate(object, depth));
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

function wireKindOf(value: unknown): WireKind {
  if (value === null) return "null";
  if (typeof value === "bigint") return "number";
  if (typeof value !== "object") return typeof value as WireKind;
  // A Date or bytes stand for their text.
  return Array.isArray(value) ? "array" : isObject(value) ? "object" : "string";
}

/** Finds the variant of a value. Where it has none, `refuse` is told why, and the key of an unknown tag. */
export function variantFinder(
  node: UnionNode,
  settings: Settings,
): (value: unknown, refuse?: (status: Status, key?: string) => void) => number | undefined {
  const { kinds, constants, keys, isRanked, refuseNull, tag } = node.choice;
  const coerce = settings.coerce === true;
  const tagNames = tag ? [tag.name, ...(tag.aliases ?? [])] : [];
  const findKey = keyFinder<number | "tag">(
    [...keys, ...tagNames.map((name) => [name, "tag"] as const)],
    settings,
  );
  const refusesNull = keyFinder(
    [...keys.keys()].map((key) => [key, refuseNull?.has(key)] as const),
    settings,
  );
  const findConstant = constantFinder(constants, coerce);
  const findTag = tag && constantFinder(tag.values, coerce);
  // Plain values hold a decimal as a string.
  const hasDecimal =
    kinds.number !== undefined && wireOf(node.variants[kinds.number]).kind === "decimal";
  const hasKeys = keys.size > 0 || tag !== undefined;
  const names = [...keys.keys(), ...tagNames];
  const decidingKey = (object: Entries): string | undefined => {
    const decides = (key: string): boolean =>
      findKey(key) !== undefined && object[key] !== undefined;
    const own = Object.keys(object);
    const first = isRanked ? undefined : own.find(decides);
    if (first !== undefined) return first;
    const found = [...own, ...names.filter((key) => isUnlisted(object, key))].filter(decides);
    const rank = (key: string): number =>
      Number(findKey(key)) + (object[key] === null && refusesNull(key) ? node.variants.length : 0);
    return isRanked ? found.sort((a, b) => rank(a) - rank(b))[0] : found[0];
  };

  return (value, refuse) => {
    const kind = wireKindOf(value);
    let variant = findConstant(value) ?? kinds[kind];
    if (kind === "object" && hasKeys) {
      const object = value as Entries;
      const key = decidingKey(object);
      const found = key === undefined ? variant : findKey(key);
      variant = found === "tag" ? (findTag?.(object[key as string]) ?? tag?.fallback) : found;
      if (variant === undefined) {
        refuse?.(key === undefined ? Status.MissingTag : Status.UnknownTag, key);
        return undefined;
      }
    }
    if (variant === undefined && kind === "string" && (coerce || hasDecimal)) {
      variant = typeof unquoted(value) === "boolean" ? kinds.boolean : kinds.number;
    }
    if (variant === undefined) refuse?.(Status.WrongType);
    return variant;
  };
}

function unionReader(node: UnionNode, child: Child, settings: Settings): Read {
  const variants = node.variants.map((variant) => child(variant));
  const find = variantFinder(node, settings);
  return (tape, value, at, depth) => {
    const variant = find(value, (status, key) => {
      if (key === undefined) return tape.refuse(status, node, value, depth, at);
      tape.steps[depth] = key;
      tape.refuse(status, node, (value as Entries)[key], depth + 1, at);
    });
    if (variant !== undefined)
      variants[variant](tape, value, openSlots(tape, at, 1, variant), depth);
  };
}

function unknownReader(node: Node, child: Child): Read {
  const readArray = child(UNKNOWN_ARRAY);
  const readObject = child(UNKNOWN_OBJECT);
  return (tape, value, at, depth) => {
    if (typeof value === "string") tape.putString(value, openSlots(tape, at, 1, Tag.String));
    else if (typeof value === "number") putNumber(tape, value, at);
    else if (typeof value === "boolean") setWords(tape, at, Number(value), Tag.Boolean);
    else if (value === null) setWords(tape, at, 0, Tag.Null);
    else if (Array.isArray(value)) readArray(tape, value, openSlots(tape, at, 1, Tag.Array), depth);
    else if (isPlainData(value)) readObject(tape, value, openSlots(tape, at, 1, Tag.Map), depth);
    else tape.refuse(Status.WrongType, node, value, depth, at);
  };
}

function reader(node: Node, child: Child, settings: Settings): Read {
  switch (node.kind) {
    case "array":
    case "tuple":
      return listReader(node, child);
    case "map":
      return hasTextForm(node.key) ? dictionaryReader(node, child) : pairsReader(node, child);
    case "record":
      return recordReader(node, child, settings);
    case "union":
      return unionReader(node, child, settings);
    case "unknown":
      return unknownReader(node, child);
    case "nullable": {
      const inner =
        isScalarNode(node.inner) || node.inner.kind === "enum"
          ? scalarReader(node.inner, settings.coerce === true, node)
          : child(node.inner);
      return (tape, value, at, depth) =>
        value === null ? setWords(tape, at, 0, Tag.Null) : inner(tape, value, at, depth);
    }
    case "check":
    case "convert":
      return located(child(node.inner));
    case "custom":
      return child(node.inner);
    default:
      return scalarReader(node, settings.coerce === true, node);
  }
}

export function reading(settings: Settings): Direction<Node, Read> {
  return { closure: (node, child) => reader(node, child, settings) };
}
