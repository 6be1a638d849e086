import { Status } from "./layout.js";

/** A fault that a reader, a writer or a tape gives as a number. The format words it. */
export class StatusFault {
  constructor(
    readonly status: Status,
    /** In the input as the core holds it. */
    readonly offset = 0,
    /** The id of the plan node, or -1. */
    readonly node = -1,
  ) {}
}

export function isLimit(status: Status): boolean {
  return status >= Status.TooManyDigits;
}

/** Whether a reader can go on after a fault, to find more. */
export function isRecoverable(status: Status): boolean {
  return status >= Status.WrongType && !isLimit(status);
}
