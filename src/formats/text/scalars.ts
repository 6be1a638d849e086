// Questions about nodes, for the formats in which every scalar is a text.

import type { Node, ScalarNodeKind } from "../../codec/resolved-type/node.js";
import { NUMBER_LITERAL } from "../../codec/resolved-type/number-literal.js";
import { nameOf, wireOf } from "../../codec/resolved-type/queries.js";
import { SCALAR_FACTS } from "../../codec/resolved-type/scalars.js";
import { type Problem, quote } from "../../errors.js";
import type { Constant } from "../../types/type.js";

export type Wire = ReturnType<typeof wireOf>;

/** What a node can be on the wire, with its unions spread. */
export function alternativesOf(node: Node): Wire[] {
  const wire = wireOf(node);
  return wire.kind === "union" ? wire.variants.flatMap(alternativesOf) : [wire];
}

const CONTAINERS: readonly Node["kind"][] = ["array", "tuple", "map", "record"];
const NUMBERS = (Object.keys(SCALAR_FACTS) as ScalarNodeKind[]).filter(
  (kind) => SCALAR_FACTS[kind].wire === "number",
);

export function isContainer({ kind }: Wire): boolean {
  return CONTAINERS.includes(kind);
}

export function isScalar(node: Node): boolean {
  const all = alternativesOf(node);
  // An abstract class may have no subclass yet.
  return all.length > 0 && !all.some(isContainer);
}

export function holdsNull(node: Node): boolean {
  if (node.kind === "nullable") return true;
  if (node.kind === "enum") return node.values.includes(null);
  if (node.kind === "union") return node.variants.some(holdsNull);
  return "inner" in node && holdsNull(node.inner);
}

export function constantsOf(node: Node): Constant[] {
  return alternativesOf(node).flatMap((each) => (each.kind === "enum" ? each.values : []));
}

function hasKind(node: Node, kinds: readonly Node["kind"][]): boolean {
  return alternativesOf(node).some(({ kind }) => kinds.includes(kind));
}

/** Whether some of its values are texts that are taken as they stand. */
export function isText(node: Node): boolean {
  return (
    hasKind(node, ["string", "bytes"]) ||
    constantsOf(node).some((value) => typeof value === "string")
  );
}

export function mayBeEmpty(node: Node): boolean {
  return hasKind(node, ["string", "bytes"]) || constantsOf(node).includes("");
}

const ANY_CASE_BOOLEAN = /^(true|false)$/i;

/** Why the values of a node cannot be told from their texts, if so. */
export function textProblem(node: Node, format: string): string | undefined {
  if (node.kind === "unknown")
    return `t.unknown needs values that show their own kind, and in ${format} all are text; declare the type`;
  if ((node.kind !== "enum" && node.kind !== "union") || !isScalar(node)) return undefined;
  const constants = constantsOf(node);
  const strings = constants.filter((value) => typeof value === "string");
  const others = constants.filter((value) => value !== null && typeof value !== "string");
  const clashes = [
    hasKind(node, ["string", "bytes"]) &&
      (others.length > 0 || hasKind(node, [...NUMBERS, "boolean"])),
    others.some((value) => strings.includes(String(value))),
    hasKind(node, NUMBERS) && strings.some((text) => NUMBER_LITERAL.test(text)),
    hasKind(node, ["boolean"]) && strings.some((text) => ANY_CASE_BOOLEAN.test(text)),
  ];
  return clashes.includes(true)
    ? `the values of ${nameOf(node)} cannot be told apart, since in ${format} all are text; give the union a tag`
    : undefined;
}

/** The problem of a text that spells no value of the node. */
export function wrongText(node: Node, text: string, dateForms: string): Problem {
  const { kind } = wireOf(node);
  const hints: Partial<Record<Node["kind"], string | false>> = {
    date: `A date is a real day, ${dateForms}`,
    bytes: SCALAR_FACTS.bytes.form,
    boolean: "A boolean is true, false, 1 or 0",
    number:
      /^\s*(nan|[+-]?inf(inity)?)\s*$/i.test(text) && 'The option nonFinite: "string" accepts it',
  };
  return {
    code: "type",
    expected: nameOf(node),
    actual: quote(text),
    hint: hints[kind] || undefined,
  };
}
