// Words for input that does not fit its type, whatever the format.

import { type Problem, quote } from "../../errors.js";
import { Status } from "../../wasm/layout.js";
import { nearMiss } from "../resolved-type/naming.js";
import type { ContainerKind, MapNode, Node, RecordNode, UnionNode } from "../resolved-type/node.js";
import { NUMBER_LITERAL } from "../resolved-type/number-literal.js";
import { columnsOf, listConstants, nameOf, readingOf, wireOf } from "../resolved-type/queries.js";
import { factsOf } from "../resolved-type/scalars.js";
import type { InputFault } from "./faults.js";

/** What stands in the input at a fault. */
export interface Found {
  /** Such as "string" or "array". */
  readonly kind: string;
  /** A scalar as it is spelled, cut short; a container's kind. */
  readonly shown: string;
  /** A string's value. */
  readonly text?: string;
  /** An array's number of elements. */
  length(): number;
  /** An object's keys. */
  keys(): string[];
}

/** A problem, and the key of the value at fault where that is missing. */
export interface Explanation {
  readonly problem: Problem;
  readonly key?: string;
}

/** Whether input of a kind can be right for a node, so that a wrong one is worth showing. */
function isWorthShowing(node: Node, kind: string): boolean {
  const isChoice = node.kind === "enum" || node.kind === "union";
  const kinds: readonly string[] = isChoice
    ? ["string", "number", "boolean"]
    : (factsOf(node)?.shows ?? []);
  return kinds.includes(kind);
}

const NON_FINITE = /^(NaN|-?Infinity)$/;

const QUOTED_NON_FINITE = 'nonFinite: "string"';

/** The option that would accept a string for a node, if there is one. */
function optionFor(node: ReturnType<typeof wireOf>, text: string): string | undefined {
  const isNumber = NUMBER_LITERAL.test(text);
  const isBoolean = text === "true" || text === "false";
  switch (node.kind) {
    case "number":
      return isNumber ? "coerce" : NON_FINITE.test(text) ? QUOTED_NON_FINITE : undefined;
    case "int":
      return isNumber &&
        Number.isInteger(Number(text)) &&
        Number(text) >= node.min &&
        Number(text) <= node.max
        ? "coerce"
        : undefined;
    case "decimal":
      return isNumber ? "coerce" : undefined;
    case "boolean":
      return isBoolean ? "coerce" : undefined;
    case "enum":
      return node.values.some((value) => String(value) === text) ? "coerce" : undefined;
    case "union":
      return node.variants.map((variant) => optionFor(wireOf(variant), text)).find(Boolean);
    default:
      // These take every string that an option could help with, or none.
      node.kind satisfies
        | "string"
        | "bigint"
        | "date"
        | "bytes"
        | "unknown"
        | "ignored"
        | ContainerKind;
      return undefined;
  }
}

/** The option or the type that would accept what was found for a node. */
function remedyFor(wire: ReturnType<typeof wireOf>, found: Found): string | undefined {
  const { kind, text } = found;
  const option = (name: string | false | undefined): string | undefined =>
    name ? `The option ${name}` : undefined;
  if (kind === "null") return "t.nullable, or for a member the option nullAsAbsent,";
  if (text === "") return "For a member, the option blankAsAbsent";
  if (wire.kind === "array") {
    if (kind === "object" && found.keys().includes("$values"))
      return option('references: "preserve"');
    const item = wireOf(wire.element);
    const itemKind = item.kind === "record" ? "object" : factsOf(item)?.wire;
    return kind === itemKind && wire.container === "Array" ? "t.oneOrMany" : undefined;
  }
  if (wire.kind === "date" && kind === "number") return "t.epochSeconds or t.epochMilliseconds";
  if (wire.kind === "date" && wire.isDay && text?.includes(":")) return "t.date";
  if (text !== undefined) return option(optionFor(wire, text));
  const isObject = wire.kind === "record" || wire.kind === "map";
  const isCoercible =
    kind === "number" ? "coerced" in wire : kind === "array" && isObject && found.length() === 0;
  return option(isCoercible && "coerce");
}

