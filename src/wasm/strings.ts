// Strings into and out of Wasm memory. Offsets are in bytes.

import { textOfUnits } from "./code-units.js";
import { type Decoder, newDecoder, newEncoder } from "./text-coders.js";

/** Reads and writes the strings in one buffer of Wasm memory. */
export interface StringAccess {
  /** The bytes must all be ASCII. */
  readAscii(start: number, end: number): string;
  /** Keeps half surrogate pairs. */
  readUtf16(start: number, end: number): string;
  /** There is room for two bytes per code unit, and `start` is even. */
  writeUtf16(text: string, start: number): void;
  /**
   * Writes UTF-8 and returns its size, where that is faster than going through `writeUtf16` and loses nothing.
   * Otherwise it returns -1. There is room for three bytes per code unit. `mayBeAscii` is a guess.
   */
  tryWriteUtf8(text: string, start: number, mayBeAscii: boolean): number;
}

/** The methods behind Buffer's `toString` and `write`, which skip their argument handling. */
interface NodeBuffer {
  latin1Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
  ucs2Write(text: string, start: number, length: number): number;
  utf8Write(text: string, start: number, length: number): number;
}

interface NodeBufferClass {
  readonly prototype: Partial<NodeBuffer>;
  from(memory: ArrayBuffer): NodeBuffer;
}

/** From Node 24 on, ASCII is written as UTF-8 at the speed of a copy. Before, some strings take ten times that. */
const HAS_FAST_UTF8 =
  /* @__PURE__ */ Number.parseInt(globalThis.process?.versions?.node ?? "", 10) >= 24;

function isWellFormed(text: string): boolean | undefined {
  return (text as { isWellFormed?: () => boolean }).isWellFormed?.();
}

class BufferStrings implements StringAccess {
  constructor(readonly buffer: NodeBuffer) {}

  readAscii(start: number, end: number): string {
    return this.buffer.latin1Slice(start, end);
  }

  readUtf16(start: number, end: number): string {
    return this.buffer.ucs2Slice(start, end);
  }

  writeUtf16(text: string, start: number): void {
    this.buffer.ucs2Write(text, start, text.length * 2);
  }

  tryWriteUtf8(text: string, start: number, mayBeAscii: boolean): number {
    if (!(HAS_FAST_UTF8 && mayBeAscii)) return -1;
    const size = this.buffer.utf8Write(text, start, text.length * 3);
    return size === text.length || isWellFormed(text) ? size : -1;
  }
}

class WebStrings implements StringAccess {
  readonly #encoder = newEncoder();
  readonly #utf8 = newDecoder();
  #utf16: Decoder | undefined;
  readonly #bytes: Uint8Array<ArrayBuffer>;
  readonly #units: Uint16Array;

  constructor(memory: ArrayBuffer) {
    this.#bytes = new Uint8Array(memory);
    this.#units = new Uint16Array(memory);
  }

  readAscii(start: number, end: number): string {
    return this.#utf8.decode(this.#bytes.subarray(start, end));
  }

  readUtf16(start: number, end: number): string {
    const units = this.#units.subarray(start / 2, end / 2);
    try {
      this.#utf16 ??= newDecoder("utf-16le", { fatal: true, ignoreBOM: true });
      return this.#utf16.decode(this.#bytes.subarray(start, end));
    } catch {
      // Half a surrogate pair, which a decoder refuses or replaces.
      this.#utf16 = undefined;
      return textOfUnits(units);
    }
  }

  writeUtf16(text: string, start: number): void {
    const units = this.#units;
    const first = start >>> 1;
    for (let index = 0; index < text.length; index++) units[first + index] = text.charCodeAt(index);
  }

  tryWriteUtf8(text: string, start: number): number {
    if (!isWellFormed(text)) return -1;
    return this.#encoder.encodeInto(text, this.#bytes.subarray(start, start + text.length * 3))
      .written;
  }
}

/** The fastest access that the platform has. Memory that has grown needs a new one. */
export function stringAccess(memory: ArrayBuffer): StringAccess {
  const Buffer = Reflect.get(globalThis, "Buffer") as unknown as NodeBufferClass | undefined;
  // A polyfilled Buffer has none of these.
  const { latin1Slice, ucs2Slice, ucs2Write } = Buffer?.prototype ?? {};
  return Buffer && latin1Slice && ucs2Slice && ucs2Write
    ? new BufferStrings(Buffer.from(memory))
    : new WebStrings(memory);
}
