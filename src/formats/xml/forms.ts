// What XML knows of a node beyond what the other formats do. Only the nodes of a view have a form; see view.ts.
import type { Node } from "../../codec/resolved-type/node.js";
import { wireOf } from "../../codec/resolved-type/queries.js";

export interface QualifiedName {
  readonly name: string;
  readonly namespace?: string;
}

/** One name in a choice. */
export interface Alternative extends QualifiedName {
  readonly variant: number;
  /** What the element holds. */
  readonly content: Node;
  /** Where the variant is a record around the content: the content's key there. */
  readonly wrappedAs?: string;
  /** The member of the content that the name stands for: its slot, and the index of the name among its values. */
  readonly tag?: { readonly slot: number; readonly index: number };
}

export interface Form {
  /** "name" is that of a tag which is the name of its element. */
  spelling?: "list" | "inner" | "rfc5322" | "name";
  /** For the union of a choice. Those of one variant follow each other. */
  alternatives?: readonly Alternative[];
  /** For a record around the content of an alternative, which is no element by itself. */
  isWrapper?: boolean;
  /** For the record of a map's entry, whose key and value are no members that could be absent. */
  isPair?: boolean;
  /** Under `dataContract`, for a collection: the name that the model gives its items, and their settled name. */
  items?: string;
  item?: QualifiedName;
  /** Under `dataContract`, for a record: its slots in the order of the output, and the namespace of its class. */
  order?: readonly number[];
  namespace?: string;
}

const forms = new WeakMap<Node, Form>();
const NO_FORM: Form = {};

export function formOf(node: Node): Readonly<Form> {
  return forms.get(node) ?? NO_FORM;
}

export function addForm(node: Node, form: Form): void {
  forms.set(node, { ...forms.get(node), ...form });
}

export function isSpacedList(node: Node): boolean {
  return formOf(wireOf(node)).spelling === "list";
}

/** The names in the choice that a list is, if it is one. */
export function alternativesIn(list: Node): readonly Alternative[] | undefined {
  const wire = wireOf(list);
  return wire.kind === "array" ? formOf(wireOf(wire.element)).alternatives : undefined;
}
