// The source of scalars, and of the values that defaults have.
import type { Decoding } from "../../json-schema/from/defaults.js";
import type { FormOf } from "../../json-schema/from/shape.js";
import type { Style } from "./arguments.js";
import type { Printed } from "./model.js";
import { literal, quoted } from "./text.js";

type Scalar = FormOf<"string" | "number" | "boolean">;

/** The types whose values are not what JSON has. */
const VALUE_TYPES: Readonly<Record<string, string>> = {
  date: "Date",
  day: "Date",
  bigint: "bigint",
  bytes: "Uint8Array",
  url: "URL",
};

export function printScalar({ kind, type, only }: Scalar): Printed {
  if (only) {
    const test = `(value) => ${literal(only)}.includes(value) || ${quoted(only.join(" | "))}`;
    return { code: `t.check(t.bigint, { test: ${test} })`, type: "bigint" };
  }
  return { code: `t.${type}`, type: VALUE_TYPES[type] ?? kind };
}

/** A date has no text left that a pattern or a length could apply to. */
export function isDate({ type }: Scalar): boolean {
  return VALUE_TYPES[type] === "Date";
}

export function decodingFor(style: Style): Decoding {
  return {
    isPlain: () => false,
    scalar(form, value) {
      if (form.type === "bigint") return BigInt(value as number);
      if (typeof value === "bigint") return undefined;
      if (!isDate(form)) return value;
      const date = new Date(value as string);
      return Number.isNaN(date.getTime()) ? undefined : date;
    },
    // An instance of a class is no literal, and other keys would need a member of their own.
    takes: ({ others }) => style === "objects" && typeof others === "string",
  };
}
