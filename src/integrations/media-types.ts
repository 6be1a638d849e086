// Choosing between JSON and MessagePack by a request's headers.

export const JSON_TYPE = "application/json";
export const MSGPACK_TYPES: readonly string[] = [
  "application/msgpack",
  "application/vnd.msgpack",
  "application/x-msgpack",
];

/** The type that an Accept header likes best. JSON takes a tie that it does not come later in, and all else. */
export function preferredType(accept: string | undefined): string {
  if (!accept?.toLowerCase().includes("msgpack")) return JSON_TYPE;
  const ranges = accept
    .toLowerCase()
    .split(",")
    .map((range) => ({
      type: range.split(";")[0].trim(),
      weight: Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1),
    }));
  const named = ranges.filter(({ type }) => type === JSON_TYPE || MSGPACK_TYPES.includes(type));
  // A wildcard speaks for JSON only where that is not named.
  const wildcards = named.some(({ type }) => type === JSON_TYPE)
    ? []
    : ranges.filter(({ type }) => type === "*/*" || type === "application/*");
  const [best] = [...named, ...wildcards].toSorted((a, b) => b.weight - a.weight);
  return best?.weight > 0 && MSGPACK_TYPES.includes(best.type) ? best.type : JSON_TYPE;
}
