// The resolved type as a table for Wasm. src/wasm/layout.ts names its fields.
import type { Constant } from "../types/type.js";
import type { PlanImage } from "../wasm/core.js";
import {
  EntryField,
  Kind,
  NameField,
  NodeField,
  NodeFlag,
  TableField,
  Tag,
} from "../wasm/layout.js";
import { hasTextForm, type Node, type NullableNode } from "./node.js";
import { UNKNOWN_ARRAY, UNKNOWN_OBJECT } from "./scalar-nodes.js";

/** What a format puts into a plan. */
export interface Dialect {
  /** The bytes that announce a member. */
  keyLabel(name: string): Uint8Array;
  constantLabel(value: Constant): Uint8Array;
  /** Anything else that its reader and writer need. */
  readonly settings: Uint8Array;
}

export interface Plan extends PlanImage {
  /** By the ids that faults give. */
  readonly nodes: readonly Node[];
}

const KINDS: Readonly<Record<Exclude<Node, NullableNode>["kind"], Kind>> = {
  string: Kind.String,
  boolean: Kind.Boolean,
  number: Kind.Number,
  int: Kind.Int,
  bigint: Kind.BigInt,
  decimal: Kind.Decimal,
  date: Kind.Date,
  bytes: Kind.Bytes,
  unknown: Kind.Unknown,
  enum: Kind.Enum,
  array: Kind.Array,
  tuple: Kind.Tuple,
  record: Kind.Record,
  map: Kind.Map,
  check: Kind.Located,
};

class PlanWriter {
  readonly words: number[] = [];
  readonly pointers: number[] = [];
  /** Also the list of work: a node is filled in after those before it. */
  readonly nodes: Node[] = [];
  readonly #addresses = new Map<Node, number>();
  readonly #nullables = new Map<Node, Node>();

  constructor(readonly dialect: Dialect) {}

