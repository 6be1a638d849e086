// The keywords of one schema object, each checked for its form.
import { quote } from "../../../errors.js";
import { INTEGER_FORMATS, STRING_FORMATS } from "../formats.js";
import { MAX_DEPTH, refuse } from "../limits.js";
import { UNSAFE } from "../patterns/index.js";
import { KINDS, type Kind, kindOf, type Schema } from "../schema.js";
import { isJsonObject, type JsonObject, type Location, oldDraftOf } from "./document.js";
import type { SchemaReader } from "./reader.js";

/** One keyword where it stands. */
export class Keyword {
  constructor(
    readonly reader: SchemaReader,
    readonly at: Location,
    readonly siblings: JsonObject,
    readonly depth: number,
  ) {}

  get value(): unknown {
    return this.at.value;
  }

  expect<T>(holds: boolean, form: string): T {
    return holds ? (this.value as T) : refuse(this.at.pointer, `it must be ${form}`);
  }

  #isNumber(value: unknown): boolean {
    return typeof value === "bigint"
      ? this.reader.options.bigints === true
      : Number.isFinite(value);
  }

  number(): number | bigint {
    return this.expect(this.#isNumber(this.value), "a number");
  }

  count(): number {
    const count = this.#isNumber(this.value) ? Number(this.value) : Number.NaN;
    this.expect(Number.isInteger(count) && count >= 0, "a whole number from zero");
    return count;
  }

  boolean(): boolean {
    return this.expect(typeof this.value === "boolean", "true or false");
  }

  string(): string {
    return this.expect(typeof this.value === "string", "a string");
  }

  strings(): string[] {
    const { value } = this;
    const holds = Array.isArray(value) && value.every((each) => typeof each === "string");
    this.reader.budget.spend(holds ? value.length : 0, this.at.pointer);
    return this.expect(holds, "a list of strings");
  }

  /** A JSON value. YAML and programs can also make one that holds itself. */
  data(value = this.value, depth = 0): unknown {
    const kind = kindOf(value);
    const isNumber = kind !== "number" || this.#isNumber(value);
    this.expect(
      kind !== undefined && isNumber && depth < MAX_DEPTH,
      "a JSON value of modest depth",
    );
    this.reader.budget.spend(1, this.at.pointer);
    if (kind === "array" || kind === "object")
      for (const each of Object.values(value as object)) this.data(each ?? null, depth + 1);
    return value;
  }

  schema(): Schema {
    return this.reader.schemaAt(this.at, this.depth + 1);
  }

  #parts(): [string, Keyword][] {
    return this.reader.document
      .children(this.at)
      .map(([key, at]) => [key, new Keyword(this.reader, at, this.siblings, this.depth)]);
  }

  schemas(): Schema[] {
    this.expect(Array.isArray(this.value), "a list of schemas");
    return this.#parts().map(([, each]) => each.schema());
  }

  entries(): [string, Keyword][] {
    this.expect(isJsonObject(this.value), "an object");
    return this.#parts();
  }
}

type Read = (keyword: Keyword, schema: Schema, name: string) => void;

const count: Read = (keyword, schema, name) => Object.assign(schema, { [name]: keyword.count() });
const part: Read = (keyword, schema, name) => Object.assign(schema, { [name]: keyword.schema() });

const words: Read = ({ value }, schema, name) => {
  if (typeof value === "string") Object.assign(schema, { [name]: value });
};

const flag: Read = ({ value }, schema, name) => Object.assign(schema, { [name]: value === true });

const choice: Read = (keyword, schema, name) =>
  schema.choices.push({
    keyword: name === "oneOf" ? name : "anyOf",
    pointer: keyword.at.pointer,
    options: keyword.schemas(),
  });

/** In draft 4 and OpenAPI 3.0, the exclusive keyword is a flag for the other. */
function bound(exclusive: "exclusiveMinimum" | "exclusiveMaximum"): Read {
  return (keyword, schema, name) => {
    if (name === exclusive && typeof keyword.value === "boolean") return;
    const key = keyword.siblings[exclusive] === true ? exclusive : name;
    Object.assign(schema, { [key]: keyword.number() });
  };
}

const dependencies: Read = (keyword, schema, name) => {
  const added = keyword.entries().map(([key, each]) => {
    if (name === "dependentSchemas" || (name === "dependencies" && !Array.isArray(each.value)))
      return { key, keyword: name, schema: each.schema() };
    const required = each.strings();
    return {
      key,
      keyword: name,
      schema: keyword.reader.made(each.at.pointer, { required }, "object"),
    };
  });
  schema.dependencies = [...(schema.dependencies ?? []), ...added];
};

const unsupported: Read = ({ at }, _, name) => refuse(at.pointer, `${name} is not supported`);

