// From a resolved type to its schema and definitions.
import { originalOf, wordsOf } from "../../codec/carried/meta.js";
import type { Settings } from "../../codec/options.js";
import type {
  ArrayNode,
  Collapsed,
  MapNode,
  Node,
  RecordNode,
  TupleNode,
  UnionNode,
} from "../../codec/resolved-type/node.js";
import { hasTextForm, wireOf } from "../../codec/resolved-type/queries.js";
import { lineage, modelName, optionsOf } from "../../types/registry.js";
import type { Class } from "../../types/type.js";
import { type Checks, lengthKeywords, narrowed } from "./bounds.js";
import { type Context, recordSchema } from "./records.js";
import { convertedSchema, keySchema, type ScalarView, scalarSchema } from "./scalars.js";
import {
  anyOf,
  type Definition,
  orElse,
  type Publish,
  type Publishing,
  type Schema,
  type View,
  withWords,
} from "./schema.js";
import type { Target } from "./targets.js";
import { hasUniqueItems } from "./unique.js";

type Collection = ArrayNode | TupleNode | MapNode;

/** The class whose subclasses a union has. */
function baseOf({ name, variants }: UnionNode): Class | undefined {
  const record = variants.map(wireOf).find((each) => each.kind === "record");
  return record?.class && record.members.some(({ namesClass }) => namesClass)
    ? lineage(record.class).find((each) => modelName(each) === name)
    : undefined;
}

/** Under `references`, a typed array is a union, since it is also read with an id. It is never written with one. */
function isTypedArray({ variants, choice }: UnionNode): boolean {
  const [first] = variants;
  const isTyped = first?.kind === "array" && !["Array", "Set"].includes(first.container);
  return (
    isTyped &&
    choice.keys.has("$values") &&
    choice.kinds.array === 0 &&
    variants[1].kind === "custom"
  );
}

function rangeOf({ container }: ArrayNode): Checks {
  if (!container.startsWith("Big")) return [];
  const min = container === "BigInt64Array" ? -(2n ** 63n) : 0n;
  return [{ constraints: { min, max: min + 2n ** 64n - 1n } }];
}

export class Describer implements Context {
  /** In the order that they were found in. */
  readonly definitions: Map<Node, Definition> = new Map();
  /** Whether `t.meta` was met. */
  hasWords = false;
  readonly view: ScalarView;
  readonly #publishing: Publishing;
  readonly #open = new Set<Node>();
  /** The variants that are read without their tag. */
  readonly #untagged = new Set<Node>();

