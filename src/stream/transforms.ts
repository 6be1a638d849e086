import { asData } from "../codec/engine/data.js";
import { type Chunk, type DecodeOptions, decodeBatches } from "./decode.js";
import { type EncodeOptions, encodeStream } from "./encode.js";
import { Inlet } from "./inlet.js";
import type { AnyCodec, RecordOf } from "./options.js";
import { Outlet } from "./outlet.js";

/** All the records of a chunk are in memory together, so a larger one is decoded in parts as they are read. */
const LARGEST_PART = 2 ** 24;

function partsOf(chunk: Chunk): Chunk[] {
  const data = asData(chunk);
  if (data === undefined || data.length <= LARGEST_PART) return [chunk];
  return Array.from({ length: Math.ceil(data.length / LARGEST_PART) }, (_, index) => {
    const [start, end] = [index * LARGEST_PART, (index + 1) * LARGEST_PART];
    return typeof data === "string" ? data.slice(start, end) : data.subarray(start, end);
  });
}

interface Transformation<In, Result, Out> {
  readonly signal: AbortSignal | undefined;
  through(input: AsyncIterable<In>): AsyncIterable<Result>;
  itemsOf(result: Result): readonly Out[];
  partsOf?(chunk: In): In[];
}

/**
 * A TransformStream around an iterator over its input. Both sides are our own, since a transformer's queue would lose
 * the records in it when an error follows them, and not every engine tells a transformer of a cancel.
 */
function transformOver<In, Result, Out>({
  signal,
  through,
  itemsOf,
  partsOf,
}: Transformation<In, Result, Out>): TransformStream<In, Out> {
  const inlet = new Inlet<In>();
  const results = through(inlet);
  let writing: WritableStreamDefaultController;
  let running: Promise<void> | undefined;

  const failWriting = (error: unknown): void => {
    writing.error(error);
    inlet.fail(error);
    outlet.refuse(error);
  };
  // Only the input is held back, so a write or a close never needs a read to learn its outcome.
  const run = async (): Promise<void> => {
    try {
      for await (const result of results) outlet.add(itemsOf(result));
      outlet.end();
    } catch (error) {
      outlet.fail(error);
      failWriting(error);
      throw error;
    }
  };
  const start = (): Promise<void> => {
    if (!running) {
      running = run();
      // Both sides report the error.
      running.catch(() => undefined);
    }
    return running;
  };
  const abort = (): void => {
    outlet.abort(signal?.reason);
    failWriting(signal?.reason);
  };
  const outlet = new Outlet<Out>({
    onRead: start,
    onCancel(reason) {
      failWriting(reason);
      start();
    },
    onEnd: () => signal?.removeEventListener("abort", abort),
  });
  const write = (chunk: In): Promise<void> =>
    outlet.room()?.then(() => inlet.give(chunk)) ?? inlet.give(chunk);
  const writable = new WritableStream<In>({
    start(controller) {
      writing = controller;
      // An abort waits for the write that is under way, which may be waiting for a read that never comes.
      const aborted: AbortSignal | undefined = controller.signal;
      aborted?.addEventListener("abort", () => outlet.refuse(aborted.reason));
    },
    write: partsOf
      ? async (chunk) => {
          for (const part of partsOf(chunk)) await write(part);
        }
      : write,
    close() {
      inlet.end();
      return start();
    },
    abort(reason) {
      inlet.fail(reason);
      start();
    },
  });
  if (signal?.aborted) abort();
  else signal?.addEventListener("abort", abort);
  return Object.defineProperties(new TransformStream<In, Out>(), {
    readable: { value: outlet.readable },
    writable: { value: writable },
  });
}

/**
 * `decodeStream` as a web `TransformStream`, for `pipeThrough`. A bad record fails the stream with a
 * `SerializationError`, after the records before it have been read.
 *
 * @throws {DefinitionError} If the codec cannot stream or an option is wrong.
 * @example
 * ```ts
 * const records = new Blob(["1\n2\n"]).stream().pipeThrough(decodeTransform(json(t.int)));
 * await records.getReader().read(); // => { value: 1, done: false }
 * ```
 */
export function decodeTransform<C extends AnyCodec>(
  codec: C,
  options?: DecodeOptions,
): TransformStream<Uint8Array | ArrayBufferLike | string, RecordOf<C>> {
  return transformOver<Chunk, RecordOf<C>[], RecordOf<C>>({
    signal: options?.signal,
    through: (chunks) => decodeBatches(codec, chunks, options),
    itemsOf: (batch) => batch,
    partsOf,
  });
}

/**
 * `encodeStream` as a web `TransformStream`, for `pipeThrough`. A bad record fails the stream with a
 * `SerializationError`, after the bytes before it have been read.
 *
 * @throws {DefinitionError} If the codec cannot stream or an option is wrong.
 * @example
 * ```ts
 * const numbers = new ReadableStream<number>({
 *   start(controller) {
 *     for (const number of [1, 2]) controller.enqueue(number);
 *     controller.close();
 *   },
 * });
 * const body = numbers.pipeThrough(encodeTransform(json(t.int), { framing: "array" }));
 * await new Response(body).text(); // => '[1,2]'
 * ```
 */
export function encodeTransform<C extends AnyCodec>(
  codec: C,
  options?: EncodeOptions<RecordOf<C>>,
): TransformStream<RecordOf<C>, Uint8Array<ArrayBuffer>> {
  return transformOver<RecordOf<C>, Uint8Array<ArrayBuffer>, Uint8Array<ArrayBuffer>>({
    signal: options?.signal,
    through: (records) => encodeStream(codec, records, options),
    itemsOf: (bytes) => [bytes],
  });
}
