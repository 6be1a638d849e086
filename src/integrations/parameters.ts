import type { DecodeResult } from "../codec/codec.js";
import { MAX_ERRORS } from "../codec/options.js";
import type { SerializationError } from "../errors.js";
import { type PlainOptions, plain } from "../formats/plain/index.js";
import type { TypeLike } from "../types/type.js";

/** The key of a parameter, or undefined for a value that is one itself. */
type Key = string | number | undefined;

function withLists(value: unknown, keys: readonly Key[]): unknown {
  if (keys.includes(undefined)) return [value];
  return {
    ...(value as object),
    ...Object.fromEntries(keys.map((key) => [key, [Object(value)[key as string]]])),
  };
}

/** Makes the decoder of a path or a query, where all is text and a list of one item looks like a single text. */
export function parameterDecoder(
  type: TypeLike,
  options: PlainOptions,
): (value: unknown) => DecodeResult<unknown> {
  const codec = plain(type, options);
  const gathering = plain(type, { ...options, maxErrors: MAX_ERRORS });
  const errorsIn = (value: unknown): readonly SerializationError[] => {
    const result = gathering.tryDecode(value);
    return result.ok ? [] : result.error.errors;
  };
  return (value) => {
    const result = codec.tryDecode(value);
    if (result.ok) return result;
    const texts = errorsIn(value)
      .filter(({ code, path }) => code === "type" && path.length <= 1)
      .map(({ path }): Key => path[0])
      .filter((key) => typeof (key === undefined ? value : Object(value)[key]) === "string");
    if (texts.length === 0) return result;
    // A text that does no better as a list keeps its own error.
    const refused = new Set(errorsIn(withLists(value, texts)).map(({ path }): Key => path[0]));
    const lists = texts.filter((key) =>
      key === undefined ? refused.size === 0 : !refused.has(key),
    );
    return lists.length === 0 ? result : codec.tryDecode(withLists(value, lists));
  };
}
