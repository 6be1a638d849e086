// Every fault of a value against its type, with the paths of members rather than of the wire.

import { type Path, type Problem, SerializationError } from "../../errors.js";
import { getMember } from "../../types/plain-objects.js";
import { HeapTape } from "../../wasm/heap-tape.js";
import type { Tape } from "../../wasm/tape.js";
import { settle } from "../options.js";
import type {
  ConvertNode,
  MapNode,
  Node,
  RecordNode,
  ScalarNodeKind,
  Spool,
} from "../resolved-type/node.js";
import { nameOf } from "../resolved-type/queries.js";
import { asValueFault, thrownBy } from "../wording/faults.js";
import { discreet, withoutValue } from "../wording/secrets.js";
import { closureSpooler } from "./spool/closures.js";
import { elementsOf, keysOf, mismatch, recordTest } from "./spool/values.js";

const SETTINGS = settle({});

const scalarChecks = new WeakMap<Node, Spool>();
/** Scalars are checked by spooling them here, so that the rules stand once. */
let scratch: HeapTape | undefined;

/** With no `is`, only the way back tells whether a converter has been given a scalar of another kind. */
function isOfItsKind(node: ConvertNode, value: unknown, wire: unknown): boolean {
  try {
    return Object(value) === value || typeof node.decode(wire) === typeof value;
  } catch {
    return false;
  }
}

export class Validation {
  readonly errors: SerializationError[] = [];
  /** Objects are checked once for each type, which also ends cycles. */
  readonly #seen = new Map<unknown, Node[]>();

  /** A union keeps on a tape what it has found out about a value. */
  readonly #memory = {} as Tape;

  /**
   * `fresh` is for what user code has made from decoded values. Instances other than that one must then be
   * real ones, and are trusted: decoding has checked them, or has yet to finish them.
   */
  fresh: object | undefined;

  /** Inside a `writeOnly` member: the length of its path. The steps below may be keys from its value. */
  #secretDepth: number | undefined;

  constructor(readonly path: (string | number)[] = []) {}

  #report(problem: Problem, more: Path = []): void {
    const path = [...this.path, ...more].slice(0, this.#secretDepth);
    const isSecret = this.#secretDepth !== undefined;
    this.errors.push(new SerializationError(isSecret ? withoutValue(problem) : problem, path));
  }

  /** As `check`, for the value of a `writeOnly` member. */
  checkSecret(node: Node, value: unknown): void {
    const outer = this.#secretDepth;
    this.#secretDepth ??= this.path.length;
    this.check(node, value);
    this.#secretDepth = outer;
  }

  #at(step: string | number, node: Node, value: unknown, isSecret = false): void {
    this.path.push(step);
    if (isSecret) this.checkSecret(node, value);
    else this.check(node, value);
    this.path.pop();
  }

  #isNew(node: Node, value: unknown): boolean {
    if (typeof value !== "object" || value === null) return true;
    const nodes = this.#seen.get(value) ?? [];
    if (nodes.includes(node)) return false;
    this.#seen.set(value, [...nodes, node]);
    return true;
  }

  check(node: Node, value: unknown): void {
    const before = this.errors.length;
    switch (node.kind) {
      case "nullable":
        if (value !== null) this.check(node.inner, value);
        break;
      case "check": {
        this.check(node.inner, value);
        const problem = this.errors.length === before && node.check(value as never);
        // The problem has the names of the wire.
        if (problem)
          this.#report({ ...problem, at: undefined }, [node.constraints?.at ?? []].flat());
        break;
      }
      case "union": {
        const variant = node.variants[node.choose(value, this.#memory)];
        if (variant) this.check(variant, value);
        else this.#report(mismatch(node, value));
        break;
      }
      case "array":
      case "tuple":
      case "map":
      case "record":
      case "convert":
        if (this.#isNew(node, value) && !this.#parts(node, value))
          this.#report(mismatch(node, value));
        break;
      default:
        node.kind satisfies ScalarNodeKind | "enum" | "unknown" | "ignored" | "custom";
        this.#scalar(node, value);
    }
  }

  /** Returns false where the value is of another kind altogether. */
  #parts(
    node: Node & { kind: "array" | "tuple" | "map" | "record" | "convert" },
    value: unknown,
  ): boolean {
    if (node.kind === "record") return this.#record(node, value);
    if (node.kind === "map") return this.#map(node, value);
    if (node.kind === "convert") return this.#convert(node, value);
    const items =
      node.kind === "array"
        ? elementsOf(node, value)
        : Array.isArray(value) && value.length === node.items.length && value;
    if (!items) return false;
    for (let index = 0; index < items.length; index++)
      this.#at(index, node.kind === "array" ? node.element : node.items[index], items[index]);
    return true;
  }

  #record(node: RecordNode, object: unknown): boolean {
    if (
      typeof object !== "object" ||
      object === null ||
      Array.isArray(object) ||
      recordTest(node)?.(object) === false
    )
      return false;
    if (this.fresh && node.class && object !== this.fresh) return object instanceof node.class;
    for (const member of node.members) {
      if (
        member.role === "constant" ||
        (this.fresh && member.isIgnored) ||
        (member.access && !member.access.get)
      )
        continue;
      const value = getMember(object, member);
      if (value !== undefined) this.#at(member.key, member.type, value, member.isSecret);
      else if (!member.optional && member.type.kind !== "ignored") {
        this.#report({ code: "missing", expected: nameOf(member.type), actual: "undefined" }, [
          member.key,
        ]);
      }
    }
    return true;
  }

  #map(node: MapNode, map: unknown): boolean {
    const keys = keysOf(node, map);
    for (const [index, key] of keys?.entries() ?? []) {
      const value =
        map instanceof Map ? map.get(key) : (map as Record<string, unknown>)[key as string];
      const step = Object(key) === key ? index : String(key);
      this.#at(step, node.key, key);
      if (value !== undefined || !node.skipsUndefined) this.#at(step, node.value, value);
    }
    return keys !== undefined;
  }

  #convert(node: ConvertNode, value: unknown): boolean {
    if (node.is?.(value) === false) return false;
    let wire = value;
    try {
      if (!node.content) wire = node.encode(value);
    } catch (error) {
      this.#report(discreet(thrownBy("converter", "its converter", value, error), node, value));
      return true;
    }
    const before = this.errors.length;
    this.check(node.content ?? node.inner, wire);
    return (
      Boolean(node.is || node.content) ||
      this.errors.length > before ||
      isOfItsKind(node, value, wire)
    );
  }

  #scalar(node: Node, value: unknown): void {
    const spool: Spool = scalarChecks.get(node) ?? closureSpooler(node, () => spool);
    scalarChecks.set(node, spool);
    scratch ??= new HeapTape();
    try {
      spool(scratch, value, 0, SETTINGS.maxDepth);
    } catch (error) {
      const found = asValueFault(error)?.toError(SETTINGS);
      if (!found) throw error;
      // Its hint would name an option of a codec.
      this.#report(
        { code: found.code, expected: found.expected, actual: found.actual },
        found.path,
      );
    } finally {
      scratch.clear();
    }
  }
}
