import type { Scope } from "../../types/scope.js";
import type { Converter } from "../../types/type.js";
import { LONGEST_PLACE } from "../resolved-type/format-checks.js";

/**
 * A converter whose own wire type is being resolved, and how far into that it is held off. A converter of a
 * container or a class applies again to the parts, as it must for a tree. For a scalar that would never end.
 * A generic class may meet itself in any type argument.
 */
export interface Applied {
  readonly converter: Converter;
  readonly reach: "place" | "variants" | "parts";
}

/** Where a description stands. */
export interface Place {
  /** For messages, such as `User.tags[]`. */
  readonly where: string;
  readonly scope: Scope;
  /** The converters whose own wire type this is, and which so do not apply again. */
  readonly inside?: readonly Applied[];
}

/** What is still held off in the parts of a container. */
export function insideParts({ inside }: Place): Place["inside"] {
  return inside?.filter(({ reach }) => reach === "parts");
}

/** The place of a container's part. */
export function partOf(place: Place, step: string): Place {
  const { where, scope } = place;
  return {
    where: where.length < LONGEST_PLACE ? where + step : where,
    scope,
    inside: insideParts(place),
  };
}

/** The place of a union's member. */
export function variantOf(place: Place, step: string): Place {
  return { ...partOf(place, step), inside: place.inside?.filter(({ reach }) => reach !== "place") };
}
