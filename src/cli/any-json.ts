// JSON of any shape, with its numbers kept exact. `t.unknown` would round a large integer.
import * as t from "../t.js";
import type { Type } from "../types/type.js";

/** Any JSON, with these types for its numbers and strings. */
export function anyJson(number: Type, string: Type = t.string): Type {
  const any: Type = t.lazy(() => value);
  const value: Type = t.union([
    t.literal(null),
    t.boolean,
    number,
    string,
    t.array(any),
    t.record(any),
  ]);
  return value;
}

function numberOf(literal: string): number | bigint {
  const value = Number(literal);
  if (/^-?\d+$/.test(literal) && !Number.isSafeInteger(value)) return BigInt(literal);
  if (Number.isFinite(value)) return value;
  throw new RangeError("It is too large for a double");
}

/** What `t.unknown` holds in MessagePack. Dates and bytes become strings, as their types write them. */
export const EXACT_JSON: Type = anyJson(
  t.convert(t.decimal, {
    decode: numberOf,
    encode: String,
    is: (value) => typeof value === "number" || typeof value === "bigint",
  }),
  t.convert(t.string, {
    decode: (text): string | Date | Uint8Array => text,
    encode: (value) =>
      value instanceof Date
        ? value.toISOString()
        : value instanceof Uint8Array
          ? Buffer.from(value).toString("base64")
          : value,
    is: (value) =>
      typeof value === "string" || value instanceof Date || value instanceof Uint8Array,
  }),
);
