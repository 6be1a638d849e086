// The plan, with what XML adds to it. src/wasm/xml-layout.ts names those fields.

import {
  type Dialect,
  IGNORED,
  type Name,
  type Plan,
  PlanWriter,
  type Purpose,
} from "../../codec/engine/plan.js";
import { placesOf } from "../../codec/resolved-type/format-checks.js";
import { applyNaming, foldCase } from "../../codec/resolved-type/naming.js";
import type {
  ArrayNode,
  MapNode,
  Member,
  Node,
  RecordNode,
  UnionNode,
} from "../../codec/resolved-type/node.js";
import {
  columnsOf,
  keyedColumnsOf,
  wireOf,
  withoutNull,
} from "../../codec/resolved-type/queries.js";
import { wireMember, wireRecord } from "../../codec/resolver/rows.js";
import { EntryField, NodeField, NodeFlag } from "../../wasm/layout.js";
import {
  ClaimField,
  XmlEntry,
  XmlFlag,
  XmlNode,
  XmlNodeFlag,
  XmlSetting,
} from "../../wasm/xml-layout.js";
import { hasNoFallback, whenAbsent } from "../text/absence.js";
import { alternativesOf, holdsNull, isScalar, mayBeEmpty } from "../text/scalars.js";
import { escapeName, escapeText, SERIALIZATION, XML, XSI } from "./names.js";
import type { XmlOptions } from "./options.js";
import {
  contentOf,
  defaultName,
  hasNamedEntries,
  isReference,
  type Placement,
  placementOf,
  placementsOf,
} from "./placement.js";

/** What stands around the value. */
export interface Frame {
  /** The root's name, where it has a given one. */
  readonly root?: string;
  readonly prologue: string;
  /** The declarations in the root's tag. */
  attributes(usesXsi: boolean): string;
  readonly indent: string;
  readonly depth: number;
  /** For reading a stream: the names on the way to its records. The last may be undefined, for any. */
  readonly path?: readonly (string | undefined)[];
}

const encoder = new TextEncoder();

const DIALECT: Dialect = {
  keyLabel: (name) => encoder.encode(`${escapeName(name)}>`),
  constantLabel: (value) => encoder.encode(escapeText(String(value))),
};

/** These are declared by the root, or need no declaration. */
const PREFIXES: ReadonlyMap<string, string> = new Map([
  [XSI, "xsi"],
  [XML, "xml"],
]);

const PLACE_FLAGS: Readonly<Record<Placement["as"], number>> = {
  element: 0,
  repeated: XmlFlag.Repeated,
  attribute: XmlFlag.Attribute,
  text: XmlFlag.Text,
};

function recordsIn(union: UnionNode): RecordNode[] {
  return alternativesOf(union).filter((each) => each.kind === "record");
}

/** Whether a value is surely the empty one that a place has no form for. */
function isBlank(value: unknown, { type }: Member, { as }: Placement): boolean {
  let node = withoutNull(type);
  while (node.kind === "check") node = withoutNull(node.inner);
  if (as === "attribute") return value === null && type.kind === "nullable";
  return node === wireOf(node) && (Object(value).length ?? Object(value).size) === 0;
}

class XmlPlanWriter extends PlanWriter {
  readonly #namespaces = new Map<string, number>();
  /** The members whose presence tells a union's variant. */
  readonly #deciding = new Set<Member>();
  #usesXsi = false;

  constructor(
    readonly root: Node,
    purpose: Purpose,
    readonly options: XmlOptions,
  ) {
    super(DIALECT, purpose);
    for (const node of placesOf(root).keys()) {
      this.#usesXsi ||= holdsNull(node) || (node.kind === "number" && node.nonFinite === "null");
      if (node.kind !== "union") continue;
      for (const member of recordsIn(node).flatMap(columnsOf))
        if (node.choice.keys.has(member.name)) this.#deciding.add(member);
    }
    this.node(root);
  }

