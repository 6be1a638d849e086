// `t.meta`: only a schema has a node for it.
import { checkOptions, META_RULES } from "../options.js";
import type { OwnResolver } from "../resolver/own-resolvers.js";

export const resolveMeta: OwnResolver<"check"> = (resolver, description, place) => {
  const meta = checkOptions(description.meta ?? {}, META_RULES, (problem) =>
    resolver.report(place, `t.meta: ${problem}`),
  );
  const { node, optional } = resolver.optional(description.inner, place);
  if (!resolver.settings.describes) return { node, optional };
  // A tag has to stay an enum.
  if (node.kind === "enum") return { node: { ...node, meta }, optional };
  const inner = node.kind === "nullable" ? node.inner : node;
  const described = { kind: "check", inner, check: () => undefined, meta } as const;
  return { node: inner === node ? described : { kind: "nullable", inner: described }, optional };
};
