import { type Codec, codecFactory } from "../../codec/codec.js";
import { textCodec } from "../../codec/engine/wasm-codec.js";
import { WasmEngine } from "../../codec/engine/wasm-engine.js";
import type { Infer, TypeLike } from "../../types/type.js";
import { jsonFormat } from "./format.js";
import { JSON_RULES, type JsonOptions } from "./options.js";

export type { JsonOptions };

const make = codecFactory(
  "json",
  JSON_RULES,
  (compiled, options) => textCodec(new WasmEngine(compiled, jsonFormat(options))),
  { formatOf: jsonFormat },
);

/** Makes the JSON codec of a type, or throws a `DefinitionError`. Make it once and keep it. */
export function json<S extends TypeLike>(type: S, options?: JsonOptions): Codec<Infer<S>> {
  return make(type, options) as Codec<Infer<S>>;
}
