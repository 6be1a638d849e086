// The names in a choice, from the form that its union has in the other formats.
import type { Member, Node, RecordNode, UnionNode } from "../../codec/resolved-type/node.js";
import { columnsOf, wireOf } from "../../codec/resolved-type/queries.js";
import type { Constant } from "../../types/type.js";
import { alternativesOf, holdsNull } from "../text/scalars.js";
import type { Alternative } from "./forms.js";
import type { XmlOptions } from "./options.js";
import { splitName } from "./prefixes.js";

/** A variant as a choice sees it. */
export interface NamedVariant {
  readonly names: readonly Constant[];
  readonly content: Node;
  readonly wrappedAs?: string;
  /** The member of the content that the element's name stands for. */
  readonly tag?: Member;
}

function valuesOf({ type }: Member): readonly Constant[] {
  return type.kind === "enum" ? type.values : [];
}

/** The record that `wrap` or `content` has put around a member of a union. A tagged record has an origin. */
function wrapperOf(variant: Node): RecordNode | undefined {
  if (variant.kind !== "convert" || !variant.content) return undefined;
  return variant.inner.kind === "record" && !variant.inner.origin ? variant.inner : undefined;
}

function wrapped({ members }: RecordNode): NamedVariant {
  const { name: wrappedAs, type: content } = members[members.length - 1];
  const [name] = members.length > 1 ? valuesOf(members[0]) : [wrappedAs];
  const wire = wireOf(content);
  // Such a literal is how TypeScript tells the members apart, and the element's name has said it.
  const repeatsName = (member: Member): boolean =>
    !member.xml &&
    !member.optional &&
    valuesOf(member).length === 1 &&
    valuesOf(member)[0] === name;
  const tag = wire.kind === "record" ? columnsOf(wire).find(repeatsName) : undefined;
  return { names: [name], content, wrappedAs, tag };
}

/** All versions of a model have to agree on their tag. */
function tagged(variant: Node, name: string | undefined): NamedVariant | undefined {
  const tags = alternativesOf(variant).map((each) =>
    each.kind === "record" ? columnsOf(each).find((member) => member.name === name) : undefined,
  );
  const [tag] = tags;
  const keyOf = (each?: Member): string => JSON.stringify(each && [each.slot, valuesOf(each)]);
  const isSure =
    tag && valuesOf(tag).length > 0 && tags.every((each) => keyOf(each) === keyOf(tag));
  return isSure ? { names: valuesOf(tag), content: variant, tag } : undefined;
}

/** The variants of a list's items, or why the list cannot be a choice. */
export function namedVariants(list: Node): { union: UnionNode; variants: NamedVariant[] } | string {
  const wire = wireOf(list);
  const union = wire.kind === "array" ? wireOf(wire.element) : undefined;
  if (wire.kind !== "array" || union?.kind !== "union")
    return "choice is for a list of a union with named members, or of a class with a tag";
  if (holdsNull(list) || holdsNull(wire.element))
    return "in a choice, null has no name; a member of its union may be nullable";
  const { tag, keys, kinds } = union.choice;
  if (keys.has("$ref"))
    return "a reference has no name in a choice; give its union no tag, or a tag and content";
  if ((tag ? tag.fallback : keys.size > 0 ? kinds.object : undefined) !== undefined)
    return "a choice has no fallback; the elements of other names are passed over";
  const variants = union.variants.map((variant) => {
    const wrapper = wrapperOf(variant);
    return wrapper ? wrapped(wrapper) : tagged(variant, tag?.name);
  });
  return variants.every((each) => each !== undefined)
    ? { union, variants }
    : "the members of its union have no names; give it a tag, or wrap";
}

/** `namespace` is that of the member. */
export function alternativesFor(
  { names, content, wrappedAs, tag }: NamedVariant,
  variant: number,
  namespace: string | undefined,
  options: XmlOptions,
): Alternative[] {
  return names.map((name, index) => ({
    namespace,
    ...splitName(String(name), options),
    variant,
    content,
    wrappedAs,
    tag: tag && { slot: tag.slot, index },
  }));
}
