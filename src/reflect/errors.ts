import { quote, SharedError } from "../errors.js";

/**
 * A member, a path or a type that is not there, or that cannot do what is asked of it. For a wrong name, the
 * message suggests the nearest one. A wrong value is a `SerializationError` instead.
 */
export class ReflectionError extends SharedError {
  static {
    SharedError.brand(ReflectionError.prototype, "ReflectionError");
  }

  /** The name of the class, which a minifier does not change. */
  override readonly name = "ReflectionError";
}

/** The fewest insertions, deletions and changes of a letter that turn one name into the other. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

const COMPARED_LETTERS = 64;

export function noSuchName(
  owner: string,
  what: string,
  name: string,
  names: readonly string[],
): ReflectionError {
  const wanted = String(name).slice(0, COMPARED_LETTERS).toLowerCase();
  const [nearest] = names
    .map((each) => ({ each, far: distance(wanted, each.toLowerCase()) }))
    .sort((a, b) => a.far - b.far);
  return new ReflectionError(
    `${owner} has no ${what} ${quote(String(name))}${nearest ? `; the nearest is ${quote(nearest.each)}` : ""}`,
  );
}
