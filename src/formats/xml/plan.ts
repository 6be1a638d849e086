// The plan, with what XML adds to its nodes. src/wasm/xml-layout.ts names those fields.
import { IGNORED, type Name, type Plan, type Purpose } from "../../codec/engine/plan.js";
import { placesOf } from "../../codec/resolved-type/format-checks.js";
import { applyNaming } from "../../codec/resolved-type/naming.js";
import type {
  ArrayNode,
  MapNode,
  Member,
  Node,
  RecordNode,
  TupleNode,
  UnionNode,
} from "../../codec/resolved-type/node.js";
import { columnsOf, keyedColumnsOf, wireOf } from "../../codec/resolved-type/queries.js";
import { wireMember, wireRecord } from "../../codec/resolver/rows.js";
import { EntryField, NodeField, NodeFlag } from "../../wasm/layout.js";
import {
  AlternativeField,
  XmlEntry,
  XmlFlag,
  XmlNode,
  XmlNodeFlag,
} from "../../wasm/xml-layout.js";
import { constantsOf, holdsNull, isScalar } from "../text/scalars.js";
import { Emptiness, recordsIn, refusesBlank } from "./emptiness.js";
import { type Alternative, addForm, alternativesIn, formOf } from "./forms.js";
import type { Frame } from "./frame.js";
import { escapeName, XSI } from "./names.js";
import type { XmlOptions } from "./options.js";
import {
  contentOf,
  defaultName,
  hasNamedEntries,
  isReference,
  placementOf,
  placementsOf,
} from "./placement.js";
import { type Claim, NamesWriter, PLACE_FLAGS } from "./plan-names.js";

class XmlPlanWriter extends NamesWriter {
  readonly #emptiness: Emptiness;
  /** For each map, the record that reads its named entries. It is made once, since it leads back to the map. */
  readonly #named = new Map<MapNode, RecordNode>();

  constructor(root: Node, purpose: Purpose, options: XmlOptions) {
    super(root, purpose, options);
    this.#emptiness = new Emptiness(root, options);
    for (const node of placesOf(root).keys())
      this.usesXsi ||= holdsNull(node) || (node.kind === "number" && node.nonFinite === "null");
    this.node(root);
  }

