// Naming styles, and the help for a key that misses a member only by its style.
import { quote } from "../../errors.js";

/** `parseHTTPResponse2` is parse, HTTP and Response2. */
export function words(name: string): string[] {
  return name
    .split(/[\s_-]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u)
    .filter(Boolean);
}

const lower = (word: string): string => word.toLowerCase();
const capital = (word: string): string =>
  lower(word).replace(/^./u, (letter) => letter.toUpperCase());

export const NAMING_STYLES = {
  camelCase: (parts: string[]): string =>
    parts.map((word, index) => (index ? capital(word) : lower(word))).join(""),
  PascalCase: (parts: string[]): string => parts.map(capital).join(""),
  snake_case: (parts: string[]): string => lower(parts.join("_")),
  "kebab-case": (parts: string[]): string => lower(parts.join("-")),
  SCREAMING_SNAKE_CASE: (parts: string[]): string => parts.join("_").toUpperCase(),
};

export type Naming = keyof typeof NAMING_STYLES | ((name: string) => string);

/** Underscores and dollar signs in front, as in `_id`, stay. */
export function applyNaming(naming: Naming | undefined, name: string): string {
  if (typeof naming !== "string") return naming ? naming(name) : name;
  const start = name.search(/[^_$]|$/);
  return name.slice(0, start) + NAMING_STYLES[naming](words(name.slice(start)));
}

/** Lower case, code unit by code unit, as the readers have it: none moves into or out of ASCII. */
export function foldCase(text: string): string {
  return text.replace(/[^a-z]/g, (unit) => {
    const folded = unit.toLowerCase();
    return folded.length === 1 && folded < "\x80" === unit < "\x80" ? folded : unit;
  });
}

/** Names the option that would read one of `keys` as the member, where one differs only in style. */
export function nearMiss(
  member: { readonly key: string; readonly name: string },
  keys: readonly string[],
): string | undefined {
  const bare = (name: string): string => lower(name.replace(/[\s_#-]/g, ""));
  const found = keys.find((key) => key !== member.name && bare(key) === bare(member.name));
  if (found === undefined) return undefined;
  const own = member.key.replace(/^#/, "");
  const styles = Object.keys(NAMING_STYLES) as (keyof typeof NAMING_STYLES)[];
  const style = styles.find((each) => applyNaming(each, own) === found);
  // A member with a name of its own is beyond the reach of `naming`.
  const followsNaming =
    member.name === own || styles.some((each) => applyNaming(each, own) === member.name);
  const options = [
    ...(style && followsNaming ? [`the option naming: "${style}"`] : []),
    ...(foldCase(found) === foldCase(member.name) ? ["the option caseInsensitive"] : []),
  ];
  // A tag has no key of its own, and no options.
  const remedy = options.join(" or ") || (member.key && "the member option aliases");
  return `The input has ${quote(found)}${remedy && `, which ${remedy} would read as ${quote(member.name)}`}`;
}
