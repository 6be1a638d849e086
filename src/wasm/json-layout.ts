// The numbers that TypeScript and AssemblyScript must agree on for JSON, beyond those of layout.ts.

/**
 * Byte offsets in a step, which holds all that it takes to get from one member's value to the next. A record's
 * steps stand at `NodeField.Steps`.
 */
export const enum Step {
  /** The bytes between the two values, such as `,"id":`. */
  Lead = 0,
  LongestLead = 48,
  /** In a byte. */
  Length = LongestLead,
  /** The kind of the value, or `End`, in a byte. */
  Kind = 49,
  /** In a byte: whether the value may be null. */
  IsNullable = 50,
  /** Reading: the place of the value in the row, in bytes. */
  Slot = 52,
  Node = 56,
  /** Reading: the guesses for what follows the value. */
  Next = 60,
  Size = 64,
  /** The length of a lead that matches nothing, or that is too long to be in the step. */
  None = 255,
  /** The kind of the step that closes the record. */
  End = 63,
}

/**
 * A reader keeps the last two steps that came after each member. The pair for the start of the record follows those
 * of the members, and then come the pairs for what follows unknown keys.
 */
export const enum Guesses {
  Size = 128,
  /** Unknown keys share their pairs by a hash of this many bits. A record that does not skip them has one pair. */
  UnknownBits = 5,
}
