// The results that Nest streams rather than serializes.
import { StreamableFile } from "@nestjs/common";
import { builtInName, isObject } from "../../types/plain-objects.js";
import { withSafeBody } from "./exceptions.js";

/** A generator, a stream of Node or a web stream, by what each has. */
export interface Source extends AsyncIterable<unknown> {
  readonly readableDidRead?: boolean;
  getReader?(): ReadableStreamDefaultReader<unknown>;
  destroy?(): void;
}

export function isSource(value: unknown): value is Source {
  const { [Symbol.asyncIterator]: iterate, then } = Object(value);
  return typeof iterate === "function" && typeof then !== "function";
}

/** Whether a source is also an ordinary object, as a page of an API's results is, and so no stream or iterator. */
export function hasData(source: Source): boolean {
  return isObject(source) && !("pipe" in source) && typeof source.next !== "function";
}

/** Whether a result has only bytes to give, or is the response itself, as a handler with `@Res()` may return. */
export function isBytes(value: unknown): boolean {
  if (value instanceof StreamableFile || builtInName(value) === "Response") return true;
  const { pipe, on, readableObjectMode } = Object(value);
  const isStream = typeof pipe === "function" && typeof on === "function";
  return isStream && (readableObjectMode === false || !isSource(value));
}

/** Whether Nest sends an item of a stream as it is, and not as a line of JSON. */
function isChunk(item: unknown): boolean {
  return (
    typeof item === "string" ||
    ArrayBuffer.isView(item) ||
    builtInName(item).endsWith("ArrayBuffer")
  );
}

/** The iterators of streams stop only once a pending read has ended, so these stop the stream itself. */
function open(source: Source): AsyncIterator<unknown> {
  // Nest refuses such a stream, rather than send a part of it, but can no longer see that it is one.
  if (source.readableDidRead) throw new TypeError("The stream has been read already");
  const reader = source.getReader?.();
  const iterator = reader ? undefined : source[Symbol.asyncIterator]();
  return {
    next: () => (reader?.read() ?? iterator?.next()) as Promise<IteratorResult<unknown>>,
    async return(value) {
      source.destroy?.();
      await (reader ? reader.cancel() : iterator?.return?.(value));
      return { done: true, value };
    },
  };
}

/**
 * Maps the items that are no chunks, and reads nothing before it is read. It is no generator, since one that
 * has not started, as for a HEAD request, or that is waiting would not pass on a `return`.
 */
export function mapSource(
  source: Source,
  mapItem: (item: unknown) => unknown,
): AsyncIterableIterator<unknown> {
  let opened: AsyncIterator<unknown> | undefined;
  const iterator = (): AsyncIterator<unknown> => (opened ??= open(source));
  const stop = async (value?: unknown): Promise<IteratorResult<unknown>> =>
    (await iterator().return?.(value)) ?? { done: true, value };
  const fail = (error: unknown): never => {
    // The first error is the one to report.
    stop().catch(() => undefined);
    throw withSafeBody(error);
  };
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      try {
        const result = await iterator().next();
        if (result.done || isChunk(result.value)) return result;
        return { done: false, value: mapItem(await result.value) };
      } catch (error) {
        return fail(error);
      }
    },
    return: stop,
    throw: async (error) => fail(error),
  };
}
