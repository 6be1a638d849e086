import type { DecodeResult } from "../codec/codec.js";
import type { PlainCodec } from "../formats/plain/index.js";

/** Decodes a path or a query, where a list of one item looks like a single text. */
export function decodeParameters(
  codec: PlainCodec<unknown>,
  value: unknown,
): DecodeResult<unknown> {
  const result = codec.tryDecode(value);
  if (result.ok || result.error.code !== "type" || result.error.path.length > 1) return result;
  const { path } = result.error;
  const [key] = path;
  const text: unknown = key === undefined ? value : Object(value)[key];
  if (typeof text !== "string") return result;
  const again = decodeParameters(
    codec,
    key === undefined ? [text] : { ...(value as object), [key]: [text] },
  );
  return again.ok || (key !== undefined && again.error.path[0] !== key) ? again : result;
}
