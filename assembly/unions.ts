// What the readers of all formats share in choosing a union's variant.
import { ChoiceField, EntryField, Refused } from "../src/wasm/layout";
import { indexOf } from "./plan";
import { textIsWide, textStart } from "./tape/strings";
import { byteAt, Char } from "./text/ascii";

export const NO_VARIANT = -1;
/** No variant, and the fault has been reported. */
export const REPORTED = -2;

/** Whether no later key can overrule an entry of a union's names. The tag's entry has the index 0. */
export function isDecisive(choice: usize, entry: usize): bool {
  return i32(indexOf(entry)) <= load<i32>(choice, ChoiceField.Decisive);
}

/** Whether the entry counts only as a last resort, since its value is null or "". */
export function refuses(entry: usize, isNull: bool, isBlank: bool): bool {
  return (
    (load<i32>(entry, EntryField.Refuses) &
      (isNull ? Refused.Null : isBlank ? Refused.Blank : 0)) !==
    0
  );
}

/** Of two such entries, the one that counts. `best` may be 0. */
export function outranking(best: usize, entry: usize): usize {
  return best && indexOf(best) < indexOf(entry) ? best : entry;
}

/** Under `coerce`, where no variant is a string: the current text stands for a number or a boolean. */
export function variantOfQuoted(choice: usize): i32 {
  const first = byteAt(textStart);
  const isBoolean = !textIsWide && (first === Char.T || first === Char.F);
  return load<i32>(choice + (isBoolean ? ChoiceField.Boolean : ChoiceField.Number));
}
