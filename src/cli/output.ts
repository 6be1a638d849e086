import {
  createWriteStream,
  existsSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { pipeline } from "node:stream/promises";

/** Writes to standard output, or to a file, which is replaced only when all has been written. */
export async function writeOut(
  chunks: AsyncIterable<Uint8Array | string> | Iterable<string>,
  file: string | undefined,
): Promise<void> {
  if (file === undefined) return pipeline(chunks, process.stdout, { end: false });
  const old = existsSync(file) ? statSync(file) : undefined;
  // A device or a pipe cannot be replaced.
  if (old && !old.isFile()) return pipeline(chunks, createWriteStream(file));
  const target = old ? realpathSync(file) : file;
  const draft = `${target}.${process.pid}.tmp`;
  // Opened here: a stream would open it later, perhaps after an early failure has been cleaned up.
  const fd = openSync(draft, "w", old?.mode);
  try {
    await pipeline(chunks, createWriteStream(draft, { fd }));
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
