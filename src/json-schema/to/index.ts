// A type's JSON as a JSON Schema, draft 2020-12.

import { codecFactory } from "../../codec/codec.js";
import { CODEC_RULES, type CodecOptions } from "../../codec/options.js";
import type {
  MapNode,
  Member,
  Node,
  RecordNode,
  ScalarNodeKind,
  UnionNode,
} from "../../codec/resolved-type/node.js";
import { hasTextForm, wireOf } from "../../codec/resolved-type/queries.js";
import { hasNoFallback, whenAbsent } from "../../formats/text/absence.js";
import { setEntry } from "../../types/plain-objects.js";
import type { TypeLike } from "../../types/type.js";
import { constraintKeywords, keySchema, narrowed, type Schema, scalarSchema } from "./keywords.js";

/** The options of the codec whose JSON is described. */
export type JsonSchemaOptions = Pick<
  CodecOptions,
  "naming" | "unknownFields" | "omit" | "nonFinite" | "converters" | "references"
>;

class Describer {
  readonly definitions: Record<string, Schema> = {};
  readonly #names = new Map<Node, string>();
  readonly #open = new Set<Node>();
  /** The variants that are read without their tag. */
  readonly #untagged = new Set<Node>();

  #reference(node: Node): Schema {
    let name = this.#names.get(node);
    if (name === undefined) {
      const base =
        (node.kind === "record" && node.class && node.name.replace(/[^\w.-]/g, "_")) || "Type";
      name = base;
      for (let number = 2; Object.hasOwn(this.definitions, name); number++)
        name = `${base}${number}`;
      this.#names.set(node, name);
      setEntry(this.definitions, name, {});
    }
    return { $ref: `#/$defs/${name}` };
  }

  /** Classes, and the types that hold themselves, are definitions. */
  describe(node: Node): Schema {
    if (this.#names.has(node) || this.#open.has(node)) return this.#reference(node);
    if (node.kind === "record" && node.class) this.#reference(node);
    this.#open.add(node);
    const schema = scalarSchema(node) ?? this.#container(node);
    this.#open.delete(node);
    const name = this.#names.get(node);
    if (name === undefined) return schema;
    setEntry(this.definitions, name, schema);
    return this.#reference(node);
  }

  #tuple(items: readonly Node[]): Schema {
    const { length } = items;
    return length === 0
      ? { type: "array", maxItems: 0 }
      : {
          type: "array",
          prefixItems: items.map((item) => this.describe(item)),
          items: false,
          minItems: length,
        };
  }

  #map({ key, value }: MapNode): Schema {
    if (!hasTextForm(key)) return { type: "array", items: this.#tuple([key, value]) };
    const propertyNames = keySchema(key);
    return {
      type: "object",
      ...(propertyNames && { propertyNames }),
      additionalProperties: this.describe(value),
    };
  }

  /** Each member that has a key, and whether it is always there: in what is written, and in what can be read. */
  #members(record: RecordNode, isSure: boolean, needsTag: boolean): [Member, boolean][] {
    return record.members.flatMap((member): [Member, boolean][] => {
      if (member.role === "constant") return [[member, needsTag]];
      const isNeeded = isSure && hasNoFallback(whenAbsent(record, member));
      if (member.role === "flat")
        return this.#members(member.type as RecordNode, isNeeded, needsTag);
      return [[member, isNeeded && member.isWritten && !member.omits]];
    });
  }

  #record(record: RecordNode): Schema {
    const all = this.#members(record, true, !this.#untagged.has(record));
    const members = all.filter(([{ role }]) => role !== "rest");
    const rest = all.find(([{ role }]) => role === "rest")?.[0].type;
    const properties = members.map(([{ name, type, isIgnored, isWritten, isMark }]) => {
      // A fallback takes any tag.
      if (isMark && isIgnored) return [name, {}];
      return [
        name,
        {
          ...this.describe(type),
          ...(isIgnored && { readOnly: true }),
          ...(!isWritten && !isMark && { writeOnly: true }),
        },
      ];
    });
    const required = members.filter(([, isThere]) => isThere).map(([{ name }]) => name);
    return {
      type: "object",
      properties: Object.fromEntries(properties),
      ...(required.length > 0 && { required }),
      ...(rest
        ? { additionalProperties: this.describe((wireOf(rest) as MapNode).value) }
        : record.isStrict && { additionalProperties: false }),
    };
  }

  #union({ variants, choice }: UnionNode): Schema {
    if (choice.tag && choice.kinds.object !== undefined)
      this.#untagged.add(wireOf(variants[choice.kinds.object]));
    const anyOf = variants.map((variant) => this.describe(variant));
    return anyOf.length === 1 ? anyOf[0] : anyOf.length === 0 ? { not: {} } : { anyOf };
  }

  #container(node: Node): Schema {
    switch (node.kind) {
      case "array":
        return { type: "array", items: this.describe(node.element) };
      case "tuple":
        return this.#tuple(node.items);
      case "map":
        return this.#map(node);
      case "record":
        return this.#record(node);
      case "union":
        return this.#union(node);
      case "nullable":
        return { anyOf: [this.describe(node.inner), { type: "null" }] };
      case "check": {
        const inner = this.describe(node.inner);
        // Under `references`, a collection is one of several forms.
        return "type" in inner ? narrowed(inner, constraintKeywords(node)) : inner;
      }
      case "convert":
      case "custom":
        return this.describe(node.inner);
      default:
        node.kind satisfies ScalarNodeKind | "enum" | "unknown" | "ignored";
        return scalarSchema(node) as Schema;
    }
  }
}

const { naming, unknownFields, omit, nonFinite, converters, references } = CODEC_RULES;

const make = codecFactory<JsonSchemaOptions, Schema>(
  "toJsonSchema",
  { naming, unknownFields, omit, nonFinite, converters, references },
  ({ root }) => {
    const describer = new Describer();
    const schema = describer.describe(root);
    const { definitions } = describer;
    return structuredClone({
      $schema: "https://json-schema.org/draft/2020-12/schema",
      ...schema,
      ...(Object.keys(definitions).length > 0 && { $defs: definitions }),
    });
  },
  { describes: true },
);

/** The schema of what `json(type, options)` writes. It throws a `DefinitionError` where that would. */
export function toJsonSchema(
  type: TypeLike,
  options: JsonSchemaOptions = {},
): Record<string, unknown> {
  return make(type, options);
}
