import { asData } from "../codec/engine/data.js";
import { streamsOf } from "../codec/engine/streams.js";
import { kindOf } from "../codec/wording/faults.js";
import { SerializationError } from "../errors.js";
import { type AnyCodec, type RecordOf, type Setup, type StreamOptions, setUp } from "./options.js";
import { PortionReader } from "./portion-reader.js";
import { StreamReader } from "./reader.js";
import { closingWith, type Items, type Puller, pull, type Source } from "./source.js";

export type Chunk = Uint8Array | ArrayBufferLike | string;
/** The options for reading a stream. `onError` gets the bytes of a bad record. */
export type DecodeOptions = StreamOptions<Uint8Array>;

async function* read<T>(
  setup: Setup<Uint8Array>,
  chunks: Puller<unknown>,
  reader: StreamReader | PortionReader,
): AsyncGenerator<T[], void, undefined> {
  const { signal, onError, onProgress } = setup;
  let bytes = 0;
  let records = 0;
  try {
    for (let isLast = false; !isLast; ) {
      const { done, value } = await chunks.next();
      signal?.throwIfAborted();
      const data = done ? "" : asData(value);
      if (data === undefined)
        throw new SerializationError({
          code: "type",
          expected: "a chunk of bytes or text",
          actual: kindOf(value),
        });
      isLast = done === true;
      for (const outcome of isLast ? reader.finish() : reader.push(data)) {
        signal?.throwIfAborted();
        if (Array.isArray(outcome)) {
          records += outcome.length;
          yield outcome as T[];
          // `recordsOf` drops the rest of a batch on an abort, so even the last must not be followed by a clean end.
          signal?.throwIfAborted();
        } else {
          if (onError) await chunks.wait(onError(outcome.error, outcome.raw));
          if (!onError || outcome.isFatal) throw outcome.error;
        }
      }
      bytes += data.length;
      onProgress?.({ bytes, records });
    }
  } catch (error) {
    await chunks.fail(error);
  }
  await chunks.close();
}

/** `origin` is the offset of the source's first byte in a larger file. */
export function batchesOf<T>(
  setup: Setup<Uint8Array>,
  source: Source<Chunk> | Chunk,
  origin = 0,
): Items<T[]> {
  const { engine, at } = setup;
  const reading = streamsOf(engine)?.reading(engine, at);
  const reader = reading ? new PortionReader(reading) : new StreamReader(setup, origin);
  // A string or a Uint8Array is iterable too, but is meant as one chunk.
  const chunks = pull<unknown>(
    asData(source) === undefined ? (source as Source<Chunk>) : [source],
    setup.signal,
  );
  return closingWith(chunks, read<T>(setup, chunks, reader));
}

/** The records of batches, one by one. An async generator would take several times as long over each. */
export function recordsOf<T>(
  batches: Items<T[]>,
  signal: AbortSignal | undefined,
): AsyncIterableIterator<T> {
  let batch: readonly T[] = [];
  let index = 0;
  let isLeft = false;
  /** The call that is fetching a batch, which later calls have to wait for. */
  let fetching: Promise<unknown> | undefined;
  const next = (): Promise<IteratorResult<T>> => {
    if (fetching) return fetching.then(next, next);
    // After an abort, the next batch is the error.
    if (index < batch.length && !signal?.aborted)
      return Promise.resolve({ done: false, value: batch[index++] });
    const result = batches
      .next()
      .finally(() => {
        [fetching, batch] = [undefined, []];
      })
      .then((found): IteratorResult<T> => {
        if (found.done) return found;
        if (!isLeft) [batch, index] = [found.value, 1];
        return { done: false, value: found.value[0] };
      });
    fetching = result;
    return result;
  };
  return {
    next,
    return(value) {
      [batch, isLeft] = [[], true];
      return batches.return(value) as Promise<IteratorReturnResult<unknown>>;
    },
    throw(error) {
      [batch, isLeft] = [[], true];
      return batches.throw(error) as Promise<never>;
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/**
 * Reads a stream as `decodeStream` does, but gives the records in arrays, as the chunks complete them. This is the
 * fastest way to read one.
 *
 * @throws {DefinitionError} At once, if the codec cannot stream or an option is wrong.
 * @throws {SerializationError} While iterating, for a bad record, unless `onError` takes it.
 * @example
 * ```ts
 * const batches: number[][] = [];
 * for await (const batch of decodeBatches(json(t.int), ["1\n2\n", "3\n"])) batches.push(batch);
 * batches; // => [ [ 1, 2 ], [ 3 ] ]
 * ```
 */
export function decodeBatches<C extends AnyCodec>(
  codec: C,
  source: Source<Chunk> | Chunk,
  options: DecodeOptions = {},
): AsyncIterableIterator<RecordOf<C>[]> {
  return batchesOf(setUp(codec, options, "decode"), source);
}

/**
 * Reads any number of records in constant memory. The source is read only as fast as you take them, and is closed
 * on an error or an early exit.
 *
 * @param codec The codec of one record, or `csv(Row)`.
 * @param source A Node stream, a web stream or any iterable of chunks, cut anywhere; or the whole input.
 * @throws {DefinitionError} At once, if the codec cannot stream or an option is wrong.
 * @throws {SerializationError} While iterating, for a bad record, unless `onError` takes it.
 * @example
 * ```ts
 * const sales = json(t.object({ cents: t.int }));
 * const chunks = ['{"cents":250}\n{"ce', 'nts":100}\n'];
 * let total = 0;
 * for await (const sale of decodeStream(sales, chunks)) total += sale.cents;
 * total; // => 350
 * ```
 */
export function decodeStream<C extends AnyCodec>(
  codec: C,
  source: Source<Chunk> | Chunk,
  options: DecodeOptions = {},
): AsyncIterableIterator<RecordOf<C>> {
  return recordsOf(batchesOf(setUp(codec, options, "decode"), source), options.signal);
}
