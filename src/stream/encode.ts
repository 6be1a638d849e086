import type { RecordWriting } from "../codec/engine/streams.js";
import { streamsOf } from "../codec/engine/streams.js";
import { SerializationError } from "../errors.js";
import { type AnyCodec, type RecordOf, type Setup, type StreamOptions, setUp } from "./options.js";
import { CHUNK, Output } from "./output.js";
import { closingWith, type Puller, pull, type Source } from "./source.js";

/** The options for writing a stream. `onError` gets the value of a bad record. */
export type EncodeOptions<T> = StreamOptions<T>;

const COMMA = 0x2c;
const LINE_FEED = 0x0a;

/** For JSON and MessagePack, whose records are whole documents. */
function framed({ engine, isText, framing, at }: Setup<never>, output: Output): RecordWriting {
  const isArray = framing === "array";
  const takeMore = output.taker(isArray ? COMMA : 0, isText && !isArray ? LINE_FEED : 0);
  let take = isArray ? output.taker() : takeMore;
  return {
    open: isArray ? `${at.map((key) => `{${JSON.stringify(key)}:`).join("")}[` : "",
    write(value, position) {
      engine.encode(value, take, position);
      take = takeMore;
    },
    close: () => (isArray ? `]${"}".repeat(at.length)}` : ""),
  };
}

/** Tells when a source has been silent for a turn of the event loop. */
class Lull {
  #timer: ReturnType<typeof setTimeout> | undefined;
  #wake: (() => void) | undefined;

  readonly #ring = (): void => {
    this.#timer = undefined;
    this.#wake?.();
  };

  /** Starts to listen. One timer serves many calls. */
  expect(): void {
    this.#timer ??= setTimeout(this.#ring);
  }

  /** The result, or undefined where a lull comes first. */
  race<R>(result: Promise<R>): Promise<R | undefined> {
    return new Promise((resolve, reject) => {
      this.#wake = () => resolve(undefined);
      result.then(resolve, reject);
    });
  }

  stop(): void {
    clearTimeout(this.#timer);
  }
}

async function* chunksOf<T>(
  setup: Setup<T>,
  writing: RecordWriting,
  output: Output,
  values: Puller<T>,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  const { signal, onError, onProgress } = setup;
  const lull = new Lull();
  let count = 0;
  let records = 0;
  let bytes = 0;
  let refused: { readonly error: SerializationError; readonly value: T } | undefined;
  /** After a lull, the source is asked for no more until the next chunk is. */
  let hasLulled = false;
  const take = (value: T): boolean => {
    try {
      writing.write(value, { record: ++count });
    } catch (error) {
      if (!onError || !(error instanceof SerializationError)) throw error;
      refused = { error, value };
      return false;
    }
    records++;
    if (hasLulled || output.size >= CHUNK) return false;
    lull.expect();
    return true;
  };
  const flush = (): Uint8Array<ArrayBuffer> => {
    bytes += output.size;
    onProgress?.({ bytes, records });
    return output.take();
  };

  output.addText(writing.open);
  try {
    for (let hasEnded: boolean | undefined = false; !hasEnded; ) {
      hasLulled = false;
      if (output.size > 0) lull.expect();
      const feeding = values.feed(take);
      hasEnded = await lull.race(feeding);
      if (hasEnded === undefined) {
        hasLulled = true;
        if (output.size > 0) yield flush();
        hasEnded = await feeding;
        signal?.throwIfAborted();
      }
      if (refused) await values.wait(onError?.(refused.error, refused.value));
      refused = undefined;
      if (output.size >= CHUNK) yield flush();
    }
    output.addText(writing.close());
    if (output.size > 0) yield flush();
  } catch (error) {
    // The records before the fault are good.
    if (output.size > 0 && !signal?.aborted) yield flush();
    await values.fail(error);
  } finally {
    lull.stop();
  }
  await values.close();
}

/**
 * Writes any number of records in constant memory, as chunks of bytes that are yours to keep.
 *
 * @param codec The codec of one record, or `csv(Row)`.
 * @param records An iterable, an async iterable, a Node stream or a web stream.
 * @throws {DefinitionError} At once, if the codec cannot stream or an option is wrong.
 * @throws {SerializationError} While iterating, for a bad record, unless `onError` takes it.
 * @example
 * ```ts
 * import { text } from "node:stream/consumers";
 *
 * const sales = json(t.object({ cents: t.int }));
 * const chunks = encodeStream(sales, [{ cents: 250 }, { cents: 100 }]);
 * await text(chunks); // => '{"cents":250}\n{"cents":100}\n'
 * ```
 */
export function encodeStream<C extends AnyCodec>(
  codec: C,
  records: Source<RecordOf<C>>,
  options: EncodeOptions<RecordOf<C>> = {},
): AsyncIterableIterator<Uint8Array<ArrayBuffer>> {
  const setup = setUp(codec, options, "encode");
  const { engine, at } = setup;
  const output = new Output();
  const writing = streamsOf(engine)?.writing(engine, at, output.taker()) ?? framed(setup, output);
  const values = pull(records, setup.signal);
  return closingWith(values, chunksOf(setup, writing, output, values));
}
