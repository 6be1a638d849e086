import { createReadStream, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { BinaryCodec } from "../codec/codec.js";
import { type EncodeOptions, encodeStream } from "../stream/index.js";
import { Marker } from "../wasm/msgpack-layout.js";
import type { Input } from "./input.js";
import { loadModel, withOptions } from "./load.js";
import { warnOfReadingBack } from "./margins.js";
import { writeOut } from "./output.js";
import { codecFor, isRelaxed, modelFor, type Records, readRecords } from "./records.js";
import { temporary } from "./temporary.js";
import { asRows, readUntypedCsv } from "./untyped-csv.js";
import { type Arguments, type FormatName, UsageError } from "./usage.js";

async function* each(
  batches: AsyncIterable<unknown[]>,
  onRecord?: () => void,
): AsyncGenerator<unknown> {
  for await (const batch of batches) {
    for (const record of batch) {
      onRecord?.();
      yield record;
    }
  }
}

function arrayHeader(count: number): Uint8Array {
  if (count < 16) return Uint8Array.of(Marker.FixArray | count);
  return count < 2 ** 16
    ? Uint8Array.of(Marker.Array16, count >> 8, count)
    : Uint8Array.of(Marker.Array32, count >> 24, count >> 16, count >> 8, count);
}

/** A MessagePack array starts with its length, so its items wait in a file. */
async function* packedArray(
  codec: BinaryCodec<unknown>,
  batches: Records["batches"],
): AsyncGenerator<Uint8Array> {
  const folder = mkdtempSync(join(tmpdir(), "typetape-"));
  const removeFolder = temporary(folder);
  try {
    let count = 0;
    await writeOut(
      encodeStream(
        codec,
        each(batches, () => count++),
      ),
      join(folder, "items"),
    );
    yield arrayHeader(count);
    yield* createReadStream(join(folder, "items"));
  } finally {
    removeFolder();
  }
}

/** One value is written as a document, and any other number of them as a list. Only a second shows which it is. */
async function* documentOrList(
  codec: BinaryCodec<unknown>,
  batches: Records["batches"],
  options: EncodeOptions<unknown>,
): AsyncGenerator<Uint8Array> {
  const rest = batches[Symbol.asyncIterator]();
  let first: unknown[] = [];
  while (first.length < 2) {
    const { done, value } = await rest.next();
    if (done) break;
    first = first.concat(value);
  }
  const all = async function* (): AsyncGenerator<unknown[]> {
    yield first;
    yield* { [Symbol.asyncIterator]: () => rest };
  };
  if (first.length === 1) yield codec.encode(first[0]);
  else yield* encodeStream(codec, each(all()), options);
}

async function* outputOf(
  codec: BinaryCodec<unknown>,
  to: FormatName,
  { isList, mayBeDocument, batches }: Records,
): AsyncGenerator<Uint8Array | string> {
  const hasRoot = to === "json" || to === "xml";
  const options: EncodeOptions<unknown> = to === "json" ? { framing: "array" } : {};
  if (to === "msgpack" && isList) yield* packedArray(codec, batches);
  else if (hasRoot && mayBeDocument) yield* documentOrList(codec, batches, options);
  else yield* encodeStream(codec, each(batches), options);
  if (hasRoot) yield "\n";
}

export async function convert(input: Input, args: Arguments): Promise<number> {
  const { to, output } = args;
  if (!to) throw new UsageError("typetape convert needs --to, such as --to csv");
  if (to === "msgpack" && output === undefined && process.stdout.isTTY)
    throw new UsageError("MessagePack is binary; give --output, or a pipe");
  const loaded = args.type === undefined ? undefined : await loadModel(args.type);
  // Faulty options are refused before any input is waited for.
  if (loaded || to !== "csv")
    codecFor(to, loaded?.type, withOptions(args, loaded, undefined, to).write);
  // Relaxed JSON is one document, so it has to be told from NDJSON.
  const from = args.from ?? (await input.format(!isRelaxed(args)));
  const own = withOptions(args, loaded, from, to);
  const model = loaded && (await modelFor(loaded, input, from, own));
  const read =
    !loaded && from === "csv"
      ? await readUntypedCsv(input, own)
      : { type: model?.type, records: await readRecords(input, from, model, own) };
  const { type, records } = !read.type && to === "csv" ? await asRows(read.records) : read;
  await writeOut(outputOf(codecFor(to, type, own.write), to, records), output);
  if (model && to === "csv") warnOfReadingBack(model, own);
  return 0;
}
