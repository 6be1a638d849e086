// Words for the faults that CSV and tables share.
import type { Node } from "../../codec/resolved-type/node.js";
import { nameOf } from "../../codec/resolved-type/queries.js";
import { type Problem, quote } from "../../errors.js";

export function emptyCell(node: Node, text: string): Problem {
  const actual = text.trim() === "" ? "an empty cell" : `the null value ${quote(text.trim())}`;
  return {
    code: "missing",
    expected: nameOf(node),
    actual,
    hint: "t.nullable, t.optional or a default accepts it",
  };
}

/** A cell with a value and no title. */
export function extraCell(width: number, position: number, text: string, hint?: string): Problem {
  return position < width
    ? {
        code: "unknown-field",
        expected: "nothing in a column without a title",
        actual: quote(text),
        hint: ['A member with the option title: "" reads it', hint].filter(Boolean).join(". "),
      }
    : {
        code: "syntax",
        expected: `a row of ${width} ${width === 1 ? "cell" : "cells"}`,
        actual: `${quote(text)} in cell ${position + 1}`,
        hint,
      };
}

const LOSSES = {
  absent: ["a value or null, since an empty cell is read as null", "undefined"],
  null: ["a value, since blankAsAbsent reads an empty cell as absent", "null"],
  key: ["every key that another row has, or else t.optional values", "fewer"],
  empty: ["a value in some cell, since empty ones are read as no row or no object", "none"],
} as const;

/** A value that would be read back as another. */
export function lostValue(kind: keyof typeof LOSSES, hint?: string): Problem {
  const [expected, actual] = LOSSES[kind];
  return { code: "constraint", expected, actual, hint: kind === "key" ? undefined : hint };
}
