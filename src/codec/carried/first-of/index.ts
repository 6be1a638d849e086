// `t.firstOf`: a union whose members may overlap. To all but its readers it is an ordinary one.
import { descriptionOf } from "../../../types/scope.js";
import type { TypeLike } from "../../../types/type.js";
import { isTextual, type Settings } from "../../options.js";
import type { Collapsed, Node, UnionNode } from "../../resolved-type/node.js";
import { nameOf } from "../../resolved-type/queries.js";
import { nodeOfTree, readOnce } from "../../resolver/by-parts/on-wire.js";
import { candidatesOf, plant } from "../../resolver/by-parts/tree.js";
import type { OwnResolver } from "../../resolver/own-resolvers.js";
import { type Place, variantOf } from "../../resolver/place.js";
import type { Resolver } from "../../resolver/resolver.js";
import { emptyUnion } from "../../resolver/rows.js";
import { formatOf } from "../spans.js";
import { readingBytes } from "./in-bytes.js";
import { readingPlain, scalarFirstOf, sharedScalar } from "./in-values.js";
import { choosingByTrial } from "./writing.js";

function reading(union: UnionNode, settings: Settings): Node {
  const { variants, choose } = union;
  const view = { side: "wire", accepts: true, settings } as const;
  const guess = nodeOfTree(plant(candidatesOf(variants, view), view), variants, choose);
  const format = formatOf(settings);
  return format
    ? readingBytes(variants, guess, format, settings)
    : readingPlain(variants, guess, nameOf(union), settings);
}

function fill(resolver: Resolver, union: UnionNode, place: Place): void {
  const { settings } = resolver;
  const holdsItself = (node: Node): boolean =>
    !resolver.complete(node) || ("inner" in node && holdsItself(node.inner));
  if (union.variants.some((variant) => variant.kind !== "record" && holdsItself(variant)))
    resolver.report(place, "a union cannot be one of its own members");
  union.choose = choosingByTrial(union.variants, settings);
  if (!settings.describes && (settings.references || isTextual(settings)))
    resolver.report(
      place,
      `t.firstOf takes only members that are the same scalar on the wire ${settings.references ? "under references" : "in this format"}; t.union takes others`,
    );
}

/** Whether a description leads to no container, and so not back to the union either. */
function mayBeScalar(resolver: Resolver, type: unknown): boolean {
  const description = descriptionOf(type);
  const parts = resolver.keys.partsOf(description);
  if (description.kind === "check" || description.kind === "convert")
    return mayBeScalar(resolver, parts[0]);
  return parts.length === 0;
}

export const resolveFirstOf: OwnResolver<"union"> = (resolver, { members }, place, key) => {
  const { settings } = resolver;
  const resolveAll = (): Node[] =>
    (members as readonly TypeLike[]).map((member, index) =>
      resolver.required(member, variantOf(place, `[${index}]`)),
    );
  const make = (): Node => {
    if (!Array.isArray(members) || members.length === 0)
      return resolver.report(place, "t.firstOf takes an array of types");
    const nodes = members.every((member) => mayBeScalar(resolver, member))
      ? resolveAll()
      : undefined;
    const scalar = nodes && sharedScalar(nodes);
    if (scalar) return { ...scalarFirstOf(nodes, scalar), alternatives: nodes } as Collapsed;
    const isRead = settings.formatOf !== undefined || settings.decoderOf !== undefined;
    const readAs = isRead ? readOnce((node: UnionNode) => reading(node, settings)) : undefined;
    return resolver.later<UnionNode>({ ...emptyUnion(""), readAs }, (union) => {
      union.variants = resolveAll();
      fill(resolver, union, place);
    });
  };
  return { node: resolver.once(key, make), optional: false };
};
