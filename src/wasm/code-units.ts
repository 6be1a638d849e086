/** Few enough arguments for any engine's stack. */
const UNITS_PER_CALL = 4096;

/** The string of exactly these code units. Unlike a TextDecoder, it keeps half a surrogate pair. */
export function textOfUnits(units: Uint8Array | Uint16Array): string {
  let text = "";
  for (let done = 0; done < units.length; done += UNITS_PER_CALL)
    text += String.fromCharCode(...units.subarray(done, done + UNITS_PER_CALL));
  return text;
}

/** The bytes of a string that has a character for each. They may share their buffer. */
export function bytesOfText(text: string): Uint8Array<ArrayBuffer> {
  // Before the engine has warmed up, a loop takes a millisecond over a long text.
  const { Buffer } = globalThis as {
    Buffer?: { from(text: string, encoding: "latin1"): Uint8Array<ArrayBuffer> };
  };
  if (Buffer) return Buffer.from(text, "latin1");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}
