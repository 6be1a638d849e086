// The codecs of the text formats.
import { type Codec, type TypeLike, t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { decodeBatches } from "typetape/stream";
import { xml } from "typetape/xml";
import type { Format } from "./protocol.js";

/** Only NDJSON gives a promise, since it is read as a stream. */
export type Decode = (data: Uint8Array | string) => unknown;

/** `type` is that of a document, of a line of NDJSON, or of a row of CSV. */
export function codecOf(format: Format, type: TypeLike, options: object = {}): Codec<unknown> {
  if (format === "csv") return csv(type, options) as Codec<unknown>;
  return format === "xml" ? xml(type, options) : json(type, options);
}

/** The codec of a list of an example's records. */
export function listIn(format: Format, record: TypeLike, indent = 0): Codec<unknown> {
  if (format === "csv") return codecOf(format, record);
  const options = format === "xml" ? { indent, declaration: false } : { indent };
  return codecOf(format, t.array(record), options);
}

export function decoderOf(format: Format, codec: Codec<unknown>): Decode {
  if (format !== "ndjson") return (data) => codec.decode(data);
  return async (data) => {
    const records: unknown[] = [];
    for await (const batch of decodeBatches(codec, data, { framing: "lines" }))
      for (const record of batch) records.push(record);
    return records;
  };
}
