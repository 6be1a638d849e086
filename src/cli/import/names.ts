// Identifiers from the names in the input.
import { UsageError } from "../usage.js";

/** What the printed source mentions, and what compilers use when they lower decorators. */
const TAKEN = new Set(
  `Array BigInt Boolean Date Error Function Infer Infinity Map NaN Number Object Omit Exclude Pick Promise ReadonlyMap
  ReadonlySet Reflect RegExp Set String Symbol Type TypeError URL Uint8Array WeakMap WeakSet`.split(
    /\s+/,
  ),
);
const LONGEST_NAME = 80;
const MOST_LISTED = 12;

function pascalCase(text: string): string {
  if (/^[A-Z][\w$]*$/.test(text)) return text;
  const words = text.normalize("NFKC").match(/(?:(?=\p{ID_Continue})[\p{L}\p{Nd}])+/gu) ?? [];
  const name = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
  return /^\p{ID_Start}/u.test(name) ? name : `Item${name}`;
}

/** Each call gives another name. */
export function typeNamer(): (hint: string) => string {
  const given = new Set<string>();
  const counts = new Map<string, number>();
  return (hint) => {
    const plain = [...pascalCase(hint)].slice(0, LONGEST_NAME).join("");
    const base = TAKEN.has(plain) ? `${plain}Model` : plain;
    let name = base;
    while (given.has(name)) {
      counts.set(base, (counts.get(base) ?? 1) + 1);
      name = `${base}${/\d$/.test(base) ? "_" : ""}${counts.get(base)}`;
    }
    given.add(name);
    return name;
  };
}

export function noSuchType(name: string, known: readonly string[]): never {
  const listed = [...known.slice(0, MOST_LISTED), ...(known.length > MOST_LISTED ? ["…"] : [])];
  const others = known.length > 0 ? `, only ${listed.join(", ")}` : "";
  throw new UsageError(`There is no type ${name}${others}`.replace(/\p{C}/gu, " "));
}
