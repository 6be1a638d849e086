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

/**
 * Makes the JSON codec of a type. That takes work, so make it once and keep it.
 *
 * @param type A described class, or a type from `t`.
 * @throws {DefinitionError} If the type or an option is wrong. The error lists every problem.
 * @example
 * ```ts
 * import { t } from "typetape";
 * import { json } from "typetape/json";
 *
 * const users = json(t.object({ id: t.bigint, joined: t.date }));
 * const user = users.decode('{"id":7,"joined":"2024-02-29"}');
 * user; // => { id: 7n, joined: 2024-02-29T00:00:00.000Z }
 * users.stringify(user); // => '{"id":7,"joined":"2024-02-29T00:00:00.000Z"}'
 * ```
 */
export function json<S extends TypeLike>(type: S, options?: JsonOptions): Codec<Infer<S>> {
  return make(type, options) as Codec<Infer<S>>;
}
