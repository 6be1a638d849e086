import {
  createWriteStream,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { pipeline } from "node:stream/promises";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Returns the function that removes a file or a folder. A signal that ends the process calls it first. */
export function temporary(path: string): () => void {
  const remove = (): void => {
    for (const signal of SIGNALS) process.off(signal, end);
    rmSync(path, { force: true, recursive: true });
  };
  const end = (signal: NodeJS.Signals): void => {
    remove();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, end);
  return remove;
}

/** The file behind any links, which need not exist yet. */
function targetOf(file: string): string {
  if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  return targetOf(resolve(realpathSync(dirname(file)), readlinkSync(file)));
}

/** Writes to standard output, or to a file, which is replaced only when all has been written. */
export async function writeOut(
  chunks: AsyncIterable<Uint8Array | string> | Iterable<string>,
  file: string | undefined,
): Promise<void> {
  if (file === undefined) return pipeline(chunks, process.stdout, { end: false });
  const old = statSync(file, { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced.
  if (old && !old.isFile()) return pipeline(chunks, createWriteStream(file));
  const target = targetOf(file);
  const draft = `${target}.${process.pid}.tmp`;
  const removeDraft = temporary(draft);
  try {
    // Opened here: a stream would open it later, perhaps after an early failure has been cleaned up.
    const fd = openSync(draft, "w", old?.mode);
    await pipeline(chunks, createWriteStream(draft, { fd }));
    renameSync(draft, target);
  } finally {
    removeDraft();
  }
}
