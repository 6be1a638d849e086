// Gzip is told from the first bytes of the input, and from the name of the output.
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { SerializationError } from "../errors.js";

export const GZIP_EXTENSION = /\.gz$/i;

/** The two bytes of the format, and that of its only method. */
const MAGIC = Buffer.of(0x1f, 0x8b, 0x08);

async function* inflated(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  try {
    // A failure of either stream comes out of the last.
    yield* pipeline(chunks, createGunzip({ chunkSize: 2 ** 16 }), () => undefined);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith("Z_")) throw error;
    throw new SerializationError({
      code: "syntax",
      expected: "whole gzip data",
      actual: code === "Z_BUF_ERROR" ? "the end of the input" : `damage (${message})`,
    });
  }
}

/** The chunks as they are, or what they hold where they are gzip. */
export async function* unzipped(chunks: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
  let head = Buffer.alloc(0);
  while (head.length < MAGIC.length && head.equals(MAGIC.subarray(0, head.length))) {
    const { done, value } = await chunks.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  const all = async function* (): AsyncGenerator<Buffer> {
    yield head;
    yield* chunks;
  };
  yield* MAGIC.equals(head.subarray(0, MAGIC.length)) ? inflated(all()) : all();
}
