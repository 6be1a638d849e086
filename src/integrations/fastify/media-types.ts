// Choosing between JSON and MessagePack by a request's headers.

export const JSON_TYPE = "application/json";
export const MSGPACK_TYPES: readonly string[] = [
  "application/msgpack",
  "application/vnd.msgpack",
  "application/x-msgpack",
];

/** A Content-Type, or a range of an Accept header, without its parameters. */
export function mediaTypeOf(header = ""): string {
  return header.split(";", 1)[0].trim().toLowerCase();
}

const QUOTED = /"(?:[^"\\]|\\.)*"?/g;

/** The weight of each range, in the order of the header. */
function weightsOf(accept: string): Map<string, number> {
  const weights = new Map<string, number>();
  // A quoted parameter may hold commas and "q=".
  for (const range of accept.replace(QUOTED, "").split(",")) {
    const type = mediaTypeOf(range);
    const weight = Number(/;\s*q=([\d.]+)/i.exec(range)?.[1] ?? 1) || 0;
    weights.set(type, Math.max(weight, weights.get(type) ?? 0));
  }
  return weights;
}

/**
 * The type that an Accept header likes best, where the most specific range gives each type its weight (RFC 9110,
 * 12.5.1). JSON takes a tie that it does not come later in, and a header that accepts neither format.
 */
export function preferredType(accept: string | undefined): string {
  if (!accept || !/msgpack|q=0/i.test(accept)) return JSON_TYPE;
  const weights = weightsOf(accept);
  const weightOf = (type: string): number =>
    weights.get(type) ?? weights.get("application/*") ?? weights.get("*/*") ?? 0;
  const named = [...weights.keys()].filter(
    (type) => type === JSON_TYPE || MSGPACK_TYPES.includes(type),
  );
  // A client that does not name MessagePack gets it only by refusing JSON.
  const offers = [...named, ...(weightOf(JSON_TYPE) > 0 ? [JSON_TYPE] : MSGPACK_TYPES)];
  const [best] = offers.toSorted((a, b) => weightOf(b) - weightOf(a));
  return weightOf(best) > 0 ? best : JSON_TYPE;
}
