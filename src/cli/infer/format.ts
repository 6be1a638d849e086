// The format of a text, by its start.
import { encodingOf } from "../../codec/engine/text-input.js";

export type TextFormat = "json" | "ndjson" | "xml" | "csv";

/** The most bytes that are looked at. */
export const HEAD = 4096;

/** The first bytes as text, from the first that is no white space. */
export function startOf(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes, undefined);
  return new TextDecoder(encoding.startsWith("utf-16") ? encoding : "utf-8")
    .decode(bytes.subarray(0, HEAD), { stream: true })
    .trimStart();
}

export function formatOf(start: string): TextFormat {
  if (start.startsWith("<")) return "xml";
  if (/^(\{.*\}|\[.*\])[ \t]*[\r\n]\s*[[{]/.test(start)) return "ndjson";
  // JSON with comments is refused by the reader of JSON, with its cause. As CSV it would be misread.
  return /^(?:\/\/.*[\r\n]\s*|\/\*(?:(?!\*\/)[\s\S])*\*\/\s*)*[[{]/.test(start) ? "json" : "csv";
}
