// Where the output goes: to standard output, a device or a file, and through gzip where its name says so.
import { createWriteStream, statSync } from "node:fs";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { GZIP_EXTENSION } from "./gzip.js";
import { replaceFile } from "./replace-file.js";

/** The descriptor that a name such as /dev/stdout stands for. */
function descriptorOf(file: string): number | undefined {
  if (file === "/dev/stdout") return 1;
  if (file === "/dev/stderr") return 2;
  const [, number] = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(file) ?? [];
  return number === undefined ? undefined : Number(number);
}

/** Writes to standard output, or to a file, which is replaced only when all has been written. */
export async function writeOut(
  chunks: AsyncIterable<Uint8Array | string> | Iterable<string>,
  file: string | undefined,
): Promise<void> {
  const fd = file === undefined ? 1 : descriptorOf(file);
  if (file === undefined || fd === 1) return pipeline(chunks, process.stdout, { end: false });
  const writeTo = (sink: Writable): Promise<void> =>
    GZIP_EXTENSION.test(file) ? pipeline(chunks, createGzip(), sink) : pipeline(chunks, sink);
  const old = statSync(file, { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced.
  if (old && !old.isFile()) return writeTo(createWriteStream(file));
  // The shell has opened that file, perhaps to append to it.
  if (fd !== undefined) return writeTo(createWriteStream(file, { fd, autoClose: false }));
  return replaceFile(file, old, writeTo);
}
