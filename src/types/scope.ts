// Type parameters, and when two descriptions are the same type.
import { membersOfShape } from "./registry.js";
import type { Converter, Description, TypeLike } from "./type.js";

/** A description together with the scope that it was written in. */
export interface Bound {
  readonly kind: "bound";
  readonly type: TypeLike;
  readonly scope: Scope;
}

/** What surrounds a description. */
export interface Scope {
  readonly params: ReadonlyMap<string, Bound>;
  /** The converter of the member that is being resolved. */
  readonly converter?: Converter;
}

export const TOP_SCOPE: Scope = { params: new Map() };

export type AnyDescription =
  Description | Bound | { readonly kind: "class" | "field" | "ignored" | undefined };

/** Whatever stands in a type's place, in a form that can be switched on. */
export function descriptionOf(type: unknown): AnyDescription {
  return typeof type === "function" ? { kind: "class" } : Object(type);
}

/** The kinds whose parts alone say what they are. */
const STRUCTURAL: readonly AnyDescription["kind"][] = [
  "array",
  "set",
  "tuple",
  "record",
  "map",
  "nullable",
  "optional",
  "generic",
];

/** What the function of a `t.lazy` threw. */
export class FailedLazy {
  constructor(readonly error: unknown) {}
}

/** Gives equal types equal keys, so that each is resolved and compiled once. */
export class TypeKeys {
  readonly #ids = new Map<unknown, number>();
  readonly #lazies = new Map<unknown, TypeLike>();
  readonly #open = new Set<unknown>();

  /** A number for an object or a string. */
  id(value: unknown): number {
    const id = this.#ids.get(value) ?? this.#ids.size;
    this.#ids.set(value, id);
    return id;
  }

  /** Calls the function of a `t.lazy`, until it has succeeded once. */
  force(get: () => TypeLike): TypeLike | FailedLazy {
    try {
      if (!this.#lazies.has(get)) this.#lazies.set(get, get());
      return this.#lazies.get(get) as TypeLike;
    } catch (error) {
      return new FailedLazy(error);
    }
  }

  partsOf(description: AnyDescription): readonly unknown[] {
    switch (description.kind) {
      case "array":
      case "set":
        return [description.element];
      case "tuple":
        return Object.values(description.items ?? []);
      case "record":
        return [description.value];
      case "map":
        return [description.key, description.value];
      case "nullable":
      case "optional":
      case "check":
        return [description.inner];
      case "generic":
        return [description.class, ...description.args];
      case "lazy":
        return [this.force(description.get)];
      case "object":
        return membersOfShape(description.shape ?? {}).map(({ type }) => type);
      case "union":
        return [...Object.values(description.members ?? []), description.options?.fallback];
      case "convert":
        return [description.wire];
      default:
        return [];
    }
  }

  #hasParams(type: unknown, seen: Set<unknown>): boolean {
    if (seen.size === seen.add(type).size) return false;
    const description = descriptionOf(type);
    return (
      description.kind === "param" ||
      this.partsOf(description).some((part) => this.#hasParams(part, seen))
    );
  }

  /** A type argument, as one that means the same outside its scope. */
  bind(type: TypeLike, scope: Scope): Bound {
    const description = descriptionOf(type);
    if (description.kind === "bound") return description;
    const bound = description.kind === "param" && scope.params.get(description.name);
    if (bound) return bound;
    return {
      kind: "bound",
      type,
      scope: scope.converter || this.#hasParams(type, new Set()) ? scope : TOP_SCOPE,
    };
  }

  keyOf(type: unknown, scope: Scope): number {
    const description = descriptionOf(type);
    const bound = description.kind === "param" ? scope.params.get(description.name) : description;
    if (bound?.kind === "bound") return this.keyOf(bound.type, bound.scope);
    if (description.kind === "lazy" && !this.#open.has(description.get)) {
      this.#open.add(description.get);
      const key = this.keyOf(this.force(description.get), scope);
      this.#open.delete(description.get);
      return key;
    }
    if (STRUCTURAL.includes(description.kind)) {
      return this.id(
        `${(description as Description).via ?? description.kind} ${this.partsOf(description).map((part) => this.keyOf(part, scope))}`,
      );
    }
    const isOpen = scope.params.size > 0 && this.#hasParams(type, new Set());
    return this.id(
      `${this.id(description.kind === "lazy" ? description.get : type)} ${isOpen ? this.id(scope.params) : ""}`,
    );
  }

  /** As `keyOf`, and different where a member's converter may change the type's parts. */
  fullKeyOf({ type, scope }: Omit<Bound, "kind">): string {
    return `${this.keyOf(type, scope)}${scope.converter ? `/${this.id(scope.converter)}` : ""}`;
  }
}

/** A type argument for user code: as it was written, unless it has parameters to look up. */
export function handOver(bound: Bound): TypeLike {
  return bound.scope.params.size > 0 ? (bound as unknown as TypeLike) : bound.type;
}
