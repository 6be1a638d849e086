// Text from the input gets into source only through these functions, or as a name from names.ts.

/** What could end a line, or hide or reorder the text around it. */
const UNSEEN = /[\p{C}\u2028\u2029]/gu;
const WIDTH = 100;

export function quoted(text: string): string {
  const escaped = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return JSON.stringify(text).replace(UNSEEN, escaped);
}

export function isIdentifier(text: string): boolean {
  return /^[a-z_$][\w$]*$/i.test(text);
}

export function propertyName(key: string): string {
  // In an object literal, any other spelling sets the prototype.
  if (key === "__proto__") return '["__proto__"]';
  return isIdentifier(key) ? key : quoted(key);
}

/** The compiler checks a literal more strictly than the engine does, unless it has the flag `u`. */
function regExp({ source, flags }: RegExp): string {
  return flags === "u" && source.search(UNSEEN) < 0
    ? `/${source}/u`
    : `new RegExp(${[source, flags].filter(Boolean).map(quoted).join(", ")})`;
}

export function literal(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof RegExp) return regExp(value);
  if (value instanceof Date) return `new Date(${quoted(value.toISOString())})`;
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  const entries = Object.entries(value).map(
    ([key, each]) => `${propertyName(key)}: ${literal(each)}`,
  );
  return entries.length === 0 ? "{}" : `{ ${entries.join(", ")} }`;
}

function wrapped(line: string): string[] {
  const lines = [""];
  for (const word of line.split(/(?<=\S) (?=\S)/)) {
    const last = lines.at(-1) as string;
    if (last !== "" && last.length + word.length >= WIDTH - 6) lines.push(word);
    else lines[lines.length - 1] = last === "" ? word : `${last} ${word}`;
  }
  return lines;
}

/** With its line break. No text can close it, or pass for a tag such as `@ts-ignore`. */
export function comment(paragraphs: readonly (string | undefined)[], isDeprecated = false): string {
  const lines = paragraphs
    .flatMap((text) => (text?.trim() ? text.trim().split(/\r\n?|\n/) : []))
    .map((line) =>
      line
        .replace(UNSEEN, " ")
        .replaceAll("*/", "*\\/")
        .replace(/(?<!\w)@/g, "\\@"),
    )
    .flatMap(wrapped)
    .concat(isDeprecated ? ["@deprecated"] : []);
  if (lines.length < 2) return lines.map((line) => `/** ${line} */\n`).join("");
  return `/**\n${lines.map((line) => `${` * ${line}`.trimEnd()}\n`).join("")} */\n`;
}

export function indented(text: string): string {
  return text.replace(/^(?=.)/gm, "  ");
}

/** A list in brackets, on one line where that is short. */
export function list(items: readonly string[]): string {
  const line = `[${items.join(", ")}]`;
  const isShort = line.length <= WIDTH - 20 && !line.includes("\n");
  return isShort ? line : `[\n${indented(items.map((item) => `${item},\n`).join(""))}]`;
}

export function block(lines: readonly string[]): string {
  return lines.length === 0 ? "{}" : `{\n${indented(lines.join("\n"))}\n}`;
}
