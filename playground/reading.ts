// From an input to its model, and to the value that the model reads from it.
import { type Codec, SerializationError, type TypeLike, t } from "typetape";
import { formatOf, startOf } from "../src/cli/infer/format.js";
import { type Inferred, inferModel } from "../src/cli/infer/model.js";
import { encodingFor, encodingOf } from "../src/codec/engine/text-input.js";
import { declaredEncoding } from "../src/formats/xml/declaration.js";
import { isOurs } from "./fault.js";
import { codecOf, decoderOf, listIn } from "./formats.js";
import { EXAMPLES } from "./models.js";
import type { Format, Input } from "./protocol.js";

export interface Decoded {
  readonly codec: Codec<unknown>;
  /** The type of the whole value. */
  readonly type: TypeLike;
  readonly value: unknown;
}

export interface Reading {
  readonly format: Format;
  readonly bytes: Uint8Array;
  readonly encoding: string;
  readonly text: string;
  /** Empty where no model could be inferred. */
  readonly source: string;
  readonly notes: readonly string[];
  readonly outcome: Decoded | Error;
}

const LEGACY_ENCODING = "windows-1252";

async function bytesOf(data: Input["data"]): Promise<Uint8Array> {
  if (typeof data !== "string") return new Uint8Array(await data.arrayBuffer());
  // Pasted XML may still declare the encoding of its file. A byte-order mark goes before that.
  const isMislabelled = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf-8)/i.test(data);
  return new TextEncoder().encode(isMislabelled ? `\ufeff${data}` : data);
}

/** A visitor has no place to name the encoding of a spreadsheet's file, so the usual one is tried. */
function infer(bytes: Uint8Array, format: Format, stem: string | undefined): Inferred {
  try {
    return inferModel([bytes], { format, stem });
  } catch (error) {
    if (format !== "csv" || !(error instanceof SerializationError) || error.code !== "encoding")
      throw error;
    const model = inferModel([bytes], { format, stem, read: { encoding: LEGACY_ENCODING } });
    const note = `The file is not UTF-8, so it is taken for ${LEGACY_ENCODING}`;
    return { ...model, notes: [note, ...model.notes] };
  }
}

function textOf(bytes: Uint8Array, named: string | undefined): Pick<Reading, "encoding" | "text"> {
  let decoder = new TextDecoder();
  try {
    decoder = new TextDecoder(encodingOf(bytes, encodingFor(bytes, named)));
  } catch {
    // The codec has refused this encoding too, and the text only serves to show where.
  }
  return { encoding: decoder.encoding, text: decoder.decode(bytes) };
}

export async function read({ data, format: given, example }: Input): Promise<Reading> {
  const bytes = await bytesOf(data);
  const format = given ?? formatOf(startOf(bytes));
  let model: Inferred | undefined;
  let named: string | undefined;
  let outcome: Decoded | Error;
  try {
    let codec: Codec<unknown>;
    let type: TypeLike;
    if (example === undefined) {
      const stem = typeof data === "string" ? undefined : data.name.replace(/\.[^.]*$/, "");
      model = infer(bytes, format, stem || undefined);
      // The compiler sees the package's declarations and its source as two; the bundle has only the source.
      const inferred = model.type as unknown as TypeLike;
      codec = codecOf(format, inferred, model.options);
      type = format === "csv" || format === "ndjson" ? t.array(inferred) : inferred;
      named = model.options.encoding as string | undefined;
      if (format === "xml") named = declaredEncoding(bytes, true) ?? undefined;
    } else {
      codec = listIn(format, EXAMPLES[example].record);
      type = t.array(EXAMPLES[example].record);
    }
    outcome = { codec, type, value: await decoderOf(format, codec)(bytes) };
  } catch (error) {
    if (!isOurs(error)) throw error;
    outcome = error;
  }
  const source = example === undefined ? (model?.source ?? "") : EXAMPLES[example].source;
  return { format, bytes, ...textOf(bytes, named), source, notes: model?.notes ?? [], outcome };
}
