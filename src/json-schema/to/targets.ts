// A schema in the keywords of one target.
import { isPlainObject } from "../../types/plain-objects.js";
import { type Definition, defined, isSame, type JsonSchema, type Schema } from "./schema.js";

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"] as const;

export type Target = (typeof TARGETS)[number];

export interface Dialect {
  readonly target: Target;
  /** Whether keywords beside a `$ref` count. */
  readonly mixesReferences: boolean;
  pointerTo(definition: Definition): string;
}

/** `nullable` only counts beside a type, so null alone takes one that it then rules out. */
const ONLY_NULL: Schema = { type: "object", nullable: true, enum: [null] };

/** Generators of clients and providers of language models want the type of an enum. */
function withTypeOfConstants(schema: Schema): Schema {
  const values = "const" in schema ? [schema.const] : (schema.enum as unknown[] | undefined);
  const kinds = new Set(values?.map((value) => (value === null ? "null" : typeof value)));
  const [kind] = kinds;
  if (kinds.size !== 1) return schema;
  return { type: values?.every(Number.isInteger) ? "integer" : kind, ...schema };
}

function forDraft07(schema: Schema): Schema {
  const { prefixItems, ...rest } = withTypeOfConstants(schema);
  return prefixItems ? { ...rest, items: prefixItems, additionalItems: false } : rest;
}

/** A choice of one type or null, as that type with `nullable`. */
function withNullable(schema: Schema): Schema {
  const { anyOf, ...words } = schema;
  if (anyOf?.length !== 2 || anyOf[1].type !== "null") return schema;
  const inner = withTypeOfConstants(anyOf[0]);
  if (!inner.type || inner.type === "null" || inner.$ref || inner.allOf) return schema;
  const { const: constant, ...rest } = inner;
  const values = constant === undefined ? (rest.enum as unknown[] | undefined) : [constant];
  return defined({ ...rest, enum: values && [...values, null], nullable: true, ...words });
}

function forOpenApi30(given: Schema): Schema {
  const {
    const: constant,
    prefixItems,
    propertyNames: _,
    contentEncoding,
    examples,
    exclusiveMinimum,
    exclusiveMaximum,
    ...rest
  } = withTypeOfConstants(withNullable(given));
  const places = prefixItems as Schema[] | undefined;
  const kinds = places?.filter(
    (place, index) => places.findIndex((other) => isSame(place, other)) === index,
  );
  return defined({
    ...rest,
    ...(constant !== undefined && { enum: [constant] }),
    ...(rest.type === "null" && ONLY_NULL),
    ...(rest.type === "array" && { items: rest.items ?? {} }),
    ...(kinds && {
      items: kinds.length === 1 ? kinds[0] : { anyOf: kinds },
      maxItems: places?.length,
    }),
    ...(contentEncoding !== undefined && { format: "byte" }),
    ...(exclusiveMinimum !== undefined && { minimum: exclusiveMinimum, exclusiveMinimum: true }),
    ...(exclusiveMaximum !== undefined && { maximum: exclusiveMaximum, exclusiveMaximum: true }),
    // @fastify/swagger fails on a null here.
    example: (examples as unknown[] | undefined)?.find((each) => each !== null),
  });
}

const PARTS: readonly string[] = [
  "anyOf",
  "allOf",
  "items",
  "prefixItems",
  "additionalProperties",
  "propertyNames",
  "oneOf",
  "not",
  "if",
  "then",
  "else",
  "contains",
  "unevaluatedItems",
  "unevaluatedProperties",
];

const PARTS_BY_KEY: readonly string[] = ["properties", "patternProperties", "dependentSchemas"];

/** The result shares nothing with the schema or with the type, so a caller may change it. */
export function render(schema: Schema, dialect: Dialect): JsonSchema {
  const { target, mixesReferences } = dialect;
  const { $ref, ...beside } = schema;
  if ($ref && !mixesReferences && Object.keys(beside).length > 0)
    return render({ ...beside, allOf: [{ $ref }, ...(beside.allOf ?? [])] }, dialect);
  const { notes, ...own } =
    target === "openapi-3.0"
      ? forOpenApi30(schema)
      : target === "draft-07"
        ? forDraft07(schema)
        : schema;
  const part = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(part) : value && render(value as Schema, dialect);
  const entries = Object.entries(own).map(([keyword, value]) => {
    if (keyword === "$ref") return [keyword, dialect.pointerTo(value as Definition)];
    if (!PARTS_BY_KEY.includes(keyword))
      return [keyword, PARTS.includes(keyword) ? part(value) : copyOf(value)];
    const properties = Object.entries(value as object).map(([key, each]) => [key, part(each)]);
    return [keyword, Object.fromEntries(properties)];
  });
  if (notes)
    entries.push(["description", [own.description, notes.join(" ")].filter(Boolean).join("\n\n")]);
  return Object.fromEntries(entries);
}

/** A keyword's value, which shares nothing with a description. Jest's jsdom has no `structuredClone`. */
function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copyOf(each)]))
    : value;
}
