import { Limit } from "../../wasm/layout.js";

/** A JSON number: its sign, whole part, fraction and exponent. */
export const NUMBER_LITERAL = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;

/**
 * The plain digits of a number literal, with their sign; undefined where it is not whole. Past the
 * limit of a bigint's digits they are cut short, to a length that is still past it.
 */
export function wholeDigits(literal: string): string | undefined {
  const [, sign, whole, fraction = "", exponent = "0"] = NUMBER_LITERAL.exec(literal) as string[];
  const digits = whole + fraction;
  const first = digits.search(/[1-9]/);
  const point = whole.length + Number(exponent);
  if (first < 0) return "0";
  if (/[1-9]/.test(digits.slice(Math.max(point, 0)))) return undefined;
  return (
    sign + digits.slice(first, point).padEnd(Math.min(point - first, Limit.BigIntDigits + 1), "0")
  );
}
