import { type Chunk, type DecodeOptions, decodeStream } from "./decode.js";
import { type EncodeOptions, encodeStream } from "./encode.js";
import type { AnyCodec, RecordOf } from "./options.js";

/**
 * A TransformStream whose output is pulled from an iterator over its input. A transformer's own queue
 * would lose the records in it when an error follows them.
 */
function transformOver<In, Out>(
  through: (input: AsyncIterable<In>) => AsyncIterator<Out>,
): TransformStream<In, Out> {
  const stream = new TransformStream<In, In>();
  const input = stream.readable.getReader();
  const output = through({
    [Symbol.asyncIterator]: () => ({ next: () => input.read() as Promise<IteratorResult<In>> }),
  });
  let isCancelled = false;
  const readable = new ReadableStream<Out>(
    {
      async pull(controller) {
        try {
          const { done, value } = await output.next();
          if (isCancelled) return;
          if (done) controller.close();
          else controller.enqueue(value);
        } catch (error) {
          controller.error(error);
          // Where the input itself has failed, there is nothing left to cancel.
          await input.cancel(error).catch(() => undefined);
        }
      },
      async cancel(reason) {
        isCancelled = true;
        await input.cancel(reason);
        await output.return?.();
      },
    },
    { highWaterMark: 0 },
  );
  return Object.defineProperty(stream, "readable", {
    value: readable,
  }) as unknown as TransformStream<In, Out>;
}

/** `decodeStream` as a TransformStream, for `pipeThrough`. */
export function decodeTransform<C extends AnyCodec>(
  codec: C,
  options?: DecodeOptions,
): TransformStream<Uint8Array | ArrayBufferLike | string, RecordOf<C>> {
  return transformOver<Chunk, RecordOf<C>>((chunks) => decodeStream(codec, chunks, options));
}

/** `encodeStream` as a TransformStream, for `pipeThrough`. */
export function encodeTransform<C extends AnyCodec>(
  codec: C,
  options?: EncodeOptions<RecordOf<C>>,
): TransformStream<RecordOf<C>, Uint8Array<ArrayBuffer>> {
  return transformOver<RecordOf<C>, Uint8Array<ArrayBuffer>>((records) =>
    encodeStream(codec, records, options),
  );
}
