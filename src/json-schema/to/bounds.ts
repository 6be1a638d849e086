// Constraints as keywords. What no keyword can say is said in words.
import type { CheckNode } from "../../codec/resolved-type/node.js";
import { defined, type Schema } from "./schema.js";

/** The checks around a node, the outermost first. */
export type Checks = readonly Pick<CheckNode, "constraints" | "format">[];

type Bound = number | bigint | Date;

const BOUNDS = [
  ["min", "minimum", "exclusiveMinimum", -1, "At least"],
  ["greaterThan", "minimum", "exclusiveMinimum", -1, "More than"],
  ["max", "maximum", "exclusiveMaximum", 1, "At most"],
  ["lessThan", "maximum", "exclusiveMaximum", 1, "Less than"],
] as const;

/** A schema with more keywords. Of two bounds the tighter one counts. */
export function narrowed(schema: Schema, ...more: readonly Schema[]): Schema {
  const result: Record<string, unknown> = { ...schema };
  for (const [name, value] of more.flatMap((each) => Object.entries(defined(each)))) {
    const old = result[name];
    if (old === undefined || old === value) result[name] = value;
    else if (/^min|Minimum$/.test(name)) result[name] = Math.max(old as number, value as number);
    else if (/^max|Maximum$/.test(name)) result[name] = Math.min(old as number, value as number);
    else result.allOf = [...((result.allOf as Schema[]) ?? []), { [name]: value }];
  }
  // OpenAPI 3.0 has room for one bound at each end.
  for (const [, closed, open, outward] of BOUNDS) {
    if (closed in result && open in result)
      delete result[outward * (Number(result[closed]) - Number(result[open])) < 0 ? open : closed];
  }
  return result;
}

/** The keywords of each check, from the innermost on. */
function ofEach(
  checks: Checks,
  keywords: (constraints: NonNullable<CheckNode["constraints"]>, format?: string) => Schema,
): Schema[] {
  return checks.map(({ constraints = {}, format }) => keywords(constraints, format)).reverse();
}

/** A double on the outer side of a bound, also as the digits that it is printed with. */
function roundedOutward(bound: bigint, outward: number): number {
  const nearest = Number(bound);
  if (!Number.isFinite(nearest)) return nearest;
  const [digits, power] = nearest.toExponential().replace(".", "").split("e");
  const printed =
    BigInt(digits) * 10n ** BigInt(Number(power) + 1 - digits.replace("-", "").length);
  const isOutside = [BigInt(nearest), printed].every((each) =>
    outward > 0 ? each >= bound : each <= bound,
  );
  return isOutside ? nearest : nearest + outward * Math.abs(nearest) * Number.EPSILON;
}

/** `scale` gives the number that a value is written as, and keeps the order of values. */
export function numberKeywords(checks: Checks, scale: (bound: Bound) => number = Number): Schema[] {
  return checks.toReversed().flatMap(({ constraints = {} }) => {
    const bounds = BOUNDS.map(([name, closed, open, outward]) => {
      const bound = constraints[name];
      if (bound === undefined) return {};
      const isInexact = typeof bound === "bigint" && !Number.isSafeInteger(Number(bound));
      const limit = isInexact ? roundedOutward(bound, outward) : scale(bound);
      // A value next to a bound that large is the same double as the bound.
      const isOpen = name.endsWith("Than") && !isInexact;
      return Number.isFinite(limit) ? { [isOpen ? open : closed]: limit } : {};
    });
    const step = constraints.multipleOf;
    const isExact = typeof step === "number" || Number.isSafeInteger(Number(step));
    return [...bounds, isExact && scale === Number ? { multipleOf: Number(step) } : {}];
  });
}

/** Whether the bounds let NaN or an infinity pass. */
export function passes(checks: Checks, value: number): boolean {
  return checks.every(
    ({ constraints: { min, max, greaterThan, lessThan, multipleOf } = {} }) =>
      (min === undefined || value >= Number(min)) &&
      (max === undefined || value <= Number(max)) &&
      (greaterThan === undefined || value > Number(greaterThan)) &&
      (lessThan === undefined || value < Number(lessThan)) &&
      multipleOf === undefined,
  );
}

/** For dates and bigints that are strings on the wire. */
export function withBoundsInWords(
  schema: Schema,
  checks: Checks,
  show: (bound: Bound) => string = String,
): Schema {
  const notes = checks.toReversed().flatMap(({ constraints = {} }) => [
    ...BOUNDS.flatMap(([name, , , , words]) => {
      const bound = constraints[name];
      return bound === undefined || Math.abs(Number(bound)) === Infinity
        ? []
        : `${words} ${show(bound)}.`;
    }),
    ...(constraints.multipleOf ? [`A multiple of ${constraints.multipleOf}.`] : []),
  ]);
  return notes.length > 0 ? { ...schema, notes } : schema;
}

/** A schema's patterns have the flag `u` and no other. */
function patternOf(pattern: RegExp | undefined): string | undefined {
  try {
    return pattern && !/[imsv]/.test(pattern.flags)
      ? new RegExp(pattern.source, "u").source
      : undefined;
  } catch {
    return undefined;
  }
}

export function withStringKeywords(schema: Schema, checks: Checks): Schema {
  const keywords = ofEach(checks, ({ minLength, maxLength, pattern }, format) => ({
    format,
    minLength,
    maxLength,
    pattern: patternOf(pattern),
  }));
  const notes = checks.flatMap(({ constraints: { pattern } = {} }) =>
    pattern && patternOf(pattern) === undefined ? `Matches ${pattern}.` : [],
  );
  return narrowed(notes.length > 0 ? { ...schema, notes } : schema, ...keywords);
}

/** The bounds of a length, under the names of two keywords. */
export function lengthKeywords(
  checks: Checks,
  least: string | undefined,
  most: string,
  scale: (length: number, isLeast: boolean) => number = (length) => length,
): Schema[] {
  return ofEach(checks, ({ minLength, maxLength }) => ({
    ...(least && minLength !== undefined && { [least]: scale(minLength, true) }),
    ...(maxLength !== undefined && { [most]: scale(maxLength, false) }),
  }));
}
