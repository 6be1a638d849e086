// The resolved type: a graph of nodes, with inheritance, names and options settled. Plans, builders
// and flatteners are all made from it, and nothing changes it once the resolver has returned.
import type { Problem } from "../errors.js";
import type { Access } from "../types/registry.js";
import type { Class, Constant, TypedArrayName } from "../types/type.js";

export interface PlainNode {
  readonly kind: "string" | "boolean" | "bigint" | "decimal" | "date" | "bytes" | "unknown";
}

export interface NumberNode {
  readonly kind: "number" | "int";
  readonly name: string;
  readonly min: number;
  readonly max: number;
}

export interface EnumNode {
  readonly kind: "enum";
  readonly values: readonly Constant[];
}

export interface ArrayNode {
  readonly kind: "array";
  readonly container: "Array" | "Set" | TypedArrayName;
  element: Node;
}

export interface TupleNode {
  readonly kind: "tuple";
  items: readonly Node[];
}

export interface MapNode {
  readonly kind: "map";
  readonly container: "Object" | "Map";
  key: Node;
  value: Node;
  /** Whether an entry whose value is `undefined` is left out rather than refused. */
  skipsUndefined: boolean;
}

export interface Member {
  /** The property's name. */
  readonly key: string;
  /** The key on the wire. */
  readonly name: string;
  readonly type: Node;
  readonly optional: boolean;
  readonly makeDefault: (() => unknown) | undefined;
  /** Set where `object[key]` will not do. */
  readonly access: Access | undefined;
  /** Whether decoding sets it. */
  readonly isRead: boolean;
  /** Whether encoding writes it. */
  readonly isWritten: boolean;
}

/** A plain object or an instance. On the tape it is a row, with a slot for each member. */
export interface RecordNode {
  readonly kind: "record";
  readonly name: string;
  readonly class: Class | undefined;
  members: readonly Member[];
}

export interface NullableNode {
  readonly kind: "nullable";
  readonly inner: Node;
}

/** A rule that JavaScript applies to the values of `inner`, in both directions. */
export interface CheckNode {
  readonly kind: "check";
  readonly inner: Node;
  readonly check: (value: never) => Problem | undefined;
}

export type Node =
  | PlainNode
  | NumberNode
  | EnumNode
  | ArrayNode
  | TupleNode
  | MapNode
  | RecordNode
  | NullableNode
  | CheckNode;

export function withoutNull(node: Node): Node {
  return node.kind === "nullable" ? node.inner : node;
}

/** Whether the values can be the keys of an object. */
export function hasTextForm(node: Node): boolean {
  switch (node.kind) {
    case "enum":
      return (
        new Set(node.values.map(String)).size === node.values.length && !node.values.includes(null)
      );
    case "check":
      return hasTextForm(node.inner);
    default:
      return !["unknown", "array", "tuple", "map", "record", "nullable"].includes(node.kind);
  }
}

/** The type as an error's `expected` names it. */
export function nameOf(node: Node): string {
  switch (node.kind) {
    case "number":
    case "int":
    case "record":
      return node.name;
    case "enum":
      return node.values.map((value) => JSON.stringify(value)).join(" | ");
    case "tuple":
      return `array of ${node.items.length}`;
    case "map":
      return hasTextForm(node.key) ? "object" : "array of pairs";
    case "nullable":
      return `${nameOf(node.inner)} | null`;
    case "check":
      return nameOf(node.inner);
    default:
      return node.kind;
  }
}
