// The strings and the numbers that a list of schemas leaves. Each function gives undefined where there are none.
import type { Constraints } from "../../../types/type.js";
import { INTEGER_FORMATS, STRING_FORMATS } from "../formats.js";
import type { Schema } from "../schema.js";
import type { Form } from "../shape.js";

type Bound = {
  [K in keyof Schema]-?: Schema[K] extends number | undefined ? K : never;
}[keyof Schema];

export function given<K extends keyof Schema>(
  schemas: readonly Schema[],
  keyword: K,
): Exclude<Schema[K], undefined>[] {
  return schemas
    .map((schema) => schema[keyword])
    .filter((each): each is Exclude<Schema[K], undefined> => each !== undefined);
}

export function highest(schemas: readonly Schema[], keyword: Bound, floor = -Infinity): number {
  return given(schemas, keyword).reduce((a, b) => Math.max(a, b), floor);
}

export function lowest(schemas: readonly Schema[], keyword: Bound): number {
  return given(schemas, keyword).reduce((a, b) => Math.min(a, b), Infinity);
}

export function lengths(minLength: number, maxLength: number): Constraints {
  return { ...(minLength > 0 && { minLength }), ...(maxLength < Infinity && { maxLength }) };
}

/** The first of `more` joins `first`, since one check can hold one of each constraint. */
export function checksOf(first: Constraints, more: readonly Constraints[] = []): Constraints[] {
  return [{ ...first, ...more[0] }, ...more.slice(1)].filter(
    (each) => Object.keys(each).length > 0,
  );
}

function formatOf(
  schemas: readonly Schema[],
  known: ReadonlyMap<string, unknown>,
): Pick<Form, "gaps"> & { format?: string } {
  const all = schemas.filter(({ format = "" }) => known.has(format));
  const format = all[0]?.format;
  const others = all.filter((each) => each.format !== format);
  return { format, gaps: others.map(({ pointer }) => ({ keyword: "format", pointer })) };
}

export function stringForm(schemas: readonly Schema[]): Form | undefined {
  const [min, max] = [highest(schemas, "minLength"), lowest(schemas, "maxLength")];
  if (min > max) return undefined;
  const patterns = [...new Set(given(schemas, "pattern"))].map((pattern) => ({ pattern }));
  const { format, gaps: others = [] } = formatOf(schemas, STRING_FORMATS);
  const unsafe = schemas.filter(({ hasUnsafePattern }) => hasUnsafePattern);
  const gaps = [
    ...others,
    ...unsafe.map(({ pointer }) => ({ keyword: "the unsafe pattern", pointer })),
  ];
  const type = format === "date-time" ? "date" : format === "date" ? "day" : (format ?? "string");
  return { kind: "string", type, format, gaps, checks: checksOf(lengths(min, max), patterns) };
}

const OWN_RANGES: Readonly<Record<string, readonly number[]>> = {
  int: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
  int32: [-(2 ** 31), 2 ** 31 - 1],
  uint32: [0, 2 ** 32 - 1],
};

type Numeric = number | bigint;

const NUMERIC_KEYWORDS = [
  "minimum",
  "exclusiveMinimum",
  "maximum",
  "exclusiveMaximum",
  "multipleOf",
] as const;

const larger = (a: Numeric, b: Numeric): Numeric => (b > a ? b : a);
const smaller = (a: Numeric, b: Numeric): Numeric => (b < a ? b : a);

export function numberForm(schemas: readonly Schema[]): Form | undefined {
  const { format, gaps: others = [] } = formatOf(schemas, INTEGER_FORMATS);
  const isWhole = format !== undefined || schemas.some((each) => each.isWhole);
  const all = (keyword: (typeof NUMERIC_KEYWORDS)[number]): Numeric[] =>
    given(schemas, keyword).map((each) => (isWhole ? each : Number(each)));
  const min = all("minimum").reduce(larger, -Infinity);
  const greaterThan = all("exclusiveMinimum").reduce(larger, -Infinity);
  const max = all("maximum").reduce(smaller, Infinity);
  const lessThan = all("exclusiveMaximum").reduce(smaller, Infinity);
  const [low, high] = [larger(min, greaterThan), smaller(max, lessThan)];
  if (low > high || greaterThan >= high || low >= lessThan) return undefined;
  const isWide = format
    ? format.endsWith("64")
    : [low, high].some(
        (bound) => Math.abs(Number(bound)) < Infinity && (bound > 2 ** 53 || bound < -(2 ** 53)),
      );
  const rounded = (isWhole ? [] : schemas).flatMap((schema) =>
    NUMERIC_KEYWORDS.filter((keyword) => typeof schema[keyword] === "bigint").map((keyword) => ({
      keyword: `the last digits of ${keyword}`,
      pointer: schema.pointer,
    })),
  );
  const gaps = [...others, ...rounded];
  const type = !isWhole ? "number" : isWide ? "bigint" : (format ?? "int");
  const [floor, ceiling] = OWN_RANGES[type] ?? [-Infinity, Infinity];
  const bounds = {
    ...(min > floor && min > greaterThan && { min }),
    ...(greaterThan >= min && greaterThan > -Infinity && { greaterThan }),
    ...(max < ceiling && max < lessThan && { max }),
    ...(lessThan <= max && lessThan < Infinity && { lessThan }),
  };
  const steps = [...new Set(all("multipleOf"))].map((multipleOf) => ({ multipleOf }));
  return { kind: "number", type, format, gaps, checks: checksOf(bounds, steps) };
}
