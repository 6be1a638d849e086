// The structure of a regular expression that is known to be valid.
import { MAX_DEPTH, refuse } from "../limits.js";

export type Term =
  | { readonly kind: "character"; readonly source: string }
  | { readonly kind: "sequence" | "choice"; readonly terms: readonly Term[] }
  | { readonly kind: "repeat"; readonly term: Term; readonly min: number; readonly max: number }
  | { readonly kind: "look"; readonly term: Term };

const NOTHING: Term = { kind: "sequence", terms: [] };
const ANY_TEXT: Term = {
  kind: "repeat",
  term: { kind: "character", source: "[^]" },
  min: 1,
  max: Infinity,
};
const CHARACTER = /\[(?:\\.|[^\]\\])*\]|\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|.)|./sy;
const UNICODE_CHARACTER =
  /\\[pPu]\{[^}]*\}|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|[\u{10000}-\u{10ffff}]/uy;

export function parsePattern(source: string, isUnicode: boolean, pointer: string): Term {
  let at = 0;
  const take = (token: RegExp): RegExpExecArray | null => {
    token.lastIndex = at;
    const match = token.exec(source);
    at += match?.[0].length ?? 0;
    return match;
  };
  const atom = (depth: number): Term => {
    if (take(/[$^]|\\[bB]/y)) return NOTHING;
    if (take(/\\(?:[1-9]\d*|k<[^>]*>)/y)) return ANY_TEXT;
    const group = take(/\((?:\?(?:(<?[=!])|<[^>]*>|([a-z-]*):))?/y);
    if (!group) {
      const [text] = ((isUnicode && take(UNICODE_CHARACTER)) || take(CHARACTER)) as string[];
      return { kind: "character", source: text };
    }
    if (group[2]) refuse(pointer, "flags inside a pattern are not supported");
    if (depth > MAX_DEPTH) refuse(pointer, `over ${MAX_DEPTH} groups stand inside each other`);
    const term = choice(depth + 1);
    at++;
    return group[1] ? { kind: "look", term } : term;
  };
  const repeated = (term: Term): Term => {
    const [text, sign, least, comma, most] = take(/(?:([*+?])|\{(\d+)(,)?(\d*)\})\??/y) ?? [];
    if (!text) return term;
    if (sign)
      return { kind: "repeat", term, min: sign === "+" ? 1 : 0, max: sign === "?" ? 1 : Infinity };
    const min = Number(least);
    return { kind: "repeat", term, min, max: comma ? Number(most || Infinity) : min };
  };
  const choice = (depth: number): Term => {
    const options: Term[] = [];
    do {
      const terms: Term[] = [];
      while (at < source.length && !"|)".includes(source[at])) terms.push(repeated(atom(depth)));
      options.push({ kind: "sequence", terms });
    } while (take(/\|/y));
    return { kind: "choice", terms: options };
  };
  return choice(0);
}
