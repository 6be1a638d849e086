// The flattener without generated code. It is the reference for the generated one.
import { Tag } from "../../wasm/layout.js";
import { ValueFault, within } from "../fault.js";
import {
  type ArrayNode,
  hasTextForm,
  type MapNode,
  type Node,
  type RecordNode,
  type TupleNode,
} from "../node.js";
import { flattenUnknown } from "./unknown.js";
import {
  elementsOf,
  entrySteps,
  type Flatten,
  isBytes,
  isDecimal,
  keysOf,
  openSlots,
  putBigInt,
  putBytes,
  putString,
  recordTest,
  refuse,
  refuseDepth,
  refuseMissing,
  setWords,
  timeOf,
} from "./values.js";

type Child = (node: Node) => Flatten;

function listFlattener(node: ArrayNode | TupleNode, child: Child): Flatten {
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

function mapFlattener(node: MapNode, child: Child): Flatten {
  const flattenKey = child(node.key);
  const flattenValue = child(node.value);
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
        flattenKey(tape, key, slot, depth - levels);
        flattenValue(tape, value, ++slot, depth - levels);
        slot++;
      }
    } catch (error) {
      throw within(error, map, ...entrySteps(node, keys[index], index, (slot - first) & 1));
    }
    setWords(tape, at, first, (slot - first) >> 1);
  };
}

function recordFlattener(node: RecordNode, child: Child): Flatten {
  const { members } = node;
  const flatteners = members.map(({ type }) => child(type));
  const test = recordTest(node);
  return (tape, object, at, depth) => {
    if (
      typeof object !== "object" ||
      object === null ||
      Array.isArray(object) ||
      test?.(object) === false
    ) {
      refuse(node, object);
    }
    if (depth === 0) refuseDepth();
    const row = openSlots(tape, at, members.length, 0);
    let index = 0;
    try {
      for (; index < members.length; index++) {
        const member = members[index];
        const { access, key, isWritten } = member;
        const value = !isWritten
          ? undefined
          : access
            ? access.get?.(object)
            : (object as Record<string, unknown>)[key];
        if (value !== undefined) flatteners[index](tape, value, row + index, depth - 1);
        else if (member.optional || !isWritten) setWords(tape, row + index, 0, Tag.Absent);
        else refuseMissing(member);
      }
    } catch (error) {
      throw within(error, object, members[index].name);
    }
  };
}

export function closureFlattener(node: Node, child: Child): Flatten {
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
      return (tape, value, at) => {
        const fits = typeof value === "number" && value >= node.min && value <= node.max;
        tape.f64[at] =
          fits && (node.kind === "number" || Number.isInteger(value)) ? value : refuse(node, value);
      };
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
      return flattenUnknown;
    case "enum": {
      const indexes = new Map<unknown, number>(node.values.map((value, index) => [value, index]));
      return (tape, value, at) => setWords(tape, at, indexes.get(value) ?? refuse(node, value), 0);
    }
    case "array":
    case "tuple":
      return listFlattener(node, child);
    case "map":
      return mapFlattener(node, child);
    case "record":
      return recordFlattener(node, child);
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
