// Character data, checked and unescaped. The result is a span of UTF-8: in the input where nothing had to
// change, or else in a buffer as large as the input.
import { XmlStatus } from "../../src/wasm/xml-layout";
import { hasWord, isSpace, isWord, isWordInAnyCase, takeText, trimStart } from "../tape/spans";
import { byteAt, Char, hexValue } from "../text/ascii";
import { lanesBefore } from "../text/simd";
import { skipSpace } from "../text/space";
import {
  hexQuad,
  illFormed,
  isCharacter,
  isNameCharacter,
  pointAt,
  putPoint,
  skipCharacter,
  skipLocalName,
  textLanes,
  valueLanes,
} from "./characters";

export let spanStart: usize = 0;
export let spanEnd: usize = 0;
let buffer: usize = 0;

export function useBuffer(address: usize): void {
  buffer = address;
}

/** Starts an empty span, to which the functions below append. @inline */
export function openSpan(): void {
  spanStart = spanEnd = buffer;
}

/** @inline */
export function setSpan(start: usize, end: usize): void {
  spanStart = start;
  spanEnd = end;
}

/** @inline */
export function isSpanBlank(): bool {
  return trimStart(spanStart, spanEnd) === spanEnd;
}

function appendCharacter(p: usize): usize {
  if (byteAt(p) === Char.Return) {
    store<u8>(spanEnd++, Char.LineFeed);
    return p + 1 + usize(byteAt(p + 1) === Char.LineFeed);
  }
  const next = skipCharacter(p);
  store<u32>(spanEnd, load<u32>(p));
  spanEnd += next - p;
  return next;
}

function entityPoint(p: usize, end: usize): u32 {
  if (isWord(p, end, "amp")) return Char.Ampersand;
  if (isWord(p, end, "lt")) return Char.Less;
  if (isWord(p, end, "gt")) return Char.Greater;
  if (isWord(p, end, "quot")) return Char.Quote;
  return isWord(p, end, "apos") ? Char.Apostrophe : 0;
}

function appendReference(start: usize): usize {
  let p = start + 1;
  let point: u32 = 0;
  if (byteAt(p) === Char.Hash) {
    const base: u32 = byteAt(++p) === Char.X ? 16 : 10;
    for (p += usize(base === 16); hexValue(byteAt(p)) < base; p++)
      point = min<u32>(point * base + hexValue(byteAt(p)), 0x110000);
  } else if (isNameCharacter(pointAt(p), true)) {
    p = skipLocalName(p);
    point = entityPoint(start + 1, p);
    if (point === 0 && byteAt(p) === Char.Semicolon) illFormed(XmlStatus.UnknownEntity, start);
  }
  if (byteAt(p) !== Char.Semicolon || !isCharacter(point)) illFormed(XmlStatus.BadReference, start);
  spanEnd = putPoint(point, spanEnd);
  return p + 1;
}

/** To the next place where a word stands, over characters that are checked and not kept. */
export function skipUntil(p: usize, word: string): usize {
  const first = u32(word.charCodeAt(0));
  while (true) {
    const bytes = v128.load(p);
    const plain = lanesBefore(
      textLanes(bytes) | i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(i8(first)))),
    );
    p += plain;
    if (plain === 16) continue;
    if (hasWord(p, word)) return p;
    p = skipCharacter(p);
  }
}

/** Past a comment or a processing instruction; 0 where neither starts at `p`. */
export function skipAside(p: usize): usize {
  if (hasWord(p, "<!--")) {
    p = skipUntil(p + 4, "--");
    return byteAt(p + 2) === Char.Greater
      ? p + 3
      : illFormed(XmlStatus.BadComment, p + (byteAt(p + 2) ? 0 : 2));
  }
  if (!hasWord(p, "<?")) return 0;
  const end = skipLocalName(p + 2);
  if (isWordInAnyCase(p + 2, end, "xml")) illFormed(XmlStatus.MisplacedDeclaration, p);
  if (!isSpace(byteAt(end)) && !hasWord(end, "?>")) illFormed(XmlStatus.ExpectedTagEnd, end);
  return skipUntil(end, "?>") + 2;
}

/** `<?empty name?>` stands for a list of no elements. @inline */
function isEmptyMark(p: usize): bool {
  return hasWord(p, "<?empty ");
}

