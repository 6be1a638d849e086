// The resolved type: a graph of nodes, with inheritance, names and options settled. Plans, builders
// and spoolers are all made from it, and nothing changes it after that. Before that, XML may put the members of a
// data contract in their order.

import type { Problem } from "../../errors.js";
import type { Construction } from "../../types/classes.js";
import type { Access } from "../../types/registry.js";
import type { Class, Constant, Constraints, Meta, TypedArrayName } from "../../types/type.js";
import type { XmlPlacement } from "../../types/xml-placement.js";
import type { Tape } from "../../wasm/tape.js";
import type { Code, Program } from "../generator/program.js";

/** Makes the value of the slot `at`. With a `target`, a record fills that in place of a new object. */
export type Build = (tape: Tape, at: number, target?: object) => unknown;

/** Checks a value and fills the slot `at`. `depth` is how many more containers may open. */
export type Spool = (tape: Tape, value: unknown, at: number, depth: number) => void;

/** The kinds that have a row in the table of scalars.ts. */
export type ScalarNodeKind = SimpleNode["kind"] | NumberNode["kind"];

export interface SimpleNode {
  readonly kind: "string" | "boolean" | "bigint" | "decimal" | "date" | "bytes";
  /** For bytes in MessagePack: the type of the extension that they are. */
  readonly extension?: number;
  /** For a date: it is written and read without a time. */
  readonly isDay?: boolean;
  /** For a string under `coerce`: an integer is read as its digits. */
  readonly takesIntegers?: boolean;
  /** For a string that only stands for a value which `plain` passes on as it is: the test of those values. */
  readonly holds?: (value: unknown) => boolean;
  /** What such values are called. */
  readonly name?: string;
  /** For an error: `coerce` would have this read a number. */
  readonly coerced?: object;
}

/** Any value, which a reader checks for syntax and does not keep. */
export interface IgnoredNode {
  readonly kind: "ignored";
}

export interface UnknownNode {
  readonly kind: "unknown";
  readonly allowsNonFinite?: boolean;
  /** Whether dates, bytes and bigints are plain values too. */
  readonly isBinary?: boolean;
  /** Whether bigints alone are. */
  readonly bigints?: boolean;
  /** Makes this a span: the reader notes where the value stands, and reads it as this node, with no fault for a misfit. */
  readonly span?: Node;
}

export interface NumberNode {
  readonly kind: "number" | "int";
  readonly name: string;
  readonly min: number;
  readonly max: number;
  /** Whether NaN and the infinities are written, and whether they are read. Only JSON and `plain` have "bare". */
  readonly nonFinite?: "null" | "string" | "bare";
}

export interface EnumNode {
  readonly kind: "enum";
  readonly values: readonly Constant[];
  readonly coerced?: SimpleNode["coerced"];
}

/** A node that is read as another, in JSON, MessagePack and `plain`. `readingOf` gives that one. */
interface Rereadable {
  /** It gets the node itself, which may be a changed copy of the one that it was made for. */
  readonly readAs?: (node: never) => Node;
}

export interface ArrayNode extends Rereadable {
  readonly kind: "array";
  readonly container: "Array" | "Set" | TypedArrayName;
  element: Node;
  readonly maxCollisions?: number;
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
  readonly maxCollisions?: number;
}

export interface Member {
  /**
   * - `value`: a property with a key of its own.
   * - `constant`: a tag or a version, which is written whatever the object holds.
   * - `flat`: a record whose members have their slots in this row.
   * - `rest`: a map of the keys that are no member. Its slot is the last.
   */
  readonly role: "value" | "constant" | "flat" | "rest";
  /** The property's name. */
  readonly key: string;
  /** The key on the wire. */
  readonly name: string;
  readonly aliases: readonly string[];
  readonly type: Node;
  /** Its place in the row. */
  readonly slot: number;
  readonly optional: boolean;
  /** Whether it is a mark: a tag, a version or an id, which stands before the record's own members. */
  readonly isMark?: boolean;
  /** Whether it is the tag of a class hierarchy. */
  readonly namesClass?: boolean;
  readonly title?: string;
  readonly xml?: XmlPlacement;
  readonly makeDefault?: () => unknown;
  /** Whether it is null where the input and the constructor give it no value. */
  readonly defaultsToNull?: boolean;
  /** Whether a value is left out on writing. */
  readonly omits?: (value: unknown) => boolean;
  /** For the rest: whether a key would be read back as a member. */
  readonly isTaken?: (key: string) => boolean;
  /** Set where `object[key]` will not do. */
  readonly access?: Access;
  /** Whether the reader passes over its value. */
  readonly isIgnored: boolean;
  /** Whether decoding gives it to the object. */
  readonly isRead: boolean;
  /** Whether encoding writes it. */
  readonly isWritten: boolean;
  /** Whether errors must not show its value. */
  readonly isSecret?: boolean;
  readonly meta?: Meta;
}

export type Hook = (instance: object) => void;

/** Ties an object to the id in the first slot of its row. */
export interface Identity {
  /** While building, as soon as the object exists. */
  register(tape: Tape, at: number, object: object): void;
  /** While spooling. Returns the id. */
  assign(tape: Tape, object: object): string;
}

