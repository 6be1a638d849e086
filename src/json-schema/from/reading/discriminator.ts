// OpenAPI's discriminator: each option of the choice beside it also has to have its own tag.
import { refuse } from "../limits.js";
import { addClosure, type Choice } from "../schema.js";
import { type Location, ownValue } from "./document.js";
import type { SchemaReader } from "./reader.js";

export interface Discriminator {
  readonly choice: Choice;
  readonly key: string;
  /** By the pointer of an option's target. */
  readonly tags: ReadonlyMap<string, readonly string[]>;
}

export function readDiscriminator(
  reader: SchemaReader,
  at: Location,
  choice: Choice,
): Discriminator {
  const { document } = reader;
  const key = typeof at.value === "string" ? at.value : ownValue(at.value, "propertyName");
  if (typeof key !== "string") refuse(at.pointer, "it must have a propertyName");
  const tags = new Map<string, string[]>();
  for (const [tag, { value, pointer }] of document.children(document.child(at, "mapping"))) {
    if (typeof value !== "string") refuse(pointer, "it must be a name or a reference");
    const reference = /^[\w.-]+$/.test(value) ? `#/components/schemas/${value}` : value;
    const target = document.follow(reference, at, pointer).pointer;
    tags.set(target, [...(tags.get(target) ?? []), tag]);
  }
  return { choice, key, tags };
}

/** Where an option has no tag, the choice stays as it is. */
export function applyDiscriminator(
  reader: SchemaReader,
  { choice, key, tags }: Discriminator,
): void {
  const options = choice.options.map((option) => {
    const { pointer } = option;
    const closure = [...addClosure(option, new Set())];
    reader.budget.spend(closure.length, pointer);
    if (closure.some(({ kinds }) => String(kinds) === "null")) return option;
    const [target = option] = option.all;
    const listed = closure
      .flatMap(({ properties }) => properties?.get(key) ?? [])
      .flatMap((each) => [...addClosure(each, new Set())])
      .flatMap(({ values }) => (values ? [values] : []));
    // A list that a base gives to all its options has the option's name too.
    const isNamed = target.name !== undefined && listed.every((each) => each.includes(target.name));
    const values = tags.get(target.pointer) ?? (isNamed ? [target.name] : listed[0]);
    if (!values) return undefined;
    const properties = new Map([[key, reader.made(pointer, { values })]]);
    const rules = { all: [option], kinds: ["object"] as const, required: [key], properties };
    return reader.made(pointer, { ...rules, isTagged: true }, "object");
  });
  if (options.every((option) => option !== undefined)) choice.options = options;
}
