// Reading a part of the input again. A call has its instance to itself, so that takes another from the pool.
import type { Core } from "../../wasm/core.js";
import { SpanSlot } from "../../wasm/layout.js";
import type { Tape } from "../../wasm/tape.js";
import type { Format } from "../engine/format.js";
import type { Plan } from "../engine/plan.js";
import type { Settings } from "../options.js";

/** What the tapes of one document share. */
export interface Source {
  /** The whole input. */
  readonly input: Uint8Array;
  /** Where in that the tape's own input starts. */
  readonly base: number;
  /** By the one who tried, and then by the offset in the whole input. */
  readonly results: Map<unknown, Map<number, unknown>>;
}

export function sourceOf(tape: Tape): Source {
  tape.trials ??= { input: (tape as Core).input, base: 0, results: new Map() };
  return tape.trials as Source;
}

/** The bytes of the span in a slot. */
export function bytesAt(tape: Tape, at: number): Uint8Array {
  const { i32 } = tape;
  const { input, base } = sourceOf(tape);
  return input.subarray(
    base + i32[(at << 1) + 1],
    base + i32[(i32[at << 1] + SpanSlot.Outcome) << 1],
  );
}

export function formatOf(settings: Settings): Format | undefined {
  return settings.formatOf?.(settings as never) as Format | undefined;
}

export function withCore<R>({ pool }: Format, plan: Plan, work: (core: Core) => R): R {
  const core = pool.acquire(false);
  try {
    core.use(plan);
    return work(core);
  } finally {
    pool.release(core, false);
  }
}
