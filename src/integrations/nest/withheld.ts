// A refusal that the next pipe may lift. Nest runs a global pipe before those of the parameter and tells it nothing of
// them, so a pipe that has no type cannot know whether the next one has.

const held = new WeakMap<object, { readonly value: unknown }>();

/**
 * What a pipe hands on in the place of a value that it cannot check. Any use of it throws. Nest awaits a pipe's result,
 * which looks for `then` once; a second look means that no pipe has taken the value, and ends the request before its
 * handler runs.
 */
export function withhold(value: unknown, makeError: () => Error): object {
  let isAwaited = false;
  const refuse = (): never => {
    throw makeError();
  };
  const get = (_target: object, key: string | symbol): undefined => {
    if (key !== "then" || isAwaited) refuse();
    isAwaited = true;
  };
  const standIn = new Proxy({}, { get, has: refuse, ownKeys: refuse, getPrototypeOf: refuse });
  held.set(standIn, { value });
  return standIn;
}

/** The value that an earlier pipe has withheld, if `given` stands for one. */
export function withheldIn(given: unknown): { readonly value: unknown } | undefined {
  return held.get(given as object);
}
