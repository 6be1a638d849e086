// The keywords of an imported part that is judged. Where they cannot all be given, those that are left accept more.

import { narrowed } from "../to/bounds.js";
import {
  anyOf,
  type Definition,
  defined,
  type Publish,
  type Publishing,
  type Schema,
} from "../to/schema.js";
import { addClosure, type Kind, type Schema as Source } from "./schema.js";

/** Below this many levels, a schema is a definition, and so stays off the stack. */
const DEEPEST_IN_LINE = 50;

function partsOf(source: Source): Source[] {
  return [
    ...source.all,
    ...source.choices.flatMap(({ options }) => options),
    ...(source.prefixItems ?? []),
    ...(source.properties?.values() ?? []),
    ...(source.patternProperties ?? []).map(([, each]) => each),
    ...(source.dependencies ?? []).map(({ schema }) => schema),
    ...[source.not, source.if, source.ifSo, source.ifNot],
    ...[source.items, source.contains, source.unevaluatedItems],
    ...[source.additionalProperties, source.propertyNames, source.unevaluatedProperties],
  ].filter((each) => each !== undefined);
}

/** It has no name, and is too small to be worth one. */
function isSlight(source: Source): boolean {
  return source.name === undefined && !source.values && partsOf(source).length === 0;
}

/** An option of a discriminator that extends a schema with a choice. A validator could follow that without end. */
function mayCircle(source: Source): boolean {
  const listsTagged = ({ choices }: Source): boolean =>
    choices.some(({ options }) => options.some(({ isTagged }) => isTagged));
  return source.isTagged === true && [...addClosure(source, new Set())].some(listsTagged);
}

/** Whether every validator gives the verdicts that the judge does, as `not` and `oneOf` need. */
function isPortable(roots: readonly Source[]): boolean {
  const all = new Set(roots);
  for (const source of all) {
    const patterns = [source.pattern, ...(source.patternProperties ?? []).map(([each]) => each)];
    if (source.format || mayCircle(source) || patterns.some((each) => each && !each.unicode))
      return false;
    for (const part of partsOf(source)) all.add(part);
  }
  return true;
}

/** One schema that has them all, with their keywords side by side where none would meet another. */
function allOf(own: Schema, more: readonly Schema[]): Schema {
  const [only] = more;
  if (more.length === 0) return own;
  if (more.length === 1 && Object.keys(own).length === 0) return only;
  const isChoice = more.length === 1 && ["anyOf", "oneOf"].includes(String(Object.keys(only)));
  return isChoice && !own.anyOf && !own.oneOf ? { ...own, ...only } : { ...own, allOf: more };
}

class Translation {
  readonly #definitions = new Map<Source, Definition>();
  readonly #unfilled: [Source, Definition][] = [];
  #depth = 0;

  constructor(readonly isExact: boolean) {}

