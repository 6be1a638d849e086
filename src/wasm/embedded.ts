// Wasm as text in a module. Bytes go by how often they occur, and the frequent ones take one printable character
// each. gzip gets that a quarter smaller than base64, and a tenth smaller than a character for each byte.
import { bytesOfText } from "./code-units.js";

/** The characters run from this one on. Neither a double quote nor a space is among them. */
const FIRST = 35;
/** So many characters stand for a byte each. The others start a pair. */
const SINGLES = 90;

export interface Embedded {
  /** The byte of each character or pair, as a character. */
  readonly table: string;
  readonly text: string;
}

export function bytesOfEmbedded(embedded: Embedded): Uint8Array<ArrayBuffer> {
  const table = bytesOfText(embedded.table);
  const bytes = bytesOfText(embedded.text);
  let size = 0;
  for (let at = 0; at < bytes.length; ) {
    const place = bytes[at++] - FIRST;
    bytes[size++] =
      table[place < SINGLES ? place : (place - SINGLES + 1) * SINGLES + bytes[at++] - FIRST];
  }
  return bytes.subarray(0, size);
}
