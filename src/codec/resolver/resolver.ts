// From descriptions to nodes. Problems are gathered, so that one error can list them all.
//
// Records and unions are made empty and filled later. A type can then lead back to itself, and
// whoever has to look inside one (to flatten it, or to tell it from another) asks for it to be
// completed first.

import { DefinitionError } from "../../errors.js";
import { isObject } from "../../types/plain-objects.js";
import { membersOfShape } from "../../types/registry.js";
import { type AnyDescription, descriptionOf, FailedLazy, TypeKeys } from "../../types/scope.js";
import type {
  Class,
  Constant,
  Converter,
  Description,
  ScalarKind,
  TypeLike,
} from "../../types/type.js";
import { isTextual, type Settings } from "../options.js";
import type {
  ArrayNode,
  MapNode,
  Node,
  NumberNode,
  RecordNode,
  TupleNode,
  UnionNode,
} from "../resolved-type/node.js";
import { SCALARS, TYPED_ELEMENTS } from "../resolved-type/scalars.js";
import { show } from "../wording/faults.js";
import { resolveAnyClass } from "./any-class.js";
import { applyConverter, convertNode, findConverter } from "./converters.js";
import { resolveMembers } from "./members.js";
import { ownResolverOf } from "./own-resolvers.js";
import { insideParts, type Place, partOf } from "./place.js";

/** Deeper than any real schema: a description that gets here unfolds without end. */
const MAX_NESTING = 2000;

export interface Resolved {
  readonly node: Node;
  readonly optional: boolean;
}

function isConstant(value: unknown): value is Constant {
  return (
    value === null ||
    typeof value === "string" ||
    typeof value === "boolean" ||
    Number.isFinite(value)
  );
}

export function endless(where: string): DefinitionError {
  return new DefinitionError([`${where}: the type unfolds without end`]);
}

export class Resolver {
  readonly problems: string[] = [];
  readonly keys: TypeKeys = new TypeKeys();
  /** The classes whose later subclasses would change the result. */
  readonly openBases: Set<Class> = new Set();
  readonly usedConverters: Set<Converter> = new Set();
  /** Runs once a record has its members. Unions set it, so that a bundle without them has no code for flattened ones. */
  afterRecord: ((resolver: Resolver, record: RecordNode) => void) | undefined;
  readonly #lastChecks: (() => void)[] = [];
  readonly #nodes = new Map<string, Node>();
  /** What is left to do for a node; null while it is being done. */
  readonly #unfinished = new Map<Node, (() => void) | null>();
  readonly #stack: Node[] = [];
  #nesting = 0;

  /**
   * With `inspects`, the nodes are only for looking at values. An undescribed class then stands for
   * its instances, and an unbound parameter for anything.
   */
  constructor(
    readonly settings: Settings,
    readonly inspects = false,
  ) {}

  /** Notes a problem, and returns a node to go on with. */
  report(place: { readonly where: string }, problem: string): Node {
    this.problems.push(`${place.where}: ${problem}`);
    return SCALARS.unknown;
  }

