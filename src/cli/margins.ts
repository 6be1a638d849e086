// Warnings about a CSV codec that is made for one file's titles and footer, and meets another file.
import { PassThrough } from "node:stream";
import type { BinaryCodec } from "../codec/codec.js";
import { decodeBatches } from "../stream/index.js";
import type { Input } from "./input.js";
import type { Model } from "./load.js";
import type { Arguments } from "./usage.js";

type Chunks = AsyncIterable<Uint8Array>;

async function fittingRows(codec: BinaryCodec<unknown>, chunks: Chunks): Promise<number> {
  let count = 0;
  try {
    for await (const batch of decodeBatches(codec, chunks, { onError: () => {} }))
      count += batch.length;
  } catch {
    // A footer may end the stream. Any other fault is reported by the reading that counts.
  }
  return count;
}

/** The batches of `read`. `whole` has no footer, and reads beside it to show whether records are left out. */
export async function* watchFooter(
  input: Input,
  read: (chunks: Chunks) => AsyncIterable<unknown[]>,
  whole: BinaryCodec<unknown>,
): AsyncGenerator<unknown[]> {
  const copy = new PassThrough({ objectMode: true });
  const all = fittingRows(whole, copy);
  const chunks = async function* (): AsyncGenerator<Uint8Array> {
    for await (const chunk of input) {
      if (!copy.destroyed) copy.write(chunk);
      yield chunk;
    }
  };
  let count = 0;
  try {
    for await (const batch of read(chunks())) {
      count += batch.length;
      yield batch;
    }
  } finally {
    copy.end();
  }
  const lost = (await all) - count;
  if (lost <= 0) return;
  input.clearProgress();
  console.error(
    `typetape: footerRows leaves out ${lost === 1 ? "1 row that fits" : `${lost} rows that fit`} the model. If the input has no footer, give --read footerRows=0`,
  );
}

/** Warns where the options with which the model reads CSV do not fit the CSV that is written. */
export function warnOfReadingBack({ format, read = {} }: Model, { write }: Arguments): void {
  if (format !== "csv") return;
  const written = { titleRows: 0, footerRows: 0, delimiter: ",", decimal: ".", header: true };
  const flags = Object.entries(written)
    .filter(([name, value]) => (read[name] ?? value) !== value && write[name] === undefined)
    .map(([name, value]) => `--read ${name}=${value}`);
  if (read.encoding && !/^utf-?8$/i.test(String(read.encoding)) && !write.byteOrderMark)
    flags.push("--read encoding=utf-8");
  if (flags.length > 0)
    console.error(`typetape: This model reads the output back whole only with ${flags.join(" ")}`);
}