  /** `names` is for a document, where those nodes and each class hierarchy are definitions too. */
  constructor(
    view: View,
    readonly settings: Settings,
    target: Target,
    readonly names?: ReadonlyMap<Node, string>,
  ) {
    this.view = { ...view, coerce: settings.coerce };
    const quotesBigints =
      settings.bigints === true && view.form === "plain" && view.io === "output";
    this.#publishing = {
      isNewest: target === "draft-2020-12",
      isRespelled: quotesBigints || ["string", "null", "bare"].includes(String(settings.nonFinite)),
    };
  }

  describe(given: Node, checks: Checks = []): Schema {
    const words = wordsOf(given);
    this.hasWords ||= words !== undefined;
    return withWords(this.#schemaOf(originalOf(given), checks), words);
  }

  #schemaOf(node: Collapsed, checks: Checks): Schema {
    if (node.alternatives)
      return anyOf(...node.alternatives.map((each) => this.describe(each, checks)));
    switch (node.kind) {
      case "nullable":
        return orElse(this.describe(node.inner, checks), { type: "null" });
      case "check": {
        const { publish } = node as { readonly publish?: Publish };
        return publish ? publish(this.#publishing) : this.describe(node.inner, [...checks, node]);
      }
      case "convert":
        return node.normalizes
          ? this.describe(node.content as Node, checks)
          : convertedSchema(node, this.describe(node.inner), checks);
      case "custom":
        return this.describe(node.inner);
      case "unknown":
      case "ignored":
        return {};
      case "array":
      case "tuple":
      case "map":
        return this.#collection(node, checks);
      case "record":
        return this.#defining(node, () => recordSchema(node, !this.#untagged.has(node), this));
      case "union":
        if (this.view.io === "output" && isTypedArray(node))
          return this.describe(node.variants[0], checks);
        return this.#withListBounds(
          node,
          this.#defining(node, () => this.#union(node)),
          checks,
        );
      case "enum":
        return this.#defining(node, () => scalarSchema(node, checks, this.view));
      default:
        return scalarSchema(node, checks, this.view);
    }
  }

  #nameOf(node: Node): string | undefined {
    const given = this.names?.get(node);
    if (given !== undefined) return given;
    if (node.kind === "record")
      return node.class ? node.name : node.origin && this.names?.get(originalOf(node.origin));
    const isFamily = node.kind === "union" && this.names && node.variants.length > 1;
    return isFamily && baseOf(node) ? node.name : undefined;
  }

  /** What has a name, and what holds itself, is a definition. */
  #defining(node: Node, make: () => Schema): Schema {
    const define = (name = "Type"): Schema => {
      const $ref = this.definitions.get(node) ?? {
        name: name.replace(/[^\w.-]/g, "_") || "Type",
        schema: {},
      };
      this.definitions.set(node, $ref);
      return { $ref };
    };
    if (this.definitions.has(node) || this.#open.has(node)) return define();
    const name = this.#nameOf(node);
    if (name !== undefined) define(name);
    this.#open.add(node);
    const schema = make();
    this.#open.delete(node);
    const definition = this.definitions.get(node);
    if (!definition) return schema;
    definition.schema = schema;
    return define();
  }

  #union(node: UnionNode): Schema {
    const { variants, choice } = node;
    // A tag is always written, so in a document a class is one component, alone and among its siblings.
    const mayLackTag = this.view.io === "input" || !this.names;
    if (mayLackTag && choice.tag && choice.kinds.object !== undefined)
      this.#untagged.add(originalOf(wireOf(variants[choice.kinds.object])));
    const schema = anyOf(...variants.map((variant) => this.describe(variant)));
    const base = baseOf(node);
    // A class that stands alone has its words in its own definition.
    const isAlone = variants.length === 1 && (wireOf(variants[0]) as RecordNode).class === base;
    return withWords(schema, base && !isAlone ? optionsOf(base) : undefined);
  }

  /** Under `references`, a list is a union of itself, itself under `$values`, and a reference. */
  #withListBounds({ choice }: UnionNode, schema: Schema, checks: Checks): Schema {
    if (!choice.keys.has("$values")) return schema;
    const list = narrowed({ type: "array" }, ...lengthKeywords(checks, "minItems", "maxItems"));
    if (Object.keys(list).length === 1) return schema;
    const identified = { type: "object", properties: { $values: list }, additionalProperties: {} };
    return { ...schema, allOf: [anyOf(list, identified)] };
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

  #parts(node: Collection): Schema {
    if (node.kind === "tuple") return this.#tuple(node.items);
    if (node.kind === "array")
      return { type: "array", items: this.describe(node.element, rangeOf(node)) };
    const { key, value } = node;
    if (!hasTextForm(key)) return { type: "array", items: this.#tuple([key, value]) };
    const words = wordsOf(key);
    const propertyNames = words ? withWords(keySchema(key) ?? {}, words) : keySchema(key);
    return {
      type: "object",
      ...(propertyNames && { propertyNames }),
      additionalProperties: this.describe(value),
    };
  }

  #collection(node: Collection, checks: Checks): Schema {
    const { io, form } = this.view;
    const parts = this.#defining(node, () => this.#parts(node));
    const isObject = node.kind === "map" && hasTextForm(node.key);
    const mayShrink = node.kind === "map" && node.skipsUndefined && io === "output";
    const [least, most] = isObject ? ["minProperties", "maxProperties"] : ["minItems", "maxItems"];
    const bounds = narrowed(
      node.kind !== "map" && hasUniqueItems(node, checks, this.view) ? { uniqueItems: true } : {},
      ...lengthKeywords(checks, mayShrink ? undefined : least, most),
    );
    const schema =
      Object.keys(bounds).length === 0
        ? parts
        : { ...parts, type: isObject ? "object" : "array", ...bounds };
    // One item alone is no array, and counts as a list of one.
    const takesOne =
      node.kind === "array" &&
      node.readAs &&
      io === "input" &&
      form !== "parameters" &&
      !["array", "tuple"].includes(wireOf(node.element).kind) &&
      Number(bounds.minItems ?? 0) <= 1 &&
      bounds.maxItems !== 0;
    return takesOne
      ? anyOf(schema, (parts.items as Schema | undefined) ?? this.describe(node.element))
      : schema;
  }
}
