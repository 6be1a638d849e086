// Recursion on the heap. A walk that yields its inner walks takes no stack, however deep the value is.

/** Work that is still to be done. Whoever yields it gets its result back, or its error thrown. */
export class Task {
  constructor(readonly steps: Steps) {}
}

/** What is yielded and is no task comes straight back. */
export type Steps<T = unknown> = Generator<unknown, T, unknown>;

/** The result of a task. Any other value is its own result. */
export function finish(work: unknown): unknown {
  if (!(work instanceof Task)) return work;
  const open = [work.steps];
  let result: unknown;
  let hasFailed = false;
  while (open.length > 0) {
    const steps = open[open.length - 1];
    try {
      const next: IteratorResult<unknown> = hasFailed ? steps.throw(result) : steps.next(result);
      hasFailed = false;
      result = next.value;
      if (next.done) open.pop();
      if (result instanceof Task) open.push(result.steps);
    } catch (error) {
      open.pop();
      hasFailed = true;
      result = error;
    }
  }
  if (hasFailed) throw result;
  return result;
}