  /** The node that was made under a key, or else a new one. */
  once<N extends Node>(key: string, make: () => N): N {
    const node = (this.#nodes.get(key) as N | undefined) ?? make();
    this.#nodes.set(key, node);
    return node;
  }

  later<N extends RecordNode | UnionNode>(node: N, fill: (node: N) => void): N {
    const nesting = this.#nesting + 1;
    this.#stack.push(node);
    this.#unfinished.set(node, () => {
      const outer = this.#nesting;
      this.#nesting = nesting;
      fill(node);
      if (node.kind === "record") this.afterRecord?.(this, node);
      this.#nesting = outer;
    });
    return node;
  }

  /** Fills a record or a union now. Returns false where that is what the caller is part of. */
  complete(node: Node): boolean {
    const fill = this.#unfinished.get(node);
    if (fill) {
      this.#unfinished.set(node, null);
      fill();
      this.#unfinished.delete(node);
    }
    return fill !== null;
  }

  completeAll(): void {
    for (let node = this.#stack.pop(); node; node = this.#stack.pop()) this.complete(node);
    for (const check of this.#lastChecks) check();
  }

  /** Runs a check once every node is complete. */
  atEnd(check: () => void): void {
    this.#lastChecks.push(check);
  }

  /** Resolves a type in a place that must hold a value. */
  required(type: TypeLike, place: Place): Node {
    const { node, optional } = this.optional(type, place);
    if (optional)
      this.report(place, "only a member can be absent; t.nullable may be what you need");
    return node;
  }

  /** Resolves a type in a place that may be empty. */
  optional(type: TypeLike, place: Place): Resolved {
    if (++this.#nesting > MAX_NESTING) throw endless(place.where);
    const result = this.#unwrap(type, place);
    this.#nesting--;
    return result;
  }

  #unwrap(type: TypeLike, place: Place): Resolved {
    const description = descriptionOf(type);
    const present = (node: Node): Resolved => ({ node, optional: false });
    switch (description.kind) {
      case "lazy": {
        const target = this.keys.force(description.get);
        if (!(target instanceof FailedLazy)) return this.optional(target, place);
        const { error } = target;
        return present(
          this.report(place, `t.lazy failed (${error}); make the codec after the type is defined`),
        );
      }
      case "bound":
        return this.optional(description.type, { ...place, scope: description.scope });
      case "param": {
        const bound = place.scope.params.get(description.name);
        if (bound) return this.optional(bound as unknown as TypeLike, place);
        if (this.inspects) return { node: { kind: "ignored" }, optional: false };
        return present(
          this.report(
            place,
            `the type parameter ${description.name} is not bound; t.generic or baseArgs binds it`,
          ),
        );
      }
      case "optional":
        return { node: this.optional(description.inner, place).node, optional: true };
      case "nullable": {
        const { node, optional } = this.optional(description.inner, place);
        const hasNull = node.kind === "nullable" || node.kind === "unknown";
        return { node: hasNull ? node : { kind: "nullable", inner: node }, optional };
      }
    }
    // The same type is another node where a converter is held off in its parts. A member's converter is a
    // copy, so `make` stands for it.
    const heldOff = (place.inside ?? [])
      .filter(
        ({ reach }) => reach === "parts" || (reach === "variants" && description.kind === "union"),
      )
      .map(({ converter }) => ` in ${this.keys.id(converter.make)}`);
    const key =
      this.keys.fullKeyOf({ type, scope: place.scope }) + [...new Set(heldOff)].sort().join("");
    const converter = findConverter(this, type, place);
    if (converter)
      return present(
        this.once(`${key} by ${this.keys.id(converter)}`, () =>
          applyConverter(this, converter, type, place),
        ),
      );
    const { kind, via = kind === "check" || kind === "union" ? kind : undefined } =
      description as Description;
    if (via) return this.carried(via, description as Description, place, key);
    if (description.kind === "convert") return present(convertNode(this, description, place));
    return present(this.once(key, () => this.#create(key, type, description, place)));
  }

  /** Resolves a description by the resolver that came with the function of this name. */
  carried(name: string, description: Description, place: Place, key: string): Resolved {
    const resolved = ownResolverOf(name)?.(this, description, place, key);
    const problem = `this bundle has no ${name === "define" ? "" : "t."}${name}, since none of its code uses that`;
    return resolved ?? { node: this.report(place, problem), optional: false };
  }

  /** Remembers a node before its parts are resolved, since they may lead back to it. */
  open<N extends Node>(key: string, node: N, fill: (node: N) => void): N {
    fill(this.once(key, () => node));
    return node;
  }

  #scalar(node: Node): Node {
    const { nonFinite: given = "error", isBinary } = this.settings;
    const isText = isTextual(this.settings);
    // These formats have no quotes to leave out.
    const nonFinite = given === "bare" && (isBinary || isText) ? "string" : given;
    const bigints = this.settings.bigints && !isText;
    if (node.kind === "unknown" && (isBinary || bigints || nonFinite !== "error"))
      return { ...node, isBinary, bigints, allowsNonFinite: nonFinite !== "error" };
    return node.kind === "number" && nonFinite !== "error"
      ? ({ ...node, nonFinite } satisfies NumberNode)
      : node;
  }

  #create(key: string, type: TypeLike, description: AnyDescription, place: Place): Node {
    const pending = SCALARS.unknown;
    const { maxCollisions } = this.settings;
    switch (description.kind) {
      case "class":
        return resolveAnyClass(this, type as Class, [], place, key);
      case "generic":
        return resolveAnyClass(this, description.class, description.args, place, key);
      case "typedArray":
        return {
          kind: "array",
          container: description.name,
          element: this.#scalar(TYPED_ELEMENTS[description.name]),
        };
      case "enum": {
        const { values } = description;
        if (values.length === 0)
          return this.report(place, "an enum needs an array of values, or a TypeScript enum");
        if (values.every(isConstant)) return { kind: "enum", values: [...new Set(values)] };
        return this.report(
          place,
          "a constant must be a string, a finite number, a boolean or null",
        );
      }
      case "array":
      case "set": {
        const container = description.kind === "set" ? "Set" : "Array";
        return this.open<ArrayNode>(
          key,
          { kind: "array", container, element: pending, maxCollisions },
          (node) => {
            node.element = this.required(description.element, partOf(place, "[]"));
          },
        );
      }
      case "tuple":
        if (!Array.isArray(description.items))
          return this.report(place, "t.tuple takes an array of types");
        return this.open<TupleNode>(key, { kind: "tuple", items: [] }, (node) => {
          node.items = description.items.map((item, index) =>
            this.required(item, partOf(place, `[${index}]`)),
          );
        });
      case "record":
      case "map": {
        const container = description.kind === "map" ? "Map" : "Object";
        const empty: MapNode = {
          kind: "map",
          container,
          key: SCALARS.string,
          value: pending,
          skipsUndefined: false,
          maxCollisions,
        };
        return this.open(key, empty, (node) => {
          if (description.kind === "map")
            node.key = this.required(description.key, partOf(place, "[key]"));
          const value = this.optional(description.value, partOf(place, "[value]"));
          node.value = value.node;
          node.skipsUndefined = value.optional || value.node.kind === "unknown";
        });
      }
      case "object": {
        if (!isObject(description.shape))
          return this.report(place, "t.object takes an object of types");
        const isStrict = this.settings.unknownFields === "error";
        return this.later<RecordNode>(
          {
            kind: "record",
            name: "object",
            members: [],
            isStrict,
            afterDecode: description.afterDecode,
          },
          (node) => {
            const declared = membersOfShape(description.shape).map((member) => ({
              ...member,
              scope: place.scope,
            }));
            node.members = resolveMembers(this, node, declared, place.where, insideParts(place));
          },
        );
      }
      case "ignored":
        return { kind: "ignored" };
      case "bytes":
        return description.extension
          ? { kind: "bytes", extension: description.extension }
          : SCALARS.bytes;
      case "field":
        return this.report(place, "t.field is only for a member of t.object or define");
      default:
        if (Object.hasOwn(SCALARS, String(description.kind)))
          return this.#scalar(SCALARS[description.kind as ScalarKind]);
        return this.report(
          place,
          `${show(type)} is not a type; ${type ? "t.object makes one of an object of types" : "for a class that is defined later, use t.lazy"}`,
        );
    }
  }
}
