// A schema as it has been read: well formed, in one dialect, and with its references followed.

export const KINDS = ["string", "number", "boolean", "array", "object", "null"] as const;
export type Kind = (typeof KINDS)[number];

export interface Choice {
  readonly keyword: "anyOf" | "oneOf";
  readonly pointer: string;
  options: readonly Schema[];
}

export interface Schema {
  readonly id: number;
  readonly pointer: string;
  /** The kinds that it has keywords for. */
  readonly speaksOf: Set<Kind>;
  /** Those of `$ref` and `allOf`. */
  readonly all: Schema[];
  readonly choices: Choice[];
  /** More than one way may lead to it. */
  isShared?: boolean;

  /** Its key among the definitions. */
  name?: string;
  title?: string;
  description?: string;
  deprecated?: boolean;
  readOnly?: boolean;
  writeOnly?: boolean;
  default?: unknown;
  /** It has a discriminator and no choice, so its values have the members of schemas that extend it. */
  isBase?: boolean;
  /** It is an option of a choice, with the tag that a discriminator gives it. */
  isTagged?: boolean;

  /** The schema `false` has an empty list. */
  kinds?: readonly Kind[];
  isWhole?: boolean;
  values?: readonly unknown[];
  not?: Schema;
  if?: Schema;
  ifSo?: Schema;
  ifNot?: Schema;

  /** Only one that is known, and only where formats count. */
  format?: string;
  minLength?: number;
  maxLength?: number;
  pattern?: RegExp;
  hasUnsafePattern?: boolean;

  minimum?: number | bigint;
  maximum?: number | bigint;
  exclusiveMinimum?: number | bigint;
  exclusiveMaximum?: number | bigint;
  multipleOf?: number | bigint;

  prefixItems?: readonly Schema[];
  items?: Schema;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  contains?: Schema;
  minContains?: number;
  maxContains?: number;
  unevaluatedItems?: Schema;

  properties?: ReadonlyMap<string, Schema>;
  patternProperties?: readonly (readonly [RegExp, Schema])[];
  additionalProperties?: Schema;
  required?: readonly string[];
  propertyNames?: Schema;
  minProperties?: number;
  maxProperties?: number;
  /** What holds of an object that has the key. */
  dependencies?: readonly { key: string; keyword: string; schema: Schema }[];
  unevaluatedProperties?: Schema;
}

/** Undefined for what JSON does not have. */
export function kindOf(value: unknown): Kind | undefined {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  const kind = typeof value;
  if (kind === "object")
    return Object.prototype.toString.call(value) === "[object Object]" ? kind : undefined;
  return kind === "bigint" ? "number" : KINDS.find((each) => each === kind);
}

export function holdsBigint(value: unknown): boolean {
  return Object(value) === value
    ? Object.values(value as object).some(holdsBigint)
    : typeof value === "bigint";
}

/** Whether it asks anything beyond what `all` asks. */
export function hasOwnRules(schema: Schema): boolean {
  const { speaksOf, choices, kinds, values, not } = schema;
  return speaksOf.size + choices.length > 0 || Boolean(kinds ?? values ?? not ?? schema.if);
}

export function isEmpty(schema: Schema): boolean {
  return schema.all.length === 0 && !hasOwnRules(schema);
}

/** Adds a schema and all that it refers to or extends, the bases first. */
export function addClosure(schema: Schema, into: Set<Schema>): Set<Schema> {
  if (into.has(schema)) return into;
  for (const each of schema.all) addClosure(each, into);
  return into.add(schema);
}
