// Rows and cells in TypeScript, by the rules of assembly/csv/split.ts. This is for the header, which decides
// the plan, and for the places of faults.

import { newDecoder, utf8Of } from "../../wasm/text-coders.js";
import type { CsvOptions } from "./options.js";

export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
const SPACE = 0x20;
export const QUOTE = 0x22;
export const BACKSLASH = 0x5c;

/** What decides where cells and rows end. */
export interface Syntax {
  readonly delimiter: string;
  readonly hasQuotes: boolean;
  readonly hasEscapes: boolean;
  readonly comment?: Uint8Array;
}

export function syntaxOf(delimiter: string, options: CsvOptions): Syntax {
  return {
    delimiter,
    hasQuotes: options.quote !== false,
    hasEscapes: options.escape !== undefined,
    comment: options.comment ? utf8Of(options.comment) : undefined,
  };
}

export interface Row {
  /** Where each cell starts, and then one past where the last ends. */
  readonly bounds: readonly number[];
  /** Where the next row starts. */
  readonly next: number;
  /** Whether it has nothing but delimiters and spaces, or is a comment. */
  readonly isBlank: boolean;
  readonly isComment: boolean;
  /** Whether the input ends inside it. */
  readonly isCut: boolean;
}

/** Where the quote stands that closes the one at `open`, or else the last byte. */
function closingQuote(bytes: Uint8Array, open: number, hasEscapes: boolean): number {
  for (let at = open + 1; at < bytes.length; at++) {
    if (bytes[at] === QUOTE && bytes[at + 1] !== QUOTE) return at;
    if (bytes[at] === QUOTE || (hasEscapes && bytes[at] === BACKSLASH)) at++;
  }
  return bytes.length - 1;
}

export function rowAt(bytes: Uint8Array, start: number, syntax: Syntax): Row {
  const { hasQuotes, hasEscapes, comment } = syntax;
  const delimiter = syntax.delimiter.charCodeAt(0);
  const isComment = comment?.every((byte, index) => byte === bytes[start + index]) ?? false;
  const bounds = [start];
  let isBlank = true;
  let at = start;
  for (
    let isCellStart = true;
    at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN;
    at++
  ) {
    if (isComment) continue;
    const byte = bytes[at];
    if (byte === delimiter) bounds.push(at + 1);
    else if (byte !== SPACE) isBlank = false;
    if (byte === QUOTE && isCellStart && hasQuotes) at = closingQuote(bytes, at, hasEscapes);
    else if (byte === BACKSLASH && hasEscapes && at + 1 < bytes.length) at++;
    isCellStart = byte === delimiter || (isCellStart && byte === SPACE);
  }
  bounds.push(at + 1);
  const next = at + 1 + Number(bytes[at] === RETURN && bytes[at + 1] === LINE_FEED);
  return {
    bounds,
    next: Math.min(next, bytes.length),
    isBlank,
    isComment,
    isCut: at >= bytes.length,
  };
}

const decoder = newDecoder("utf-8", { ignoreBOM: true });

/** A cell as it stands in the input. */
export function rawCell(bytes: Uint8Array, { bounds }: Row, position: number): string {
  return decoder.decode(bytes.subarray(bounds[position], bounds[position + 1] - 1));
}

/** As assembly/csv/escapes.ts has them. */
const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  r: "\r",
  t: "\t",
  b: "\b",
  f: "\f",
  v: "\v",
  0: "\0",
  Z: "\x1a",
};

function isUnknownEscape(char: string): boolean {
  return /[a-z\d]/i.test(char) && !Object.hasOwn(NAMED_ESCAPES, char);
}

export function unknownEscapeIn(raw: string): string | undefined {
  return raw.match(/\\./gs)?.find((pair) => isUnknownEscape(pair[1]));
}

/** The text of a cell. An unknown escape stays as it is. */
export function textOf(raw: string, { hasQuotes, hasEscapes }: Syntax): string {
  const inner = hasQuotes ? /^ *"(.*)" *$/s.exec(raw)?.[1] : undefined;
  if (!hasEscapes) return inner?.replaceAll('""', '"') ?? raw;
  return (inner ?? raw).replace(inner === undefined ? /\\./gs : /\\.|""/gs, (pair) =>
    isUnknownEscape(pair[1]) ? pair : (NAMED_ESCAPES[pair[1]] ?? pair[1]),
  );
}

/** Whether a quote stands inside a cell that is not in quotes. */
export function hasStrayQuote(raw: string, { hasQuotes, hasEscapes }: Syntax): boolean {
  const plain = hasEscapes ? raw.replace(/\\./gs, "_") : raw;
  return hasQuotes && plain.replace(/^ *"(?:[^"]|"")*" *$/, "").includes('"');
}

export function hasOnlyEmptyQuotes(bytes: Uint8Array, row: Row): boolean {
  return row.bounds
    .slice(1)
    .every((_, position) => /^ *" *" *$/.test(rawCell(bytes, row, position)));
}
