// Text as people save it: byte-order marks, UTF-16 and legacy code pages.

import {
  codePointName,
  INPUT_END,
  type Position,
  type Problem,
  SerializationError,
} from "../../errors.js";
import { newDecoder, utf8Of } from "../../wasm/text-coders.js";
import type { Rule } from "../options.js";
import type { Data } from "./data.js";

const BYTE_ORDER_MARK = 0xfeff;

export const ENCODING: Rule = [
  'the name of an encoding that TextDecoder has, such as "windows-1252"',
  (value: string) => {
    try {
      return typeof value === "string" && Boolean(newDecoder(value));
    } catch {
      return false;
    }
  },
];

export const INDENT: Rule = [
  "up to 10 spaces or tabs, or a number of spaces",
  (value: unknown) =>
    typeof value === "string"
      ? /^[ \t]{0,10}$/.test(value)
      : Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 10,
];

export function indentUnit(indent: number | string = ""): string {
  return typeof indent === "string" ? indent : " ".repeat(indent);
}

export function badUtf8(byte: number): Problem {
  return {
    code: "encoding",
    expected: "UTF-8",
    actual: `the byte 0x${byte.toString(16).toUpperCase()}`,
    hint: 'For a file in a legacy code page, give the option encoding, such as "windows-1252"',
  };
}

/** Words for a token that is nothing, or that starts with what cannot be seen. */
export function showCharacter(token: string): string | undefined {
  if (token === "") return INPUT_END;
  return /^[\p{C}\p{Z}]/u.test(token) ? `the character ${codePointName(token)}` : undefined;
}

function hasUtf8Mark(bytes: Uint8Array): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

/** The encoding that the bytes show. Text formats start with ASCII, so a zero byte is a sign too. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes.subarray(0, 4);
  if (hasUtf8Mark(bytes)) return "utf-8";
  if (first === 0 && second === 0 && fourth > 0) return "utf-32";
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return third === 0 && fourth === 0 ? "utf-32" : "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0)
    ? "utf-16be"
    : undefined;
}

export function encodingOf(bytes: Uint8Array, option: string | undefined): string {
  // Zero bytes are only a sign, and the first character may have its zero at the other end.
  const namesByteOrder = option && markLength(bytes) === 0 && /^utf-16[lb]e$/i.test(option);
  return (
    (namesByteOrder ? undefined : markedEncoding(bytes)) ??
    (option ? newDecoder(option).encoding : "utf-8")
  );
}

/** In these, one character is often the two bytes of another in UTF-8. */
const DOUBLE_BYTE = /^(gb|big5|euc-|shift_jis)/;

/**
 * The option `encoding`, or UTF-8 for input that is that beyond ASCII, as a codec's own output is. Text in a
 * legacy encoding hardly ever passes for it.
 */
export function encodingFor(input: Data, option: string | undefined): string | undefined {
  if (option === undefined || typeof input === "string") return option;
  const { encoding } = newDecoder(option);
  const telling = DOUBLE_BYTE.test(encoding) ? 0xe0 : 0x80;
  if (encoding.startsWith("utf-") || !input.some((byte) => byte >= telling)) return option;
  try {
    newDecoder("utf-8", { fatal: true }).decode(input);
    return "utf-8";
  } catch {
    return option;
  }
}

/** The bytes of a byte-order mark at the start. */
export function markLength(bytes: Uint8Array): number {
  return hasUtf8Mark(bytes) ? 3 : bytes[0] >= 0xfe && bytes[0] + bytes[1] === 0xfe + 0xff ? 2 : 0;
}

export function refuseUtf32(encoding: string): void {
  if (encoding === "utf-32") {
    throw new SerializationError(
      { code: "encoding", expected: "UTF-8 or UTF-16", actual: "UTF-32" },
      [],
      { offset: 0, line: 1, column: 1 },
    );
  }
}

/** The text up to the first bytes that are no character, with each real U+FFFD changed to its neighbour. */
function textBeforeBadBytes(bytes: Uint8Array, encoding: string): string {
  const lastOfFffd = encoding === "utf-8" ? 0xbd : encoding.startsWith("utf-16") ? 0xfd : -1;
  const changed = lastOfFffd < 0 ? bytes : Uint8Array.from(bytes);
  for (let at = changed.indexOf(lastOfFffd); at >= 0; at = changed.indexOf(lastOfFffd, at))
    changed[at]--;
  const ignoreBOM = encoding === "utf-8";
  return newDecoder(encoding, { ignoreBOM }).decode(changed).split("\ufffd", 1)[0];
}

/** How many bytes at the start are UTF-8. */
export function utf8Length(bytes: Uint8Array): number {
  return utf8Of(textBeforeBadBytes(bytes, "utf-8")).length;
}

function transcode(bytes: Uint8Array, encoding: string): string {
  refuseUtf32(encoding);
  try {
    // Without `stream`, some versions of Node read windows-1252 as ISO 8859-1, and lose the euro sign.
    const decoder = newDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    const before = textBeforeBadBytes(bytes, encoding);
    const lines = before.split(/\r\n?|\n/);
    const position = {
      offset: offsetIn(bytes, before, before.length, encoding),
      line: lines.length,
      column: lines[lines.length - 1].length + 1,
    };
    throw new SerializationError(
      {
        code: "encoding",
        expected: encoding.toUpperCase(),
        actual: "bytes that are no character in it",
      },
      [],
      position,
    );
  }
}

/** The input as UTF-8 or as a string, without a byte-order mark. A mark goes before the option. */
export function prepareText(input: Data, option: string | undefined): Data {
  if (typeof input === "string")
    return input.charCodeAt(0) === BYTE_ORDER_MARK ? input.slice(1) : input;
  if (option === undefined && input[0] > 0 && input[0] < 0x80 && input[1] !== 0) return input;
  const encoding = encodingOf(input, option);
  if (encoding !== "utf-8") return transcode(input, encoding);
  return hasUtf8Mark(input) ? input.subarray(3) : input;
}

/**
 * An offset in the prepared input as one in the caller's. It counts in code units where that is a
 * string; a legacy encoding is taken to have one byte for each.
 */
export function offsetIn(
  input: Data,
  prepared: Data,
  offset: number,
  option: string | undefined,
): number {
  if (typeof input === typeof prepared) return offset + input.length - prepared.length;
  const bytes = input as Uint8Array;
  return encodingOf(bytes, option).startsWith("utf-16") ? 2 * offset + markLength(bytes) : offset;
}

const LINE_FEED = 0x0a;
const RETURN = 0x0d;

/** Returns a function from rising offsets in UTF-8 to lines, columns and offsets in code units. */
export function lineCounter(
  bytes: Uint8Array,
): (offset: number) => Required<Omit<Position, "record">> {
  let at = 0;
  let line = 1;
  let units = 0;
  let lineStart = 0;
  return (offset) => {
    for (; at < offset; at++) {
      const byte = bytes[at];
      // A continuation byte is no unit; the first of four bytes stands for two.
      if (byte < 0x80 || byte >= 0xc0) units += byte >= 0xf0 ? 2 : 1;
      if (byte === LINE_FEED || (byte === RETURN && bytes[at + 1] !== LINE_FEED)) {
        line++;
        lineStart = units;
      }
    }
    return { offset: units, line, column: units - lineStart + 1 };
  };
}