function readType(keyword: Keyword, schema: Schema): void {
  const names = Array.isArray(keyword.value) ? keyword.strings() : [keyword.string()];
  const stray = names.find((name) => name !== "integer" && !KINDS.includes(name as Kind));
  if (stray !== undefined) refuse(keyword.at.pointer, `there is no type ${quote(stray)}`);
  const isNullable = keyword.reader.document.hasNullable && keyword.siblings.nullable === true;
  schema.isWhole = names.includes("integer") && !names.includes("number");
  schema.kinds = KINDS.filter(
    (kind) =>
      names.includes(kind) ||
      (kind === "number" && schema.isWhole) ||
      (kind === "null" && isNullable),
  );
  if (schema.isWhole) schema.speaksOf.add("number");
}

function readValues(keyword: Keyword, schema: Schema, name: string): void {
  if (name === "enum") keyword.expect(Array.isArray(keyword.value), "a list");
  const values = name === "enum" ? (keyword.data() as unknown[]) : [keyword.data()];
  if (schema.values) schema.all.push(keyword.reader.made(keyword.at.pointer, { values }));
  else schema.values = values;
}

function readFormat({ value, reader }: Keyword, schema: Schema): void {
  if (typeof value !== "string" || !reader.options.formats) return;
  if (!STRING_FORMATS.has(value) && !INTEGER_FORMATS.has(value)) return;
  schema.format = value;
  schema.speaksOf.add(STRING_FORMATS.has(value) ? "string" : "number");
}

const BY_KIND: Readonly<Record<Exclude<Kind, "null" | "boolean"> | "any", Record<string, Read>>> = {
  any: {
    $schema: ({ value, at }) => oldDraftOf(value, at.pointer),
    $ref: (keyword, schema) => schema.all.push(keyword.reader.target(keyword)),
    $dynamicRef: unsupported,
    $recursiveRef: unsupported,
    type: readType,
    enum: readValues,
    const: readValues,
    format: readFormat,
    allOf: (keyword, schema) => {
      for (const each of keyword.schemas()) schema.all.push(each);
    },
    anyOf: choice,
    oneOf: choice,
    not: part,
    if: part,
    // biome-ignore lint/suspicious/noThenProperty: it is the keyword's name, and this table is never awaited
    then: (keyword, schema) => part(keyword, schema, "ifSo"),
    else: (keyword, schema) => part(keyword, schema, "ifNot"),
    title: words,
    description: words,
    deprecated: flag,
    readOnly: flag,
    writeOnly: flag,
    default: (keyword, schema) => Object.assign(schema, { default: keyword.data() }),
  },
  string: {
    minLength: count,
    maxLength: count,
    pattern: (keyword, schema) => {
      const { reader, at } = keyword;
      schema.pattern = reader.pattern(keyword.string(), at.pointer);
      schema.hasUnsafePattern = !schema.pattern;
      if (!schema.pattern && !reader.options.skipsUnsafePatterns) refuse(at.pointer, UNSAFE);
    },
  },
  number: {
    minimum: /* @__PURE__ */ bound("exclusiveMinimum"),
    exclusiveMinimum: /* @__PURE__ */ bound("exclusiveMinimum"),
    maximum: /* @__PURE__ */ bound("exclusiveMaximum"),
    exclusiveMaximum: /* @__PURE__ */ bound("exclusiveMaximum"),
    multipleOf: (keyword, schema) => {
      schema.multipleOf = keyword.expect(keyword.number() > 0, "above zero");
    },
  },
  array: {
    prefixItems: (keyword, schema) => Object.assign(schema, { prefixItems: keyword.schemas() }),
    items: (keyword, schema) => {
      if (!Array.isArray(keyword.value)) schema.items = keyword.schema();
      else {
        keyword.expect(keyword.siblings.prefixItems === undefined, "one schema beside prefixItems");
        schema.prefixItems = keyword.schemas();
      }
    },
    additionalItems: (keyword, schema) => {
      if (Array.isArray(keyword.siblings.items)) schema.items = keyword.schema();
    },
    minItems: count,
    maxItems: count,
    uniqueItems: (keyword, schema) => Object.assign(schema, { uniqueItems: keyword.boolean() }),
    contains: part,
    minContains: count,
    maxContains: count,
    unevaluatedItems: part,
  },
  object: {
    properties: (keyword, schema) => {
      schema.properties = new Map(keyword.entries().map(([key, each]) => [key, each.schema()]));
    },
    patternProperties: (keyword, schema) => {
      schema.patternProperties = keyword
        .entries()
        .map(([source, each]) => [
          keyword.reader.pattern(source, each.at.pointer) ?? refuse(each.at.pointer, UNSAFE),
          each.schema(),
        ]);
    },
    additionalProperties: part,
    required: (keyword, schema) => Object.assign(schema, { required: keyword.strings() }),
    propertyNames: part,
    minProperties: count,
    maxProperties: count,
    dependencies,
    dependentRequired: dependencies,
    dependentSchemas: dependencies,
    unevaluatedProperties: part,
  },
};

/** A keyword that is not here asserts nothing in any dialect that is known. */
export function keywordTable(): ReadonlyMap<string, { read: Read; kind?: Kind }> {
  return new Map(
    Object.entries(BY_KIND).flatMap(([group, reads]) => {
      const kind = KINDS.find((each) => each === group);
      return Object.entries(reads).map(([name, read]) => [name, { read, kind }] as const);
    }),
  );
}