  #text(text: string): number {
    const entry = this.allocate(EntryField.Size);
    this.label(entry, encoder.encode(text));
    return entry;
  }

  #namespace(uri: string): number {
    const entry = this.#namespaces.get(uri) ?? this.#text(` xmlns="${escapeText(uri)}"`);
    this.#namespaces.set(uri, entry);
    return entry;
  }

  #element(
    name: string,
    flags = 0,
    namespace?: string,
    entry = this.allocate(EntryField.Size),
  ): number {
    this.label(entry, DIALECT.keyLabel(name));
    this.set(entry + XmlEntry.Flags, flags);
    if (namespace !== undefined) this.point(entry + XmlEntry.Namespace, this.#namespace(namespace));
    return entry;
  }

  #items(entry: number, items: string | undefined): void {
    if (items) this.point(entry + XmlEntry.Items, this.#element(items));
  }

  #attributeLabel({ name, namespace }: Placement, slot: number): string {
    if (!namespace) return ` ${escapeName(name)}="`;
    this.#usesXsi ||= namespace === XSI;
    const known =
      namespace === SERIALIZATION && this.options.references ? "z" : PREFIXES.get(namespace);
    const declaration = known ? "" : ` xmlns:n${slot}="${escapeText(namespace)}"`;
    return `${declaration} ${known ?? `n${slot}`}:${escapeName(name)}="`;
  }

  /** How a member's empty value is read and written. `isSure` is false inside a flattened record that may be absent. */
  #emptiness(record: RecordNode, member: Member, placement: Placement, isSure: boolean): number {
    const { as } = placement;
    const hasEmpty =
      as === "attribute"
        ? holdsNull(member.type)
        : as === "text"
          ? mayBeEmpty(member.type)
          : as === "repeated";
    if (!hasEmpty) return 0;
    const absence = whenAbsent(record, member);
    const isImplied = isSure && hasNoFallback(absence);
    const isMarked =
      this.#deciding.has(member) || !isSure || !(isImplied || isBlank(absence, member, placement));
    return (
      (isImplied ? XmlFlag.Implied : 0) |
      (isMarked ? XmlFlag.Marked : 0) |
      (as === "text" ? XmlFlag.MayBeBlank : 0)
    );
  }

  #emptinessOfAll(record: RecordNode, isSure: boolean): [Member, number][] {
    return record.members.flatMap((member): [Member, number][] => {
      if (member.role === "rest") return [];
      if (member.role === "flat")
        return this.#emptinessOfAll(
          member.type as RecordNode,
          isSure && hasNoFallback(whenAbsent(record, member)),
        );
      return [[member, this.#emptiness(record, member, placementOf(member, this.options), isSure)]];
    });
  }

  #member(entry: number, member: Member, emptiness: number): number {
    const placement = placementOf(member, this.options);
    const { name, namespace, as } = placement;
    const isSkipped = member.isIgnored && this.purpose.reads;
    const flags =
      PLACE_FLAGS[as] |
      (isSkipped ? 0 : emptiness) |
      (member.namesClass ? XmlFlag.NamesClass : 0) |
      (as === "repeated" && holdsNull(member.type) ? XmlFlag.NilIsList : 0);
    const all = isSkipped ? flags & ~(XmlFlag.Repeated | XmlFlag.Text) : flags;
    this.#element(name, all, namespace, entry);
    if (as === "element") this.#items(entry, member.xml?.items);
    else {
      const element = this.#element(name, 0, namespace);
      this.point(entry + XmlEntry.Items, element);
      if (as === "repeated")
        this.point(
          element + EntryField.Node,
          this.node((wireOf(member.type) as ArrayNode).element),
        );
      if (as === "attribute")
        this.label(entry, encoder.encode(this.#attributeLabel(placement, member.slot)));
    }
    return all;
  }

  /** Gives a node its name table, and returns the entries that share a local name with another. */
  #claims(at: number, claims: readonly (readonly [Placement, number])[]): Set<number> {
    const chains = new Map<string, { name: string; head: number; entries: number[] }>();
    const seen = new Set<string>();
    for (const [{ name, namespace, as }, entry] of claims.toReversed()) {
      if (seen.size === seen.add(JSON.stringify([name, namespace, as, entry])).size) continue;
      const key = this.purpose.caseInsensitive ? foldCase(name) : name;
      const chain = chains.get(key);
      const claim = this.allocate(ClaimField.Size);
      this.point(claim + ClaimField.Entry, entry);
      this.set(claim + ClaimField.Flags, as === "repeated" ? 0 : PLACE_FLAGS[as]);
      if (namespace !== undefined)
        this.point(claim + ClaimField.Namespace, this.#namespace(namespace));
      if (chain) this.point(claim + ClaimField.Next, chain.head);
      chains.set(key, { name, head: claim, entries: [entry, ...(chain?.entries ?? [])] });
    }
    this.names(
      at,
      [...chains.values()].map(({ name, head }): Name => [name, head]),
      this.purpose.caseInsensitive,
    );
    return new Set(
      [...chains.values()].flatMap(({ entries }) => (new Set(entries).size > 1 ? entries : [])),
    );
  }

  protected override record(at: number, record: RecordNode): void {
    const { columns, rest } = keyedColumnsOf(record);
    const { options } = this;
    if (rest) this.point(at + NodeField.Rest, this.node(rest.type));
    const entries = this.entries(
      at,
      columns.map(({ type, isIgnored }) => (isIgnored && this.purpose.reads ? IGNORED : type)),
    );
    const isIdentified = contentOf(record) !== undefined;
    const emptiness = new Map(isIdentified ? [] : this.#emptinessOfAll(record, true));
    const flags = columns.map((member, index) =>
      this.#member(entries[index], member, emptiness.get(member) ?? 0),
    );
    const has = (flag: number): boolean => flags.some((each) => each & flag);
    this.flag(at, NodeFlag.Strict, record.isStrict !== false);
    this.flag(at, XmlNodeFlag.Identified, isIdentified);
    this.flag(at, XmlNodeFlag.Reference, isReference(record));
    this.flag(at, XmlNodeFlag.NeedsClosing, has(XmlFlag.Repeated | XmlFlag.Implied));
    this.flag(at, XmlNodeFlag.HasAttributes, has(XmlFlag.Attribute));
    if (has(XmlFlag.Text))
      this.point(at + XmlNode.Inner, entries[flags.findIndex((each) => each & XmlFlag.Text)]);

    const shared = this.#claims(
      at,
      columns.flatMap((member, index) =>
        placementsOf(member, options).map((each) => [each, entries[index]] as const),
      ),
    );
    // Until the input says otherwise, elements are expected in declared order. The spare entry leads.
    let previous = entries[columns.length];
    for (const [index, member] of columns.entries()) {
      const { as } = placementOf(member, options);
      if (as === "attribute" || as === "text" || shared.has(entries[index])) continue;
      this.set(entries[index] + XmlEntry.Flags, flags[index] | XmlFlag.Predictable);
      this.point(previous + EntryField.Next, entries[index]);
      previous = entries[index];
    }
  }

  protected override decidingNames(at: number, names: readonly Name[], union: UnionNode): void {
    const members = recordsIn(union).flatMap((record) =>
      contentOf(record) ? record.members[0] : columnsOf(record),
    );
    const claims = names.flatMap(([name, entry]) => {
      // A hierarchy has no member for its tag until it has a subclass.
      const owners =
        union.variants.length === 0
          ? [wireMember(name, union, { namesClass: true })]
          : members.filter((member) => member.name === name);
      const placements = owners.flatMap((member) => placementsOf(member, this.options));
      if (placements.some(({ as }) => as === "repeated"))
        this.set(entry + XmlEntry.Flags, XmlFlag.Repeated);
      return placements.map((each) => [each, entry] as const);
    });
    this.#claims(at, claims);
  }

  #map(at: number, map: MapNode): void {
    const { options } = this;
    const side = (word: string, type: Node): Member => {
      const name = applyNaming(options.naming, word);
      const aliases = [word, applyNaming("PascalCase", word)].filter((each) => each !== name);
      return wireMember(name, type, {
        aliases,
        xml: wireOf(type).kind === "array" ? { items: "" } : undefined,
      });
    };
    const isStrict = options.unknownFields === "error";
    this.words[(at + NodeField.Flags) / 4] &= hasNamedEntries(map, options)
      ? ~0
      : ~NodeFlag.TextKeys;
    this.point(
      at + XmlNode.Pair,
      this.node(wireRecord("entry", [side("key", map.key), side("value", map.value)], isStrict)),
    );
    if (this.purpose.reads) this.point(at + XmlNode.Named, this.node(this.#namedFor(map)));
  }

  readonly #named = new Map<MapNode, RecordNode>();

  /** Made once for each map, since it leads back to that. */
  #namedFor(map: MapNode): RecordNode {
    const record =
      this.#named.get(map) ?? wireRecord("object", [wireMember("", map, { role: "rest" })], false);
    this.#named.set(map, record);
    return record;
  }

  override fill(node: Node, at: number): void {
    super.fill(node, at);
    if (node.kind === "array" || node.kind === "tuple" || node.kind === "map") {
      const name = defaultName(
        node.kind === "array" ? node.element : undefined,
        node.kind === "map" ? "entry" : "item",
        this.options,
      );
      this.point(at + XmlNode.Inner, this.#element(name, XmlFlag.AnyName));
      this.flag(at, NodeFlag.Strict, this.options.unknownFields === "error");
      if (node.kind === "map") this.#map(at, node);
    } else if (node.kind === "enum" && !this.purpose.reads) {
      const twin = this.allocate(NodeField.Size);
      const entries = this.entries(
        twin,
        node.values.map(() => undefined),
      );
      for (const [index, value] of node.values.entries())
        this.label(entries[index], encoder.encode(escapeName(String(value))));
      this.point(at + XmlNode.Named, twin);
    } else if (node.kind === "union") this.flag(at, XmlNodeFlag.Textual, isScalar(node));
  }

  protected override choice(at: number, union: UnionNode): void {
    const { kinds, keys } = union.choice;
    // An element is an object and a list alike, and the type has been checked to have only one of them.
    const object = keys.get("$values") ?? kinds.object ?? kinds.array;
    super.choice(at, {
      ...union,
      choice: {
        ...union.choice,
        kinds: { ...kinds, object: union.choice.tag ? kinds.object : object },
      },
    });
  }

  settings({ root, prologue, attributes, indent, depth, path = [] }: Frame): number {
    const { options } = this;
    const settings = this.allocate(XmlSetting.Size);
    const entry = this.#element(
      root ?? defaultName(this.root, "root", options),
      root === undefined ? XmlFlag.AnyName : 0,
      options.namespace,
    );
    this.#items(entry, options.items);
    const [steps, table] = [this.allocate(NodeField.Size), this.allocate(NodeField.Size)];
    const stepEntries = this.entries(
      steps,
      path.map(() => undefined),
    );
    for (const [index, name] of path.entries())
      this.#element(
        name ?? "",
        name === undefined ? XmlFlag.AnyName : 0,
        undefined,
        stepEntries[index],
      );
    const addresses: [XmlSetting, number][] = [
      [XmlSetting.Root, entry],
      [XmlSetting.Namespaces, table],
      [XmlSetting.NoNamespace, this.#namespace("")],
      [XmlSetting.Xsi, this.#namespace(XSI)],
      [XmlSetting.Serialization, this.#namespace(SERIALIZATION)],
      [XmlSetting.Xml, this.#namespace(XML)],
      [XmlSetting.Prologue, this.#text(prologue)],
      [XmlSetting.RootAttributes, this.#text(attributes(this.#usesXsi))],
      [XmlSetting.Indent, this.#text(indent)],
      [XmlSetting.Path, steps],
    ];
    for (const [field, address] of addresses) this.point(settings + field, address);
    this.names(table, [...this.#namespaces]);
    this.set(settings + XmlSetting.Seed, (Math.random() * 2 ** 32) | 0);
    this.set(settings + XmlSetting.Depth, depth);
    return settings;
  }
}

export function makeXmlPlan(root: Node, purpose: Purpose, options: XmlOptions, frame: Frame): Plan {
  const writer = new XmlPlanWriter(root, purpose, options);
  return writer.finish(() => writer.settings(frame));
}
