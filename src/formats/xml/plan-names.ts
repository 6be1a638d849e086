// The part of a plan that is about names: elements, attributes, namespaces, and the settings that hold the root.

import { type Dialect, type Name, PlanWriter, type Purpose } from "../../codec/engine/plan.js";
import { indentUnit } from "../../codec/engine/text-input.js";
import { settle } from "../../codec/options.js";
import { foldCase } from "../../codec/resolved-type/naming.js";
import type { Node } from "../../codec/resolved-type/node.js";
import { EntryField, NodeField } from "../../wasm/layout.js";
import { utf8Of } from "../../wasm/text-coders.js";
import { ClaimField, XmlEntry, XmlFlag, XmlSetting } from "../../wasm/xml-layout.js";
import { type Frame, rootOf } from "./frame.js";
import { escapeName, escapeText, SERIALIZATION, XML, XSI } from "./names.js";
import type { XmlOptions } from "./options.js";
import type { Placement } from "./placement.js";
import {
  attributePrefix,
  declaration,
  elementPrefix,
  freePrefix,
  prefixDeclarations,
  rootDeclarations,
} from "./prefixes.js";

const DIALECT: Dialect = {
  keyLabel: (name) => utf8Of(`${escapeName(name)}>`),
  constantLabel: (value) => utf8Of(escapeText(String(value))),
};

export const PLACE_FLAGS: Readonly<Record<Placement["as"], number>> = {
  element: 0,
  repeated: XmlFlag.Repeated,
  attribute: XmlFlag.Attribute,
  text: XmlFlag.Text,
  choice: XmlFlag.Repeated | XmlFlag.Choice,
  alternative: XmlFlag.Repeated | XmlFlag.Alternative,
  name: XmlFlag.NamesElement,
};

export type Claim = readonly [Placement, entry: number];

export class NamesWriter extends PlanWriter {
  readonly #namespaces = new Map<string, number>();
  protected usesXsi = false;
  protected hasInner = false;

  constructor(
    readonly root: Node,
    purpose: Purpose,
    readonly options: XmlOptions,
  ) {
    super(DIALECT, purpose);
  }

  /** Gives an entry a label that stands as it is. */
  protected text(text: string, entry = this.allocate(EntryField.Size)): number {
    this.label(entry, utf8Of(text));
    return entry;
  }

  #namespace(uri: string): number {
    const known = this.#namespaces.get(uri);
    if (known !== undefined) return known;
    const entry = this.text(declaration(undefined, uri));
    const prefix = elementPrefix(uri, this.options);
    if (prefix) this.point(entry + XmlEntry.Prefix, this.text(`${prefix}:`));
    this.#namespaces.set(uri, entry);
    return entry;
  }

  protected element(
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

  protected items(entry: number, items: string | undefined): void {
    if (items) this.point(entry + XmlEntry.Items, this.element(items));
  }

  /** A namespace that the root does not declare gets a prefix in place, named for the member's slot. */
  protected attributeLabel({ name, namespace }: Placement, slot: number): string {
    if (!namespace) return ` ${escapeName(name)}="`;
    this.usesXsi ||= namespace === XSI;
    const known = attributePrefix(namespace, this.options);
    const prefix = known ?? freePrefix(`n${slot}`, this.options);
    return `${known ? "" : declaration(prefix, namespace)} ${prefix}:${escapeName(name)}="`;
  }

  /** The entry for writing `xsi:type`, whose label is given, where its class's namespace has to be declared. */
  protected declaring(label: string, namespace: string, slot: number): number {
    const prefix = freePrefix(`n${slot}`, this.options);
    const entry = this.text(
      namespace ? `${declaration(prefix, namespace)}${label}${prefix}:` : label,
    );
    this.point(entry + XmlEntry.Namespace, this.#namespace(namespace));
    return entry;
  }

  /** Gives a node its name table, and returns the entries that share a local name with another. */
  protected claims(at: number, claims: readonly Claim[]): Set<number> {
    const chains = new Map<string, { name: string; head: number; entries: number[] }>();
    const seen = new Set<string>();
    for (const [{ name, namespace, as }, entry] of claims.toReversed()) {
      if (seen.size === seen.add(JSON.stringify([name, namespace, as, entry])).size) continue;
      const key = this.purpose.caseInsensitive ? foldCase(name) : name;
      const chain = chains.get(key);
      const claim = this.allocate(ClaimField.Size);
      this.point(claim + ClaimField.Entry, entry);
      this.set(claim + ClaimField.Flags, PLACE_FLAGS[as] & ~XmlFlag.Repeated);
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

  #path(path: NonNullable<Frame["path"]>): number {
    const steps = this.allocate(NodeField.Size);
    const entries = this.entries(
      steps,
      path.map(() => undefined),
    );
    for (const [index, name] of path.entries())
      this.element(name ?? "", name === undefined ? XmlFlag.AnyName : 0, undefined, entries[index]);
    return steps;
  }

  settings(frame: Frame): number {
    const { options } = this;
    const { root, prologue, depth, path = [] } = frame;
    const { name, namespace } = rootOf(this.root, frame, options);
    const [settings, table] = [this.allocate(XmlSetting.Size), this.allocate(NodeField.Size)];
    const entry = this.element(name, root === undefined ? XmlFlag.AnyName : 0, namespace);
    if (!options.dataContract) this.items(entry, options.items);
    const declarations = depth > 0 ? "" : rootDeclarations(namespace, this.usesXsi, options);
    const addresses: [XmlSetting, number][] = [
      [XmlSetting.Root, entry],
      [XmlSetting.Namespaces, table],
      [XmlSetting.NoNamespace, this.#namespace("")],
      [XmlSetting.Xsi, this.#namespace(XSI)],
      [XmlSetting.Serialization, this.#namespace(SERIALIZATION)],
      [XmlSetting.Xml, this.#namespace(XML)],
      [XmlSetting.Prologue, this.text(prologue)],
      [XmlSetting.RootAttributes, this.text(declarations)],
      [XmlSetting.Indent, this.text(indentUnit(options.indent))],
      [XmlSetting.Path, this.#path(path)],
      [XmlSetting.Nil, this.text(` ${attributePrefix(XSI, options)}:nil="true"/>`)],
      [XmlSetting.Scope, this.text(`<scope${prefixDeclarations(options)}>`)],
    ];
    for (const [field, address] of addresses) this.point(settings + field, address);
    // Inner XML may use any of them.
    for (const uri of Object.values(options.prefixes ?? {})) this.#namespace(uri);
    this.names(table, [...this.#namespaces]);
    const numbers: [XmlSetting, number][] = [
      [XmlSetting.Seed, (Math.random() * 2 ** 32) | 0],
      [XmlSetting.Depth, depth],
      [XmlSetting.MaxDepth, settle(options).maxDepth],
      [XmlSetting.HasInner, Number(this.hasInner)],
      [XmlSetting.SharesTexts, Number(Boolean(options.dataContract && options.references))],
    ];
    for (const [field, value] of numbers) this.set(settings + field, value);
    return settings;
  }
}
