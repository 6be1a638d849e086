// From a handler's result to plain values.
import { Compiled } from "../../codec/compiled.js";
import { link } from "../../codec/generator/link.js";
import { settle } from "../../codec/options.js";
import { wireOf } from "../../codec/resolved-type/queries.js";
import { PlainEngine } from "../../formats/plain/engine.js";
import { type PlainOptions, plain } from "../../formats/plain/index.js";
import { writing } from "../../formats/plain/write.js";
import { isObject } from "../../types/plain-objects.js";
import type { TypeLike } from "../../types/type.js";
import { describedClassOf, withoutWriteOnly } from "../write-only.js";
import { oncePerType } from "./once-per-type.js";
import { hasData, isBytes, isSource, mapSource, type Source } from "./streams.js";

/** As `plain` writes, but a date stays one unless it is a key. GraphQL's scalars write dates, and refuse text. */
const writingDates: typeof writing = (settings) => {
  const usual = writing(settings);
  return {
    closure(node, child) {
      if (node.kind === "date") return (tape, at) => new Date(tape.f64[at]);
      const hasDateKeys = node.kind === "map" && wireOf(node.key).kind === "date";
      return hasDateKeys ? link(node, usual, false) : usual.closure(node, child);
    },
  };
};

function promisedSafely(promise: Promise<unknown>): Promise<unknown> {
  const safe = promise.then(withoutWriteOnly);
  // Nothing awaits a member that the query does not ask for.
  safe.catch(() => undefined);
  return safe;
}

export class Encoder {
  readonly #isForGraphql: boolean;
  readonly codecOf: (type: TypeLike) => { encode(value: unknown): unknown };

  constructor(options: PlainOptions, isForGraphql: boolean) {
    this.#isForGraphql = isForGraphql;
    this.codecOf = oncePerType((type) => {
      // This also checks the options.
      const codec = plain(type, options);
      if (!isForGraphql) return codec;
      return new PlainEngine(new Compiled(type, settle(options)), writingDates);
    });
  }

  /** Writes what a handler has returned. */
  encode(result: unknown, type: TypeLike | undefined): unknown {
    if (!type) return this.#byClasses(result);
    // A described class is written as one, even where it can be iterated.
    if (describedClassOf(Object(result))) return this.#byType(type, result);
    if (isBytes(result)) return result;
    return isSource(result) ? this.#streamed(result, type) : this.#byType(type, result);
  }

  #streamed(source: Source, type: TypeLike | undefined): unknown {
    const asData = (): unknown =>
      type ? this.#byType(type, source) : this.#members(source as never);
    // A subscription's items are not yet results: its own `filter` and `resolve` read them first.
    if (this.#isForGraphql) return hasData(source) ? asData() : mapSource(source, withoutWriteOnly);
    const mapped = mapSource(source, (item) => this.encode(item, type));
    // Where Nest does not stream it, it serializes it.
    return hasData(source) ? Object.assign(mapped, { toJSON: asData }) : mapped;
  }

  /** Writes a result that has a type. As in Nest's own interceptor, a class is also that of a list's items. */
  #byType(type: TypeLike, value: unknown): unknown {
    const codec = this.codecOf(type);
    try {
      return codec.encode(value);
    } catch (error) {
      if (value === undefined || value === null) return value;
      if (typeof type !== "function" || !Array.isArray(value)) throw error;
      return value.map((item) => codec.encode(item));
    }
  }

  /** Writes each instance by its own class, wherever it stands. */
  #byClasses(value: unknown): unknown {
    if (typeof value === "bigint") return String(value);
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => this.#byClasses(item));
    if (value instanceof Set) return this.#byClasses([...value]);
    if (value instanceof Map)
      return this.#byClasses(
        [...value.keys()].some((key) => typeof key === "object")
          ? [...value]
          : Object.fromEntries(value),
      );
    const type = describedClassOf(value);
    if (type) return this.codecOf(type).encode(value);
    if (isBytes(value)) return value;
    // Nest streams what a handler has returned even where an interceptor has put it in an envelope.
    if (isSource(value)) return this.#streamed(value, undefined);
    // GraphQL awaits the members of a result.
    if (this.#isForGraphql && value instanceof Promise) return promisedSafely(value);
    // Dates, errors and classes that have a toStringTag are left to the framework, but may hold instances.
    return isObject(value) ? this.#members(value) : withoutWriteOnly(value);
  }

  #members(value: Record<string, unknown>): unknown {
    const own: unknown = typeof value.toJSON === "function" ? value.toJSON() : value;
    if (own !== value) return typeof own === "object" && own ? this.#byClasses(own) : value;
    const entries = Object.entries(value).filter(([key]) => key !== "toJSON");
    return Object.fromEntries(entries.map(([key, each]) => [key, this.#byClasses(each)]));
  }
}
