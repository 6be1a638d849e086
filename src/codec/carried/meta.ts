// `t.meta`. A codec gets the node of the type inside it. A schema gets a twin of that node, with the words on it: a
// node of another kind would change what tags, flattening, constraints and references make of the type.
import type { Meta } from "../../types/type.js";
import { checkOptions, META_RULES } from "../options.js";
import type { Node } from "../resolved-type/node.js";
import type { OwnResolver } from "../resolver/own-resolvers.js";
import type { Place } from "../resolver/place.js";
import type { Resolver } from "../resolver/resolver.js";

// Symbols go with a copy of a node, and whoever compares two nodes does not see them. The resolver of `t.meta` may come
// from another copy of this package.
const ORIGINAL: unique symbol = /* @__PURE__ */ Symbol.for("typetape.meta.original");
const WORDS: unique symbol = /* @__PURE__ */ Symbol.for("typetape.meta.words");

type Twin = Node & { readonly [ORIGINAL]?: Node; readonly [WORDS]?: Meta };

/** What `t.meta` says of a node, or of the one that it was made from. */
export function wordsOf(node: Twin): Meta | undefined {
  return node[WORDS];
}

/** The node that a twin stands for. One that has been changed since, as by a tag, stands for itself. */
export function originalOf(node: Twin): Node {
  const original = node[ORIGINAL];
  const isSame = ([key, value]: [string, unknown]): boolean => Reflect.get(node, key) === value;
  return original && Object.entries(original).every(isSame) ? originalOf(original) : node;
}

function twin(resolver: Resolver, node: Node, meta: Meta, place: Place): Node {
  // Constraints make a nullable node anew.
  if (node.kind === "nullable") return { ...node, inner: twin(resolver, node.inner, meta, place) };
  const own = { [ORIGINAL]: node, [WORDS]: { ...wordsOf(node), ...meta } };
  if (node.kind === "record" || node.kind === "union")
    return resolver.later({ ...node, ...own }, (copy) => {
      if (resolver.complete(node)) Object.assign(copy, node, own);
      else resolver.report(place, "the type is flattened into itself, or one of its own members");
    });
  // A collection that holds itself does not have its parts yet.
  const copy = { ...node };
  for (const key of ["element", "items", "key", "value", "skipsUndefined"])
    if (key in node) Object.defineProperty(copy, key, { get: () => Reflect.get(node, key) });
  return Object.assign(copy, own);
}

export const resolveMeta: OwnResolver<"check"> = (resolver, description, place) => {
  const meta = checkOptions(description.meta ?? {}, META_RULES, (problem) =>
    resolver.report(place, `t.meta: ${problem}`),
  );
  const { node, optional } = resolver.optional(description.inner, place);
  return { node: resolver.settings.describes ? twin(resolver, node, meta, place) : node, optional };
};
