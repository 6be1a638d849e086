import type { BinaryCodec } from "../codec/codec.js";
import { streamsOf } from "../codec/engine/streams.js";
import { ENGINE } from "../codec/engine/wasm-codec.js";
import type { WasmEngine } from "../codec/engine/wasm-engine.js";
import { arrayOf, checkOptions, FUNCTION, oneOf, type Rules } from "../codec/options.js";
import { DefinitionError, type Path, type SerializationError } from "../errors.js";
import type { JsonOptions } from "../formats/json/options.js";

export type AnyCodec = Pick<BinaryCodec<unknown>, "decode">;

/** What a stream has one of after another: the value of a codec, or for CSV one row. */
export type RecordOf<C extends AnyCodec> = "~row" extends keyof C
  ? ReturnType<C["decode"]> extends readonly (infer Row)[]
    ? Row
    : never
  : ReturnType<C["decode"]>;

export type Framing = "lines" | "array" | "concatenated";

/** How far a stream has come. */
export interface Progress {
  /** The bytes taken from the source, or given out when encoding. For a source of strings, code units. */
  readonly bytes: number;
  /** The good records so far. */
  readonly records: number;
}

export interface StreamOptions<Raw> {
  /**
   * How the records follow each other. XML and CSV do not take this option.
   * - `"lines"`: one on each line (NDJSON). This is the default for JSON.
   * - `"array"`: as the elements of one array. This is the default with `at`.
   * - `"concatenated"`: one value after another. This is the default for MessagePack.
   */
  readonly framing?: Framing;
  /**
   * The path to the array of records in the document, such as `["features"]`. In XML, the names of the elements
   * down to the repeated one.
   */
  readonly at?: Path;
  /** Ends the stream with the signal's reason, and closes the source. */
  readonly signal?: AbortSignal;
  /** Called after each chunk, with the bytes and the records so far. */
  readonly onProgress?: (progress: Progress) => void;
  /**
   * Gets the error of each bad record, with its bytes when decoding or its value when encoding. The record is left
   * out, and the stream goes on if the start of the next one is known. It may be async, and may throw to end the
   * stream. Without it, the first bad record ends the stream.
   */
  readonly onError?: (error: SerializationError, raw: Raw) => unknown;
}

const RULES: Rules<StreamOptions<unknown>> = {
  framing: oneOf("lines", "array", "concatenated"),
  at: arrayOf([
    "a key or an index",
    (step: unknown) => typeof step === "string" || (Number.isInteger(step) && Number(step) >= 0),
  ]),
  signal: [
    "an AbortSignal",
    (value: unknown) => typeof Object(value).addEventListener === "function",
  ],
  onProgress: FUNCTION,
  onError: FUNCTION,
};

export interface Setup<Raw> extends StreamOptions<Raw> {
  readonly engine: WasmEngine;
  readonly isText: boolean;
  readonly framing: Framing;
  readonly at: Path;
}

/** Checks a codec and the options for one direction, or throws a `DefinitionError`. */
export function setUp<Raw>(
  codec: unknown,
  given: StreamOptions<Raw>,
  direction: "decode" | "encode",
): Setup<Raw> {
  const problems: string[] = [];
  const options = checkOptions(given, RULES as Rules<StreamOptions<Raw>>, (problem) =>
    problems.push(problem),
  );
  const engine = (codec as { [ENGINE]?: WasmEngine } | undefined)?.[ENGINE];
  if (!engine)
    throw new DefinitionError(["A stream needs a codec from json(), msgpack(), xml() or csv()"]);
  const { name } = engine.format;
  const streams = streamsOf(engine);
  const isText = !engine.settings.isBinary;
  const { at = [], framing = options.at ? "array" : isText ? "lines" : "concatenated" } = options;
  const { indent, comments }: JsonOptions = engine.settings;
  const ownFraming: [unknown, string][] = [
    [options.framing, `${name} takes no framing`],
    [options.at && !streams?.hasPaths, `${name} takes no at`],
  ];
  const rules: [unknown, string][] = [
    [options.at && framing !== "array", 'the option at goes with framing: "array"'],
    [framing === "lines" && !isText, `${name} has no lines`],
    [
      direction === "decode" && framing !== "lines" && comments,
      'comments work only with framing: "lines"',
    ],
    [direction === "encode" && framing === "lines" && indent, "an indented record is not one line"],
    [
      direction === "encode" && framing === "array" && !isText,
      `a ${name} array starts with its length, which a stream does not know`,
    ],
    [
      direction === "encode" && at.some((step) => typeof step === "number"),
      "only keys can be written in at",
    ],
  ];
  problems.push(
    ...(streams ? ownFraming : rules).flatMap(([isBroken, problem]) => (isBroken ? problem : [])),
  );
  if (problems.length > 0)
    throw new DefinitionError(problems.map((problem) => `stream: ${problem}`));
  return { ...options, engine, isText, framing, at };
}
