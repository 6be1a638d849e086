// `t.oneOrMany`: a list that is read as a union of itself and one item.
import { isTextual } from "../options.js";
import type { ArrayNode, Node } from "../resolved-type/node.js";
import { nameOf } from "../resolved-type/queries.js";
import { SCALARS } from "../resolved-type/scalars.js";
import { readOnce } from "../resolver/by-parts/on-wire.js";
import { WIRE_KINDS } from "../resolver/choice.js";
import type { OwnResolver } from "../resolver/own-resolvers.js";
import { partOf } from "../resolver/place.js";
import { emptyUnion, NO_CHOICE } from "../resolver/rows.js";

function eitherWay(list: ArrayNode): Node {
  const name = nameOf(list);
  const one: Node = {
    kind: "convert",
    inner: list.element,
    name,
    decode: (item) => [item],
    encode: (item) => item,
  };
  const kinds = Object.fromEntries(WIRE_KINDS.map((kind) => [kind, Number(kind !== "array")]));
  return {
    ...emptyUnion(name),
    variants: [{ ...list, readAs: undefined }, one],
    choice: { ...NO_CHOICE, kinds },
  };
}

export const resolveOneOrMany: OwnResolver<"array"> = (resolver, { element }, place, key) => {
  // In XML and CSV, a list of one looks like its item already.
  const readAs = isTextual(resolver.settings) ? undefined : readOnce(eitherWay);
  const list: ArrayNode = { kind: "array", container: "Array", element: SCALARS.unknown, readAs };
  const node = resolver.once(key, () =>
    resolver.open(key, list, () => {
      list.element = resolver.required(element, partOf(place, "[]"));
    }),
  );
  return { node, optional: false };
};
