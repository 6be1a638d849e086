// One way to pull from anything that gives items, with abort and early exit.

export type Source<T> = Iterable<T> | AsyncIterable<T> | ReadableStream<T>;

/** An iterator that can be left in both ways that a generator can. */
export type Items<T> = Required<AsyncIterator<T>> & AsyncIterableIterator<T>;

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
  /** Closes the source, unless it has ended. Only the first call learns of a failure to close. */
  close(): Promise<void>;
  /** Closes the source because of an error, and throws that. As in `for await`, a failure to close does not hide it. */
  fail(error: unknown): Promise<never>;
}

const DONE = { done: true, value: undefined } as const;
/** Thrown where a closed source is pulled, so that this never passes for the end of the input. */
const CLOSED = Symbol("closed");

const ignore = (): void => undefined;

/** An iterator, with what its kind of source needs at the end. */
interface Opened<T> {
  readonly iterator: Iterator<T> | AsyncIterator<T>;
  /** Tells a source that has not ended that no more is wanted. */
  stop(reason: unknown): unknown;
  /** Lets go of a source that has ended or failed. */
  release?(): void;
}

/** Not every browser can iterate one, and cancelling does not wait for a read that is under way. */
function openWebStream<T>(source: ReadableStream<T>): Opened<T> {
  const reader = source.getReader();
  return {
    iterator: { next: () => reader.read() as Promise<IteratorResult<T>> },
    stop(reason) {
      const cancelled = reader.cancel(reason);
      reader.releaseLock();
      return cancelled;
    },
    release: () => reader.releaseLock(),
  };
}

function open<T>(source: Source<T>): Opened<T> {
  if (Object(source) === source && "getReader" in source) return openWebStream(source);
  const iterate = Object(source)[Symbol.asyncIterator] ?? Object(source)[Symbol.iterator];
  if (typeof iterate !== "function")
    throw new TypeError("A stream's source must be iterable, async iterable or a ReadableStream");
  const iterator: Opened<T>["iterator"] = iterate.call(source);
  // A Node stream's iterator listens only from its first read on, and an error that nobody hears ends the process.
  // The stream keeps the error for that read.
  const stream = source as { pipe?: unknown; on?(event: string, listener: () => void): void };
  if (typeof stream.pipe === "function") stream.on?.("error", ignore);
  return { iterator, stop: () => iterator.return?.() };
}

/** An abort closes the source at once, whether anyone is pulling or not. */
export function pull<T>(source: Source<T>, signal: AbortSignal | undefined): Puller<T> {
  const { iterator, stop, release } = open(source);
  /** It is "running" inside the source's `next`, and "waiting" for the promise from that. */
  let state: "idle" | "running" | "waiting" | "ended" = "idle";
  let closing: Promise<void> | undefined;
  let interrupt: ((reason: unknown) => void) | undefined;

  const reason = (): unknown => (signal?.aborted ? signal.reason : CLOSED);
  const closeSource = async (cause: unknown): Promise<void> => {
    signal?.removeEventListener("abort", abort);
    interrupt?.(reason());
    // The source itself has aborted, and a generator cannot be closed from within.
    if (state === "running") await undefined;
    if (state === "ended") return release?.();
    try {
      const closed = Promise.resolve(stop(cause));
      // An async generator closes only after the read that is under way, which may never end.
      if (state === "waiting") closed.catch(ignore);
      else await closed;
    } finally {
      (source as { destroy?: () => void }).destroy?.();
    }
  };
  const close = (cause?: unknown): Promise<void> => {
    if (closing) return closing;
    const closed = closeSource(cause);
    closing = closed.catch(ignore);
    return closed;
  };
  const abort = (): void => void close(signal?.reason);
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
  /** A source that has thrown has ended, and is not asked to close. */
  const failed = (error: unknown): never => {
    state = "ended";
    throw error;
  };
  const feed = async (take: (item: T) => boolean): Promise<boolean> => {
    while (!closing) {
      let result: ReturnType<typeof iterator.next>;
      try {
        state = "running";
        result = iterator.next();
        if ("then" in result) {
          state = "waiting";
          result = await result;
        }
      } catch (error) {
        return failed(error);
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
      try {
        state = "running";
        const result = iterator.next();
        if (!("then" in result)) return arrived(result);
        state = "waiting";
        return wait(result.then(arrived, failed));
      } catch (error) {
        return failed(error);
      }
    },
    feed: (take) => wait(feed(take)),
    wait,
    close: () => close(),
    async fail(error) {
      await close(error).catch(ignore);
      throw error;
    },
  };
}

/**
 * The items of a generator that pulls from a source. A generator by itself would not close the source
 * where it is left before its first item, or while it waits for one.
 */
export function closingWith<T>(
  source: Puller<unknown>,
  items: AsyncGenerator<T, void, undefined>,
): Items<T> {
  return {
    next: () =>
      items.next().catch((error: unknown) => {
        if (error !== CLOSED) throw error;
        return DONE;
      }),
    async return(value) {
      await Promise.all([source.close(), items.return()]);
      return { done: true, value: await value };
    },
    async throw(error) {
      await Promise.allSettled([source.fail(error), items.return()]);
      throw error;
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
