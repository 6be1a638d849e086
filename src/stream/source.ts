// One way to pull from anything that gives items, with abort and early exit.

export type Source<T> = Iterable<T> | AsyncIterable<T> | ReadableStream<T>;

export interface Puller<T> {
  /** A promise only where the source is async. */
  next(): IteratorResult<T> | Promise<IteratorResult<T>>;
  /** Closes the source, unless it has ended. */
  close(): Promise<void>;
}

function iteratorOf<T>(source: Source<T>): Iterator<T> | AsyncIterator<T> {
  if (Object(source) === source && "getReader" in source) {
    // Not every browser can iterate one, and cancelling does not wait for a read that is under way.
    const reader = source.getReader();
    return {
      next: () => reader.read() as Promise<IteratorResult<T>>,
      return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
    };
  }
  const open = Object(source)[Symbol.asyncIterator] ?? Object(source)[Symbol.iterator];
  if (typeof open !== "function")
    throw new TypeError("A stream's source must be iterable, async iterable or a ReadableStream");
  return open.call(source);
}

export function pull<T>(source: Source<T>, signal: AbortSignal | undefined): Puller<T> {
  const iterator = iteratorOf(source);
  let state: "idle" | "waiting" | "ended" = "idle";
  let interrupt: ((reason: unknown) => void) | undefined;
  const abort = (): void => interrupt?.(signal?.reason);
  signal?.addEventListener("abort", abort);

  const arrived = (result: IteratorResult<T>): IteratorResult<T> => {
    state = result.done ? "ended" : "idle";
    return result;
  };
  return {
    next() {
      signal?.throwIfAborted();
      const result = iterator.next();
      if (!("then" in result)) return arrived(result);
      state = "waiting";
      if (!signal) return result.then(arrived);
      return new Promise((resolve, reject) => {
        interrupt = reject;
        result.then(arrived).then(resolve, reject);
      });
    },
    async close() {
      signal?.removeEventListener("abort", abort);
      if (state === "ended") return;
      const isWaiting = state === "waiting";
      state = "ended";
      // An async generator closes only after the read that is under way, which may never end.
      if (isWaiting) (source as { destroy?: () => void }).destroy?.();
      const closed = Promise.resolve(iterator.return?.());
      if (isWaiting) closed.catch(() => undefined);
      else await closed;
      (source as { destroy?: () => void }).destroy?.();
    },
  };
}
