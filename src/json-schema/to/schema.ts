// A schema before it has a target: draft 2020-12, whose references are objects and have no names yet.
import type { Meta } from "../../types/type.js";

export interface Schema {
  readonly $ref?: Definition;
  readonly anyOf?: readonly Schema[];
  readonly allOf?: readonly Schema[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  /** Sentences for the bounds that no keyword can say. They end up in the description. */
  readonly notes?: readonly string[];
  readonly [keyword: string]: unknown;
}

export interface Definition {
  /** The name that it gets where no other has that. */
  readonly name: string;
  schema: Schema;
}

/** A schema as users get it. */
export type JsonSchema = Record<string, unknown>;

/** Which JSON is described. */
export interface View {
  readonly io: "input" | "output";
  /** That of `json`; that of `plain`; or a path or a query, whose values OpenAPI describes as if they were JSON. */
  readonly form: "json" | "plain" | "parameters";
}

/** What a check that gives its own schema has to know. One object serves a whole type. */
export interface Publishing {
  /** The target has all the keywords of draft 2020-12. */
  readonly isNewest: boolean;
  /** Some numbers under `t.unknown` are no numbers on the wire. */
  readonly isRespelled: boolean;
}

export type Publish = (publishing: Publishing) => Schema;

/** Without the keywords that are undefined. */
export function defined(schema: Schema): Schema {
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}

/** What fits one of the schemas. `false` stands for none. */
export function anyOf(...given: readonly (Schema | false | undefined)[]): Schema {
  const all = given.filter((each) => each !== false && each !== undefined);
  return all.length === 1 ? all[0] : all.length === 0 ? { not: {} } : { anyOf: all };
}

/** What fits a schema or one of some others. The words of the first are then about them all. */
export function orElse(schema: Schema, ...others: readonly Schema[]): Schema {
  if (others.length === 0) return schema;
  const { description, examples, deprecated, notes, ...rest } = schema;
  return defined({ anyOf: [rest, ...others], description, examples, deprecated, notes });
}

export function withWords(
  schema: Schema,
  { description, examples, deprecated }: Meta = {},
): Schema {
  return { ...schema, ...defined({ description, examples, deprecated }) };
}

/** The definition that a schema is no more than a reference to. */
export function targetOf(schema: Schema): Definition | undefined {
  return Object.keys(schema).length === 1 ? schema.$ref : undefined;
}

/** The schemas that one stands for, with no reference or choice around them. */
export function alternativesOf(schema: Schema, seen: Set<Schema> = new Set()): Schema[] {
  if (seen.has(schema)) return [];
  seen.add(schema);
  if (schema.$ref) return alternativesOf(schema.$ref.schema, seen);
  return schema.anyOf ? schema.anyOf.flatMap((each) => alternativesOf(each, seen)) : [schema];
}

/** Whether two schemas, or two definitions, say the same. `assumed` has the pairs that are being compared already. */
export function isSame(a: unknown, b: unknown, assumed = new Map<object, Set<object>>()): boolean {
  if (a === b || typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const partners = assumed.get(a) ?? new Set();
  if (partners.has(b)) return true;
  assumed.set(a, partners.add(b));
  const entries = Object.entries(a);
  const inOrder = (key: string, value: unknown): unknown =>
    key === "required" && Array.isArray(value) ? value.toSorted() : value;
  return (
    Array.isArray(a) === Array.isArray(b) &&
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) =>
      isSame(inOrder(key, value), inOrder(key, Reflect.get(b, key)), assumed),
    )
  );
}
