import * as t from "../../t.js";
import type { Type } from "../../types/type.js";
import { anyJson } from "../any-json.js";
import { isDate, numberKind, Shape } from "./shape.js";

class Literal {
  constructor(readonly text: string) {}
}

/** Any JSON, with its numbers as they are spelled. */
export const SAMPLE: Type = anyJson(
  t.convert(t.decimal, {
    decode: (text) => new Literal(text),
    encode: ({ text }) => text,
    is: (value) => value instanceof Literal,
  }),
);

export function addValue(shape: Shape, value: unknown): void {
  if (value === null) shape.hasNull = true;
  else if (typeof value === "boolean") shape.scalars.add("boolean");
  else if (typeof value === "string") shape.scalars.add(isDate(value) ? "date" : "string");
  else if (value instanceof Literal) shape.scalars.add(numberKind(value.text));
  else if (Array.isArray(value)) {
    shape.items ??= new Shape();
    for (const item of value) addValue(shape.items, item);
  } else {
    shape.objects++;
    for (const [name, each] of Object.entries(value as object)) {
      const member = shape.member(name);
      member.count++;
      addValue(member.shape, each);
    }
  }
}
