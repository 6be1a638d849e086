// The public face of an engine.

import { type Codec, type Input, makeDecoder } from "../codec.js";
import { asBytes, asText, checkTarget, pooling, writeInto } from "./results.js";
import type { WasmEngine } from "./wasm-engine.js";

/** Where streams find the engine of a codec. */
export const ENGINE: unique symbol = Symbol.for("typetape.engine.2");

export function binaryCodec<T>(engine: WasmEngine): Omit<Codec<T>, "stringify"> {
  const take = engine.settings.pooled ? pooling() : asBytes;
  const codec = {
    ...makeDecoder<T, Input>(engine),
    encode: (value: unknown) => engine.encode(value, take),
    encodeInto(value: unknown, target: Uint8Array, offset = 0): number {
      checkTarget(target, offset);
      return engine.encode(value, (core, flags, maxBytes) =>
        writeInto(core, flags, maxBytes, target, offset),
      );
    },
  };
  return Object.defineProperty(codec, ENGINE, { value: engine });
}

export function textCodec<T>(engine: WasmEngine): Codec<T> {
  return Object.assign(binaryCodec<T>(engine), {
    stringify: (value: unknown) => engine.encode(value, asText),
  });
}
