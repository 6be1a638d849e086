// A request's path or query, from its check through the preHandler hooks to the handler.
import type { FastifyRequest } from "fastify";
import { type CodecOptions, settle } from "../../codec/options.js";
import { wireOf } from "../../codec/resolved-type/queries.js";
import { resolve } from "../../codec/resolver/index.js";
import { setOwn } from "../../types/plain-objects.js";
import type { TypeLike } from "../../types/type.js";
import { parameterDecoder } from "../parameters.js";
import { asValidationError } from "./errors.js";

type Entries = Record<string, unknown>;

/** Gives the handler its value, once the hooks have run. Returns the error where they wrote what does not fit. */
export type HandOver = () => Error | undefined;

export class TypedParameters {
  readonly #decode: ReturnType<typeof parameterDecoder>;
  /** The names in the request of the members, by their keys. */
  readonly #names: ReadonlyMap<string, string>;

  constructor(
    readonly part: "params" | "query",
    type: TypeLike,
    { maxBytes: _maxBytes, pooled: _pooled, ...options }: CodecOptions,
  ) {
    this.#decode = parameterDecoder(type, { ...options, coerce: true });
    const root = wireOf(resolve(type, settle(options)).root);
    const members = root.kind === "record" ? root.members : [];
    this.#names = new Map(members.map(({ key, name }) => [key, name]));
  }

  #read(request: FastifyRequest, input: Entries): Error | undefined {
    const result = this.#decode(input);
    if (!result.ok)
      return asValidationError(result.error, this.part === "query" ? "querystring" : this.part);
    request[this.part] = result.value;
    return undefined;
  }

  /** Decodes in place. Hooks also get the keys that the type drops, since a guard may go by any of them. */
  check(request: FastifyRequest): Error | HandOver {
    const { part } = this;
    const input = { ...(request[part] as Entries) };
    const error = this.#read(request, input);
    if (error) return error;
    const value = request[part] as Entries;
    const lent = Object.keys(input).filter((key) => !(key in Object(value)));
    const shown = lent.length === 0 || Object.isExtensible(value) ? value : { ...value };
    for (const key of lent) setOwn(shown, key, input[key]);
    request[part] = shown;
    const before = { ...shown };

    return () => {
      const after = { ...(request[part] as Entries) };
      const changed = Object.keys({ ...before, ...after }).filter(
        (key) => !Object.is(before[key], after[key]),
      );
      if (changed.length === 0) {
        for (const key of lent) delete shown[key];
        request[part] = value;
        return undefined;
      }
      for (const key of changed) {
        const name = this.#names.get(key) ?? key;
        // It has to come after any alias, since the last one wins.
        delete input[name];
        setOwn(input, name, after[key]);
      }
      return this.#read(request, input);
    };
  }
}