/** Appends the text up to the next start tag or end tag, or with `stopsAtMark` the mark of an empty list. */
export function appendText(p: usize, stopsAtMark: bool): usize {
  while (true) {
    const bytes = v128.load(p);
    v128.store(spanEnd, bytes);
    const plain = lanesBefore(textLanes(bytes));
    p += plain;
    spanEnd += plain;
    if (plain === 16) continue;
    const char = byteAt(p);
    if (char === Char.Ampersand) p = appendReference(p);
    else if (char !== Char.Less) {
      if (char === Char.CloseBracket && hasWord(p, "]]>")) illFormed(XmlStatus.BadMarkup, p);
      p = appendCharacter(p);
    } else if (isTag(p) || (stopsAtMark && isEmptyMark(p))) return p;
    else if (hasWord(p, "<![CDATA[")) {
      for (p += 9; byteAt(p) !== Char.CloseBracket || !hasWord(p, "]]>"); ) p = appendCharacter(p);
      p += 3;
    } else {
      const end = skipAside(p);
      p = end ? end : illFormed(XmlStatus.BadMarkup, p);
    }
  }
}

/** Whether the `<` at `p` starts a start tag or an end tag. @inline */
function isTag(p: usize): bool {
  return byteAt(p + 1) !== Char.Bang && byteAt(p + 1) !== Char.Question;
}

/** @inline */
export function isEndTag(p: usize): bool {
  return load<u16>(p) === u16(Char.Less | (Char.Slash << 8));
}

/** Makes the text up to the next start tag or end tag the span. @inline */
export function readText(start: usize): usize {
  let p = start;
  let special = textLanes(v128.load(p));
  for (; !special; special = textLanes(v128.load(p))) p += 16;
  p += ctz(special);
  if (isEndTag(p)) {
    spanStart = start;
    spanEnd = p;
    return p;
  }
  openSpan();
  return appendText(start, false);
}

/** Whether the last call of `nextTag` passed over more than white space. */
export let passedText = false;

function passText(p: usize, stopsAtMark: bool): usize {
  openSpan();
  p = appendText(p, stopsAtMark);
  passedText = trimStart(spanStart, spanEnd) < spanEnd;
  return p;
}

/** To the next start tag or end tag, or the mark of an empty list. @inline */
export function nextTag(p: usize, stopsAtMark: bool): usize {
  passedText = false;
  p = skipSpace(p);
  return byteAt(p) === Char.Less && isTag(p) ? p : passText(p, stopsAtMark);
}

/** Makes the attribute value whose quote stands at `start` the span, and returns what follows it. */
export function readValue(start: usize): usize {
  const quote = byteAt(start);
  if (quote !== Char.Quote && quote !== Char.Apostrophe) illFormed(XmlStatus.ExpectedQuote, start);
  let p = start + 1;
  openSpan();
  while (true) {
    const bytes = v128.load(p);
    v128.store(spanEnd, bytes);
    const plain = lanesBefore(valueLanes(bytes));
    p += plain;
    spanEnd += plain;
    if (plain === 16) continue;
    const char = byteAt(p);
    if (char === quote) return p + 1;
    if (char === Char.Less) illFormed(XmlStatus.BadMarkup, p);
    p = char === Char.Ampersand ? appendReference(p) : appendCharacter(p);
    if (isSpace(char)) store<u8>(spanEnd - 1, Char.Space);
  }
}

/** The size of the `_x0020_` or the `_x0001F600_` at `p`, or 0. */
function escapeSize(p: usize, end: usize): usize {
  if (p + 7 > end || byteAt(p + 1) !== Char.X || hexQuad(p + 2, 1) > 0xffff) return 0;
  if (byteAt(p + 6) === Char.Underscore) return 7;
  const isLong = p + 11 <= end && byteAt(p + 10) === Char.Underscore && hexQuad(p + 6, 1) <= 0xffff;
  return isLong && hexQuad(p + 2, 1) <= 0x10 ? 11 : 0;
}

/** Makes a local name the current text, with its escapes as what they stand for. */
export function takeName(p: usize, end: usize): void {
  openSpan();
  if (isWord(p, end, "_x_")) p = end;
  while (p < end) {
    const size = byteAt(p) === Char.Underscore ? escapeSize(p, end) : 0;
    if (!size) store<u8>(spanEnd++, byteAt(p++));
    else {
      const first = hexQuad(p + 2, 1);
      spanEnd = putPoint(size === 7 ? first : (first << 16) | hexQuad(p + 6, 1), spanEnd);
      p += size;
    }
  }
  takeText(spanStart, spanEnd, true);
}
