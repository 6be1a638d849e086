/** Each operation on JSON, with the built-in that it is held against. */
export const BUILT_INS = {
  "decode bytes": "JSON.parse(bytes.toString())",
  "decode text": "JSON.parse(text)",
  "decode and read": "JSON.parse(text)",
  encode: "Buffer.from(JSON.stringify(value))",
  encodeInto: "Buffer.from(JSON.stringify(value))",
  "encode, pooled": "Buffer.from(JSON.stringify(value))",
  stringify: "JSON.stringify(value)",
  "stringify and read": "JSON.stringify(value)",
} as const;

export type Operation = keyof typeof BUILT_INS;

export const OPERATIONS = Object.keys(BUILT_INS) as readonly Operation[];

/** Those that the peers have too, and that run again among other types. */
export const BASIC: readonly Operation[] = ["decode bytes", "decode text", "encode", "stringify"];

/** Making the strings and the objects of a decode, with no parsing, against `JSON.parse(text)`. */
export const LIMIT = "limit";
export const STEPS = "steps";
export const FRESH = "fresh process";

export function crowded(operation: Operation): string {
  return `${operation}, with 200 other types`;
}
