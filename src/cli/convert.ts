import { createReadStream, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { BinaryCodec } from "../codec/codec.js";
import { encodeStream } from "../stream/index.js";
import { Marker } from "../wasm/msgpack-layout.js";
import type { Input } from "./input.js";
import { temporary, writeOut } from "./output.js";
import { codecFor, loadType, type Records, readRecords } from "./records.js";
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

async function* outputOf(
  codec: BinaryCodec<unknown>,
  to: FormatName,
  { shape, batches }: Records,
): AsyncGenerator<Uint8Array | string> {
  if (to === "msgpack" && shape === "list") yield* packedArray(codec, batches);
  else if (shape === "one" && (to === "json" || to === "xml"))
    for await (const value of each(batches)) yield codec.encode(value);
  else yield* encodeStream(codec, each(batches), to === "json" ? { framing: "array" } : {});
  if (to === "json" || to === "xml") yield "\n";
}

export async function convert(input: Input, args: Arguments): Promise<number> {
  const { to, output } = args;
  if (!to) throw new UsageError("typetape convert needs --to, such as --to csv");
  if (to === "msgpack" && output === undefined && process.stdout.isTTY)
    throw new UsageError("MessagePack is binary; give --output, or a pipe");
  const type = args.type === undefined ? undefined : await loadType(args.type);
  const codec = codecFor(to, type, args.write);
  const records = await readRecords(input, args.from ?? (await input.format()), type, args);
  await writeOut(outputOf(codec, to, records), output);
  return 0;
}
