// The declaration and the document type, which are checked and passed over.
import { XmlStatus } from "../../src/wasm/xml-layout";
import { hasWord, isSpace, isWord } from "../tape/spans";
import { byteAt, Char, isDigit, lower } from "../text/ascii";
import { skipSpace } from "../text/space";
import { illFormed, skipCharacter, skipName } from "./characters";
import { skipAside, skipUntil } from "./text";

/** The value of the last field of the declaration. */
let valueStart: usize = 0;
let valueEnd: usize = 0;

/** Past white space, a name and its value; or `start`, where another name stands there. */
function skipField(start: usize, name: string): usize {
  let p = skipSpace(start);
  if (p === start || !hasWord(p, name)) return start;
  p = skipSpace(p + name.length);
  if (byteAt(p) !== Char.Equals) illFormed(XmlStatus.ExpectedEquals, p);
  p = skipSpace(p + 1);
  const quote = byteAt(p);
  if (quote !== Char.Quote && quote !== Char.Apostrophe) illFormed(XmlStatus.ExpectedQuote, p);
  for (valueStart = ++p; byteAt(p) !== quote; p++) {
    const char = byteAt(p);
    const isAllowed =
      isDigit(char) ||
      lower(char) - Char.A < 26 ||
      char - Char.Minus < 2 ||
      char === Char.Underscore;
    if (!isAllowed) illFormed(XmlStatus.BadDeclaration, p);
  }
  valueEnd = p;
  return p + 1;
}

function isVersion(): bool {
  for (let p = valueStart + 2; p < valueEnd; p++) if (!isDigit(byteAt(p))) return false;
  return valueEnd > valueStart + 2 && hasWord(valueStart, "1.");
}

/** Past the declaration, if one stands at `start`. */
export function skipDeclaration(start: usize): usize {
  if (!hasWord(start, "<?xml") || !isSpace(byteAt(start + 5))) return start;
  const version = skipField(start + 5, "version");
  if (version === start + 5 || !isVersion())
    illFormed(XmlStatus.BadDeclaration, skipSpace(start + 5));
  const encoding = skipField(version, "encoding");
  if (encoding > version && lower(byteAt(valueStart)) - Char.A >= 26)
    illFormed(XmlStatus.BadDeclaration, valueStart);
  const standalone = skipField(encoding, "standalone");
  if (
    standalone > encoding &&
    !isWord(valueStart, valueEnd, "yes") &&
    !isWord(valueStart, valueEnd, "no")
  )
    illFormed(XmlStatus.BadDeclaration, valueStart);
  const end = skipSpace(standalone);
  return hasWord(end, "?>") ? end + 2 : illFormed(XmlStatus.BadDeclaration, end);
}

/** Past `<!DOCTYPE … >`. Only quotes, comments and brackets are followed in it; nothing is taken from it. */
export function skipDoctype(start: usize): usize {
  let p = start + "<!DOCTYPE".length;
  if (!isSpace(byteAt(p))) illFormed(XmlStatus.BadMarkup, start);
  let isInSubset = false;
  for (p = skipName(skipSpace(p)); isInSubset || byteAt(p) !== Char.Greater; ) {
    const char = byteAt(p);
    const aside = isInSubset ? skipAside(p) : 0;
    if (aside) p = aside;
    else if (char === Char.Quote) p = skipUntil(p + 1, '"') + 1;
    else if (char === Char.Apostrophe) p = skipUntil(p + 1, "'") + 1;
    else {
      if (char === Char.Less && (!isInSubset || byteAt(p + 1) !== Char.Bang))
        illFormed(XmlStatus.BadMarkup, p);
      if (char === Char.OpenBracket || char === Char.CloseBracket)
        isInSubset = char === Char.OpenBracket;
      p = skipCharacter(p);
    }
  }
  return p + 1;
}
