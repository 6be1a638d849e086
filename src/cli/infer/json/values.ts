// JSON as it is spelled, and what kinds of value it has.
import * as t from "../../../t.js";
import type { Type } from "../../../types/type.js";
import { anyJson } from "../../any-json.js";
import { isoKind, numberKind, type ScalarName } from "../scalars.js";

export class Literal {
  constructor(readonly text: string) {}
}

export type JsonObject = Readonly<Record<string, unknown>>;

/** Any JSON, with its numbers as they are spelled. */
export const SAMPLE: Type = anyJson(
  t.convert(t.decimal, {
    decode: (text) => new Literal(text),
    encode: ({ text }) => text,
    is: (value) => value instanceof Literal,
  }),
);

export function kindOf(value: unknown): ScalarName | "null" | "array" | "object" {
  if (value === null) return "null";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "string") return isoKind(value) ?? "string";
  if (value instanceof Literal) return numberKind(value.text);
  return Array.isArray(value) ? "array" : "object";
}

export function isObject(value: unknown): value is JsonObject {
  return (
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    !(value instanceof Literal)
  );
}

/** The values under each key. */
export function membersOf(objects: readonly JsonObject[]): Map<string, unknown[]> {
  const members = new Map<string, unknown[]>();
  for (const object of objects)
    for (const key of Object.keys(object)) {
      const values = members.get(key);
      if (values) values.push(object[key]);
      else members.set(key, [object[key]]);
    }
  return members;
}
