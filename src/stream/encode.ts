import { SerializationError } from "../errors.js";
import type { Core } from "../wasm/core.js";
import { type AnyCodec, type Setup, type StreamOptions, setUp } from "./options.js";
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

/** What stands before the first record, between two, after each, and after the last. */
function punctuationOf({ isText, framing, at }: Setup<never>): Uint8Array[] {
  const open = `${at.map((key) => `{${JSON.stringify(key)}:`).join("")}[`;
  const texts =
    framing === "array"
      ? [open, ",", "", `]${"}".repeat(at.length)}`]
      : ["", "", isText ? "\n" : "", ""];
  return texts.map((text) => new TextEncoder().encode(text));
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
  values: Puller<T>,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  const { engine, signal, onError, onProgress } = setup;
  const [open, between, after, close] = punctuationOf(setup);
  const output = new Output();
  const lull = new Lull();
  let count = 0;
  let records = 0;
  let bytes = 0;
  const write = (core: Core, flags: number, maxBytes: number): void => {
    const record = core.writeView(flags, maxBytes);
    if (records++ > 0 && between.length > 0) output.add(between);
    output.add(record);
    if (after.length > 0) output.add(after);
  };
  const flush = (): Uint8Array<ArrayBuffer> => {
    bytes += output.size;
    onProgress?.({ bytes, records });
    return output.take();
  };

  output.add(open);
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
        engine.encode(next.value, write, { record: ++count });
      } catch (error) {
        if (!onError || !(error instanceof SerializationError)) throw error;
        await values.wait(onError(error, next.value));
      }
      if (output.size >= CHUNK) yield flush();
    }
    output.add(close);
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

/** The bytes of a stream of records. The codec is that of one record. */
export function encodeStream<T>(
  codec: AnyCodec<T>,
  records: Source<T>,
  options: EncodeOptions<T> = {},
): AsyncIterableIterator<Uint8Array<ArrayBuffer>> {
  const setup = setUp(codec, options, "encode");
  const values = pull(records, setup.signal);
  return closingWith(values, chunksOf(setup, values));
}