  /** Zeroed room, aligned for a double. */
  #allocate(size: number): number {
    const address = this.words.length * 4;
    for (let left = Math.ceil(size / 8); left > 0; left--) this.words.push(0, 0);
    return address;
  }

  #set(address: number, value: number): void {
    this.words[address / 4] = value;
  }

  #setDouble(address: number, value: number): void {
    const [low, high] = new Int32Array(Float64Array.of(value).buffer);
    this.#set(address, low);
    this.#set(address + 4, high);
  }

  #point(address: number, target: number): void {
    this.#set(address, target);
    this.pointers.push(address / 4);
  }

  bytes(bytes: ArrayLike<number>): number {
    const address = this.#allocate(bytes.length);
    for (let index = 0; index < bytes.length; index++) {
      this.words[(address + index) >> 2] |= bytes[index] << (8 * (index & 3));
    }
    return address;
  }

  /** The address of a node, which may not be filled in yet. */
  node(node: Node): number {
    if (node.kind === "nullable") {
      node = this.#nullables.get(node.inner) ?? node;
      this.#nullables.set((node as NullableNode).inner, node);
    }
    let address = this.#addresses.get(node);
    if (address === undefined) {
      address = this.#allocate(NodeField.Size);
      this.#addresses.set(node, address);
      this.#set(address + NodeField.Id, this.nodes.push(node) - 1);
    }
    return address;
  }

  fill(node: Node, at: number, flags = 0): void {
    if (node.kind === "nullable") {
      this.fill(node.inner, at, NodeFlag.Nullable);
      return;
    }
    const textKeys = node.kind === "map" && hasTextForm(node.key) ? NodeFlag.TextKeys : 0;
    this.#set(at + NodeField.Kind, KINDS[node.kind]);
    this.#set(at + NodeField.Flags, flags | textKeys);
    switch (node.kind) {
      case "number":
      case "int":
        this.#setDouble(at + NodeField.Min, node.min);
        this.#setDouble(at + NodeField.Max, node.max);
        break;
      case "unknown":
        this.#children(at, UNKNOWN_ARRAY, UNKNOWN_OBJECT);
        break;
      case "array":
        this.#children(at, node.element);
        break;
      case "check":
        this.#children(at, node.inner);
        break;
      case "map":
        this.#children(at, node.key, node.value);
        break;
      case "tuple":
        this.#entries(at, node.items, (entry, item) =>
          this.#point(entry + EntryField.Node, this.node(item)),
        );
        break;
      case "enum":
        this.#enum(at, node.values);
        break;
      case "record": {
        const entries = this.#entries(at, node.members, (entry, member) => {
          this.#point(entry + EntryField.Node, this.node(member.type));
          this.#label(entry, this.dialect.keyLabel(member.name));
        });
        // Until the input says otherwise, keys are expected in declared order.
        const chain = [
          this.words[(at + NodeField.First) / 4] + entries.length * EntryField.Size,
          ...entries,
        ];
        for (const [index, entry] of entries.entries())
          this.#point(chain[index] + EntryField.Next, entry);
        this.#names(
          at,
          node.members.map(({ name }, index) => [name, entries[index]]),
        );
        break;
      }
    }
  }

  #children(at: number, first: Node, second?: Node): void {
    this.#point(at + NodeField.First, this.node(first));
    if (second) this.#point(at + NodeField.Second, this.node(second));
  }

  /** An entry for each item and a spare one after them. Returns the items' addresses. */
  #entries<T>(at: number, items: readonly T[], fill: (entry: number, item: T) => void): number[] {
    const first = this.#allocate((items.length + 1) * EntryField.Size);
    this.#set(at + NodeField.Count, items.length);
    this.#point(at + NodeField.First, first);
    return items.map((item, index) => {
      const entry = first + index * EntryField.Size;
      this.#set(entry + EntryField.Index, index);
      fill(entry, item);
      return entry;
    });
  }

  #label(entry: number, label: Uint8Array): void {
    this.#point(entry + EntryField.Label, this.bytes(label));
    this.#set(entry + EntryField.LabelLength, label.length);
  }

  #enum(at: number, values: readonly Constant[]): void {
    const names: [string, number][] = [];
    this.#entries(at, values, (entry, value) => {
      this.#label(entry, this.dialect.constantLabel(value));
      const slot = entry + EntryField.Constant;
      if (typeof value === "number") this.#setDouble(slot, value);
      else {
        this.#set(slot, value === true ? 1 : 0);
        this.#set(
          slot + 4,
          typeof value === "string" ? Tag.Absent : value === null ? Tag.Null : Tag.Boolean,
        );
      }
      if (typeof value === "string") names.push([value, entry]);
    });
    this.#names(at, names);
  }

  #names(at: number, names: readonly (readonly [text: string, entry: number])[]): void {
    // At most half full, so that a look-up ends soon.
    const buckets = 2 ** (33 - Math.clz32(names.length));
    const table = this.#allocate(TableField.Buckets + 4 * buckets);
    const list = this.#allocate(names.length * NameField.Size);
    this.#point(at + NodeField.Second, table);
    this.#set(table + TableField.Count, names.length);
    this.#point(table + TableField.Names, list);
    this.#set(table + TableField.Mask, buckets - 1);
    for (const [index, [text, entry]] of names.entries()) {
      const units = Uint16Array.from(text.split(""), (unit) => unit.charCodeAt(0));
      const wide = units.some((unit) => unit > 0x7f);
      const bytes = wide ? new Uint8Array(units.buffer) : units;
      const name = list + index * NameField.Size;
      this.#point(name + NameField.Text, this.bytes(bytes));
      this.#set(name + NameField.Shape, bytes.length * 2 + Number(wide));
      this.#point(name + NameField.Entry, entry);
    }
  }
}

export function makePlan(root: Node, dialect: Dialect): Plan {
  const writer = new PlanWriter(dialect);
  writer.node(root);
  for (const node of writer.nodes) writer.fill(node, writer.node(node));
  const settings = writer.bytes(dialect.settings);
  return {
    words: Int32Array.from(writer.words),
    pointers: writer.pointers,
    nodes: writer.nodes,
    settings,
  };
}
