// The spooler without generated code. It is the reference for the generated one.

import { Tag } from "../../../wasm/layout.js";
import type {
  ArrayNode,
  ConvertNode,
  MapNode,
  Node,
  NumberNode,
  Spool,
  TupleNode,
  UnionNode,
} from "../../resolved-type/node.js";
import { hasTextForm } from "../../resolved-type/queries.js";
import { ValueFault, within } from "../../wording/faults.js";
import { blameConverter } from "../../wording/user-code.js";
import { recordSpooler } from "./record.js";
import { spoolUnknown } from "./unknown.js";
import {
  elementsOf,
  guardedOnWrite,
  isBytes,
  isDecimal,
  keysOf,
  openSlots,
  putBigInt,
  putBytes,
  putNumber,
  putString,
  refuse,
  refuseDepth,
  setWords,
  timeOf,
  withinEntry,
} from "./values.js";

type Child = (node: Node) => Spool;

function listSpooler(node: ArrayNode | TupleNode, child: Child): Spool {
  const items = (node.kind === "tuple" ? node.items : [node.element]).map((item) => child(item));
  const stride = node.kind === "tuple" ? 1 : 0;
  return (tape, value, at, depth) => {
    const list =
      node.kind === "array"
        ? elementsOf(node, value)
        : Array.isArray(value) && value.length === items.length && value;
    if (!list) refuse(node, value);
    if (depth === 0) refuseDepth();
    const { length } = list;
    const first = openSlots(tape, at, length, length);
    let index = 0;
    try {
      for (; index < length; index++)
        items[index * stride](tape, list[index], first + index, depth - 1);
    } catch (error) {
      throw within(error, value, index);
    }
  };
}

function mapSpooler(node: MapNode, child: Child): Spool {
  const spoolKey = child(node.key);
  const spoolValue = child(node.value);
  // Each pair is an array of its own.
  const levels = hasTextForm(node.key) ? 1 : 2;
  return (tape, map, at, depth) => {
    const keys = keysOf(node, map) ?? refuse(node, map);
    if (depth < (keys.length > 0 ? levels : 1)) refuseDepth();
    const first = tape.allocate(2 * keys.length);
    let slot = first;
    let index = 0;
    try {
      for (; index < keys.length; index++) {
        const key = keys[index];
        const value =
          node.container === "Map"
            ? (map as Map<unknown, unknown>).get(key)
            : (map as Record<string, unknown>)[key as string];
        if (value === undefined && node.skipsUndefined) continue;
        spoolKey(tape, key, slot, depth - levels);
        spoolValue(tape, value, ++slot, depth - levels);
        slot++;
      }
    } catch (error) {
      throw withinEntry(error, node, map, keys[index], index, (slot - first) & 1);
    }
    setWords(tape, at, first, (slot - first) >> 1);
  };
}

function numberSpooler(node: NumberNode): Spool {
  return (tape, value, at) => {
    if (typeof value !== "number") refuse(node, value);
    const inRange = value >= node.min && value <= node.max;
    const fits =
      node.kind === "int"
        ? inRange && Number.isInteger(value)
        : inRange || (node.nonFinite && !Number.isFinite(value));
    putNumber(tape, fits ? value : refuse(node, value), at);
  };
}

function unionSpooler(node: UnionNode, child: Child): Spool {
  const variants = node.variants.map((variant) => child(variant));
  return (tape, value, at, depth) => {
    const index = node.choose(value, tape);
    if (index < 0) refuse(node, value);
    variants[index](tape, value, openSlots(tape, at, 1, index), depth);
  };
}

function convertSpooler(node: ConvertNode, child: Child): Spool {
  const blame = blameConverter(node);
  const inner = child(node.inner);
  return (tape, value, at, depth) => {
    if (node.is?.(value) === false) refuse(node, value);
    const wire = guardedOnWrite(blame, node.encode, value);
    try {
      inner(tape, wire, at, depth);
    } catch (error) {
      // What the converter makes is new each time, so only this value can show a cycle.
      throw node.content || wire === value ? error : within(error, value);
    }
  };
}

export function closureSpooler(node: Node, child: Child): Spool {
  switch (node.kind) {
    case "string":
      return (tape, value, at) =>
        typeof value === "string" ? putString(tape, value, at) : refuse(node, value);
    case "decimal":
      return (tape, value, at) =>
        isDecimal(value) ? putString(tape, value, at) : refuse(node, value);
    case "boolean":
      return (tape, value, at) =>
        typeof value === "boolean"
          ? setWords(tape, at, Number(value), Tag.Boolean)
          : refuse(node, value);
    case "number":
    case "int":
      return numberSpooler(node);
    case "bigint":
      return (tape, value, at) =>
        typeof value === "bigint" ? putBigInt(tape, value, at) : refuse(node, value);
    case "date":
      return (tape, value, at) => {
        const time = timeOf(value);
        tape.f64[at] = Number.isNaN(time) ? refuse(node, value) : time;
      };
    case "bytes":
      return (tape, value, at) =>
        isBytes(value) ? putBytes(tape, value, at) : refuse(node, value);
    case "unknown":
      return (tape, value, at, depth) => spoolUnknown(tape, value, at, depth, node);
    case "ignored":
      return (tape, _value, at) => setWords(tape, at, 0, Tag.Absent);
    case "union":
      return unionSpooler(node, child);
    case "convert":
      return convertSpooler(node, child);
    case "custom":
      return node.spooler(child);
    case "enum": {
      const indexes = new Map<unknown, number>(node.values.map((value, index) => [value, index]));
      return (tape, value, at) => setWords(tape, at, indexes.get(value) ?? refuse(node, value), 0);
    }
    case "array":
    case "tuple":
      return listSpooler(node, child);
    case "map":
      return mapSpooler(node, child);
    case "record":
      return recordSpooler(node, child);
    case "nullable": {
      const inner = child(node.inner);
      return (tape, value, at, depth) =>
        value === null ? setWords(tape, at, 0, Tag.Null) : inner(tape, value, at, depth);
    }
    case "check": {
      const inner = child(node.inner);
      return (tape, value, at, depth) => {
        inner(tape, value, at, depth);
        const problem = node.check(value as never);
        if (problem) throw new ValueFault(problem);
      };
    }
  }
}
