export const NO_BYTES: Uint8Array = new Uint8Array();

export function concatenate(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const all = new Uint8Array(pieces.reduce((size, { length }) => size + length, 0));
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}

/** A source may use its buffer again, and a Buffer's own `slice` would share it. */
export function copyOf(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}

/**
 * A larger chunk is taken in pieces, which keeps batches and the tape small. Each collection finds up to two batches
 * alive, and with twice this size V8 answers that by doubling its young generation.
 */
export const PIECE = 32768;

export function* piecesOf(chunk: Uint8Array | string): Generator<Uint8Array | string> {
  for (let at = 0; at < chunk.length; at += PIECE)
    yield typeof chunk === "string" ? chunk.slice(at, at + PIECE) : chunk.subarray(at, at + PIECE);
}
