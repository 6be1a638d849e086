// The writer of plain values: from the tape to what JSON.stringify takes without loss.

import type { Direction } from "../../codec/generator/link.js";
import type { Settings } from "../../codec/options.js";
import { checkQuotedNumbers } from "../../codec/resolved-type/format-checks.js";
import type { MapNode, Node, RecordNode } from "../../codec/resolved-type/node.js";
import { hasTextForm, keyedColumnsOf, wireOf } from "../../codec/resolved-type/queries.js";
import { SCALARS, UNKNOWN_ARRAY, UNKNOWN_OBJECT } from "../../codec/resolved-type/scalars.js";
import { unboxed } from "../../codec/tape/build/values.js";
import { setEntry } from "../../types/plain-objects.js";
import { Tag } from "../../wasm/layout.js";
import type { Tape } from "../../wasm/tape.js";
import type { PlainTape } from "./plain-tape.js";
import { printBase64 } from "./text-forms.js";

/** The plain value of the slot `at`. */
export type Write = (tape: Tape, at: number) => unknown;

type Child = (node: Node) => Write;
type Entries = Record<string, unknown>;

const TIME_OF_DAY = "T00:00:00.000Z";

const low = (tape: Tape, at: number): number => tape.i32[at << 1];
const high = (tape: Tape, at: number): number => tape.i32[(at << 1) + 1];

function writeString(tape: Tape, at: number): string {
  return tape.stringAt(low(tape, at), high(tape, at));
}

function list<T>(length: number, item: (index: number) => T): T[] {
  const items = new Array<T>(length);
  for (let index = 0; index < length; index++) items[index] = item(index);
  return items;
}

/** Adds the entries of a map to an object. */
function entriesWriter(
  node: MapNode,
  child: Child,
): (tape: Tape, at: number, object: Entries) => Entries {
  const key: Write =
    wireOf(node.key).kind === "number" ? (tape, at) => tape.f64[at] : child(node.key);
  const value = child(node.value);
  return (tape, at, object) => {
    const end = low(tape, at) + 2 * high(tape, at);
    for (let slot = low(tape, at); slot < end; slot += 2)
      setEntry(object, String(key(tape, slot)), value(tape, slot + 1));
    return object;
  };
}

function mapWriter(node: MapNode, child: Child): Write {
  if (hasTextForm(node.key)) {
    const writeEntries = entriesWriter(node, child);
    return (tape, at) => writeEntries(tape, at, {});
  }
  const sides = [child(node.key), child(node.value)];
  return (tape, at) =>
    list(high(tape, at), (index) =>
      sides.map((write, side) => write(tape, low(tape, at) + 2 * index + side)),
    );
}

function recordWriter(node: RecordNode, child: Child): Write {
  const { columns, rest } = keyedColumnsOf(node);
  const writeRest = rest && entriesWriter(rest.type as MapNode, child);
  const writers = columns.map(({ type }) => child(type));
  return (tape, at) => {
    const object: Entries = {};
    const row = low(tape, at);
    for (let slot = 0; slot < columns.length; slot++) {
      if (high(tape, row + slot) !== Tag.Absent)
        setEntry(object, columns[slot].name, writers[slot](tape, row + slot));
    }
    return writeRest?.(tape, row + columns.length, object) ?? object;
  };
}

function unknownWriter(child: Child): Write {
  const bigint = child(SCALARS.bigint);
  const boxed = new Map<Tag, Write>([
    [Tag.String, writeString],
    [Tag.BigInt, (tape: Tape, at: number) => BigInt(bigint(tape, at) as string)],
    [Tag.Array, child(UNKNOWN_ARRAY)],
    [Tag.Map, child(UNKNOWN_OBJECT)],
  ]);
  const number = child(SCALARS.number);
  return (tape, at) => {
    const tag = high(tape, at);
    if (tag === Tag.Null || tag === Tag.Boolean)
      return tag === Tag.Null ? null : low(tape, at) === 1;
    const write = boxed.get(tag);
    return write ? write(tape, low(tape, at)) : number(tape, at);
  };
}

function writer(node: Node, child: Child, { nonFinite }: Pick<Settings, "nonFinite">): Write {
  switch (node.kind) {
    case "boolean":
      return (tape, at) => low(tape, at) === 1;
    case "number":
    case "int":
      return ({ f64 }, at) =>
        Number.isFinite(f64[at])
          ? unboxed(f64[at])
          : nonFinite === "bare"
            ? f64[at]
            : nonFinite === "null"
              ? null
              : String(f64[at]);
    case "bigint":
      return (tape, at) =>
        high(tape, at) === Tag.Int64 ? String(tape.i64[low(tape, at)]) : writeString(tape, at);
    case "date":
      return (tape, at) =>
        new Date(tape.f64[at]).toISOString().slice(0, node.isDay ? -TIME_OF_DAY.length : undefined);
    case "bytes":
      return (tape, at) =>
        printBase64(tape.u8.subarray(8 * low(tape, at), 8 * low(tape, at) + high(tape, at)));
    case "enum":
      return (tape, at) => node.values[low(tape, at)];
    case "unknown":
      return unknownWriter(child);
    case "array":
    case "tuple": {
      const items = (node.kind === "tuple" ? node.items : [node.element]).map((item) =>
        child(item),
      );
      return (tape, at) =>
        list(high(tape, at), (index) =>
          items[node.kind === "tuple" ? index : 0](tape, low(tape, at) + index),
        );
    }
    case "map":
      return mapWriter(node, child);
    case "record":
      return recordWriter(node, child);
    case "union": {
      checkQuotedNumbers(node, "plain", ["bigint", "decimal"]);
      const variants = node.variants.map((variant) => child(variant));
      return (tape, at) => variants[high(tape, at)](tape, low(tape, at));
    }
    case "nullable": {
      const inner = child(node.inner);
      return (tape, at) => (high(tape, at) === Tag.Null ? null : inner(tape, at));
    }
    case "check":
    case "convert":
    case "custom":
      return child(node.inner);
    case "string":
      return node.holds ? (tape, at) => (tape as PlainTape).held[low(tape, at)] : writeString;
    case "decimal":
    case "ignored":
      return writeString;
  }
}

/** The writer of a node that has no parts. */
export function scalarWriter(node: Node): Write {
  return writer(node, scalarWriter, {});
}

export function writing(settings: Settings): Direction<Node, Write> {
  return { closure: (node, child) => writer(node, child, settings) };
}