function wrongType(node: Node, found: Found): Problem {
  const wire = wireOf(node);
  const remedy = remedyFor(wire, found);
  const isNear = isWorthShowing(wire, found.kind);
  const hint = remedy ? `${remedy} accepts it` : isNear ? factsOf(wire)?.form : undefined;
  const reason =
    found.kind === "array"
      ? "is-array"
      : remedy?.endsWith(QUOTED_NON_FINITE)
        ? "quoted-non-finite"
        : wire.kind === "enum" && wire.values.length === 1
          ? "literal"
          : undefined;
  return {
    code: "type",
    expected: nameOf(node),
    actual: isNear ? found.shown : found.kind,
    hint,
    reason,
  };
}

function unknownKey(record: RecordNode, { text, shown }: Found): Problem {
  const near = columnsOf(record)
    .map((member) => nearMiss(member, [text ?? ""]))
    .find(Boolean);
  const expected = record.class ? `a member of ${record.name}` : "a known member";
  // A record that only wraps a value is strict whatever the options say.
  const hint =
    near ??
    (record.isStrict === true ? 'The option unknownFields: "skip" passes over it' : undefined);
  return {
    code: "unknown-field",
    expected,
    actual: text === undefined ? shown : quote(text),
    hint,
  };
}

function missingTag(
  { choice: { tag, keys }, version, name }: UnionNode,
  found: Found,
): Explanation {
  if (!tag) {
    const expected = `an object with the key ${listConstants([...keys.keys()].filter((key) => !key.startsWith("$")))}`;
    const [first] = found.keys();
    return {
      problem: {
        code: "type",
        expected,
        actual: first === undefined ? "an empty object" : `the key ${quote(first)}`,
      },
    };
  }
  const hint =
    nearMiss({ key: "", name: tag.name }, found.keys()) ??
    (version && `Data without a version is version 1, which ${name} has no upgrade from`);
  return {
    problem: {
      code: "missing",
      expected: tag.probe?.name ?? listConstants(tag.values.keys()),
      actual: "no such member",
      hint: hint || undefined,
    },
    key: tag.name,
  };
}

function unknownTag({ choice: { tag }, version, name }: UnionNode, found: Found): Problem {
  const expected = listConstants(tag?.values.keys() ?? []);
  if (version === undefined || found.kind !== "number") {
    const isQuoted = [...(tag?.values.keys() ?? [])].some((value) => String(value) === found.text);
    return {
      code: "type",
      expected,
      actual: found.shown,
      hint: isQuoted ? "The option coerce accepts it" : undefined,
      reason: "literal",
    };
  }
  const hint =
    Number(found.shown) > version
      ? `The data is from a newer version of ${name} than this one`
      : `${name} has no upgrade from that version`;
  return { code: "range", expected: `version ${expected}`, actual: found.shown, hint };
}

/** Explains a reader's fault, from `Status.WrongType` up to the limits. */
export function explainStatus(status: Status, node: Node, found: Found): Explanation {
  const wire = wireOf(node);
  switch (status) {
    case Status.OutOfRange: {
      const isSafeInt = wire.kind === "int" && wire.name === "int";
      const isNonFinite = wire.kind === "number" && NON_FINITE.test(found.shown);
      const hint = isSafeInt
        ? "t.bigint holds it exactly"
        : isNonFinite
          ? 'The option nonFinite: "string" accepts it'
          : undefined;
      return { problem: { code: "range", expected: nameOf(node), actual: found.shown, hint } };
    }
    case Status.WrongLength:
      return {
        problem: {
          code: "type",
          expected: wire.kind === "map" ? "a key and a value" : nameOf(node),
          actual: `array of ${found.length()}`,
        },
      };
    case Status.WrongKey:
      return {
        problem: {
          code: "type",
          expected: `a key of type ${nameOf((wire as MapNode).key)}`,
          actual: found.shown,
        },
      };
    case Status.UnknownKey:
      return { problem: unknownKey(wire as RecordNode, found) };
    case Status.MissingTag:
      return missingTag(readingOf(wire) as UnionNode, found);
    case Status.UnknownTag:
      return { problem: unknownTag(readingOf(wire) as UnionNode, found) };
    default:
      return { problem: wrongType(node, found) };
  }
}

/** Explains a builder's fault. */
export function explainFault({ problem, member }: InputFault, found: Found): Explanation {
  return member
    ? {
        problem: { ...problem, hint: nearMiss(member, found.keys()) ?? problem.hint },
        key: member.name,
      }
    : { problem };
}
