// Reading many documents of a stream in one call.
import type { Finding } from "../../errors.js";
import { ROOT_SLOT } from "../../wasm/core.js";
import { throwIfFaulty } from "../codec.js";
import { movedBack } from "../wording/faults.js";
import type { WasmEngine } from "./wasm-engine.js";

/**
 * Decodes documents from UTF-8 or binary. `bounds` has the start and the end of each in `bytes`. It adds their values
 * to `values`, up to the first that is at fault, whose findings it returns.
 */
export function decodeRecords(
  engine: WasmEngine,
  bytes: Uint8Array,
  bounds: Int32Array,
  values: unknown[],
  flags: number,
): Finding[] | undefined {
  const stop = tryRecords(engine, bytes, bounds, values, flags);
  if (typeof stop !== "number") return stop;
  const part = (first: number, end: number): Finding[] | undefined =>
    first === end
      ? undefined
      : decodeRecords(
          engine,
          bytes.subarray(0, bounds[end - 1]),
          bounds.subarray(first, end),
          values,
          flags,
        );
  // Alone, a document shows all its faults, and has the tape's limit to itself.
  return part(0, 2 * stop) ?? part(2 * stop, 2 * stop + 2) ?? part(2 * stop + 2, bounds.length);
}

/** Where the reader gives up on one of several documents, none is built, and this returns its index. */
function tryRecords(
  engine: WasmEngine,
  bytes: Uint8Array,
  bounds: Int32Array,
  values: unknown[],
  flags: number,
): Finding[] | number | undefined {
  const count = bounds.length / 2;
  return engine.withReader(bytes, (core, plan, build) => {
    let index = -1;
    try {
      engine.read(core, plan, core.loadRecords(bytes, bounds), flags, count);
      const first = core.i32[2 * ROOT_SLOT];
      for (index = 0; index < count; index++) {
        const value = build(core, first + index);
        throwIfFaulty(core);
        values[values.length] = value;
        core.references = core.upgrades = core.trials = undefined;
      }
      return undefined;
    } catch (error) {
      const faults = engine.faultsOf(core, error);
      if (index < 0 && count > 1) return core.currentRecord;
      index = Math.max(index, 0);
      const [start, end] = [bounds[2 * index], bounds[2 * index + 1]];
      const data = bytes.subarray(start, end);
      return engine.format.explain({
        input: data,
        data,
        bytes: core.input.subarray(start, end),
        faults: faults.map((fault) => movedBack(fault, start)),
        plan,
        settings: engine.settings,
      });
    }
  });
}
