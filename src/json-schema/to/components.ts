// Types as the `components.schemas` of an OpenAPI document.
import { originalOf, wordsOf } from "../../codec/carried/meta.js";
import type { CodecOptions } from "../../codec/options.js";
import type { Node, TupleNode } from "../../codec/resolved-type/node.js";
import { resolve } from "../../codec/resolver/index.js";
import { quote } from "../../errors.js";
import { isPlainObject } from "../../types/plain-objects.js";
import { described, type TypeLike } from "../../types/type.js";
import { Definitions } from "./definitions.js";
import { Describer } from "./describer.js";
import { checked, type JsonSchemaOptions, settingsFor } from "./options.js";
import {
  alternativesOf,
  anyOf,
  type Definition,
  isSame,
  type JsonSchema,
  type Schema,
  targetOf,
  type View,
  withWords,
} from "./schema.js";
import type { Target } from "./targets.js";

export interface Parameter {
  readonly name: string;
  readonly required: boolean;
  readonly schema: JsonSchema;
}

export const COMPONENTS = "#/components/schemas/";

function definitionsIn(schemas: Record<string, unknown>, target: Target): Definitions {
  // Tools drop what stands beside a `$ref` also where OpenAPI 3.1 allows it.
  return new Definitions(schemas, {
    target,
    prefix: COMPONENTS,
    merges: true,
    mixesReferences: false,
  });
}

/** The definition that a schema leads to by references alone, or else a new one. */
function definitionOf(schema: Schema, name: string): Definition {
  const target = targetOf(schema);
  if (!target) return { name, schema };
  return targetOf(target.schema) ? definitionOf(target.schema, name) : target;
}

/** Adds to the components of a document what its operations need. A class that is read and written alike stands there once. */
export class Components {
  readonly #definitions: Definitions;

  /** `version` is the document's `openapi`. */
  constructor(schemas: Record<string, unknown>, version: string) {
    const target = version.startsWith("3.0") ? "openapi-3.0" : "draft-2020-12";
    this.#definitions = definitionsIn(schemas, target);
  }

  #describe(type: TypeLike, options: CodecOptions, view: View): Schema {
    const settings = settingsFor(options, view);
    return new Describer(view, settings, this.#definitions.placement.target, new Map()).describe(
      resolve(type, settings).root,
    );
  }

  #render(schema: Schema, { io }: View): JsonSchema {
    return this.#definitions.render(schema, io === "input" ? "Input" : "Output");
  }

  /** With a `name`, the result is a reference, to a component of that name where it is free. */
  schemaOf(type: TypeLike, options: CodecOptions, view: View, name?: string): JsonSchema {
    const schema = this.#describe(type, options, view);
    if (name === undefined) return this.#render(schema, view);
    const $ref = definitionOf(schema, name);
    if (this.#definitions.find($ref) === undefined)
      this.#definitions.name($ref, name, view.io === "input" ? "Input" : "Output");
    return this.#render({ $ref }, view);
  }

  /** The members of a path or a query. Of a union's members, only those that every variant needs are required. */
  parametersOf(type: TypeLike, options: CodecOptions): Parameter[] {
    const view = { io: "input", form: "parameters" } as const;
    const variants = alternativesOf(this.#describe(type, options, view)).filter(
      (each) => each.type === "object",
    );
    const names = new Set(variants.flatMap(({ properties = {} }) => Object.keys(properties)));
    return [...names].map((name) => {
      const all = variants.flatMap(({ properties = {} }) =>
        Object.hasOwn(properties, name) ? [properties[name]] : [],
      );
      const distinct = all.filter(
        (each, index) => all.findIndex((other) => isSame(each, other)) === index,
      );
      return {
        name,
        required: variants.every(({ required }) => required?.includes(name)),
        schema: this.#render(anyOf(...distinct), view),
      };
    });
  }
}

/**
 * The `components.schemas` of an OpenAPI document, with references among them. The classes that the types hold are
 * added under their own names.
 *
 * @example
 * ```ts
 * import { t } from "typetape";
 * import { toOpenApiSchemas } from "typetape/json-schema";
 *
 * const Tag = t.object({ name: t.string });
 * const schemas = toOpenApiSchemas({ Tag, Tags: t.array(Tag) });
 * schemas.Tags; // => { type: 'array', items: { '$ref': '#/components/schemas/Tag' } }
 * ```
 */
export function toOpenApiSchemas(
  types: Readonly<Record<string, TypeLike>>,
  options: JsonSchemaOptions = {},
): Record<string, Record<string, unknown>> {
  const [{ target = "openapi-3.0", io = "output", ...own }, problems] = checked(
    "toOpenApiSchemas",
    options,
  );
  const isByName = isPlainObject(types) && typeof types.kind !== "string";
  if (!isByName) problems.push("toOpenApiSchemas: it takes an object of types by their names");
  const entries = isByName ? Object.entries(types) : [];
  for (const [name] of entries)
    if (!/^[\w.-]+$/.test(name))
      problems.push(
        `toOpenApiSchemas: ${quote(name)} is no name of a component, which has letters, digits, ".", "-" and "_"`,
      );
  const view = { io, form: "json" } as const;
  const settings = settingsFor(own, view);
  // Resolved together, a type is one node wherever it stands.
  const all = described({ kind: "tuple", items: entries.map(([, type]) => type) });
  const { items } = resolve(all, settings, problems).root as TupleNode;

  const names = new Map<Node, string>();
  for (const [index, [name]] of entries.entries()) {
    const node = originalOf(items[index]);
    if (!names.has(node) && !(node.kind === "record" && node.class)) names.set(node, name);
  }
  const describer = new Describer(view, settings, target, names);
  const definitions = definitionsIn({}, target);
  for (const [index, [name]] of entries.entries()) {
    const words = wordsOf(items[index]);
    const schema = describer.describe(originalOf(items[index]));
    const definition = definitionOf(schema, name);
    const isFirst = definitions.find(definition) === undefined;
    if (isFirst) definition.schema = withWords(definition.schema, words);
    definitions.name(isFirst ? definition : { name, schema: withWords(schema, words) }, name);
  }
  definitions.render({});
  return definitions.schemas as Record<string, JsonSchema>;
}
