// The resolved type as a table for Wasm. src/wasm/layout.ts names its fields.
import type { Constant } from "../../types/type.js";
import type { PlanImage } from "../../wasm/core.js";
import { Image } from "../../wasm/image.js";
import {
  ChoiceField,
  EntryField,
  Kind,
  NameField,
  NodeField,
  NodeFlag,
  Refused,
  TableField,
  Tag,
} from "../../wasm/layout.js";
import { foldCase } from "../resolved-type/naming.js";
import type {
  Member,
  Node,
  RecordNode,
  ScalarNodeKind,
  UnionNode,
  WireKind,
} from "../resolved-type/node.js";
import {
  hasTextForm,
  keyedColumnsOf,
  type Leniency,
  readingOf,
  standIns,
} from "../resolved-type/queries.js";
import {
  isScalarNode,
  SCALAR_FACTS,
  UNKNOWN_ARRAY,
  UNKNOWN_OBJECT,
} from "../resolved-type/scalars.js";
import type { Data } from "./data.js";

/** What a format puts into a plan. */
export interface Dialect {
  /** The bytes that announce a member. */
  keyLabel(name: string): Uint8Array;
  constantLabel(value: Constant): Uint8Array;
}

export interface Plan extends PlanImage {
  /** By the ids that faults give. */
  readonly nodes: readonly Node[];
  /** Whether some union has to look through an object for a key. */
  readonly looksAhead: boolean;
  /** Whether some builder reads the input itself, which then has to be bytes. */
  readonly hasSpans?: boolean;
  /** Where a plan is made for one input: whether it also reads another. */
  fits?(data: Data): boolean;
}

export interface Purpose extends Leniency {
  /** A plan for reading also has aliases, ignored members and the places of values. */
  readonly reads: boolean;
  readonly caseInsensitive?: boolean;
}

const KINDS: Readonly<Record<Exclude<Node["kind"], ScalarNodeKind | "nullable" | "custom">, Kind>> =
  {
    unknown: Kind.Unknown,
    enum: Kind.Enum,
    array: Kind.Array,
    tuple: Kind.Tuple,
    record: Kind.Record,
    map: Kind.Map,
    check: Kind.Located,
    convert: Kind.Located,
    union: Kind.Union,
    ignored: Kind.Ignored,
  };

const CHOICE_FIELDS: Readonly<Record<WireKind, ChoiceField>> = {
  null: ChoiceField.Null,
  boolean: ChoiceField.Boolean,
  number: ChoiceField.Number,
  string: ChoiceField.String,
  array: ChoiceField.Array,
  object: ChoiceField.Object,
};

export const IGNORED: Node = { kind: "ignored" };

/** A text, and the address of the entry that it names. */
export type Name = readonly [text: string, entry: number];

function unitsOf(text: string): Uint16Array {
  return Uint16Array.from(text.split(""), (unit) => unit.charCodeAt(0));
}

/** A format whose plan needs more than labels extends this. */
export class PlanWriter extends Image {
  /** Also the list of work: a node is filled in after those before it. */
  readonly nodes: Node[] = [];
  looksAhead = false;
  hasSpans = false;
  readonly #addresses = new Map<Node, number>();
  /** By the node that they make nullable. */
  readonly #nullables = new Map<Node, number>();

  constructor(
    readonly dialect: Dialect,
    readonly purpose: Purpose,
  ) {
    super();
  }

