import { SerializationError } from "typetape";

/** Everything that an iterable gives, and the SerializationError that ends it, if one does. */
export async function drain(iterable) {
  const items = [];
  try {
    for await (const item of iterable) items.push(item);
    return { items };
  } catch (error) {
    if (!(error instanceof SerializationError)) throw error;
    return { items, error };
  }
}

export async function collect(iterable) {
  const { items, error } = await drain(iterable);
  if (error) throw error;
  return items;
}

/** An input whole, in single bytes or code units, and cut in two at every place. */
export function everyCut(input) {
  const part = (start, end) =>
    typeof input === "string" ? input.slice(start, end) : input.subarray(start, end);
  const places = Array.from({ length: input.length }, (_, index) => index);
  return [
    [input],
    places.map((at) => part(at, at + 1)),
    ...places.map((at) => [part(0, at), part(at)]),
  ];
}

/** A turn of the event loop, after the timers that are due. */
export const turn = () => new Promise((resolve) => setTimeout(resolve));

/** How a promise stands after a few turns: "resolved", "pending", or the name or else the message of its error. */
export function outcomeOf(promise) {
  return Promise.race([
    promise.then(
      () => "resolved",
      (error) => (error.name === "Error" ? error.message : error.name),
    ),
    turn()
      .then(turn)
      .then(turn)
      .then(() => "pending"),
  ]);
}
