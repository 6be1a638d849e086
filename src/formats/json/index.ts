import { type Codec, Engine, makeCodec } from "../../codec/codec.js";
import { checkOptions, settle } from "../../codec/options.js";
import { resolve } from "../../codec/resolve.js";
import type { Infer, TypeLike } from "../../types/type.js";
import { jsonFormat } from "./format.js";
import { JSON_RULES, type JsonOptions } from "./options.js";

export type { JsonOptions };

/** Makes the JSON codec of a type, or throws a `DefinitionError`. Make it once and keep it. */
export function json<S extends TypeLike>(type: S, options: JsonOptions = {}): Codec<Infer<S>> {
  const root = resolve(
    type,
    checkOptions(options, JSON_RULES).map((problem) => `json: ${problem}`),
  );
  return makeCodec(new Engine(root, jsonFormat(options), settle(options)));
}
