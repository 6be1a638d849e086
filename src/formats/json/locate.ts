// From an offset to a path, a line and a column. This runs only after a failure, over input that the
// reader has found well formed up to that offset.
import type { Path, Position } from "../../errors.js";

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const QUOTE = 0x22;
const COMMA = 0x2c;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

export function textAt(bytes: Uint8Array, start: number, end: number): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(start, end));
}

/** The offset of the closing quote of the string that opens at `start`, or the end of the input. */
function closingQuote(bytes: Uint8Array, start: number): number {
  let at = start + 1;
  while (at < bytes.length && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
  return at;
}

/** The value of the string that opens at `start`. */
export function stringAt(bytes: Uint8Array, start: number): string {
  return textAt(bytes, start + 1, closingQuote(bytes, start)).replace(
    /\\(u....|.)/g,
    (_, letters: string) =>
      letters.length > 1
        ? String.fromCharCode(Number.parseInt(letters.slice(1), 16))
        : (ESCAPES[letters] ?? letters),
  );
}

/** An open container: the index of its current element, or where its current key opens (else -1). */
interface Level {
  readonly isObject: boolean;
  place: number;
}

/** Walks the structure from `start`, and returns the containers that are open at `end`. */
function levelsAt(
  bytes: Uint8Array,
  start: number,
  end: number,
  onItem?: (levels: Level[]) => void,
): Level[] {
  const levels: Level[] = [];
  let top: Level | undefined;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      const close = closingQuote(bytes, at);
      if (top?.isObject && top.place < 0 && close < end) {
        top.place = at;
        onItem?.(levels);
      }
      at = close;
    } else if (byte === COMMA && top) {
      top.place = top.isObject ? -1 : top.place + 1;
      if (!top.isObject) onItem?.(levels);
    } else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
      top = { isObject: byte === OPEN_BRACE, place: byte === OPEN_BRACE ? -1 : 0 };
      levels.push(top);
    } else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) {
      levels.pop();
      top = levels.at(-1);
      if (!top) break;
    }
  }
  return levels;
}

/** The number of elements of the array that opens at `start`. */
export function lengthAt(bytes: Uint8Array, start: number): number {
  let length = 1;
  levelsAt(bytes, start, bytes.length, (levels) => {
    if (levels.length === 1) length++;
  });
  let first = start + 1;
  while (bytes[first] <= 0x20) first++;
  return bytes[first] === CLOSE_BRACKET ? 0 : length;
}

/**
 * The path of what stands at an offset. `subject` says what that is: a value or a key that has been
 * read, or the punctuation of the innermost container.
 */
export function pathAt(bytes: Uint8Array, offset: number, subject: "item" | "punctuation"): Path {
  const end =
    subject === "item" && bytes[offset] === QUOTE ? closingQuote(bytes, offset) + 1 : offset;
  const levels = levelsAt(bytes, 0, end);
  if (subject === "punctuation") levels.pop();
  return levels
    .filter(({ place }) => place >= 0)
    .map(({ isObject, place }) => (isObject ? stringAt(bytes, place) : place));
}

/** The line and column of a byte, with its offset counted in UTF-16 code units. */
export function positionAt(bytes: Uint8Array, offset: number): Required<Position> {
  let line = 1;
  let units = 0;
  let lineStart = 0;
  for (let at = 0; at < offset; at++) {
    const byte = bytes[at];
    // A continuation byte is no unit; the first of four bytes stands for two.
    if (byte < 0x80 || byte >= 0xc0) units += byte >= 0xf0 ? 2 : 1;
    if (byte === LINE_FEED || (byte === RETURN && bytes[at + 1] !== LINE_FEED)) {
      line++;
      lineStart = units;
    }
  }
  return { offset: units, line, column: units - lineStart + 1 };
}
