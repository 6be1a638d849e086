// Larger reads from a file stream of Node's. Each read costs a switch to another thread and back, and with fewer of
// them a stream takes about a tenth less time.

const DEFAULT_SIZE = 65536;
/** Larger buffers gain nothing more, since each comes as fresh pages. */
const READ_SIZE = 4 * DEFAULT_SIZE;

interface FileStream {
  readonly readableHighWaterMark: number;
  readonly readableLength: number;
  readonly readableFlowing: boolean | null;
  read(size: number): unknown;
  unshift(chunk: unknown): void;
}

/** It leaves alone any other source, a stream with a size of its own, and one that is being read already. */
export function enlargeReads(source: unknown): void {
  if (
    typeof source !== "object" ||
    source === null ||
    !("bytesRead" in source && "autoClose" in source)
  )
    return;
  const stream = source as unknown as FileStream;
  const isUntouched = stream.readableLength === 0 && stream.readableFlowing === null;
  if (!isUntouched || stream.readableHighWaterMark !== DEFAULT_SIZE) return;
  // Asking for more than the high-water mark raises it. Only a file system that answers at once gives anything.
  const early = stream.read(READ_SIZE);
  if (early !== null) stream.unshift(early);
}