  /** Returns the entry's flags. */
  #member(entry: number, record: RecordNode, member: Member, emptiness: number): number {
    const { type, slot, namesClass } = member;
    const placement = placementOf(member, this.options);
    const { name, namespace, as } = placement;
    const isSkipped = member.isIgnored && this.purpose.reads;
    const isQualified =
      namesClass &&
      namespace === XSI &&
      type.kind === "enum" &&
      !constantsOf(type).some((value) => String(value).includes(":"));
    const all =
      PLACE_FLAGS[as] |
      (isSkipped ? 0 : emptiness) |
      (namesClass ? XmlFlag.NamesClass : 0) |
      (isQualified ? XmlFlag.Qualified : 0) |
      (as === "repeated" && holdsNull(type) ? XmlFlag.NilIsList : 0);
    const unread = XmlFlag.Repeated | (member.xml?.inner ? 0 : XmlFlag.Text);
    const flags = isSkipped ? all & ~unread : all;
    this.element(name, flags, namespace, entry);
    this.set(entry + EntryField.Index, slot);
    if (as === "element") {
      this.items(entry, member.xml?.items);
      return flags;
    }
    const element = this.element(name, 0, namespace);
    this.point(entry + XmlEntry.Items, element);
    if (all & XmlFlag.Repeated)
      this.point(element + EntryField.Node, this.node((wireOf(type) as ArrayNode).element));
    if (as !== "attribute") return flags;
    const label = this.attributeLabel(placement, slot);
    const own = formOf(record).namespace;
    this.text(label, entry);
    if (isQualified && own !== undefined && !this.purpose.reads)
      this.point(entry + XmlEntry.Declaring, this.declaring(label, own, slot));
    return flags;
  }

  /** Entries side by side. A reader's have the `slot` of their list. */
  #alternatives(alternatives: readonly Alternative[], slot = 0): number[] {
    const first = this.allocate(alternatives.length * AlternativeField.Size);
    return alternatives.map(({ name, namespace, variant, content, wrappedAs, tag }, index) => {
      const flags =
        PLACE_FLAGS.alternative |
        (wrappedAs === undefined ? 0 : XmlFlag.Wrapped) |
        (tag ? XmlFlag.NamesElement : 0);
      const entry = this.element(name, flags, namespace, first + index * AlternativeField.Size);
      this.point(entry + EntryField.Node, this.node(content));
      this.set(entry + EntryField.Index, slot);
      this.set(entry + AlternativeField.Variant, variant);
      this.set(entry + AlternativeField.TagSlot, tag?.slot ?? 0);
      this.set(entry + AlternativeField.Tag, tag?.index ?? 0);
      return entry;
    });
  }

  #claimsOf(member: Member, entry: number): Claim[] {
    const { type, slot, isIgnored } = member;
    const own = isIgnored ? [] : this.#alternatives(alternativesIn(type) ?? [], slot);
    return placementsOf(member, this.options).map((each) => [
      each,
      each.as === "alternative" ? (own.shift() ?? entry) : entry,
    ]);
  }

  protected override record(at: number, record: RecordNode): void {
    const { columns, rest } = keyedColumnsOf(record);
    const { reads } = this.purpose;
    const { order, isWrapper, isPair } = formOf(record);
    const written = order?.map((slot) => columns[slot]) ?? columns;
    // A reader finds an entry by its slot, and a writer goes through them in order.
    const members = reads ? columns : written;
    const entries = this.entries(
      at,
      members.map(({ type, isIgnored }) => (isIgnored && reads ? IGNORED : type)),
    );
    if (isWrapper) return;
    if (rest) this.point(at + NodeField.Rest, this.node(rest.type));
    const isIdentified = contentOf(record) !== undefined;
    const emptiness = isIdentified || isPair ? undefined : this.#emptiness.flagsOf(record);
    const flags = members.map((member, index) =>
      this.#member(entries[index], record, member, emptiness?.get(member) ?? 0),
    );
    const has = (flag: number): boolean => flags.some((each) => each & flag);
    const hasInner = columns.some(({ xml }) => xml?.inner);
    this.hasInner ||= hasInner;
    this.flag(at, NodeFlag.Strict, record.isStrict !== false);
    this.flag(at, XmlNodeFlag.Identified, isIdentified);
    this.flag(at, XmlNodeFlag.Reference, isReference(record));
    this.flag(at, XmlNodeFlag.NeedsClosing, has(XmlFlag.Repeated | XmlFlag.Implied));
    this.flag(at, XmlNodeFlag.HasAttributes, has(XmlFlag.Attribute));
    this.flag(at, XmlNodeFlag.HasInner, hasInner);
    if (has(XmlFlag.Text))
      this.point(at + XmlNode.Inner, entries[flags.findIndex((each) => each & XmlFlag.Text)]);
    if (!reads) return;

    const shared = this.claims(
      at,
      columns.flatMap((member) => this.#claimsOf(member, entries[member.slot])),
    );
    // Until the input says otherwise, elements are expected as they are written. The spare entry leads.
    let previous = entries[columns.length];
    for (const member of written) {
      const { as } = placementOf(member, this.options);
      const entry = entries[member.slot];
      if ((as !== "element" && as !== "repeated") || shared.has(entry)) continue;
      this.set(entry + XmlEntry.Flags, flags[member.slot] | XmlFlag.Predictable);
      this.point(previous + EntryField.Next, entry);
      previous = entry;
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
      return placements.map((each): Claim => [each, entry]);
    });
    this.claims(at, claims);
  }

  #map(at: number, map: MapNode): void {
    const { options } = this;
    const side = (word: string, type: Node): Member => {
      const name = applyNaming(options.dataContract ? "PascalCase" : options.naming, word);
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
    const pair = wireRecord("entry", [side("key", map.key), side("value", map.value)], isStrict);
    addForm(pair, { isPair: true });
    this.point(at + XmlNode.Pair, this.node(pair));
    if (!this.purpose.reads) return;
    const named =
      this.#named.get(map) ?? wireRecord("object", [wireMember("", map, { role: "rest" })], false);
    this.#named.set(map, named);
    this.point(at + XmlNode.Named, this.node(named));
  }

  #collection(at: number, node: ArrayNode | TupleNode | MapNode): void {
    const { name, namespace } = formOf(node).item ?? {
      name: defaultName(
        node.kind === "array" ? node.element : undefined,
        node.kind === "map" ? "entry" : "item",
        this.options,
      ),
    };
    this.point(at + XmlNode.Inner, this.element(name, XmlFlag.AnyName, namespace));
    this.flag(at, NodeFlag.Strict, this.options.unknownFields === "error");
    if (node.kind === "map") this.#map(at, node);
  }

  /** Leads the writer from each variant of a choice to its names. */
  #variantNames(at: number, alternatives: readonly Alternative[]): void {
    const variants = this.words[(at + NodeField.First) / 4];
    for (const [index, entry] of this.#alternatives(alternatives).entries()) {
      const { variant } = alternatives[index];
      if (variant !== alternatives[index - 1]?.variant)
        this.point(variants + variant * EntryField.Size + XmlEntry.Alternatives, entry);
    }
  }

  override fill(node: Node, at: number): void {
    super.fill(node, at);
    const { reads } = this.purpose;
    const { spelling, alternatives } = formOf(node);
    this.flag(at, XmlNodeFlag.Spelled, spelling !== undefined && spelling !== "name");
    this.flag(at, XmlNodeFlag.BlankIsNull, holdsNull(node) && refusesBlank(node));
    if (node.kind === "array" || node.kind === "tuple" || node.kind === "map")
      this.#collection(at, node);
    else if (node.kind === "enum" && !reads) {
      const twin = this.allocate(NodeField.Size);
      const entries = this.entries(
        twin,
        node.values.map(() => undefined),
      );
      for (const [index, value] of node.values.entries())
        this.text(escapeName(String(value)), entries[index]);
      this.point(at + XmlNode.Named, twin);
    } else if (node.kind === "union") {
      this.flag(at, XmlNodeFlag.Textual, isScalar(node));
      if (alternatives && !reads) this.#variantNames(at, alternatives);
    }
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
}

export function makeXmlPlan(view: Node, purpose: Purpose, options: XmlOptions, frame: Frame): Plan {
  const writer = new XmlPlanWriter(view, purpose, options);
  return writer.finish(() => writer.settings(frame));
}
