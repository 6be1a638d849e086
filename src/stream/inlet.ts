// The writable side of a transform: chunks that are pushed, as an iterator that is pulled.

interface Settlers<T> {
  resolve(value: T): void;
  reject(error: unknown): void;
}

/** It holds one chunk at a time, as a WritableStream gives them. */
export class Inlet<T> implements AsyncIterableIterator<T> {
  /** What was given before it was asked for. */
  #ready: IteratorResult<T> | undefined;
  #asker: Settlers<IteratorResult<T>> | undefined;
  #giver: Settlers<void> | undefined;
  #failure: { readonly error: unknown } | undefined;

  /** Resolves when the next chunk is asked for. Only then is this one done with, so that its writer may change it. */
  give(value: T): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure.error);
      this.#giver = { resolve, reject };
      this.#offer({ done: false, value });
    });
  }

  end(): void {
    this.#offer({ done: true, value: undefined });
  }

  /** Rejects what either side waits for, now and later. */
  fail(error: unknown): void {
    this.#failure ??= { error };
    this.#asker?.reject(error);
    this.#giver?.reject(error);
  }

  #offer(result: IteratorResult<T>): void {
    if (this.#asker) this.#asker.resolve(result);
    else this.#ready = result;
    this.#asker = undefined;
  }

  next(): Promise<IteratorResult<T>> {
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure.error);
      if (this.#ready) resolve(this.#ready);
      else {
        this.#giver?.resolve();
        this.#asker = { resolve, reject };
      }
      this.#ready = undefined;
    });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
