import { Limit } from "../src/wasm/layout";
import { fault, grow } from "./host";

/** Ends the call with an error. The result is there for `return fail(...)`. @inline */
export function fail(status: i32, at: usize, node: usize = 0): usize {
  fault(status, at, node);
  return unreachable();
}

/** The first address that has no padding after it. @inline */
export function memoryEnd(): u64 {
  return (u64(memory.size()) << 16) - Limit.Padding;
}

/** Makes memory reach `end`. It takes 64 bits so that no sum of sizes wraps around. */
export function reach(end: u64): void {
  if (end > memoryEnd()) grow(f64(end + Limit.Padding));
}

/** @inline */
export function align16(address: u64): u64 {
  return (address + 15) & ~u64(15);
}

/** Copies whole vectors, so it writes up to 15 bytes too many; `memory.copy` costs a call. @inline */
export function copyPadded(to: usize, from: usize, length: usize): void {
  let done: usize = 0;
  do {
    v128.store(to + done, v128.load(from + done));
    done += 16;
  } while (done < length);
}

/** The end of the static data, after which JavaScript lays out memory. */
export function staticEnd(): usize {
  return __heap_base;
}
