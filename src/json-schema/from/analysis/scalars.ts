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

export function numberForm(schemas: readonly Schema[]): Form | undefined {
  const [min, greaterThan] = [highest(schemas, "minimum"), highest(schemas, "exclusiveMinimum")];
  const [max, lessThan] = [lowest(schemas, "maximum"), lowest(schemas, "exclusiveMaximum")];
  const [low, high] = [Math.max(min, greaterThan), Math.min(max, lessThan)];
  if (low > high || greaterThan >= high || low >= lessThan) return undefined;
  const { format, gaps } = formatOf(schemas, INTEGER_FORMATS);
  const isWhole = format !== undefined || schemas.some((each) => each.isWhole);
  const isWide = format
    ? format.endsWith("64")
    : [low, high].some((bound) => Number.isFinite(bound) && Math.abs(bound) > 2 ** 53);
  const type = !isWhole ? "number" : isWide ? "bigint" : (format ?? "int");
  const [floor, ceiling] = OWN_RANGES[type] ?? [-Infinity, Infinity];
  const bounds = {
    ...(min > floor && min > greaterThan && { min }),
    ...(greaterThan >= min && greaterThan > -Infinity && { greaterThan }),
    ...(max < ceiling && max < lessThan && { max }),
    ...(lessThan <= max && lessThan < Infinity && { lessThan }),
  };
  const steps = [...new Set(given(schemas, "multipleOf"))].map((multipleOf) => ({ multipleOf }));
  return { kind: "number", type, format, gaps, checks: checksOf(bounds, steps) };
}
