/** Decodes base64 that is known to be well formed. The bytes may share their buffer. */
export function bytesOfBase64(text: string): Uint8Array<ArrayBuffer> {
  // Node's own `atob` takes milliseconds over a Wasm module.
  const { Buffer } = globalThis as {
    Buffer?: { from(text: string, encoding: "base64"): Uint8Array<ArrayBuffer> };
  };
  if (Buffer) return Buffer.from(text, "base64");
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
