import type { Scope } from "../../types/scope.js";
import type { Converter } from "../../types/type.js";
import { LONGEST_PLACE } from "../resolved-type/format-checks.js";

/** Where a description stands. */
export interface Place {
  /** For messages, such as `User.tags[]`. */
  readonly where: string;
  readonly scope: Scope;
  /** The converters whose own wire type this is, and which so do not apply again. */
  readonly inside?: readonly Converter[];
}

/** The place of a container's part. */
export function partOf({ where, scope }: Place, step: string): Place {
  return { where: where.length < LONGEST_PLACE ? where + step : where, scope };
}
