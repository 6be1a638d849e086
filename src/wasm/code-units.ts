/** Few enough arguments for any engine's stack. */
const UNITS_PER_CALL = 4096;

/** The string of exactly these code units. Unlike a TextDecoder, it keeps half a surrogate pair. */
export function textOfUnits(units: Uint8Array | Uint16Array): string {
  let text = "";
  for (let done = 0; done < units.length; done += UNITS_PER_CALL)
    text += String.fromCharCode(...units.subarray(done, done + UNITS_PER_CALL));
  return text;
}
