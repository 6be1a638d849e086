// Jest's jsdom hides these two globals, though Node has them. Node 20.16 and later give them without an import.
type Coders = Pick<typeof globalThis, "TextEncoder" | "TextDecoder">;

function coders(): Coders {
  const own = globalThis as Partial<Coders>;
  const found =
    own.TextEncoder && own.TextDecoder ? own : globalThis.process?.getBuiltinModule?.("node:util");
  if (found) return found as Coders;
  throw new Error(
    "typetape needs the globals TextEncoder and TextDecoder; on Node, take them from node:util",
  );
}

/** A `TextDecoder`, named without the types of the DOM or of Node. */
export type Decoder = InstanceType<Coders["TextDecoder"]>;

/**
 * Stands for `new TextEncoder()`.
 *
 * @throws If the platform has none.
 */
export function newEncoder(): InstanceType<Coders["TextEncoder"]> {
  return new (coders().TextEncoder)();
}

/**
 * Stands for `new TextDecoder(encoding, options)`.
 *
 * @throws If the platform has none, or does not know the encoding.
 */
export function newDecoder(
  encoding?: string,
  options?: { readonly fatal?: boolean; readonly ignoreBOM?: boolean },
): Decoder {
  return new (coders().TextDecoder)(encoding, options);
}

/** The UTF-8 of a text, with U+FFFD for half a surrogate pair. */
export function utf8Of(text: string): Uint8Array<ArrayBuffer> {
  return newEncoder().encode(text);
}
