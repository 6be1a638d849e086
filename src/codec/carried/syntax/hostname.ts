// Host names of RFC 1123. A label that starts with `xn--` has to be a valid one of IDNA2008 (RFC 5891 and 5892).

const LONGEST_NAME = 253;
const NAME = /^(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.(?!$)|$))+$/i;

// The parameters of Punycode (RFC 3492).
const BASE = 36;
const LEAST = 1;
const MOST = 26;
const SKEW = 38;
const FIRST_DAMP = 700;
const FIRST_BIAS = 72;
const DIGITS = "abcdefghijklmnopqrstuvwxyz0123456789";

function nextBias(change: number, count: number, isFirst: boolean): number {
  let delta = Math.floor(change / (isFirst ? FIRST_DAMP : 2));
  delta += Math.floor(delta / count);
  let bias = 0;
  for (; delta > ((BASE - LEAST) * MOST) / 2; bias += BASE)
    delta = Math.floor(delta / (BASE - LEAST));
  return bias + Math.floor(((BASE - LEAST + 1) * delta) / (delta + SKEW));
}

/** Undefined for what is no Punycode. */
function fromPunycode(text: string): string | undefined {
  const split = text.lastIndexOf("-");
  const characters = [...text.slice(0, Math.max(split, 0))];
  let [code, bias, place] = [0x80, FIRST_BIAS, 0];
  for (let at = split > 0 ? split + 1 : 0; at < text.length; place++) {
    const before = place;
    for (let weight = 1, level = BASE; ; level += BASE) {
      const digit = DIGITS.indexOf(text[at++] ?? "-");
      if (digit < 0) return undefined;
      place += digit * weight;
      const threshold = Math.min(Math.max(level - bias, LEAST), MOST);
      if (digit < threshold) break;
      weight *= BASE - threshold;
    }
    const count = characters.length + 1;
    bias = nextBias(place - before, count, before === 0);
    code += Math.floor(place / count);
    place %= count;
    if (code > 0x10ffff) return undefined;
    characters.splice(place, 0, String.fromCodePoint(code));
  }
  return characters.join("");
}

/** Exceptions that are valid, and those that are valid in some places. */
const EXCEPTIONS =
  /[\xdf\u03c2\u06fd\u06fe\u0f0b\u3007\xb7\u0375\u05f3\u05f4\u30fb-]|\u200c|\u200d/;
/** Exceptions, old Hangul jamo, and the blocks of marks for symbols and music. */
const DISALLOWED =
  /[\u0640\u07fa\u3031-\u3035\u303b\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff]|\u302e|\u302f|[\u20d0-\u20ff]|[\u{1d100}-\u{1d24f}]|\p{DI}|\p{CWKCF}/u;
const LETTER_OR_DIGIT = /[\p{Ll}\p{Lu}\p{Lo}\p{Lm}\p{Nd}\p{Mn}\p{Mc}]/u;
const OUT_OF_PLACE =
  /^[\p{M}-]|-$|^..--|(?<!l)\xb7|\xb7(?!l)|\u0375(?!\p{sc=Greek})|(?<!\p{sc=Hebrew})[\u05f3\u05f4]|[\u0660-\u0669].*[\u06f0-\u06f9]|[\u06f0-\u06f9].*[\u0660-\u0669]/u;
const JOINING = /[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Nko}\p{sc=Mongolian}]/u;
const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/** A virama has the combining class 9, so canonical order puts it between marks of the classes 8 and 10. */
function isVirama(mark = ""): boolean {
  const moves = (text: string): boolean => text.normalize("NFD") !== text;
  return mark !== "" && !moves(mark) && moves(`${mark}\u3099`) && moves(`\u05b0${mark}`);
}

function isValidAt(character: string, index: number, all: readonly string[]): boolean {
  const before = all[index - 1];
  if (character === "\u200d") return isVirama(before);
  if (character === "\u200c") {
    const isLetter = (each: string): boolean => !/\p{Mn}/u.test(each);
    const around = [all.slice(0, index).findLast(isLetter), all.slice(index + 1).find(isLetter)];
    return isVirama(before) || around.every((each) => JOINING.test(each ?? ""));
  }
  if (character === "\u30fb") return /[\p{sc=Hira}\p{sc=Kana}\p{sc=Han}]/u.test(all.join(""));
  return (
    EXCEPTIONS.test(character) || (LETTER_OR_DIGIT.test(character) && !DISALLOWED.test(character))
  );
}

/** The letters of one label all run the same way (RFC 5893). */
function hasOneDirection(characters: readonly string[]): boolean {
  const letters = characters.filter((each) => /\p{L}/u.test(each));
  return new Set(letters.map((each) => RIGHT_TO_LEFT.test(each))).size < 2;
}

function isValidLabel(label: string): boolean {
  if (!label.startsWith("xn--")) return true;
  const text = fromPunycode(label.slice("xn--".length));
  if (text === undefined || text !== text.normalize() || OUT_OF_PLACE.test(text)) return false;
  const characters = [...text];
  return (
    characters.some((each) => each > "\x7f") &&
    characters.every(isValidAt) &&
    hasOneDirection(characters)
  );
}

export function isHostname(text: string): boolean {
  if (text.length > LONGEST_NAME || !NAME.test(text)) return false;
  return !text.includes("--") || text.toLowerCase().split(".").every(isValidLabel);
}
