// Keeps writeOnly members out of the values that a framework serializes by itself, and changes nothing else in them.
import { settle } from "../codec/options.js";
import type { Node, RecordNode } from "../codec/resolved-type/node.js";
import { resolve } from "../codec/resolver/index.js";
import { DefinitionError } from "../errors.js";
import { isObject, isPlainObject } from "../types/plain-objects.js";
import { declarationOf, isDescribed, lineage } from "../types/registry.js";
import type { Class } from "../types/type.js";

/** What is known of a class: its own writeOnly members, and its type, for those of the plain objects inside it. */
interface Facts {
  readonly secrets: readonly string[];
  readonly nodes: readonly Node[];
}

const factsByClass = new WeakMap<Class, Facts>();

/** The types that a value of a type may have, without wrappers and unions. */
function formsOf(node: Node): Node[] {
  if (node.kind === "union") return node.variants.flatMap(formsOf);
  if (node.kind === "convert") return node.content ? formsOf(node.content) : [];
  return "inner" in node ? formsOf(node.inner) : [node];
}

function nodesOf(type: Class): Node[] {
  try {
    return formsOf(resolve(type, settle({}), [], true).root);
  } catch (error) {
    // A class may need the converters of a codec. Its own members are known without them.
    if (error instanceof DefinitionError) return [];
    throw error;
  }
}

/** The class of a value, where that or one of its bases is described. */
export function describedClassOf(value: object): Class | undefined {
  const type: unknown = Object.getPrototypeOf(value)?.constructor;
  return typeof type === "function" && type !== Object && isDescribed(type as Class)
    ? (type as Class)
    : undefined;
}

function factsOf(type: Class): Facts {
  let facts = factsByClass.get(type);
  if (!facts) {
    // A subclass may declare a member again, and its word counts.
    const members = lineage(type).flatMap((each) => declarationOf(each)?.members ?? []);
    const latest = [...new Map(members.map((member) => [member.key, member])).values()];
    facts = {
      secrets: latest.filter(({ options }) => options.writeOnly).map(({ key }) => key),
      nodes: nodesOf(type).filter((node) => node.kind === "record" && node.class === type),
    };
    factsByClass.set(type, facts);
  }
  return facts;
}

function partsAt(node: Node, key: string): Node[] {
  if (node.kind === "array") return [node.element];
  if (node.kind === "map") return [node.value];
  if (node.kind === "tuple") return node.items.slice(Number(key), Number(key) + 1);
  if (node.kind !== "record") return [];
  return node.members.filter((member) => member.key === key).map(({ type }) => type);
}

function secretsOf(nodes: readonly Node[]): string[] {
  return nodes
    .filter((node): node is RecordNode => node.kind === "record")
    .flatMap(({ members }) => members.filter(({ isWritten }) => !isWritten).map(({ key }) => key));
}

function hasGetters(object: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(object);
  return (
    prototype !== null &&
    Object.getPrototypeOf(prototype) !== null &&
    (Object.values(Object.getOwnPropertyDescriptors(prototype)).some(({ get }) => get) ||
      hasGetters(prototype))
  );
}

/** In place of the result for an object that is still being visited. */
class Pending {
  /** What a cycle has been given. It becomes like the result. */
  standIn: object | undefined;
}

class Walk {
  /** The results that hold wherever their objects stand. */
  readonly #results = new Map<object, unknown>();
  /** The objects of no class that are being visited under a type. They may stand elsewhere under another. */
  readonly #open = new Map<object, unknown>();

  constructor(readonly coversGetters: boolean) {}

  visit(value: unknown, declared: readonly Node[]): unknown {
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
    if (Object.getPrototypeOf(value) === Date.prototype) return value;
    const type = describedClassOf(value);
    const known = type || declared.length === 0 ? this.#results : this.#open;
    const earlier = known.get(value);
    if (earlier instanceof Pending) {
      earlier.standIn ??= Array.isArray(value) ? [] : {};
      return earlier.standIn;
    }
    if (known.has(value)) return earlier;
    const pending = new Pending();
    known.set(value, pending);
    const { secrets, nodes } = type
      ? factsOf(type)
      : { secrets: secretsOf(declared), nodes: declared };
    const { toJSON } = value as { toJSON?: unknown };
    const shown: unknown = typeof toJSON === "function" ? toJSON.call(value) : value;
    const isOwnForm = shown === value || isPlainObject(shown);
    const kept = isOwnForm ? this.#members(shown as object, secrets, nodes) : this.visit(shown, []);
    const result = kept === shown ? value : kept;
    if (pending.standIn) {
      Object.defineProperties(pending.standIn, Object.getOwnPropertyDescriptors(result));
      Object.setPrototypeOf(pending.standIn, Object.getPrototypeOf(result));
    }
    if (known === this.#open) known.delete(value);
    else known.set(value, result);
    return result;
  }

  #member(value: unknown, key: string, nodes: readonly Node[]): unknown {
    return this.visit(value, nodes.flatMap((node) => partsAt(node, key)).flatMap(formsOf));
  }

  /** A response schema may name an instance's getters, which need the instance itself for its private state. */
  #getters(instance: object, secrets: readonly string[], nodes: readonly Node[]): object {
    const get = (_: object, key: string | symbol): unknown =>
      key === "toJSON" || secrets.includes(key as string)
        ? undefined
        : this.#member(Reflect.get(instance, key), String(key), nodes);
    return new Proxy({}, { get });
  }

  #members(object: object, secrets: readonly string[], nodes: readonly Node[]): object {
    let isChanged =
      secrets.some((key) => key in object) ||
      (this.coversGetters && isObject(object) && hasGetters(object));
    const entries = Object.entries(object).filter(([key]) => !secrets.includes(key));
    for (const entry of entries) {
      const [key, member] = entry;
      if (typeof member !== "object") continue;
      entry[1] = this.#member(member, key, nodes);
      isChanged ||= entry[1] !== member;
    }
    if (!isChanged) return object;
    const copy = Object.fromEntries(entries.filter(([key]) => key !== "toJSON"));
    if (Array.isArray(object)) return Object.assign([...object], copy);
    return isPlainObject(object)
      ? copy
      : Object.setPrototypeOf(copy, this.#getters(object, secrets, nodes));
  }
}

/**
 * The value itself where it holds no writeOnly member, and otherwise a copy of it without them. `coversGetters` is for
 * a serializer that calls the getters of classes, which may lead to such members.
 */
export function withoutWriteOnly(value: unknown, coversGetters = false): unknown {
  const isStream = ["pipe", "getReader"].some((key) => typeof Object(value)[key] === "function");
  return isStream ? value : new Walk(coversGetters).visit(value, []);
}