  /** The address of a node, which may not be filled in yet. */
  node(node: Node): number {
    const [known, key] =
      node.kind === "nullable" ? [this.#nullables, node.inner] : [this.#addresses, node];
    let address = known.get(key);
    if (address === undefined) {
      address = this.allocate(NodeField.Size);
      known.set(key, address);
      this.set(address + NodeField.Id, this.nodes.push(node) - 1);
    }
    return address;
  }

  protected flag(at: number, flag: number, isSet?: boolean): void {
    if (isSet) this.words[(at + NodeField.Flags) / 4] |= flag;
  }

  fill(given: Node, at: number): void {
    const node = this.purpose.reads ? readingOf(given) : given;
    if (
      node.kind === "nullable" ||
      node.kind === "custom" ||
      ("inner" in node && !this.purpose.reads)
    ) {
      this.flag(at, NodeFlag.Nullable, node.kind === "nullable");
      this.fill(node.inner, at);
      return;
    }
    this.set(
      at + NodeField.Kind,
      isScalarNode(node) ? SCALAR_FACTS[node.kind].plan : KINDS[node.kind],
    );
    switch (node.kind) {
      case "number":
      case "int":
        this.flag(at, NodeFlag.NonFinite, node.nonFinite === "string" || node.nonFinite === "bare");
        this.setDouble(at + NodeField.Min, node.min);
        this.setDouble(at + NodeField.Max, node.max);
        break;
      case "unknown":
        this.children(at, node.span ?? UNKNOWN_ARRAY, UNKNOWN_OBJECT);
        if (!node.span) break;
        this.set(at + NodeField.Kind, Kind.Span);
        this.hasSpans = true;
        break;
      case "date":
        this.flag(at, NodeFlag.Day, node.isDay);
        break;
      case "string":
        this.flag(at, NodeFlag.TakesIntegers, node.takesIntegers);
        break;
      case "bytes":
        this.set(at + NodeField.Count, node.extension ?? 0);
        break;
      case "array":
        this.children(at, node.element);
        break;
      case "check":
      case "convert":
        this.children(at, node.inner);
        break;
      case "map":
        this.flag(at, NodeFlag.TextKeys, hasTextForm(node.key));
        this.children(at, node.key, node.value);
        break;
      case "tuple":
        this.entries(at, node.items);
        break;
      case "enum":
        this.enum(at, new Map(node.values.map((value, index) => [value, index])));
        break;
      case "record":
        this.record(at, node);
        break;
      case "union":
        this.entries(at, node.variants);
        if (this.purpose.reads) this.choice(at, node);
        break;
      default:
        // Their kind says all.
        node.kind satisfies "boolean" | "bigint" | "decimal" | "ignored";
    }
  }

  protected children(at: number, first: Node, second?: Node): void {
    this.point(at + NodeField.First, this.node(first));
    if (second) this.point(at + NodeField.Second, this.node(second));
  }

  /** Gives a node an entry for each child, and a spare one after them. Returns all their addresses. */
  protected entries(at: number, children: readonly (Node | undefined)[]): number[] {
    const first = this.allocate((children.length + 1) * EntryField.Size);
    this.set(at + NodeField.Count, children.length);
    this.point(at + NodeField.First, first);
    return [...children, undefined].map((child, index) => {
      const entry = first + index * EntryField.Size;
      this.set(entry + EntryField.Index, index);
      if (child) this.point(entry + EntryField.Node, this.node(child));
      return entry;
    });
  }

  protected label(entry: number, label: Uint8Array): void {
    this.point(entry + EntryField.Label, this.bytes(label));
    this.set(entry + EntryField.LabelLength, label.length);
  }

  protected record(at: number, record: RecordNode): void {
    const { columns, rest } = keyedColumnsOf(record);
    if (rest) this.point(at + NodeField.Rest, this.node(rest.type));
    this.flag(at, NodeFlag.Strict, record.isStrict !== false);
    this.set(
      at + NodeField.Marks,
      [...columns, undefined].findIndex((column) => !column?.isMark),
    );
    const entries = this.entries(
      at,
      columns.map(({ type, isIgnored }) => (isIgnored && this.purpose.reads ? IGNORED : type)),
    );
    const names = columns.flatMap((column, index): Name[] => {
      const { name, aliases } = column;
      this.#lenient(entries[index], column);
      this.label(entries[index], this.dialect.keyLabel(name));
      // Until the input says otherwise, keys are expected in declared order. The spare entry leads.
      this.point((entries.at(index - 1) as number) + EntryField.Next, entries[index]);
      return [name, ...aliases].map((each) => [each, entries[index]]);
    });
    this.names(at, names, this.purpose.caseInsensitive);
  }

  /** Puts a node before a member's own, where null or "" stands for no value. */
  #lenient(entry: number, member: Member): void {
    const [forNull, forBlank] = standIns(member, this.purpose);
    if (!this.purpose.reads || !(forNull || forBlank)) return;
    const at = this.allocate(NodeField.Size);
    this.set(at + NodeField.Kind, Kind.Lenient);
    this.set(at + NodeField.ForNull, forNull);
    this.set(at + NodeField.ForBlank, forBlank);
    this.children(at, member.type);
    this.point(entry + EntryField.Node, at);
  }

  /** An enum whose constants stand for the given indexes. */
  protected enum(at: number, indexes: ReadonlyMap<Constant, number>): number {
    const entries = this.entries(at, new Array<undefined>(indexes.size).fill(undefined));
    const names = [...indexes].flatMap(([value, index], position): Name[] => {
      const entry = entries[position];
      const slot = entry + EntryField.Constant;
      this.label(entry, this.dialect.constantLabel(value));
      this.set(entry + EntryField.Index, index);
      if (typeof value === "number") this.setDouble(slot, value);
      else {
        this.set(slot, value === true ? 1 : 0);
        this.set(
          slot + 4,
          typeof value === "string" ? Tag.Absent : value === null ? Tag.Null : Tag.Boolean,
        );
      }
      return typeof value === "string" ? [[value, entry]] : [];
    });
    this.set(at + NodeField.Kind, Kind.Enum);
    this.names(at, names);
    return at;
  }

