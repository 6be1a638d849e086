// Reads the schemas that can be reached from some places of a document, each of them once.
import { Budget, MAX_DEPTH, refuse } from "../limits.js";
import { compilePattern } from "../patterns/index.js";
import type { Kind, Schema } from "../schema.js";
import { applyDiscriminator, type Discriminator, readDiscriminator } from "./discriminator.js";
import { isJsonObject, type JsonObject, type Location, SchemaDocument } from "./document.js";
import { Keyword, keywordTable } from "./keywords.js";
import { checkIsData } from "./mistaken.js";

const DEFINITION = /\/(?:\$defs|definitions|components\/schemas)\/([^/]*)$/;
/** What is read beside a `$ref` in any dialect. */
const BESIDE_REFERENCE = ["$ref", "title", "description", "deprecated", "readOnly", "writeOnly"];

/** The schemas that look at the same value. */
function inPlace(schema: Schema): Schema[] {
  const { all, choices, not, ifSo, ifNot, dependencies = [] } = schema;
  return [
    // An option of a discriminator often extends the schema that lists it.
    ...(schema.isTagged ? [] : all),
    ...choices.flatMap(({ options }) => options),
    ...dependencies.map((each) => each.schema),
    ...[not, schema.if, ifSo, ifNot].filter((each) => each !== undefined),
  ];
}

/** Refuses a chain of schemas that never steps into the value. */
function checkChains(
  schemas: readonly Schema[],
  next: (schema: Schema) => readonly Schema[],
): void {
  const lengths = new Map<Schema, number>();
  const lengthOf = (schema: Schema, depth: number): number => {
    const known = lengths.get(schema);
    if (known === 0) refuse(schema.pointer, "the schema refers to itself without end");
    if (depth + (known ?? 0) > MAX_DEPTH)
      refuse(schema.pointer, `over ${MAX_DEPTH} schemas refer to each other in a row`);
    if (known) return known;
    lengths.set(schema, 0);
    const length = next(schema).reduce(
      (most, each) => Math.max(most, lengthOf(each, depth + 1)),
      0,
    );
    lengths.set(schema, length + 1);
    return length + 1;
  };
  for (const schema of schemas) lengthOf(schema, 0);
}

interface ReaderOptions {
  readonly formats: boolean;
  /** A string's pattern that is unsafe is then noted in its schema, and not refused. */
  readonly skipsUnsafePatterns?: boolean;
  /** The document has its integers beyond the safe range as bigints. */
  readonly bigints?: boolean;
}

export class SchemaReader {
  readonly budget = new Budget();
  readonly document: SchemaDocument;
  readonly #keywords = keywordTable();
  readonly #schemas: Schema[] = [];
  readonly #byObject = new Map<unknown, Schema>();
  readonly #patterns = new Map<string, RegExp | undefined>();
  readonly #unread: [Schema, Location, depth: number][] = [];
  readonly #discriminators: Discriminator[] = [];

  constructor(
    document: unknown,
    readonly options: ReaderOptions,
  ) {
    this.document = new SchemaDocument(document, this.budget);
  }

  /** It is called once. A queue keeps long chains of references off the stack. */
  read(locations: readonly Location[]): Schema[] {
    const roots = locations.map((location) => this.schemaAt(location, 0));
    for (const each of this.#unread) this.#fill(...each);
    checkChains(this.#schemas, ({ all }) => all);
    for (const each of this.#discriminators) applyDiscriminator(this, each);
    checkChains(this.#schemas, inPlace);
    return roots;
  }

  /** Those of the schemas that have been read which have a name. */
  definitions(): Schema[] {
    return this.#schemas.filter(({ name }) => name !== undefined);
  }

  /** A schema that has no object of its own in the document. */
  made(pointer: string, rules: Partial<Schema> = {}, kind?: Kind): Schema {
    this.budget.countSchema(pointer);
    const speaksOf = new Set(kind && [kind]);
    const schema = { id: this.#schemas.length, pointer, speaksOf, all: [], choices: [], ...rules };
    this.#schemas.push(schema);
    return schema;
  }

  /** It is filled later. */
  schemaAt(location: Location, depth: number): Schema {
    const { value, pointer } = location;
    if (typeof value === "boolean") return this.made(pointer, value ? {} : { kinds: [] });
    if (!isJsonObject(value)) refuse(pointer, "a schema must be an object, true or false");
    checkIsData(value, pointer);
    if (depth > MAX_DEPTH) refuse(pointer, `over ${MAX_DEPTH} schemas stand inside each other`);
    // One object may stand in two resources, where its references mean other things.
    const byBase = location.base === this.document.root.base ? value : pointer;
    const known = this.#byObject.get(byBase);
    if (known) return Object.assign(known, { isShared: true });
    const name = DEFINITION.exec(pointer)?.[1].replaceAll("~1", "/").replaceAll("~0", "~");
    const schema = this.made(pointer, { name });
    this.#byObject.set(byBase, schema);
    this.#unread.push([schema, location, depth]);
    return schema;
  }

  target(keyword: Keyword): Schema {
    const { at } = keyword;
    return this.schemaAt(this.document.follow(keyword.string(), at, at.pointer), 0);
  }

  /** Undefined for one that is unsafe. */
  pattern(source: string, pointer: string): RegExp | undefined {
    if (!this.#patterns.has(source))
      this.#patterns.set(source, compilePattern(source, pointer, this.budget));
    return this.#patterns.get(source);
  }

  #fill(outer: Schema, location: Location, depth: number): void {
    const { document } = this;
    const object = location.value as JsonObject;
    const isOnlyReference = document.hidesSiblings && object.$ref !== undefined;
    const schema = this.#withNull(outer, object);
    const names = Object.keys(object);
    this.budget.spend(names.length, location.pointer);
    for (const name of names) {
      const { read, kind } = this.#keywords.get(name) ?? {};
      if (!read || object[name] === undefined) continue;
      if (isOnlyReference && !BESIDE_REFERENCE.includes(name)) continue;
      if (kind) schema.speaksOf.add(kind);
      read(new Keyword(this, document.child(location, name), object, depth), schema, name);
    }
    const { title, description, deprecated, readOnly, writeOnly } = schema;
    if (schema !== outer)
      Object.assign(outer, {
        title,
        description,
        deprecated,
        readOnly,
        writeOnly,
        default: schema.default,
      });
    if (object.discriminator === undefined || isOnlyReference) return;
    const at = document.child(location, "discriminator");
    for (const choice of schema.choices)
      this.#discriminators.push(readDiscriminator(this, at, choice));
    schema.isBase = schema.choices.length === 0;
  }

  /** `nullable` without a `type` can only be meant for the schemas that this one refers to. */
  #withNull(schema: Schema, object: JsonObject): Schema {
    const refers = object.$ref ?? object.allOf ?? object.anyOf ?? object.oneOf;
    if (!this.document.hasNullable || object.nullable !== true || object.type || !refers)
      return schema;
    const { pointer } = schema;
    const inner = this.made(pointer);
    const options = [inner, this.made(pointer, { kinds: ["null"] })];
    schema.choices.push({ keyword: "anyOf", pointer, options });
    return inner;
  }
}
