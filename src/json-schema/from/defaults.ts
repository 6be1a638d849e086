// A default as it stands in JSON, turned into what decoding it would give.
import { MAX_DEPTH } from "./limits.js";
import { holdsBigint, kindOf } from "./schema.js";
import { type Form, type FormOf, isAnything, type Shape, wireKindsOf } from "./shape.js";

export interface Decoding {
  /** Whether the values of a shape stay as they are in JSON. */
  isPlain(shape: Shape): boolean;
  /** Undefined where the value cannot be given. */
  scalar(form: FormOf<"string" | "number" | "boolean">, value: unknown): unknown;
  takes(form: FormOf<"object">): boolean;
}

/** The defaults of members may hold each other without end. */
const MOST_PARTS = 1000;

/** Undefined where that cannot be said for certain. The member then has no default. */
export function decodeDefault(root: Shape, json: unknown, decoding: Decoding): unknown {
  let parts = 0;
  let depth = 0;
  let isCertain = true;
  const giveUp = (): undefined => {
    isCertain = false;
  };
  const objectOf = (form: FormOf<"object">, given: Map<string, unknown>): unknown => {
    const { members, others } = form;
    const entries = [...members.values()].flatMap(({ key, shape, default: fallback }) => {
      const value = given.has(key) ? given.get(key) : fallback;
      return value === undefined ? [] : [[key, decode(shape, value)]];
    });
    for (const [key, value] of given)
      if (!members.has(key) && typeof others !== "string")
        entries.push([key, decode(others, value)]);
    return Object.fromEntries(entries);
  };
  const formOf = (form: Form, value: unknown): unknown => {
    switch (form.kind) {
      case "array":
        return (value as unknown[]).map((item) => decode(form.element, item));
      case "tuple":
        return form.items.map((item, index) => decode(item, (value as unknown[])[index]));
      case "record":
        return Object.fromEntries(
          Object.entries(value as object).map(([key, each]) => [key, decode(form.value, each)]),
        );
      case "object":
        return decoding.takes(form)
          ? objectOf(form, new Map(Object.entries(value as object)))
          : giveUp();
      default:
        return ("type" in form ? decoding.scalar(form, value) : undefined) ?? giveUp();
    }
  };
  const decode = (shape: Shape, value: unknown): unknown => {
    if (!isCertain || ++parts > MOST_PARTS || depth > MAX_DEPTH) return giveUp();
    if (isAnything(shape) || decoding.isPlain(shape)) return holdsBigint(value) ? giveUp() : value;
    if (
      shape.forms.some((form) => form.kind === "constants" && form.values.includes(value as null))
    )
      return value;
    const forms = shape.forms.filter(
      (form) => form.kind !== "constants" && wireKindsOf(form)[0] === kindOf(value),
    );
    depth++;
    const results = forms.map((form) => formOf(form, value));
    depth--;
    return results.length > 0 && results.every((each) => each === results[0])
      ? results[0]
      : giveUp();
  };
  const value = decode(root, json);
  return isCertain ? value : undefined;
}
