// The resolved type as XML sees it. One node may stand in several members, which spell it in different ways, so each way
// gets a copy with a form of its own. The copies have the same slots as the nodes that builders and spoolers work from.
import { placesOf } from "../../codec/resolved-type/format-checks.js";
import type { Member, Node, RecordNode, UnionNode } from "../../codec/resolved-type/node.js";
import { wireOf } from "../../codec/resolved-type/queries.js";
import { NO_CHOICE } from "../../codec/resolver/rows.js";
import { isScalar } from "../text/scalars.js";
import { alternativesFor, type NamedVariant, namedVariants } from "./choices.js";
import { itemsInside, settleContracts } from "./data-contract.js";
import { addForm, type Form } from "./forms.js";
import type { XmlOptions } from "./options.js";
import { contentOf } from "./placement.js";

/** What a member asks of the nodes below it. */
interface Way {
  readonly spelling?: Form["spelling"];
  readonly items?: string;
  /** Set for the list of a choice and for its items, with the member's namespace. */
  readonly choice?: { readonly namespace?: string };
  /** The slot of the member that is the element's name. */
  readonly tag?: number;
}

const SPELLINGS = ["inner", "list", "rfc5322"] as const;

function hasWay({ xml }: Member): boolean {
  return Boolean(xml && (xml.choice || SPELLINGS.some((each) => xml[each])));
}

class Viewer {
  readonly #copies = new Map<string, Map<Node, Node>>();
  readonly #work: (() => void)[] = [];
  readonly #variants = new Map<Node, readonly NamedVariant[]>();

  constructor(readonly options: XmlOptions) {}

  whole(root: Node): Node {
    const { dataContract, items } = this.options;
    const view = this.#view(root, dataContract ? { items } : {});
    for (const job of this.#work) job();
    if (dataContract) settleContracts(view, this.options);
    return view;
  }

  #view(node: Node, way: Way): Node {
    const key = JSON.stringify(way);
    const copies = this.#copies.get(key) ?? new Map<Node, Node>();
    this.#copies.set(key, copies);
    const known = copies.get(node);
    if (known) return known;
    const copy = "inner" in node ? { ...node, inner: this.#view(node.inner, way) } : { ...node };
    copies.set(node, copy);
    this.#work.push(() => this.#fill(copy, node, way));
    return copy;
  }

  #fill(copy: Node, node: Node, way: Way): void {
    const { spelling, items, choice } = way;
    const below = (parts: readonly Node[]): Node[] => {
      const isList = spelling === "list" && copy.kind !== "map" && parts.every(isScalar);
      addForm(copy, isList ? { spelling } : { items });
      const next = { spelling: isList ? undefined : spelling, items: itemsInside(items), choice };
      return parts.map((part) => this.#view(part, next));
    };
    switch (copy.kind) {
      case "array":
        [copy.element] = below([copy.element]);
        break;
      case "tuple":
        copy.items = below(copy.items);
        break;
      case "map":
        copy.key = this.#view(copy.key, {});
        [copy.value] = below([copy.value]);
        break;
      case "union":
        if (choice) this.#choice(copy, this.#variants.get(node) ?? [], choice.namespace);
        else copy.variants = copy.variants.map((variant) => this.#view(variant, way));
        break;
      case "record":
        copy.members = copy.members.map((member) => this.#member(copy, member, way));
        break;
      case "string":
        if (spelling === "inner") addForm(copy, { spelling });
        break;
      case "date":
        if (spelling === "rfc5322" && !copy.isDay) addForm(copy, { spelling });
        break;
      case "enum":
        if (spelling === "name") addForm(copy, { spelling });
    }
  }

  #member(record: RecordNode, member: Member, way: Way): Member {
    const { type, xml, role, slot } = member;
    const viewed = (own: Way): Member => ({ ...member, type: this.#view(type, own) });
    if (contentOf(record)) return viewed(type === contentOf(record) ? way : {});
    if (role !== "flat" && slot === way.tag) return viewed({ spelling: "name" });
    const named = xml?.choice ? namedVariants(type) : undefined;
    if (typeof named === "object") {
      this.#variants.set(named.union, named.variants);
      return viewed({ choice: { namespace: xml?.namespace } });
    }
    if (role === "flat") return viewed({ tag: way.tag });
    const spelling = SPELLINGS.find((each) => xml?.[each]);
    return viewed({ spelling, items: this.options.dataContract ? xml?.items : undefined });
  }

  #choice(union: UnionNode, named: readonly NamedVariant[], namespace?: string): void {
    const viewed = named.map((each) => ({
      ...each,
      content: this.#view(each.content, { tag: each.tag?.slot }),
    }));
    union.choice = NO_CHOICE;
    union.variants = union.variants.map((variant, index) => {
      const { content, wrappedAs } = viewed[index];
      if (wrappedAs === undefined || variant.kind !== "convert") return content;
      const { members, ...wrapper } = wireOf(variant) as RecordNode;
      const last = { ...members[members.length - 1], type: content };
      const inner = { ...wrapper, members: [...members.slice(0, -1), last] };
      addForm(inner, { isWrapper: true });
      return { ...variant, inner };
    });
    addForm(union, {
      alternatives: viewed.flatMap((each, index) =>
        alternativesFor(each, index, namespace, this.options),
      ),
    });
  }
}

/** It is the type itself where no member asks for a form. */
export function viewOf(root: Node, options: XmlOptions): Node {
  const hasForms =
    options.dataContract ||
    [...placesOf(root).keys()].some((node) => node.kind === "record" && node.members.some(hasWay));
  return hasForms ? new Viewer(options).whole(root) : root;
}
