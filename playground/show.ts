// Values as text of a length that a page can lay out at once.

const SHOWN_VALUES = 1500;
const SHOWN_ITEMS = 50;
const SHOWN_CHARACTERS = 200;
const SHOWN_LEVELS = 30;

export function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** A value as a console would print it, with the names of its classes. */
export function show(root: unknown): string {
  let budget = SHOWN_VALUES;

  function print(value: unknown, level: number): string {
    budget--;
    if (typeof value === "bigint") return `${cut(String(value), SHOWN_CHARACTERS)}n`;
    if (typeof value === "string") return JSON.stringify(cut(value, SHOWN_CHARACTERS));
    if (value instanceof Date) return `Date(${value.toISOString()})`;
    if (typeof value !== "object" || value === null) return String(value);
    const isList = Array.isArray(value) || value instanceof Set;
    const all: unknown[] = isList || value instanceof Map ? [...value] : Object.entries(value);
    const items: string[] = [];
    for (const each of all) {
      if (budget <= 0 || level >= SHOWN_LEVELS || items.length >= SHOWN_ITEMS) {
        items.push(`… ${(all.length - items.length).toLocaleString("en")} more`);
        break;
      }
      const [key, item] = isList ? [undefined, each] : (each as [unknown, unknown]);
      const label =
        value instanceof Map
          ? `${print(key, level)} => `
          : `${cut(String(key), SHOWN_CHARACTERS)}: `;
      items.push((isList ? "" : label) + print(item, level + 1));
    }
    // The data may have a key "constructor" of its own.
    const name: string = Object.getPrototypeOf(value)?.constructor.name ?? "Object";
    const [open, close] = Array.isArray(value)
      ? "[]"
      : [name === "Object" ? "{" : `${name} {`, "}"];
    const line = items.join(", ");
    if (line.length < 32 && !line.includes("\n"))
      return Array.isArray(value) || !line ? open + line + close : `${open} ${line} ${close}`;
    const indent = "  ".repeat(level);
    return `${open}\n${items.map((item) => `${indent}  ${item}`).join(",\n")}\n${indent}${close}`;
  }

  return print(root, 0);
}
