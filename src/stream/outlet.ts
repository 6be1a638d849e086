// The readable side of a transform: a queue whose end, or error, comes after all that is in it.

interface Listeners {
  onRead(): unknown;
  onCancel(reason: unknown): void;
  /** The stream has closed, failed or been cancelled. */
  onEnd(): void;
}

export class Outlet<T> {
  readonly readable: ReadableStream<T>;
  readonly #onEnd: () => void;
  #controller!: ReadableStreamDefaultController<T>;
  /** None of them is empty. */
  #batches: (readonly T[])[] = [];
  /** Of the next item in the first batch. */
  #index = 0;
  #hasBeenRead = false;
  #isAsked = false;
  #isOver = false;
  /** Closes or fails the stream, once the queue is empty. */
  #finish: (() => void) | undefined;
  #writer: { resolve(): void; reject(error: unknown): void } | undefined;

  constructor({ onRead, onCancel, onEnd }: Listeners) {
    this.#onEnd = onEnd;
    this.readable = new ReadableStream<T>(
      {
        start: (controller) => {
          this.#controller = controller;
        },
        pull: () => {
          this.#hasBeenRead = this.#isAsked = true;
          onRead();
          this.#deliver();
        },
        cancel: (reason) => {
          this.#shut();
          onCancel(reason);
        },
      },
      { highWaterMark: 0 },
    );
  }

  /** A promise where a write has to wait: for the first read, or for the queue to be empty. */
  room(): Promise<void> | undefined {
    if (this.#hasBeenRead && this.#batches.length === 0) return undefined;
    return new Promise((resolve, reject) => {
      this.#writer = { resolve, reject };
    });
  }

  /** Rejects the write that waits for room, if there is one. */
  refuse(error: unknown): void {
    this.#writer?.reject(error);
  }

  add(items: readonly T[]): void {
    if (this.#isOver || items.length === 0) return;
    this.#batches.push(items);
    this.#deliver();
  }

  end(): void {
    this.#finish = () => this.#controller.close();
    this.#deliver();
  }

  fail(error: unknown): void {
    this.#finish = () => this.#controller.error(error);
    this.#deliver();
  }

  /** Fails at once, and drops the queue. */
  abort(reason: unknown): void {
    this.#shut();
    this.#controller.error(reason);
  }

  #shut(): void {
    this.#isOver = true;
    this.#batches = [];
    this.#onEnd();
  }

  #deliver(): void {
    if (this.#isAsked && this.#batches.length > 0) {
      const batch = this.#batches[0];
      const item = batch[this.#index++];
      if (this.#index === batch.length) {
        this.#batches.shift();
        this.#index = 0;
      }
      this.#isAsked = false;
      this.#controller.enqueue(item);
    }
    if (this.#isOver || this.#batches.length > 0) return;
    if (!this.#finish) {
      if (this.#hasBeenRead) this.#writer?.resolve();
      return;
    }
    // Where a reader has withdrawn its read, the item waits in the stream's own queue, which an error would drop.
    if (this.#controller.desiredSize !== 0) return;
    this.#shut();
    this.#finish();
  }
}
