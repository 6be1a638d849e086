// A union that looks ahead for its tag skips the members before it, and the unions inside those do so
// again. To keep that linear, looking ahead notes where each member's value ends, in a table with a word
// for each place where one can start. `scale` is the table's bytes for each byte of the input.
import { ReadFlag } from "../../src/wasm/layout";
import { inputStart, spare } from "./reading";

/** Whether a skip is to note the values inside it. */
export let remembering = false;
/** Every member's value that is still to be read, and starts before this, has its end noted. */
let rememberedUpTo: usize = 0;

/** The table stands at the start of the spare room. */
export function lookAheadSize(inputSize: usize, flags: i32, scale: usize): u64 {
  return flags & ReadFlag.LooksAhead ? u64(inputSize) * scale + 4 : 0;
}

/** @inline */
function endAddress(p: usize, scale: usize): usize {
  return spare + (((p - inputStart) * scale) & ~3);
}

/** @inline */
export function remember(p: usize, end: usize, scale: usize): void {
  store<usize>(endAddress(p, scale), end);
}

/** @inline */
export function isRemembered(p: usize): bool {
  return p < rememberedUpTo;
}

/** @inline */
export function rememberedEnd(p: usize, scale: usize): usize {
  return load<usize>(endAddress(p, scale));
}

/** @inline */
export function startRemembering(): void {
  remembering = true;
}

/** Notes the value that has been skipped, and returns its end. */
export function stopRemembering(p: usize, end: usize, scale: usize): usize {
  remembering = false;
  rememberedUpTo = end;
  remember(p, end, scale);
  return end;
}

export function forgetSkips(): void {
  remembering = false;
  rememberedUpTo = 0;
}