  protected choice(at: number, union: UnionNode): void {
    const { kinds, constants, keys, isRanked, refuseNull, refuseBlank, tag, item } = union.choice;
    const choice = this.allocate(ChoiceField.Size);
    const variants = (indexes: ReadonlyMap<Constant, number>): number =>
      this.enum(this.allocate(NodeField.Size), indexes);
    this.point(at + NodeField.Choice, choice);
    for (const [kind, field] of Object.entries(CHOICE_FIELDS))
      this.set(choice + field, kinds[kind as WireKind] ?? -1);
    this.set(choice + ChoiceField.Fallback, tag?.fallback ?? -1);
    this.set(
      choice + ChoiceField.Decisive,
      isRanked ? Math.min(...keys.values()) : union.variants.length,
    );
    if (constants.size > 0) this.point(choice + ChoiceField.Constants, variants(constants));
    if (item) {
      this.point(choice + ChoiceField.Item, this.node(item.probe));
      this.set(choice + ChoiceField.ItemIndex, item.index);
    }

    const names = [...keys].map(([key, variant]): Name => {
      const entry = this.allocate(EntryField.Size);
      this.set(entry + EntryField.Index, variant);
      this.set(
        entry + EntryField.Refuses,
        (refuseNull?.has(key) ? Refused.Null : 0) | (refuseBlank?.has(key) ? Refused.Blank : 0),
      );
      return [key, entry];
    });
    if (tag) {
      const entry = this.allocate(EntryField.Size);
      this.point(choice + ChoiceField.Tag, entry);
      this.point(entry + EntryField.Node, tag.probe ? this.node(tag.probe) : variants(tag.values));
      this.label(entry, this.dialect.keyLabel(tag.name));
      names.push(...[tag.name, ...(tag.aliases ?? [])].map((name): Name => [name, entry]));
    }
    if (names.length === 0) return;
    this.looksAhead = true;
    this.decidingNames(at, names, union);
  }

  protected decidingNames(at: number, names: readonly Name[], _union: UnionNode): void {
    this.names(at, names, this.purpose.caseInsensitive);
  }

  protected names(at: number, names: readonly Name[], ignoresCase = false): void {
    if (!this.purpose.reads) return;
    // At most half full, so that a look-up ends soon.
    const buckets = 2 ** (33 - Math.clz32(names.length));
    const table = this.allocate(TableField.Buckets + 4 * buckets);
    const list = this.allocate(names.length * NameField.Size);
    this.point(at + NodeField.Second, table);
    this.set(table + TableField.Count, names.length);
    this.point(table + TableField.Names, list);
    this.set(table + TableField.Mask, buckets - 1);
    let longest = 0;
    for (const [index, [text, entry]] of names.entries()) {
      const units = unitsOf(ignoresCase ? foldCase(text) : text);
      const wide = units.some((unit) => unit > 0x7f);
      const bytes = wide ? new Uint8Array(units.buffer) : units;
      const name = list + index * NameField.Size;
      this.point(name + NameField.Text, this.bytes(bytes));
      this.set(name + NameField.Shape, bytes.length * 2 + Number(wide));
      this.point(name + NameField.Entry, entry);
      longest = Math.max(longest, bytes.length);
    }
    if (!ignoresCase) return;
    // Wasm folds ASCII by itself, and knows of other letters only those that the names have.
    const letters = new Set(names.flatMap(([text]) => (text + text.toUpperCase()).split("")));
    const pairs = [...letters]
      .filter((letter) => letter > "\x7f")
      .map((letter) => letter + foldCase(letter));
    this.set(table + TableField.FoldBelow, longest + 1);
    this.point(
      table + TableField.Folds,
      this.bytes(new Uint8Array(unitsOf(`${pairs.join("")}\0`).buffer)),
    );
  }

  /** Fills in the nodes. `settings` adds whatever else the reader and the writer need, and returns its address. */
  finish(settings: () => number): Plan {
    for (const node of this.nodes) this.fill(node, this.node(node));
    const address = settings();
    const { pointers, nodes, looksAhead, hasSpans } = this;
    const words = Int32Array.from(this.words);
    return { words, pointers, nodes, settings: address, looksAhead, hasSpans };
  }
}

export function makePlan(root: Node, dialect: Dialect, purpose: Purpose): Plan {
  const writer = new PlanWriter(dialect, purpose);
  writer.node(root);
  return writer.finish(() => 0);
}
