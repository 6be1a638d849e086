// `t.normalize`: a conversion under all the checks of a type, which changes only what is read.
import type { Constant } from "../../types/type.js";
import type { ConvertNode, Node } from "../resolved-type/node.js";
import { nameOf } from "../resolved-type/queries.js";
import { SCALARS } from "../resolved-type/scalars.js";
import type { OwnResolver } from "../resolver/own-resolvers.js";
import { show, ValueFault } from "../wording/faults.js";

type Tidy = (value: never) => unknown;

function converting(inner: Node, content: Node, decode: ConvertNode["decode"]): ConvertNode {
  return {
    kind: "convert",
    inner,
    content,
    name: nameOf(content),
    decode,
    encode: (value) => value,
    normalizes: true,
  };
}

function normalized(node: Node, tidy: Tidy): Node {
  if (node.kind === "nullable" || node.kind === "check")
    return { ...node, inner: normalized(node.inner, tidy) };
  if (node.kind === "enum" && node.values.every((value) => typeof value === "string")) {
    // The text is tidied before it is looked up.
    const is = (value: unknown): boolean => node.values.includes(value as Constant);
    const decode = (text: unknown): unknown => {
      const value = tidy(text as never);
      if (is(value)) return value;
      throw new ValueFault({ code: "type", expected: nameOf(node), actual: show(text) });
    };
    return { ...converting(SCALARS.string, node, decode), is };
  }
  return converting(node, node, (value) => {
    const result = tidy(value as never);
    if (typeof result === typeof value && result !== null) return result;
    throw new TypeError(`The function of t.normalize returned ${show(result)}`);
  });
}

export const resolveNormalize: OwnResolver<"check"> = (resolver, { inner, normalize }, place) => {
  const { node, optional } = resolver.optional(inner, place);
  if (typeof normalize !== "function")
    return { node: resolver.report(place, "t.normalize takes a type and a function"), optional };
  // Writing and checking a value have no use for it.
  return { node: resolver.inspects ? node : normalized(node, normalize), optional };
};
