// The builder without generated code. It is the reference for the generated one.

import { setEntry } from "../../../types/plain-objects.js";
import { Tag } from "../../../wasm/layout.js";
import type {
  ArrayNode,
  Build,
  ConvertNode,
  MapNode,
  Node,
  RecordNode,
} from "../../resolved-type/node.js";
import { isOrdinary } from "../../resolved-type/queries.js";
import { blameConverter } from "../../wording/user-code.js";
import { collisionWatcher } from "./collisions.js";
import { copyInto, recordBuilder, simpleRecordBuilder } from "./record.js";
import { buildUnknown } from "./unknown.js";
import {
  buildBigInt,
  buildBytes,
  buildString,
  guarded,
  INVALID,
  offsetAt,
  refuseAt,
  unboxed,
} from "./values.js";

type Child = (node: Node) => Build;
type Collection = new (items: unknown) => unknown;

/** The class that an array node's values are made with from a list. */
function collectionOf(node: ArrayNode): Collection {
  return globalThis[node.container] as Collection;
}

function arrayBuilder(node: ArrayNode, child: Child): Build {
  const Collection = collectionOf(node);
  const { kind } = node.element;
  if (
    node.container !== "Array" &&
    node.container !== "Set" &&
    (kind === "int" || kind === "number")
  ) {
    return (tape, at) => {
      const { i32, f64 } = tape;
      const first = i32[at << 1];
      const end = first + i32[(at << 1) + 1];
      if (tape.faults.length > 0) {
        for (let slot = first; slot < end; slot++)
          if (i32[(slot << 1) + 1] === Tag.Invalid) tape.failures++;
      }
      return new Collection(f64.subarray(first, end));
    };
  }
  const element = child(node.element);
  const watcher = collisionWatcher(node);
  const list: Build = (tape, at) => {
    const first = tape.i32[at << 1];
    const array = new Array<unknown>(tape.i32[(at << 1) + 1]);
    for (let index = 0; index < array.length; index++) array[index] = element(tape, first + index);
    return array;
  };
  return node.container === "Array"
    ? list
    : (tape, at) => {
        const items = list(tape, at) as unknown[];
        const watch = watcher?.(items.length);
        if (watch) for (const item of items) watch(item);
        return items.includes(INVALID) ? INVALID : new Collection(items);
      };
}

function mapBuilder(node: MapNode, child: Child): Build {
  const key = child(node.key);
  const value = child(node.value);
  const watcher = collisionWatcher(node);
  return (tape, at) => {
    const result = node.container === "Map" ? new Map() : {};
    const first = tape.i32[at << 1];
    const end = first + 2 * tape.i32[(at << 1) + 1];
    const watch = watcher?.((end - first) / 2);
    for (let slot = first; slot < end; slot += 2) {
      const own = key(tape, slot);
      watch?.(own);
      if (result instanceof Map) result.set(own, value(tape, slot + 1));
      else setEntry(result, own as string, value(tape, slot + 1));
    }
    return result;
  };
}

function convertBuilder(node: ConvertNode, child: Child): Build {
  const inner = child(node.inner);
  const blame = blameConverter(node);
  return (tape, at, target) => {
    const wire = inner(tape, tape.i32[at << 1]);
    const value =
      wire === INVALID ? wire : guarded(tape, at, blame, (each) => node.decode(each, tape), wire);
    return target && value !== INVALID
      ? copyInto(tape, at, node.upgradesTo as RecordNode, value as object, target)
      : value;
  };
}

export function closureBuilder(node: Node, child: Child): Build {
  switch (node.kind) {
    case "string":
    case "decimal":
      return buildString;
    case "boolean":
      return (tape, at) => tape.i32[at << 1] === 1;
    case "number":
      return (tape, at) => tape.f64[at];
    case "int":
      return (tape, at) => unboxed(tape.f64[at]);
    case "bigint":
      return buildBigInt;
    case "date":
      return (tape, at) => new Date(tape.f64[at]);
    case "bytes":
      return buildBytes;
    case "ignored":
      return () => undefined;
    case "unknown":
      return buildUnknown;
    case "enum":
      return (tape, at) => node.values[tape.i32[at << 1]];
    case "array":
      return arrayBuilder(node, child);
    case "tuple": {
      const items = node.items.map((item) => child(item));
      return (tape, at) => items.map((item, index) => item(tape, tape.i32[at << 1] + index));
    }
    case "map":
      return mapBuilder(node, child);
    case "record":
      return isOrdinary(node) ? simpleRecordBuilder(node, child) : recordBuilder(node, child);
    case "nullable": {
      const inner = child(node.inner);
      return (tape, at) => (tape.i32[(at << 1) + 1] === Tag.Null ? null : inner(tape, at));
    }
    case "union": {
      const variants = node.variants.map((variant) => child(variant));
      return (tape, at, target) =>
        variants[tape.i32[(at << 1) + 1]](tape, tape.i32[at << 1], target);
    }
    case "check": {
      const inner = child(node.inner);
      return (tape, at) => {
        const value = inner(tape, tape.i32[at << 1]);
        const problem = value === INVALID ? undefined : node.check(value as never);
        return problem ? refuseAt(tape, offsetAt(tape, at), problem) : value;
      };
    }
    case "convert":
      return convertBuilder(node, child);
    case "custom":
      return node.builder(child);
  }
}
