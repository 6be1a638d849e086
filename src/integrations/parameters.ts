import type { DecodeResult } from "../codec/codec.js";
import { MAX_ERRORS } from "../codec/options.js";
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
  let gathering: typeof codec | undefined;
  /** The parameters that are of the wrong type as a whole. */
  const misfits = (value: unknown, isOne: boolean): Key[] => {
    gathering ??= plain(type, { ...options, maxErrors: MAX_ERRORS });
    const result = gathering.tryDecode(value);
    return (result.ok ? [] : result.error.errors)
      .filter(({ code, path }) => code === "type" && path.length === (isOne ? 0 : 1))
      .map(({ path }) => path[0]);
  };
  return (value) => {
    const result = codec.tryDecode(value);
    if (result.ok) return result;
    const isOne = typeof value === "string";
    const texts = misfits(value, isOne).filter(
      (key) => key === undefined || typeof Object(value)[key] === "string",
    );
    if (texts.length === 0) return result;
    // A text that is no better as a list keeps its own error.
    const refused = new Set(misfits(withLists(value, texts), isOne));
    const lists = texts.filter((key) => !refused.has(key));
    return lists.length === 0 ? result : codec.tryDecode(withLists(value, lists));
  };
}
