// Gives definitions their names, and writes those that something refers to.
import { setEntry } from "../../types/plain-objects.js";
import { type Definition, isSame, type JsonSchema, type Schema } from "./schema.js";
import { type Dialect, render, type Target } from "./targets.js";

export interface Placement {
  readonly target: Target;
  /** What a pointer starts with. */
  readonly prefix: string;
  /** Whether definitions of one name that say the same become one. */
  readonly merges: boolean;
  readonly mixesReferences: boolean;
}

export class Definitions {
  readonly #names = new Map<Definition, string>();
  /** By the name that each asked for. */
  readonly #namesakes = new Map<string, Definition[]>();
  readonly #unwritten: Definition[] = [];

  /** `schemas` is filled. What it has already keeps its name. */
  constructor(
    readonly schemas: Record<string, unknown>,
    readonly placement: Placement,
  ) {}

  /** The name of a definition, or of one like it, where it has one. */
  find(definition: Definition): string | undefined {
    const like =
      this.placement.merges && !this.#names.has(definition)
        ? this.#namesakes.get(definition.name)?.find((other) => isSame(definition, other))
        : undefined;
    const name = this.#names.get(like ?? definition);
    if (name !== undefined) this.#names.set(definition, name);
    return name;
  }

  /** Takes `wanted` where it is free, and otherwise adds `suffix`, and then a number. */
  name(definition: Definition, wanted: string = definition.name, suffix = ""): string {
    const isTaken = (name: string): boolean => Object.hasOwn(this.schemas, name);
    const base = isTaken(wanted) ? wanted + suffix : wanted;
    let name = base;
    for (let number = 2; isTaken(name); number++) name = `${base}${number}`;
    setEntry(this.schemas, name, {});
    this.#names.set(definition, name);
    this.#namesakes.set(definition.name, [
      ...(this.#namesakes.get(definition.name) ?? []),
      definition,
    ]);
    this.#unwritten.push(definition);
    return name;
  }

  /** Renders a schema, and all the definitions that it leads to. */
  render(schema: Schema, suffix?: string): JsonSchema {
    const dialect: Dialect = {
      ...this.placement,
      pointerTo: (each) =>
        this.placement.prefix + (this.find(each) ?? this.name(each, each.name, suffix)),
    };
    const result = render(schema, dialect);
    // The loop takes in what is named meanwhile.
    for (const each of this.#unwritten)
      setEntry(this.schemas, this.#names.get(each) as string, render(each.schema, dialect));
    this.#unwritten.length = 0;
    return result;
  }
}
