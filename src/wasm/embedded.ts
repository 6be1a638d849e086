// Wasm as text in a module. Bytes go by how often they occur, and the frequent ones take one printable character
// each. gzip gets that a quarter smaller than base64, and a tenth smaller than a character for each byte.
import { bytesOfText } from "./code-units.js";

/** The characters run from this one on. Neither a double quote nor a space is among them. */
const FIRST = 35;
/** So many characters stand for a byte each. The others start a pair. */
const SINGLES = 90;

export interface Embedded {
  /** The 256 bytes as characters, the most frequent first. */
  readonly ranks: string;
  readonly text: string;
}

export function bytesOfEmbedded({ ranks, text }: Embedded): Uint8Array<ArrayBuffer> {
  const table = bytesOfText(ranks);
  const bytes = bytesOfText(text);
  let size = 0;
  for (let at = 0; at < bytes.length; ) {
    const rank = bytes[at++] - FIRST;
    bytes[size++] =
      table[rank < SINGLES ? rank : (rank - SINGLES + 1) * SINGLES + bytes[at++] - FIRST];
  }
  return bytes.subarray(0, size);
}
