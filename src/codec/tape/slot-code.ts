import { type Code, js, type Program } from "../generator/program.js";
import type { CheckNode, Node, NumberNode } from "../resolved-type/node.js";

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

/** The slot whose index an expression gives. */
export function slotAt(index: Code): SlotCode {
  return slotCode(js`(${index})`);
}

/** The slot that a generated function is called for. */
export const OWN_SLOT: SlotCode = slotCode(js`at`);

export function setWords(slot: SlotCode, low: Code | number, high: Code | number): Code {
  return js`${slot.low} = ${low}; ${slot.high} = ${high};`;
}

/** Whether `x` is a value of the node. */
export function numberTest({ kind, min, max }: NumberNode, x: Code): Code {
  const inRange = js`typeof ${x} === "number" && ${x} >= ${min} && ${x} <= ${max}`;
  if (kind === "number") return inRange;
  const isWhole = js`${inRange} && Math.floor(${x}) === ${x}`;
  // V8 knows the first test to hold for a small integer.
  return min > -(2 ** 31) || max < 2 ** 31 - 1
    ? isWhole
    : js`(typeof ${x} === "number" && (${x} | 0) === ${x} || ${isWhole})`;
}

/** An expression for the problem that a check finds in `x`, or undefined. */
export function checkCode(node: CheckNode, x: Code, program: Program<Node>): Code {
  return node.inline?.(x, program) ?? js`${program.refer(node.check)}(${x})`;
}
