// What the readers of all formats share in choosing a union's variant.
import { ChoiceField } from "../src/wasm/layout";
import { textIsWide, textStart } from "./tape/strings";
import { byteAt, Char } from "./text/ascii";

export const NO_VARIANT = -1;
/** No variant, and the fault has been reported. */
export const REPORTED = -2;

/** Under `coerce`, where no variant is a string: the current text stands for a number or a boolean. */
export function variantOfQuoted(choice: usize): i32 {
  const first = byteAt(textStart);
  const isBoolean = !textIsWide && (first === Char.T || first === Char.F);
  return load<i32>(choice + (isBoolean ? ChoiceField.Boolean : ChoiceField.Number));
}
