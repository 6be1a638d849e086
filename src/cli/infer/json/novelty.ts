// Which values of a long stream can still change its model. Only those are kept, so it may be larger than memory.
import { MOST_VARIANTS, mayBeTag } from "./tags.js";
import { isObject, kindOf } from "./values.js";

class Place {
  /** The strings that may be tags, until there are too many for that. */
  readonly tags = new Set<string>();
  readonly #below = new Map<string, Place>();

  below(key: string): Place {
    const place = this.#below.get(key) ?? new Place();
    this.#below.set(key, place);
    return place;
  }
}

function outlineOf(value: unknown, place: Place): string {
  if (Array.isArray(value))
    return `[${[...new Set(value.map((item) => outlineOf(item, place)))].sort()}]`;
  if (isObject(value))
    return `{${Object.keys(value).map((key) => JSON.stringify(key) + outlineOf(value[key], place.below(key)))}}`;
  if (!mayBeTag(value)) return kindOf(value);
  if (place.tags.size > MOST_VARIANTS) return "word";
  place.tags.add(value);
  return `"${value}"`;
}

/** A test of whether a value has other keys, kinds or tags than each one that it was given before. */
export function noveltyTest(): (value: unknown) => boolean {
  const root = new Place();
  const seen = new Set<string>();
  return (value) => seen.size < seen.add(outlineOf(value, root)).size;
}
