import { NO_BYTES, PIECE } from "./bytes.js";

/** The bytes of a stream that are not done with, in one buffer that serves chunk after chunk. */
export class Backlog {
  #buffer = NO_BYTES;
  /** A view that holds until the next `append`. */
  bytes = NO_BYTES;

  append(more: Uint8Array): void {
    const old = this.bytes;
    const size = old.length + more.length;
    const isUnfit = size > this.#buffer.length || this.#buffer.length > 4 * Math.max(size, PIECE);
    if (isUnfit) this.#buffer = new Uint8Array(2 * size);
    if (isUnfit || old.byteOffset > 0) this.#buffer.set(old);
    this.#buffer.set(more, old.length);
    this.bytes = this.#buffer.subarray(0, size);
  }

  /** Gives up the first bytes, and returns them. */
  take(size = this.bytes.length): Uint8Array {
    const all = this.bytes;
    this.bytes = all.subarray(size);
    return all.subarray(0, size);
  }
}
