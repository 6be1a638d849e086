import { type Code, js } from "./code.js";

/** A slot in generated code: its index, and its three places in the views `i32` and `f64`. */
export interface SlotCode {
  readonly at: Code;
  readonly low: Code;
  readonly high: Code;
  readonly double: Code;
}

/** The slot `index` places after the one that the variable `base` holds. */
export function slotCode(base: Code, index = 0): SlotCode {
  const at = index === 0 ? base : js`${base} + ${index}`;
  return {
    at,
    low: js`i32[(${base} << 1) + ${2 * index}]`,
    high: js`i32[(${base} << 1) + ${2 * index + 1}]`,
    double: js`f64[${at}]`,
  };
}

/** The slot that a generated function is called for. */
export const OWN_SLOT: SlotCode = slotCode(js`at`);
