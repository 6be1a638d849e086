// The public face of an engine.
import type { Core } from "../../wasm/core.js";
import { type Codec, type Input, makeDecoder } from "../codec.js";
import type { WasmEngine } from "./wasm-engine.js";

const asBytes = (core: Core, flags: number, maxBytes: number): Uint8Array<ArrayBuffer> =>
  core.writeBytes(flags, maxBytes);
const asText = (core: Core, flags: number, maxBytes: number): string =>
  core.writeText(flags, maxBytes);

/** Where streams find the engine of a codec. */
export const ENGINE: unique symbol = Symbol.for("typetape.engine.2");

export function binaryCodec<T>(engine: WasmEngine): Omit<Codec<T>, "stringify"> {
  const codec = {
    ...makeDecoder<T, Input>(engine),
    encode: (value: unknown) => engine.encode(value, asBytes),
  };
  return Object.defineProperty(codec, ENGINE, { value: engine });
}

export function textCodec<T>(engine: WasmEngine): Codec<T> {
  return Object.assign(binaryCodec<T>(engine), {
    stringify: (value: unknown) => engine.encode(value, asText),
  });
}
