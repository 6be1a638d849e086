// Instances from and to values that are parsed already.
import { codecFactory, type Decoder, makeDecoder } from "../../codec/codec.js";
import { CODEC_RULES, type CodecOptions } from "../../codec/options.js";
import type { Infer, Readable, TypeLike } from "../../types/type.js";
import { PlainEngine } from "./engine.js";
import { type StandardSchema, standardSchema } from "./standard-schema.js";

export { type Cell, type TableCodec, type TableOptions, table } from "../table/index.js";

export type PlainOptions = Omit<CodecOptions, "maxBytes" | "pooled">;

export interface PlainCodec<T> extends Decoder<T, unknown> {
  /** Checks the value and returns new plain data, which `JSON.stringify` takes without loss. */
  encode(value: T | Readable<T>): unknown;
  /** Makes the codec a Standard Schema, for the libraries that take one. */
  readonly "~standard": StandardSchema<T>;
}

const { maxBytes: _maxBytes, pooled: _pooled, ...RULES } = CODEC_RULES;

const make = codecFactory<PlainOptions, PlainCodec<unknown>>(
  "plain",
  RULES,
  (compiled, options) => {
    const engine = new PlainEngine(compiled);
    return {
      ...makeDecoder<unknown, unknown>(engine),
      encode: (value) => engine.encode(value),
      "~standard": standardSchema(compiled, options),
    };
  },
);

/** Makes the codec between a type's values and plain ones, or throws a `DefinitionError`. */
export function plain<S extends TypeLike>(type: S, options?: PlainOptions): PlainCodec<Infer<S>> {
  return make(type, options) as PlainCodec<Infer<S>>;
}