  of(roots: readonly Source[]): Schema {
    const schema = allOf(
      {},
      roots.map((root) => this.#whole(root)),
    );
    // The loop takes in what is found meanwhile.
    for (const [source, definition] of this.#unfilled) definition.schema = this.#whole(source);
    this.#unfilled.length = 0;
    return schema;
  }

  readonly #part = (source: Source): Schema => {
    if (!source.isShared && this.#depth < DEEPEST_IN_LINE) return this.#whole(source);
    let $ref = this.#definitions.get(source);
    if (!$ref && isSlight(source)) return this.#whole(source);
    if (!$ref) {
      $ref = { name: source.name?.replace(/[^\w.-]/g, "_") || "Type", schema: {} };
      this.#definitions.set(source, $ref);
      this.#unfilled.push([source, $ref]);
    }
    return { $ref };
  };

  #optional(source: Source | undefined): Schema | undefined {
    return source && this.#part(source);
  }

  #byKey(entries: Iterable<readonly [string, Source]>): Record<string, Schema> {
    return Object.fromEntries(Array.from(entries, ([key, each]) => [key, this.#part(each)]));
  }

  #whole(source: Source): Schema {
    const { kinds, values, choices, dependencies = [] } = source;
    if (kinds?.length === 0 || values?.length === 0) return anyOf();
    this.#depth++;
    const types = (kinds ?? []).map((kind) => ({
      type: kind === "number" && source.isWhole ? "integer" : kind,
    }));
    const own = defined({
      ...(types.length === 1 && types[0]),
      ...this.#common(source),
      ...(this.isExact && this.#exact(source)),
    });
    const schema = allOf(own, [
      ...(types.length > 1 ? [anyOf(...types)] : []),
      ...(mayCircle(source) ? [] : source.all.map(this.#part)),
      ...choices.map(({ keyword, options }) =>
        options.length === 0
          ? anyOf()
          : { [this.isExact ? keyword : "anyOf"]: options.map(this.#part) },
      ),
      ...(this.isExact ? dependencies : []).map(({ key, schema: each }) => ({
        dependentSchemas: this.#byKey([[key, each]]),
      })),
    ]);
    this.#depth--;
    return schema;
  }

  /** What every target has, and what holds whichever other keywords are left out. */
  #common(source: Source): Schema {
    const { values, pattern, required, properties, additionalProperties } = source;
    const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = source;
    const { minLength, maxLength, minItems, maxItems, minProperties, maxProperties } = source;
    const { description, format, uniqueItems } = source;
    const hasValues = values && (this.isExact || values.every((each) => Object(each) !== each));
    return {
      ...{ description, format, uniqueItems, multipleOf },
      ...{ minLength, maxLength, minItems, maxItems, minProperties, maxProperties },
      ...narrowed({}, { minimum, maximum, exclusiveMinimum, exclusiveMaximum }),
      enum: hasValues ? [...new Set(values)] : undefined,
      pattern: pattern?.unicode ? pattern.source : undefined,
      required: required?.length ? [...new Set(required)] : undefined,
      properties: properties && this.#byKey(properties),
      ...((this.isExact || !source.prefixItems) && { items: this.#optional(source.items) }),
      ...((this.isExact || !source.patternProperties) && {
        additionalProperties:
          additionalProperties?.kinds?.length !== 0 && this.#optional(additionalProperties),
      }),
    };
  }

  #exact(source: Source): Schema {
    const { prefixItems, patternProperties, minContains, maxContains } = source;
    const parts = Object.entries({
      not: source.not,
      if: source.if,
      // biome-ignore lint/suspicious/noThenProperty: it is the keyword's name, and a schema is never awaited
      then: source.ifSo,
      else: source.ifNot,
      contains: source.contains,
      propertyNames: source.propertyNames,
      unevaluatedItems: source.unevaluatedItems,
      unevaluatedProperties: source.unevaluatedProperties,
    });
    return {
      ...Object.fromEntries(parts.map(([keyword, each]) => [keyword, this.#optional(each)])),
      minContains,
      maxContains,
      prefixItems: prefixItems?.length ? prefixItems.map(this.#part) : undefined,
      patternProperties:
        patternProperties &&
        this.#byKey(patternProperties.map(([key, each]) => [key.source, each])),
    };
  }
}

/** The judged parts of one type share their definitions. */
const translations = new WeakMap<Publishing, Record<"exact" | "loose", Translation>>();

/** No value of the part has a kind other than `kinds`. */
export function publisherOf(schemas: readonly Source[], kinds: readonly Kind[]): Publish {
  const type = kinds.length === 1 ? kinds[0] : undefined;
  return (publishing) => {
    if (publishing.isRespelled) return type === "object" || type === "array" ? { type } : {};
    const both = translations.get(publishing) ?? {
      exact: new Translation(true),
      loose: new Translation(false),
    };
    translations.set(publishing, both);
    const schema = (publishing.isNewest && isPortable(schemas) ? both.exact : both.loose).of(
      schemas,
    );
    if (!type || schema.type) return schema;
    return schema.$ref ? { type, allOf: [schema] } : { type, ...schema };
  };
}
