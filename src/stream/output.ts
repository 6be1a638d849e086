import type { Take } from "../codec/engine/results.js";
import { utf8Of } from "../wasm/text-coders.js";

/** Output is given out in chunks of about this size, or as soon as the source has to be waited for. */
export const CHUNK = 65536;

/** Gathers the output of a stream, and gives it out in buffers of its own. */
export class Output {
  #buffer = new Uint8Array(2 * CHUNK);
  size = 0;

  /** Adds room for `more` bytes, and returns its offset. This may replace the buffer. */
  #extend(more: number): number {
    const start = this.size;
    if (start + more > this.#buffer.length) {
      const larger = new Uint8Array(start + more + CHUNK);
      larger.set(this.#buffer.subarray(0, start));
      this.#buffer = larger;
    }
    this.size = start + more;
    return start;
  }

  addText(text: string): void {
    const bytes = utf8Of(text);
    const start = this.#extend(bytes.length);
    this.#buffer.set(bytes, start);
  }

  /** Takes a record straight from the writer, with a byte before or after it where that is not 0. */
  taker(before = 0, after = 0): Take<void> {
    const lead = before ? 1 : 0;
    const around = lead + (after ? 1 : 0);
    return (core, flags, maxBytes) => {
      const size = core.write(flags, maxBytes);
      const start = this.#extend(size + around);
      const buffer = this.#buffer;
      if (before) buffer[start] = before;
      core.copyOutput(size, buffer, start + lead);
      if (after) buffer[start + lead + size] = after;
    };
  }

  take(): Uint8Array<ArrayBuffer> {
    const chunk = this.#buffer.slice(0, this.size);
    if (this.#buffer.length > 2 * CHUNK) this.#buffer = new Uint8Array(2 * CHUNK);
    this.size = 0;
    return chunk;
  }
}
