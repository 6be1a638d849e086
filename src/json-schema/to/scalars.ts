// The schemas of values that have no parts, and of keys.
import type {
  ConvertNode,
  EnumNode,
  Node,
  NumberNode,
  ScalarNode,
} from "../../codec/resolved-type/node.js";
import {
  type Checks,
  lengthKeywords,
  narrowed,
  numberKeywords,
  passes,
  withBoundsInWords,
  withStringKeywords,
} from "./bounds.js";
import { anyOf, orElse, type Schema, type View } from "./schema.js";

export interface ScalarView extends View {
  /** Whether numbers and booleans are also read from strings. */
  readonly coerce?: boolean;
}

const NON_FINITE: readonly string[] = ["NaN", "Infinity", "-Infinity"];
const INTEGER_TEXT: Schema = { type: "string", pattern: "^-?(0|[1-9][0-9]*)$" };
const NUMBER_TEXT: Schema = {
  type: "string",
  pattern: "^-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][+-]?[0-9]+)?$",
};

function numberSchema(node: NumberNode, checks: Checks, { io, coerce }: ScalarView): Schema {
  const { kind, min, max, nonFinite } = node;
  const others = nonFinite ? NON_FINITE.filter((text) => passes(checks, Number(text))) : [];
  // A bare infinity is a number to whoever parses it, and lies beyond any range.
  const hasRange = max !== Number.MAX_VALUE && !(nonFinite === "bare" && others.length > 0);
  const finite = narrowed(
    {
      type: kind === "int" ? "integer" : "number",
      ...(hasRange && { minimum: min, maximum: max }),
    },
    ...numberKeywords(checks),
  );
  const isQuoted = nonFinite === "string" || (nonFinite === "bare" && io === "input");
  return anyOf(
    finite,
    others.length > 0 && isQuoted && { enum: others },
    others.length > 0 && nonFinite === "null" && io === "output" && { type: "null" },
    coerce && (kind === "int" ? INTEGER_TEXT : NUMBER_TEXT),
  );
}

function bigintSchema(checks: Checks, { io, form }: View): Schema {
  if (form === "plain" && io === "output") return withBoundsInWords(INTEGER_TEXT, checks);
  // `plain` refuses a number that has been rounded already.
  const safe = { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
  const number = narrowed(
    { type: "integer", ...(form === "plain" && safe) },
    ...numberKeywords(checks),
  );
  return io === "output" || form === "parameters"
    ? number
    : withBoundsInWords(anyOf(number, INTEGER_TEXT), checks);
}

function enumSchema({ values }: EnumNode, { coerce }: ScalarView): Schema {
  const all = coerce ? [...new Set([...values, ...values.map(String)])] : values;
  return all.length === 1 ? { const: all[0] } : { enum: all };
}

function dateText(bound: number | bigint | Date): string {
  return new Date(Number(bound)).toJSON() ?? String(bound);
}

export function scalarSchema(
  node: ScalarNode | EnumNode,
  checks: Checks,
  view: ScalarView,
): Schema {
  switch (node.kind) {
    case "string":
      // An instance that `plain` passes on has no JSON.
      return node.holds ? {} : withStringKeywords({ type: "string" }, checks);
    case "boolean":
      return anyOf({ type: "boolean" }, view.coerce && { enum: ["true", "false"] });
    case "int":
    case "number":
      return numberSchema(node, checks, view);
    case "bigint":
      return bigintSchema(checks, view);
    case "decimal": {
      const text = withStringKeywords(NUMBER_TEXT, checks);
      if (view.form === "plain" && view.io === "output") return text;
      return anyOf({ type: "number" }, (view.form === "plain" || view.coerce) && text);
    }
    case "date":
      return withBoundsInWords(
        { type: "string", format: node.isDay ? "date" : "date-time" },
        checks,
        dateText,
      );
    case "bytes":
      return narrowed(
        { type: "string", contentEncoding: "base64" },
        // Padding is always written, and need not be read.
        ...lengthKeywords(checks, "minLength", "maxLength", (length, isLeast) =>
          isLeast && view.io === "input" ? Math.ceil((4 * length) / 3) : 4 * Math.ceil(length / 3),
        ),
      );
    case "enum":
      return enumSchema(node, view);
  }
}

/** Which of this package's conversions a node is. A user's has a class, a content or no name of its own. */
export function builtInNameOf(node: ConvertNode): "URL" | "bigint" | "Date" | undefined {
  const { name, inner } = node;
  if (node.class || node.content) return undefined;
  if (inner.kind === "string") return name === "URL" || name === "bigint" ? name : undefined;
  return name === "Date" && inner.kind !== "enum" ? name : undefined;
}

/** The schema of a conversion, from that of its wire type. Checks are about the values, so most say nothing of the wire. */
export function convertedSchema(node: ConvertNode, wire: Schema, checks: Checks): Schema {
  switch (builtInNameOf(node)) {
    case "URL":
      return { ...wire, format: "uri" };
    case "bigint": {
      const takesIntegers = node.inner.kind === "string" && node.inner.takesIntegers;
      const digits = withBoundsInWords({ ...wire, pattern: "^-?[0-9]+$" }, checks);
      return takesIntegers ? orElse(digits, { type: "integer" }) : digits;
    }
    case "Date": {
      const keywords = numberKeywords(
        checks,
        (bound) => node.encode(new Date(Number(bound))) as number,
      );
      const [number, ...others] = wire.anyOf ?? [wire];
      return anyOf(narrowed(number, ...keywords), ...others);
    }
    default:
      return node.format ? { ...wire, format: node.format } : wire;
  }
}

/** What the keys of an object must be, where that can be said. */
export function keySchema(node: Node, checks: Checks = []): Schema | undefined {
  switch (node.kind) {
    case "check":
      return keySchema(node.inner, [...checks, node]);
    case "convert":
      return node.normalizes ? keySchema(node.content as Node, checks) : keySchema(node.inner);
    case "string":
      return checks.length > 0 ? withStringKeywords({ type: "string" }, checks) : undefined;
    case "enum":
      return { enum: node.values.map(String) };
    case "boolean":
      return { enum: ["true", "false"] };
    case "int":
    case "bigint":
      return withBoundsInWords(INTEGER_TEXT, checks);
    default:
      return undefined;
  }
}
