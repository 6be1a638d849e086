// Whether two results of JSON.parse hold the same data.

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:[T ](\d\d:\d\d[\d:.]*)(Z|[+-]\d\d:?\d\d)?)?$/i;

/** NaN for what is no date. A time without a zone counts as UTC, and not as the visitor's. */
function instantOf(value: unknown): number {
  const match = typeof value === "string" && ISO_DATE.exec(value);
  if (!match) return Number.NaN;
  return Date.parse(match[1] && !match[2] ? `${match[0]}Z` : match[0]);
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** The path of the first difference, if there is one. Two spellings of one instant are the same. */
export function firstDifference(a: unknown, b: unknown): string | undefined {
  if (!isContainer(a) || !isContainer(b))
    return a === b || instantOf(a) === instantOf(b) ? undefined : "";
  if (Array.isArray(a) !== Array.isArray(b)) return "";
  const step = (key: string): string => (Array.isArray(a) ? `[${key}]` : `.${key}`);
  for (const key of Object.keys(a)) {
    const below = Object.hasOwn(b, key) ? firstDifference(a[key], b[key]) : "";
    if (below !== undefined) return step(key) + below;
  }
  const extra = Object.keys(b).find((key) => !Object.hasOwn(a, key));
  return extra === undefined ? undefined : step(extra);
}
