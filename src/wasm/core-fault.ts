import type { Status } from "./layout.js";

/** What a reader, a writer or a tape throws. */
export class CoreFault {
  constructor(
    readonly status: Status,
    /** In the input as the core holds it. */
    readonly offset = 0,
    /** The id of the plan node, or -1. */
    readonly node = -1,
  ) {}
}
