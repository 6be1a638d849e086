// Instances from and to values that are parsed already.

import { codecFactory, type Decoder, makeDecoder } from "../../codec/codec.js";
import { CODEC_RULES, type CodecOptions } from "../../codec/options.js";
import type { RootInput, WithAnyValues } from "../../types/input.js";
import type { Anything, Infer, Readable, TypeLike } from "../../types/type.js";
import { decoding } from "./decoding.js";
import { decoderOf, PlainEngine } from "./engine.js";
import { type StandardSchema, standardSchema } from "./standard-schema.js";

export { type Cell, type TableCodec, type TableOptions, table } from "../table/index.js";

/** The options of `plain`: those of all formats, less the two that are about bytes. */
export type PlainOptions = Omit<CodecOptions, "maxBytes" | "pooled">;

/** Reads plain values and forms as a `T`, and makes plain values of one. `In` is the static type of its input. */
export interface PlainCodec<T, In = Anything> extends Decoder<T, unknown> {
  /** Checks the value and returns new plain data, which `JSON.stringify` takes without loss. */
  encode(value: T | Readable<T>): Anything;
  /** Makes the codec a Standard Schema, for the libraries that take one. */
  readonly "~standard": StandardSchema<T, In>;
}

const { maxBytes: _maxBytes, pooled: _pooled, ...RULES } = CODEC_RULES;

const make = codecFactory<PlainOptions, PlainCodec<unknown>>(
  "plain",
  RULES,
  (compiled, options) => {
    const engine = new PlainEngine(compiled);
    return {
      ...makeDecoder<unknown, unknown>(decoding(engine, compiled)),
      encode: (value) => engine.encode(value),
      "~standard": standardSchema(compiled, options),
    };
  },
  { decoderOf },
);

/** Options without those that are named. */
type Without<Names extends keyof PlainOptions> = Omit<PlainOptions, Names> & {
  readonly [K in Names]?: undefined;
};

type ChangesKeys = "naming" | "caseInsensitive" | "converters" | "references" | "omit";
type ChangesValues = "coerce" | "nullAsAbsent" | "blankAsAbsent" | "nonFinite";

/**
 * Makes the codec between a type's values and plain ones, such as a parsed body or a form. Make it once and keep it.
 *
 * @throws DefinitionError where the type or an option is wrong.
 * @example
 * ```ts
 * plain(t.object({ at: t.day })).decode({ at: "2024-02-29" }); // => { at: 2024-02-29T00:00:00.000Z }
 * ```
 */
export function plain<S extends TypeLike>(
  type: S,
  options?: Without<ChangesKeys | ChangesValues>,
): PlainCodec<Infer<S>, RootInput<S>>;
/** With these options, the compiler knows only the keys of the input. */
export function plain<S extends TypeLike>(
  type: S,
  options: Without<ChangesKeys>,
): PlainCodec<Infer<S>, WithAnyValues<RootInput<S>>>;
/** With these options, the compiler knows nothing of the input. */
export function plain<S extends TypeLike>(type: S, options?: PlainOptions): PlainCodec<Infer<S>>;
export function plain(type: TypeLike, options?: PlainOptions): PlainCodec<unknown> {
  return make(type, options);
}
