import { prepareText } from "../../../codec/engine/text-input.js";
import { DefinitionError, quote } from "../../../errors.js";
import { declaredEncoding } from "../../../formats/xml/declaration.js";
import { type XmlOptions, xml } from "../../../formats/xml/index.js";
import { IGNORED_TYPE, type TypeLike } from "../../../types/type.js";
import type { Classes, Collector, Draft } from "../draft.js";
import { distinct } from "../lists.js";
import type { Notes } from "../notes.js";
import { compare } from "./compare.js";
import { groupOf } from "./groups.js";
import { XmlSketcher } from "./sketch.js";
import { type Tree, treeOf } from "./tree.js";

export class XmlSamples implements Collector {
  readonly #samples: (Tree & { readonly bytes: Uint8Array })[] = [];

  constructor(readonly given: XmlOptions) {}

  add(bytes: Uint8Array): void {
    const { given } = this;
    // The reader says whether it is well formed, which the tree relies on.
    xml(IGNORED_TYPE, given).decode(bytes);
    const data = prepareText(bytes, given.encoding ?? declaredEncoding(bytes, true) ?? undefined);
    const tree = treeOf(typeof data === "string" ? data : new TextDecoder().decode(data));
    const { key } = (this.#samples[0] ?? tree).root;
    if (key !== tree.root.key) {
      const names = [key, tree.root.key].map((each) => quote(each.replace(/^\{\}/, "")));
      throw new DefinitionError([`infer: the samples have the roots ${names.join(" and ")}`]);
    }
    this.#samples.push({ ...tree, bytes });
  }

  nameFor(): string {
    return this.#samples[0].root.name;
  }

  draft(classes: Classes, name: string, notes: Notes): Draft {
    const samples = this.#samples;
    const prefixes = new Map(Object.entries(this.given.prefixes ?? {}));
    for (const [prefix, uri] of samples.flatMap((each) => [...each.prefixes]))
      if (!prefixes.has(prefix)) prefixes.set(prefix, uri);
    const group = groupOf(samples.map(({ root }) => root));
    const root = new XmlSketcher(classes, prefixes).classOf(group, name, { name });
    const asides = distinct(samples.flatMap((each) => [...each.asides]));
    if (asides.length > 0) notes.add(`The model does not keep the sample's ${asides.join(" or ")}`);
    const options = {
      root: group.name,
      ...(samples.some(({ hasNamespaces }) => hasNamespaces) && { namespace: group.namespace }),
      ...this.given,
      ...(prefixes.size > 0 && { prefixes: Object.fromEntries(prefixes) }),
    };
    return { root, options };
  }

  check(type: TypeLike, options: Draft["options"], notes: Notes): void {
    const codec = xml(type, options);
    for (const { bytes, root } of this.#samples)
      compare(root, treeOf(codec.stringify(codec.decode(bytes))).root, notes);
  }
}
