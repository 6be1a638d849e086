// as-bind marshals the arguments and the results.

export function echoText(text: string): string {
  return text;
}

export function echoBytes(bytes: Uint8Array): Uint8Array {
  return bytes;
}
