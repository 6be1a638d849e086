// From descriptions to nodes. Problems are gathered, so that one error can list them all.
import { DefinitionError } from "../errors.js";
import { declarationOf, lineage, membersOfShape } from "../types/registry.js";
import type { Class, Constant, Description, ScalarKind, TypeLike } from "../types/type.js";
import { show } from "./fault.js";
import { resolveClassMembers, resolveMembers } from "./members.js";
import type { Node, RecordNode } from "./node.js";
import { SCALARS, TYPED_ELEMENTS } from "./scalar-nodes.js";

/** Deeper than any real schema: a description that gets here unfolds without end. */
const MAX_NESTING = 500;

/** The types to use in place of the classes that JavaScript has built in. */
const INSTEAD: Readonly<Record<string, string>> = {
  String: "t.string",
  Number: "t.number",
  Boolean: "t.boolean",
  BigInt: "t.bigint",
  Date: "t.date",
  Uint8Array: "t.bytes",
  Array: "t.array",
  Set: "t.set",
  Map: "t.map",
  Object: "t.object or t.unknown",
};

function isConstant(value: unknown): value is Constant {
  return (
    value === null ||
    typeof value === "string" ||
    typeof value === "boolean" ||
    Number.isFinite(value)
  );
}

export class Resolver {
  readonly problems: string[] = [];
  readonly #nodes = new Map<unknown, Node>();
  readonly #lazies = new Map<unknown, TypeLike>();
  #nesting = 0;

  /** Notes a problem, and returns a node to go on with. */
  report(where: string, problem: string): Node {
    this.problems.push(`${where}: ${problem}`);
    return SCALARS.unknown;
  }

  /** Resolves a type in a place that must hold a value. */
  required(type: TypeLike, where: string): Node {
    const { node, optional } = this.optional(type, where);
    if (optional)
      this.report(where, "only a member can be absent; t.nullable may be what you need");
    return node;
  }

  /** Resolves a type in a place that may be empty. */
  optional(type: TypeLike, where: string): { node: Node; optional: boolean } {
    if (++this.#nesting > MAX_NESTING) {
      throw new DefinitionError([`${where.slice(0, 100)}: the type unfolds without end`]);
    }
    const result = this.#unwrap(type, where);
    this.#nesting--;
    return result;
  }

  #unwrap(type: TypeLike, where: string): { node: Node; optional: boolean } {
    const description = type as Description | undefined;
    switch (typeof type === "function" ? undefined : description?.kind) {
      case "lazy":
        return this.optional(
          this.#force(description as Description & { kind: "lazy" }, where),
          where,
        );
      case "optional":
        return {
          node: this.optional((description as { inner: TypeLike }).inner, where).node,
          optional: true,
        };
      case "nullable": {
        const { node, optional } = this.optional((description as { inner: TypeLike }).inner, where);
        const hasNull = node.kind === "nullable" || node.kind === "unknown";
        return { node: hasNull ? node : { kind: "nullable", inner: node }, optional };
      }
      default:
        return { node: this.#nodes.get(type) ?? this.#create(type, where), optional: false };
    }
  }

  #force({ get }: { get: () => TypeLike }, where: string): TypeLike {
    try {
      if (!this.#lazies.has(get)) this.#lazies.set(get, get());
      return this.#lazies.get(get) as TypeLike;
    } catch (error) {
      this.report(where, `t.lazy failed (${error}); make the codec after the type is defined`);
      return { kind: "unknown" };
    }
  }

  /** Remembers a node before its children are resolved, since they may lead back to it. */
  #open<N extends Node>(type: TypeLike, node: N, fill: (node: N) => void): N {
    this.#nodes.set(type, node);
    fill(node);
    return node;
  }

  #create(type: TypeLike, where: string): Node {
    if (typeof type === "function") return this.#class(type as Class, where);
    const description = Object(type) as Description;
    const pending = SCALARS.unknown;
    switch (description.kind) {
      case "typedArray":
        return {
          kind: "array",
          container: description.name,
          element: TYPED_ELEMENTS[description.name],
        };
      case "enum": {
        const { values } = description;
        if (values.length === 0) return this.report(where, "an enum needs a value");
        if (values.every(isConstant)) return { kind: "enum", values: [...new Set(values)] };
        return this.report(
          where,
          "a constant must be a string, a finite number, a boolean or null",
        );
      }
      case "array":
      case "set": {
        const container = description.kind === "set" ? "Set" : "Array";
        return this.#open(type, { kind: "array", container, element: pending }, (node) => {
          node.element = this.required(description.element, `${where}[]`);
        });
      }
      case "tuple":
        if (!Array.isArray(description.items))
          return this.report(where, "t.tuple takes an array of types");
        return this.#open(type, { kind: "tuple", items: [] as Node[] }, (node) => {
          node.items = description.items.map((item, index) =>
            this.required(item, `${where}[${index}]`),
          );
        });
      case "record":
      case "map": {
        const container = description.kind === "map" ? "Map" : "Object";
        const key = SCALARS.string;
        return this.#open(
          type,
          { kind: "map", container, key, value: pending, skipsUndefined: false as boolean },
          (node) => {
            if (description.kind === "map")
              node.key = this.required(description.key, `${where}[key]`);
            const value = this.optional(description.value, `${where}[value]`);
            node.value = value.node;
            node.skipsUndefined = value.optional || value.node.kind === "unknown";
          },
        );
      }
      case "object":
        if (Object(description.shape) !== description.shape)
          return this.report(where, "t.object takes an object of types");
        return this.#record(type, "object", undefined, () =>
          resolveMembers(this, membersOfShape(description.shape), where),
        );
      default:
        if (Object.hasOwn(SCALARS, description.kind))
          return SCALARS[description.kind as ScalarKind];
        if ((description.kind as string) === "field")
          return this.report(where, "t.field is only for a member of t.object or define");
        return this.report(
          where,
          `${show(type)} is not a type${type ? "" : "; for a class that is defined later, use t.lazy"}`,
        );
    }
  }

  #record(
    type: TypeLike,
    name: string,
    owner: Class | undefined,
    members: () => RecordNode["members"],
  ): Node {
    return this.#open<RecordNode>(
      type,
      { kind: "record", name, class: owner, members: [] },
      (node) => {
        node.members = members();
      },
    );
  }

  #class(type: Class, where: string): Node {
    if (!type.prototype) return this.report(where, "a function is not a type; t.lazy takes one");
    if (!lineage(type).some(declarationOf)) {
      const builtIn = Reflect.get(globalThis, type.name) === type && INSTEAD[type.name];
      return this.report(
        where,
        `${type.name} is not described; use ${builtIn || "@model, define or one of t's types"}`,
      );
    }
    const name = declarationOf(type)?.options?.name ?? (type.name || "object");
    return this.#record(type, name, type, () => resolveClassMembers(this, type, name));
  }
}

/** The resolved type of a whole document. `problems` are those that the caller has found already. */
export function resolve(type: TypeLike, problems: readonly string[]): Node {
  const resolver = new Resolver();
  const root = resolver.required(type, "$");
  const all = [...new Set([...problems, ...resolver.problems])];
  if (all.length > 0) throw new DefinitionError(all);
  return root;
}
