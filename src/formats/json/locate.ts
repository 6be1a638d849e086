// From an offset to a path. This runs only after a failure, over input that the
// reader has found well formed up to that offset.
import { textAt } from "../../codec/engine/utf8.js";
import type { Path } from "../../errors.js";

const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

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

/** Follows the structure, forwards only, so that many faults take one pass. */
export class Walker {
  readonly #levels: Level[] = [];
  #at: number;

  /** `onItem` is called for each key and each comma between elements, in the outermost container. */
  constructor(
    readonly bytes: Uint8Array,
    start = 0,
    readonly onItem?: (at: number) => void,
  ) {
    this.#at = start;
  }

  /** Stops at `end`, or where the outermost container closes. */
  advance(end: number): void {
    const { bytes } = this;
    const levels = this.#levels;
    let top = levels.at(-1);
    let at = this.#at;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        const close = closingQuote(bytes, at);
        if (top?.isObject && top.place < 0 && close < end) {
          top.place = at;
          if (levels.length === 1) this.onItem?.(at);
        }
        at = close;
      } else if (byte === COMMA && top) {
        top.place = top.isObject ? -1 : top.place + 1;
        if (levels.length === 1 && !top.isObject) this.onItem?.(at);
      } else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
        top = { isObject: byte === OPEN_BRACE, place: byte === OPEN_BRACE ? -1 : 0 };
        levels.push(top);
      } else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) {
        levels.pop();
        top = levels.at(-1);
        if (!top) break;
      }
    }
    this.#at = at;
  }

  /** The path of the value or the key at an offset; or of the container whose punctuation is there. */
  pathAt(offset: number, subject: "item" | "punctuation"): Path {
    const { bytes } = this;
    this.advance(
      subject === "item" && bytes[offset] === QUOTE ? closingQuote(bytes, offset) + 1 : offset,
    );
    return this.#levels
      .slice(0, subject === "item" ? undefined : -1)
      .filter(({ place }) => place >= 0)
      .map(({ isObject, place }) => (isObject ? stringAt(bytes, place) : place));
  }
}

/** The offsets of the keys, or of the commas, of the container that opens at `start`. */
function itemsAt(bytes: Uint8Array, start: number): number[] {
  const items: number[] = [];
  new Walker(bytes, start, (at) => items.push(at)).advance(bytes.length);
  return items;
}

export function keysAt(bytes: Uint8Array, start: number): string[] {
  return itemsAt(bytes, start).map((at) => stringAt(bytes, at));
}

/** The number of elements of the array that opens at `start`. */
export function lengthAt(bytes: Uint8Array, start: number): number {
  let first = start + 1;
  while (bytes[first] <= SPACE) first++;
  return bytes[first] === CLOSE_BRACKET ? 0 : itemsAt(bytes, start).length + 1;
}

/** The last character before an offset that is not white space. */
export function characterBefore(bytes: Uint8Array, offset: number): string {
  let at = offset - 1;
  while (bytes[at] <= SPACE) at--;
  return String.fromCharCode(bytes[at]);
}
