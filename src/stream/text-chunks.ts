// The chunks of a text stream as UTF-8, whatever they came as and wherever they were cut.

import { streamsOf } from "../codec/engine/streams.js";
import { encodingOf, markLength, refuseUtf32 } from "../codec/engine/text-input.js";
import type { WasmEngine } from "../codec/engine/wasm-engine.js";
import type { JsonOptions } from "../formats/json/options.js";
import { textOfUnits } from "../wasm/code-units.js";
import { type Decoder, newDecoder } from "../wasm/text-coders.js";
import { concatenate, copyOf, NO_BYTES } from "./bytes.js";

/** Enough to show any byte-order mark. */
const TELLING_BYTES = 4;
/** No UTF-8 has this byte, so the reader refuses the record that it stands in. */
const NOT_UTF8 = 0xff;

export class TextChunks {
  /** Whether half a surrogate pair may stand in the output, in its three-byte form. */
  isFromText = false;
  /** Undefined until the first bytes have told. */
  #encoding: string | undefined;
  #mark = 0;
  /** Bytes that are too few to tell the encoding, or half a code unit. */
  #heldBytes = NO_BYTES;
  /** The first half of a surrogate pair. */
  #heldText = "";
  #legacy: Decoder | undefined;

  constructor(readonly engine: WasmEngine) {}

  /** An offset in the source, from one in UTF-8 bytes and one in code units. */
  offsetOf(bytes: number, units: number): number {
    if (this.#encoding === "utf-8") return this.#mark + bytes;
    return this.#mark + (this.#encoding?.startsWith("utf-16") ? 2 * units : units);
  }

  #utf8(more: string, isLast: boolean): Uint8Array {
    const text = this.#heldText + more;
    const isCut = !isLast && /[\ud800-\udbff]/.test(text.slice(-1));
    this.#heldText = isCut ? text.slice(-1) : "";
    this.isFromText = true;
    return this.engine.withCore((core) => {
      core.loadText(isCut ? text.slice(0, -1) : text);
      return copyOf(core.input);
    });
  }

  #fromUtf16(chunk: Uint8Array, isLast: boolean): Uint8Array {
    const bytes = concatenate([this.#heldBytes, chunk]);
    const [high, low] = this.#encoding === "utf-16le" ? [1, 0] : [0, 1];
    const units = new Uint16Array(bytes.length >> 1);
    for (let index = 0; index < units.length; index++)
      units[index] = (bytes[2 * index + high] << 8) | bytes[2 * index + low];
    this.#heldBytes = copyOf(bytes.subarray(2 * units.length));
    const output = this.#utf8(textOfUnits(units), isLast);
    return isLast && this.#heldBytes.length > 0
      ? concatenate([output, Uint8Array.of(NOT_UTF8)])
      : output;
  }

  #fromLegacy(chunk: Uint8Array, isLast: boolean): Uint8Array {
    this.#legacy ??= newDecoder(this.#encoding);
    const text =
      this.#legacy.decode(chunk, { stream: true }) + (isLast ? this.#legacy.decode() : "");
    // A fatal decoder would lose the good records of the same chunk.
    const parts = text.split("\ufffd").map((part) => this.#utf8(part, true));
    return concatenate(
      parts.flatMap((part, index) => (index > 0 ? [Uint8Array.of(NOT_UTF8), part] : part)),
    );
  }

  /** The UTF-8 that a chunk completes. With `isLast`, all that is left. */
  convert(chunk: Uint8Array | string, isLast = false): Uint8Array {
    if (typeof chunk === "string") {
      const hasMark = this.#encoding === undefined && chunk.startsWith("\ufeff");
      if (hasMark) this.#mark = 1;
      const before =
        this.#encoding === undefined && this.#heldBytes.length > 0
          ? [this.convert(NO_BYTES, true)]
          : [];
      if (chunk !== "") this.#encoding ??= "strings";
      return concatenate([...before, this.#utf8(hasMark ? chunk.slice(1) : chunk, false)]);
    }
    if (this.#encoding === undefined) {
      const first = this.#heldBytes.length > 0 ? concatenate([this.#heldBytes, chunk]) : chunk;
      // Two bytes of ASCII settle it, and a short first line must not have to wait for more.
      const isPlain = first.length > 1 && first[0] > 0 && first[0] < 0x80 && first[1] > 0;
      const { settings } = this.engine;
      const named =
        (settings as JsonOptions).encoding ??
        streamsOf(this.engine)?.declaredEncoding?.(first, isLast);
      const isEnough = isLast || (named !== null && (isPlain || first.length >= TELLING_BYTES));
      this.#heldBytes = isEnough ? NO_BYTES : copyOf(first);
      if (!isEnough) return NO_BYTES;
      this.#encoding = encodingOf(first, named ?? undefined);
      refuseUtf32(this.#encoding);
      this.#mark = markLength(first);
      return this.convert(first.subarray(this.#mark), isLast);
    }
    if (this.#encoding.startsWith("utf-16")) return this.#fromUtf16(chunk, isLast);
    if (this.#encoding !== "utf-8" && this.#encoding !== "strings")
      return this.#fromLegacy(chunk, isLast);
    return this.#heldText === "" ? chunk : concatenate([this.#utf8("", true), chunk]);
  }
}
