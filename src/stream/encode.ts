import type { RecordWriting } from "../codec/engine/streams.js";
import { streamsOf } from "../codec/engine/streams.js";
import { SerializationError } from "../errors.js";
import type { Core } from "../wasm/core.js";
import { type AnyCodec, type RecordOf, type Setup, type StreamOptions, setUp } from "./options.js";
import { closingWith, type Puller, pull, type Source } from "./source.js";

export type EncodeOptions<T> = StreamOptions<T>;

/** Output is given out in chunks of about this size, or as soon as the source has to be waited for. */
const CHUNK = 65536;

/** Gathers output, and gives it out in buffers of its own. */
class Output {
  #buffer = new Uint8Array(2 * CHUNK);
  size = 0;

  add(bytes: Uint8Array): void {
    const end = this.size + bytes.length;
    if (end > this.#buffer.length) {
      const larger = new Uint8Array(end + CHUNK);
      larger.set(this.#buffer.subarray(0, this.size));
      this.#buffer = larger;
    }
    if (bytes.length === 1) this.#buffer[this.size] = bytes[0];
    else this.#buffer.set(bytes, this.size);
    this.size = end;
  }

  take(): Uint8Array<ArrayBuffer> {
    const chunk = this.#buffer.slice(0, this.size);
    if (this.#buffer.length > 2 * CHUNK) this.#buffer = new Uint8Array(2 * CHUNK);
    this.size = 0;
    return chunk;
  }
}

/** For JSON and MessagePack, whose records are whole documents. */
function framed({ engine, isText, framing, at }: Setup<never>): RecordWriting {
  const isArray = framing === "array";
  const separator = new TextEncoder().encode(isArray ? "," : "\n");
  let isFirst = true;
  let add: (bytes: Uint8Array) => void;
  const take = (core: Core, flags: number, maxBytes: number): void => {
    const record = core.writeView(flags, maxBytes);
    if (isArray && !isFirst) add(separator);
    add(record);
    if (isText && !isArray) add(separator);
    isFirst = false;
  };
  return {
    open: isArray ? `${at.map((key) => `{${JSON.stringify(key)}:`).join("")}[` : "",
    write(value, position, to) {
      add = to;
      engine.encode(value, take, position);
    },
    close: () => (isArray ? `]${"}".repeat(at.length)}` : ""),
  };
}

/** Tells when a source has been silent for a turn of the event loop. */
class Lull {
  #timer: ReturnType<typeof setTimeout> | undefined;
  #wake: (() => void) | undefined;

  /** The result, or undefined where a lull comes first. One timer serves many calls. */
  race<R>(result: Promise<R>): Promise<R | undefined> {
    return new Promise((resolve, reject) => {
      this.#wake = () => resolve(undefined);
      this.#timer ??= setTimeout(() => {
        this.#timer = undefined;
        this.#wake?.();
      });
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
  values: Puller<T>,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  const { signal, onError, onProgress } = setup;
  const encoder = new TextEncoder();
  const output = new Output();
  const lull = new Lull();
  let count = 0;
  let records = 0;
  let bytes = 0;
  const add = (more: Uint8Array): void => output.add(more);
  const flush = (): Uint8Array<ArrayBuffer> => {
    bytes += output.size;
    onProgress?.({ bytes, records });
    return output.take();
  };

  add(encoder.encode(writing.open));
  try {
    for (;;) {
      let next = values.next();
      if ("then" in next) {
        const early = output.size > 0 ? await lull.race(next) : undefined;
        if (!early && output.size > 0) yield flush();
        next = early ?? (await next);
      }
      if (next.done) break;
      try {
        writing.write(next.value, { record: ++count }, add);
        records++;
      } catch (error) {
        if (!onError || !(error instanceof SerializationError)) throw error;
        await values.wait(onError(error, next.value));
      }
      if (output.size >= CHUNK) yield flush();
    }
    add(encoder.encode(writing.close()));
    if (output.size > 0) yield flush();
  } catch (error) {
    // The records before the fault are good.
    if (output.size > 0 && !signal?.aborted) yield flush();
    throw error;
  } finally {
    lull.stop();
    await values.close();
  }
}

/** The bytes of a stream of records. The codec is that of one record, or `csv(Row)`. */
export function encodeStream<C extends AnyCodec>(
  codec: C,
  records: Source<RecordOf<C>>,
  options: EncodeOptions<RecordOf<C>> = {},
): AsyncIterableIterator<Uint8Array<ArrayBuffer>> {
  const setup = setUp(codec, options, "encode");
  const writing = streamsOf(setup.engine)?.writing(setup.engine, setup.at) ?? framed(setup);
  const values = pull(records, setup.signal);
  return closingWith(values, chunksOf(setup, writing, values));
}
