// The ways to take a writer's output out of its instance.
import { SerializationError } from "../../errors.js";
import type { Core } from "../../wasm/core.js";
import { isBytes } from "../tape/spool/values.js";
import { kindOf, show } from "../wording/faults.js";

/** Runs the writer, and takes what it wrote. */
export type Take<R> = (core: Core, flags: number, maxBytes: number) => R;

export const asBytes: Take<Uint8Array<ArrayBuffer>> = (core, flags, maxBytes) =>
  core.writeBytes(flags, maxBytes);

export const asText: Take<string> = (core, flags, maxBytes) => core.writeText(flags, maxBytes);

/** Making a buffer takes as long as writing a few kilobytes, whatever its size. */
const POOL_SIZE = 65536;
const LARGEST_POOLED = POOL_SIZE / 4;

/** Each codec has a pool of its own, so `.buffer` never shows what another has written. */
export function pooling(): Take<Uint8Array<ArrayBuffer>> {
  let buffer = new ArrayBuffer(0);
  let pool = new Uint8Array(buffer);
  let used = 0;
  return (core, flags, maxBytes) => {
    const size = core.write(flags, maxBytes);
    if (size > LARGEST_POOLED) return core.copyOfOutput(size);
    // A pool that a user has transferred away has no length.
    if (used + size >= pool.length) {
      buffer = new ArrayBuffer(POOL_SIZE);
      pool = new Uint8Array(buffer);
      used = 0;
    }
    core.copyOutput(size, pool, used);
    const result = new Uint8Array(buffer, used, size);
    // A view of any width can then be laid over a result.
    used += (size + 7) & ~7;
    return result;
  };
}

export function checkTarget(target: Uint8Array, offset: number): void {
  if (!isBytes(target))
    throw new SerializationError({
      code: "type",
      expected: "a Uint8Array to write into",
      actual: kindOf(target),
    });
  if (!(Number.isInteger(offset) && offset >= 0 && offset <= target.length))
    throw new SerializationError({
      code: "range",
      expected: `an offset from 0 to ${target.length}`,
      actual: show(offset),
    });
}

export function writeInto(
  core: Core,
  flags: number,
  maxBytes: number,
  target: Uint8Array,
  offset: number,
): number {
  const size = core.write(flags, maxBytes);
  const needed = offset + size;
  if (needed > target.length)
    throw new SerializationError({
      code: "limit",
      expected: `a target of ${needed} bytes`,
      actual: `one of ${target.length}`,
      needed,
    });
  core.copyOutput(size, target, offset);
  return needed;
}
