/** A value as a console would print it, with the names of its classes. */
export function show(value: unknown, indent = ""): string {
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Date) return `Date(${value.toISOString()})`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const items =
    value instanceof Map
      ? [...value].map(([key, each]) => `${show(key)} => ${show(each, inner)}`)
      : Array.isArray(value) || value instanceof Set
        ? [...value].map((each) => show(each, inner))
        : Object.entries(value).map(([key, each]) => `${key}: ${show(each, inner)}`);
  const [open, close] = Array.isArray(value) ? "[]" : [`${value.constructor.name} {`, "}"];
  const line = items.join(", ");
  if (line.length < 32 && !line.includes("\n"))
    return Array.isArray(value) ? `[${line}]` : `${open} ${line} ${close}`;
  return `${open}\n${items.map((item) => inner + item).join(",\n")}\n${indent}${close}`;
}