/** A plain object or an instance. On the tape it is a row, with a slot for each member. */
export interface RecordNode {
  readonly kind: "record";
  readonly name: string;
  readonly class?: Class;
  members: readonly Member[];
  /** Whether an unknown key is an error: by the codec's option, or "always". */
  readonly isStrict: boolean | "always";
  /** Whether it is flattened into its parent, and so uses the parent's row. */
  readonly isFlat?: boolean;
  /** Whether its class has type arguments. */
  readonly isGeneric?: boolean;
  /** The record that this one was made from by adding a tag or the like. */
  readonly origin?: RecordNode;
  readonly construction?: Construction;
  readonly afterDecode?: Hook;
  beforeEncode?: Hook;
  readonly identity?: Identity;
}

export type WireKind = "null" | "boolean" | "number" | "string" | "array" | "object";

/** How a reader finds the variant of a union. The numbers are indexes of variants. */
export interface Choice {
  /** Scalars that decide by their value, before any kind does. */
  readonly constants: ReadonlyMap<Constant, number>;
  /** For an object, this holds only where no key decides. */
  readonly kinds: Readonly<Partial<Record<WireKind, number>>>;
  /** Keys that decide by being there. The first one in the input counts, unless they are ranked. */
  readonly keys: ReadonlyMap<string, number>;
  /** Whether an object may have the keys of several variants. It is then the first of those variants. */
  readonly isRanked?: boolean;
  /** Of those keys, the ones whose variants cannot take null. With a null, they count only where no other key does. */
  readonly refuseNull?: ReadonlySet<string>;
  /** The same for "", under `blankAsAbsent`. */
  readonly refuseBlank?: ReadonlySet<string>;
  readonly tag?: {
    readonly name: string;
    readonly aliases?: readonly string[];
    readonly values: ReadonlyMap<Constant, number>;
    readonly fallback?: number;
    /** In place of `values`: a union without variants, which chooses for this one by the tag's value. */
    readonly probe?: UnionNode;
  };
  /** The same for an array that has an item at this index. It goes before the kinds. */
  readonly item?: { readonly index: number; readonly probe: UnionNode };
}

/** The cases of a `Choose` that one look at a value settles. The numbers are indexes of variants. */
export interface QuickChoice {
  readonly constants: ReadonlyMap<Constant, number>;
  /** By `typeof`, or by the name of a built-in class. */
  readonly kinds: ReadonlyMap<string, number>;
  readonly prototypes: ReadonlyMap<unknown, number>;
  /** For a plain object. */
  readonly tag?: { readonly member: Member; readonly values: ReadonlyMap<Constant, number> };
}

export type Choose = ((value: unknown, tape: Tape) => number) & { readonly quick?: QuickChoice };

export interface UnionNode extends Rereadable {
  readonly kind: "union";
  name: string;
  variants: readonly Node[];
  choice: Choice;
  /** The variant that a value is written as, or -1. */
  choose: Choose;
  /** Set where the variants are the versions of one model, the current one first. */
  readonly version?: number;
  /** Set where the variants are one record, each with another member of a union flattened into it. */
  readonly isOneRecord?: boolean;
}

/** Values that user code makes from those of `inner`, and back. */
export interface ConvertNode {
  readonly kind: "convert";
  readonly inner: Node;
  /** What is expected of a value that is to be written. */
  readonly name: string;
  readonly decode: (wire: unknown, tape?: Tape) => unknown;
  readonly encode: (value: unknown) => unknown;
  /** Whether a value is one of this type's, where that is known. */
  readonly is?: (value: unknown) => boolean;
  readonly class?: Class;
  /** Set where the values are those of another node, and only their form on the wire differs. */
  readonly content?: Node;
  /** Set where this reads an older version of a record. */
  readonly upgradesTo?: RecordNode;
  /** The JSON Schema format of what it writes, such as "date-time". */
  readonly format?: string;
  /** Set where it only tidies what is read, so that the checks around it hold for what is written. */
  readonly normalizes?: boolean;
}

/** A node that readers and writers see as `inner`, and that brings its own builder and spooler. */
export interface CustomNode {
  readonly kind: "custom";
  readonly inner: Node;
  readonly builder: (child: (node: Node) => Build) => Build;
  readonly spooler: (child: (node: Node) => Spool) => Spool;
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
  /** An expression that gives what `check` gives for `x`, and has the usual case in line. */
  readonly inline?: (x: Code, program: Program<Node>) => Code;
  /** What `t.check` was given, where it made this. */
  readonly constraints?: Constraints;
  /** The JSON Schema format that it checks, such as "email". */
  readonly format?: string;
}

/** Under the trait `describes`: a union that has become one scalar, with its members. */
export type Collapsed = Node & { readonly alternatives?: readonly Node[] };

export type ContainerKind = "array" | "tuple" | "map" | "record";

/** The nodes that have an `inner`. */
export type WrapperKind = "nullable" | "check" | "convert" | "custom";

export type ScalarNode = SimpleNode | NumberNode;

export type Node =
  | ScalarNode
  | IgnoredNode
  | UnknownNode
  | EnumNode
  | ArrayNode
  | TupleNode
  | MapNode
  | RecordNode
  | NullableNode
  | CheckNode
  | ConvertNode
  | UnionNode
  | CustomNode;
