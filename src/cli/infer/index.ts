// The command: it reads the files, and leaves the rest to model.ts.
import { basename, extname } from "node:path";
import { SerializationError } from "../../errors.js";
import { decodeBatches } from "../../stream/index.js";
import { GZIP_EXTENSION } from "../gzip.js";
import { Input } from "../input.js";
import { writeOut } from "../output.js";
import { type Arguments, type FormatName, formatOfFile, UsageError } from "../usage.js";
import type { Collector } from "./draft.js";
import type { TextFormat } from "./format.js";
import { JsonSamples } from "./json/samples.js";
import { collectorFor, modelOf } from "./model.js";

async function formatOfSample(input: Input, named: FormatName | undefined): Promise<TextFormat> {
  const format = named ?? (await input.format());
  if (format === "msgpack")
    throw new UsageError(
      "typetape infer reads text; typetape convert --to json makes that of MessagePack",
    );
  // Lines are often saved as .json.
  return format === "json" && (await input.format()) === "ndjson" ? "ndjson" : format;
}

async function collect(samples: Collector, input: Input, format: TextFormat): Promise<void> {
  if (!(samples instanceof JsonSamples)) samples.add(await input.whole());
  else if (format === "json") samples.addValue(samples.codec.decode(await input.whole()));
  else
    for await (const batch of decodeBatches(samples.codec, input))
      for (const value of batch) samples.addValue(value);
}

export async function infer(first: Input, args: Arguments): Promise<number> {
  const format = await formatOfSample(first, args.from);
  const samples = collectorFor(format, args.read);
  await collect(samples, first, format);
  for (const file of args.moreFiles) {
    const input = new Input({ ...args, file });
    try {
      const own = await formatOfSample(input, args.isFromGiven ? args.from : formatOfFile(file));
      if (own !== format && !(own.endsWith("json") && format.endsWith("json")))
        throw new UsageError(`${file} is ${own} and ${first.name} is ${format}; give one format`);
      await collect(samples, input, own);
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      input.report(error);
      return 1;
    } finally {
      input.close();
    }
  }
  const file = args.file?.replace(GZIP_EXTENSION, "");
  const stem = file && basename(file, extname(file));
  const { source, notes } = modelOf(samples, format, { name: args.name, js: args.js, stem });
  first.clearProgress();
  for (const note of notes) console.error(`typetape: ${note}`);
  await writeOut([source], args.output);
  return 0;
}
