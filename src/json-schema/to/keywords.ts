// The keywords of scalars and of constraints.
import type {
  CheckNode,
  ContainerKind,
  Node,
  WrapperKind,
} from "../../codec/resolved-type/node.js";
import { hasTextForm } from "../../codec/resolved-type/queries.js";

export type Schema = { [keyword: string]: unknown };

const NON_FINITE: readonly string[] = ["NaN", "Infinity", "-Infinity"];

/** Undefined for a node that has parts. */
export function scalarSchema(node: Node): Schema | undefined {
  switch (node.kind) {
    case "string":
    case "boolean":
      return { type: node.kind };
    case "int":
      return { type: "integer", minimum: node.min, maximum: node.max };
    case "number": {
      const finite =
        node.max === Number.MAX_VALUE
          ? { type: "number" }
          : { type: "number", minimum: node.min, maximum: node.max };
      return node.nonFinite
        ? { anyOf: [finite, node.nonFinite === "null" ? { type: "null" } : { enum: NON_FINITE }] }
        : finite;
    }
    case "bigint":
      return { type: "integer" };
    case "decimal":
      return { type: "number" };
    case "date":
      return { type: "string", format: "date-time" };
    case "bytes":
      return { type: "string", contentEncoding: "base64" };
    case "enum":
      return node.values.length === 1 ? { const: node.values[0] } : { enum: node.values };
    case "unknown":
    case "ignored":
      return {};
    default:
      node.kind satisfies ContainerKind | WrapperKind | "union";
      return undefined;
  }
}

/** What the keys of an object must be, where that can be said. */
export function keySchema(node: Node): Schema | undefined {
  if (node.kind === "check")
    return node.inner.kind === "string"
      ? { type: "string", ...constraintKeywords(node) }
      : keySchema(node.inner);
  if (node.kind === "convert") return keySchema(node.inner);
  if (node.kind === "enum") return { enum: node.values.map(String) };
  if (node.kind === "boolean") return { enum: ["true", "false"] };
  return node.kind === "int" || node.kind === "bigint"
    ? { type: "string", pattern: "^-?(0|[1-9][0-9]*)$" }
    : undefined;
}

/** A schema's patterns have the flag `u` and no other. */
function patternOf(pattern: RegExp | undefined): string | undefined {
  try {
    return pattern && !/[imsv]/.test(pattern.flags)
      ? new RegExp(pattern.source, "u").source
      : undefined;
  } catch {
    return undefined;
  }
}

/** A bound that a double holds exactly. */
function boundOf(bound: unknown): number | undefined {
  const isExact =
    typeof bound === "number"
      ? Number.isFinite(bound)
      : typeof bound === "bigint" && Number.isSafeInteger(Number(bound));
  return isExact ? Number(bound) : undefined;
}

/** What of a check can be said of the wire. A test cannot, and nor can anything about a converted value. */
export function constraintKeywords({ inner, constraints = {} }: CheckNode): Schema {
  const { min, max, minLength, maxLength, pattern } = constraints;
  let node = inner;
  while (node.kind === "check") node = node.inner;
  const isList = node.kind === "array" || (node.kind === "map" && !hasTextForm(node.key));
  const keywords: Schema =
    node.kind === "string"
      ? { minLength, maxLength, pattern: patternOf(pattern) }
      : node.kind === "int" || node.kind === "bigint" || (node.kind === "number" && !node.nonFinite)
        ? { minimum: boundOf(min), maximum: boundOf(max) }
        : isList
          ? { minItems: minLength, maxItems: maxLength }
          : node.kind === "map"
            ? {
                minProperties: node.skipsUndefined ? undefined : minLength,
                maxProperties: maxLength,
              }
            : {};
  return Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined));
}

/** A schema with more keywords. Of two bounds the tighter one counts. */
export function narrowed(schema: Schema, keywords: Schema): Schema {
  const result = { ...schema };
  for (const [name, value] of Object.entries(keywords)) {
    const old = result[name];
    if (old === undefined) result[name] = value;
    else if (name === "pattern")
      result.allOf = [...((result.allOf as Schema[]) ?? []), { pattern: value }];
    else
      result[name] = (name.startsWith("min") ? Math.max : Math.min)(old as number, value as number);
  }
  return result;
}
