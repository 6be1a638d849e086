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

export type Decoder = InstanceType<Coders["TextDecoder"]>;

export function newEncoder(): InstanceType<Coders["TextEncoder"]> {
  return new (coders().TextEncoder)();
}

export function newDecoder(
  encoding?: string,
  options?: { readonly fatal?: boolean; readonly ignoreBOM?: boolean },
): Decoder {
  return new (coders().TextDecoder)(encoding, options);
}

export function utf8Of(text: string): Uint8Array<ArrayBuffer> {
  return newEncoder().encode(text);
}
