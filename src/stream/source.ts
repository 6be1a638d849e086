// One way to pull from anything that gives items, with abort and early exit.

export type Source<T> = Iterable<T> | AsyncIterable<T> | ReadableStream<T>;

export interface Puller<T> {
  /** A promise only where the source is async. */
  next(): IteratorResult<T> | Promise<IteratorResult<T>>;
  /**
   * Gives items to `take` for as long as it returns true, and tells whether the source has ended. For many small items
   * this saves the promises that `next` makes for each.
   */
  feed(take: (item: T) => boolean): Promise<boolean>;
  /** Waits for something else, until an abort or a close. */
  wait<R>(result: R | PromiseLike<R>): Promise<R>;
  /** Closes the source, unless it has ended. */
  close(): Promise<void>;
}

const DONE = { done: true, value: undefined } as const;
/** Thrown where a closed source is pulled, so that this never passes for the end of the input. */
const CLOSED = Symbol("closed");

const ignore = (): void => undefined;

function iteratorOf<T>(source: Source<T>): Iterator<T> | AsyncIterator<T> {
  if (Object(source) === source && "getReader" in source) {
    // Not every browser can iterate one, and cancelling does not wait for a read that is under way.
    const reader = source.getReader();
    return {
      next: () => reader.read() as Promise<IteratorResult<T>>,
      return: () =>
        reader
          .cancel()
          .finally(() => reader.releaseLock())
          .then(() => DONE),
    };
  }
  const open = Object(source)[Symbol.asyncIterator] ?? Object(source)[Symbol.iterator];
  if (typeof open !== "function")
    throw new TypeError("A stream's source must be iterable, async iterable or a ReadableStream");
  return open.call(source);
}

/** An abort closes the source at once, whether anyone is pulling or not. */
export function pull<T>(source: Source<T>, signal: AbortSignal | undefined): Puller<T> {
  const iterator = iteratorOf(source);
  let state: "idle" | "waiting" | "ended" = "idle";
  let closing: Promise<void> | undefined;
  let interrupt: ((reason: unknown) => void) | undefined;

  const reason = (): unknown => (signal?.aborted ? signal.reason : CLOSED);
  const destroy = (): void => (source as { destroy?: () => void }).destroy?.();
  const closeSource = async (): Promise<void> => {
    signal?.removeEventListener("abort", abort);
    interrupt?.(reason());
    if (state === "ended") return;
    const closed = Promise.resolve(iterator.return?.());
    // An async generator closes only after the read that is under way, which may never end.
    if (state === "waiting") closed.catch(ignore);
    else await closed;
    destroy();
  };
  const close = (): Promise<void> => {
    closing ??= closeSource();
    return closing;
  };
  const abort = (): void => void close().catch(ignore);
  const wait = <R>(result: R | PromiseLike<R>): Promise<R> =>
    new Promise((resolve, reject) => {
      interrupt = reject;
      Promise.resolve(result).then(resolve, reject);
      if (closing) reject(reason());
    });
  const arrived = (result: IteratorResult<T>): IteratorResult<T> => {
    state = result.done ? "ended" : "idle";
    return result;
  };
  const feed = async (take: (item: T) => boolean): Promise<boolean> => {
    while (!closing) {
      let result = iterator.next();
      if ("then" in result) {
        state = "waiting";
        result = await result;
      }
      if (arrived(result).done) return true;
      if (!closing && !take(result.value)) return false;
    }
    throw reason();
  };

  if (signal?.aborted) abort();
  else signal?.addEventListener("abort", abort);
  return {
    next() {
      if (closing) throw reason();
      const result = iterator.next();
      if (!("then" in result)) return arrived(result);
      state = "waiting";
      return wait(result.then(arrived));
    },
    feed: (take) => wait(feed(take)),
    wait,
    close,
  };
}

/**
 * The items of a generator that pulls from a source. A generator by itself would not close the source
 * where it is left before its first item, or while it waits for one.
 */
export function closingWith<T>(
  source: Puller<unknown>,
  items: AsyncGenerator<T, void, undefined>,
): AsyncIterableIterator<T> {
  return {
    next: () =>
      items.next().catch((error: unknown) => {
        if (error !== CLOSED) throw error;
        return DONE;
      }),
    async return() {
      await Promise.all([source.close(), items.return()]);
      return DONE;
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
