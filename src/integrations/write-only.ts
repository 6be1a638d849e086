// Keeps writeOnly members out of the values that a framework serializes by itself, and changes nothing else in them.
import { settle } from "../codec/options.js";
import type { Node, RecordNode } from "../codec/resolved-type/node.js";
import { resolve } from "../codec/resolver/index.js";
import { DefinitionError } from "../errors.js";
import { isPlainObject } from "../types/plain-objects.js";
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

/** A response schema may name an instance's getters, which need the instance itself for its private state. */
function gettersOf(instance: object, secrets: readonly string[]): object {
  const isHidden = (key: string | symbol): boolean =>
    key === "toJSON" || secrets.includes(key as string);
  return new Proxy(
    {},
    { get: (_, key) => (isHidden(key) ? undefined : Reflect.get(instance, key)) },
  );
}

class Walk {
  /** The results that hold wherever their objects stand. One that is still open leaves its cycle to the serializer. */
  readonly #results = new Map<object, unknown>();
  /** The objects of no class that are being visited under a type. They may stand elsewhere under another. */
  readonly #open = new Map<object, unknown>();

  visit(value: unknown, declared: readonly Node[]): unknown {
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
    if (Object.getPrototypeOf(value) === Date.prototype) return value;
    const type = describedClassOf(value);
    const known = type || declared.length === 0 ? this.#results : this.#open;
    if (known.has(value)) return known.get(value);
    known.set(value, value);
    const { secrets, nodes } = type
      ? factsOf(type)
      : { secrets: secretsOf(declared), nodes: declared };
    const { toJSON } = value as { toJSON?: unknown };
    const shown: unknown = typeof toJSON === "function" ? toJSON.call(value) : value;
    const isOwnForm = shown === value || isPlainObject(shown);
    const kept = isOwnForm ? this.#members(shown as object, secrets, nodes) : this.visit(shown, []);
    const result = kept === shown ? value : kept;
    if (known === this.#open) known.delete(value);
    else known.set(value, result);
    return result;
  }

  #members(object: object, secrets: readonly string[], nodes: readonly Node[]): object {
    let isChanged = secrets.some((key) => key in object);
    const entries = Object.entries(object).filter(([key]) => !secrets.includes(key));
    for (const entry of entries) {
      const [key, member] = entry;
      if (typeof member !== "object") continue;
      entry[1] = this.visit(member, nodes.flatMap((node) => partsAt(node, key)).flatMap(formsOf));
      isChanged ||= entry[1] !== member;
    }
    if (!isChanged) return object;
    const copy = Object.fromEntries(entries.filter(([key]) => key !== "toJSON"));
    if (Array.isArray(object)) return Object.assign([...object], copy);
    return isPlainObject(object) ? copy : Object.setPrototypeOf(copy, gettersOf(object, secrets));
  }
}

/** The value itself where it holds no writeOnly member, and otherwise a copy of it without them. */
export function withoutWriteOnly(value: unknown): unknown {
  const isStream = ["pipe", "getReader"].some((key) => typeof Object(value)[key] === "function");
  return isStream ? value : new Walk().visit(value, []);
}
