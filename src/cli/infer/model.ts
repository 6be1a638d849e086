// From samples to a model. Neither this nor what it imports needs Node, so it runs in a browser too.
import { DefinitionError, SerializationError } from "../../errors.js";
import type { TypeLike } from "../../types/type.js";
import { CsvSamples } from "./csv/samples.js";
import { Classes, type Collector } from "./draft.js";
import { formatOf, startOf, type TextFormat } from "./format.js";
import { JsonSamples } from "./json/samples.js";
import { liveType } from "./live.js";
import { Notes } from "./notes.js";
import { print } from "./print.js";
import { XmlSamples } from "./xml/samples.js";

export interface InferOptions {
  /** By default the start of the first sample tells. */
  readonly format?: TextFormat;
  /** Options of the codec that are known. They go before the evidence. */
  readonly read?: Record<string, unknown>;
  /** The name of the main class. */
  readonly name?: string;
  /** What the sample is called, such as "users". Without `name`, the main class is named after it. */
  readonly stem?: string;
  /** The source is JavaScript, not TypeScript. */
  readonly js?: boolean;
}

export interface Inferred {
  readonly format: TextFormat;
  /** A module that exports the classes and `codec`. */
  readonly source: string;
  /** What was ambiguous, and what does not survive reading and writing. */
  readonly notes: string[];
  /** What the format's function takes: the type of a document, of a line of NDJSON, or of a row of CSV. */
  readonly type: TypeLike;
  readonly options: Record<string, unknown>;
}

export function collectorFor(format: TextFormat, read: object): Collector {
  if (format === "xml") return new XmlSamples(read);
  return format === "csv" ? new CsvSamples(read) : new JsonSamples(read, format === "ndjson");
}

/** The model of what a collector has taken in. */
export function modelOf(
  samples: Collector,
  format: TextFormat,
  { name: given, stem = "Item", js = false }: InferOptions,
): Inferred {
  const notes = new Notes();
  const classes = new Classes(format === "xml");
  const name = classes.reserve(given ?? samples.nameFor(stem));
  const draft = samples.draft(classes, name, notes);
  const type = liveType(draft.root, classes.all);
  try {
    samples.check(type, draft.options, notes);
  } catch (error) {
    if (!(error instanceof SerializationError || error instanceof DefinitionError)) throw error;
    notes.add(`The model cannot read the sample and write it back. ${error.message}`);
  }
  const source = print(draft, classes.all, name, format === "ndjson" ? "json" : format, js);
  return { format, source, notes: notes.all, type, options: draft.options };
}

/** One model for all the samples. A faulty one is a `SerializationError`; samples that do not go together are a `DefinitionError`. */
export function inferModel(
  samples: readonly (string | Uint8Array)[],
  options: InferOptions = {},
): Inferred {
  if (samples.length === 0) throw new DefinitionError(["infer: there is no sample"]);
  // The mark says that these bytes are UTF-8, whatever encoding the text declares.
  const all = samples.map((each) =>
    typeof each === "string" ? new TextEncoder().encode(each.replace(/^\ufeff?/, "\ufeff")) : each,
  );
  const format = options.format ?? formatOf(startOf(all[0]));
  const collector = collectorFor(format, options.read ?? {});
  for (const sample of all) collector.add(sample);
  return modelOf(collector, format, options);
}
