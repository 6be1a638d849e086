import type { Position } from "../errors.js";
import type { TextChunks } from "./text-chunks.js";
import { withTextCore } from "./text-core.js";

const RETURN = 0x0d;

/** How far a stream has been read. It moves on over bytes that are done with. */
export class Cursor {
  #bytes = 0;
  #units = 0;
  #line = 1;
  /** The code units before the current line. */
  #lineStart = 0;
  #afterReturn = false;

  /** A binary stream has no `text`. `origin` is the offset of its first byte in a larger file. */
  constructor(
    readonly text: TextChunks | undefined,
    readonly origin: number,
  ) {}

  advance(bytes: Uint8Array): void {
    this.#bytes += bytes.length;
    if (!this.text || bytes.length === 0) return;
    const { lines, units, lineStart } = withTextCore((core) =>
      core.countLines(bytes, this.#afterReturn),
    );
    if (lineStart >= 0) this.#lineStart = this.#units + lineStart;
    this.#line += lines;
    this.#units += units;
    this.#afterReturn = bytes[bytes.length - 1] === RETURN;
  }

  /** The position after some more bytes, without moving there. */
  after(bytes: Uint8Array): Position {
    const ahead = new Cursor(this.text, this.origin);
    ahead.#bytes = this.#bytes;
    ahead.#units = this.#units;
    ahead.#line = this.#line;
    ahead.#lineStart = this.#lineStart;
    ahead.#afterReturn = this.#afterReturn;
    ahead.advance(bytes);
    if (!this.text) return { offset: this.origin + ahead.#bytes };
    return {
      offset: this.origin + this.text.offsetOf(ahead.#bytes, ahead.#units),
      line: ahead.#line,
      column: ahead.#units - ahead.#lineStart + 1,
    };
  }
}
