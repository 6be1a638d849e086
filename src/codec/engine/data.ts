import { builtInName } from "../../types/plain-objects.js";

/** An input, in one of the two forms that the engine takes. */
export type Data = string | Uint8Array;

/** A string or bytes, from whichever realm and view; undefined for anything else. */
export function asData(input: unknown): Data | undefined {
  if (typeof input === "string" || input instanceof Uint8Array) return input;
  if (ArrayBuffer.isView(input))
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return builtInName(input).endsWith("ArrayBuffer")
    ? new Uint8Array(input as ArrayBuffer)
    : undefined;
}
