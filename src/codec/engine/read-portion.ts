// One portion of a stream through a reader that finds the records by itself. PortionField has the protocol.
import { ROOT_SLOT } from "../../wasm/core.js";
import { Address, PortionField, ReadFlag, Status } from "../../wasm/layout.js";
import { StatusFault } from "../../wasm/status-fault.js";
import { faultsOf, throwIfFaulty } from "../codec.js";
import { InputFault, limitError, movedBack } from "../wording/faults.js";
import type { Plan } from "./plan.js";
import type { WasmEngine } from "./wasm-engine.js";

/** What a reader carries from one portion to the next. */
export interface PortionState {
  readonly context: Uint8Array;
  readonly marks: number;
}

/** Each offset counts from the start of the record, or from where the portion is done with. */
export type Faults = readonly (StatusFault | InputFault)[];

export interface FaultyRecord {
  readonly faults: Faults;
  readonly start: number;
  readonly end: number;
}

export interface Portion extends PortionState {
  readonly plan: Plan;
  /** Runs of good records and faulty ones, in order. */
  readonly records: (unknown[] | FaultyRecord)[];
  /** The size of what is done with. */
  readonly done: number;
  /** Why the reader came no further, unless the portion or the wanted records were at their end. */
  readonly stop?: { readonly faults: Faults; readonly isInRecord: boolean };
  /** What user code threw, after those records. */
  readonly thrown?: { readonly error: unknown };
}

/** With `skips`, it only finds the first record, which it gives as one without faults. */
export function readPortion(
  engine: WasmEngine,
  { context, marks }: PortionState,
  bytes: Uint8Array,
  flags: number,
  skips = false,
): Portion {
  const { maxErrors, maxBytes } = engine.settings;
  return engine.withReader(bytes, (core, plan, build) => {
    const index = (field: PortionField): number => (Address.Portion + field) / 4;
    const size = core.loadBytes(bytes, core.loadBytes(context));
    core.i32[index(PortionField.Done)] = context.length;
    core.i32[index(PortionField.Marks)] = marks;
    // Gathering faults goes a record at a time.
    core.i32[index(PortionField.Wanted)] = Number(skips || maxErrors > 1);
    let stopped: Faults | undefined;
    try {
      engine.read(
        core,
        plan,
        size,
        flags | ReadFlag.Portion | (skips ? ReadFlag.SkipsRecords : 0),
        0,
      );
    } catch (error) {
      if (!(error instanceof StatusFault)) throw limitError(error);
      stopped = faultsOf(core, error) as Faults;
      core.faults = [];
      core.endPortion();
    }
    const field = (offset: PortionField): number => core.i32[index(offset)] >>> 0;
    const done = field(PortionField.Done);
    const portion = {
      plan,
      records: [] as Portion["records"],
      done: done - context.length,
      marks: field(PortionField.Marks),
      context: core.u8.slice(field(PortionField.ContextStart), field(PortionField.ContextEnd)),
      stop: stopped && {
        faults: stopped.map((fault) => movedBack(fault, done)),
        isInRecord: field(PortionField.IsInRecord) === 1,
      },
    };

    const { i32 } = core;
    const first = i32[2 * ROOT_SLOT];
    let values: unknown[] | undefined;
    for (let slot = first, last = first + 2 * i32[2 * ROOT_SLOT + 1]; slot < last; slot += 2) {
      const start = i32[2 * slot + 2];
      const end = i32[2 * slot + 3];
      let faults: Faults | undefined = skips
        ? []
        : end - start > maxBytes
          ? [new StatusFault(Status.TooLarge, start)]
          : undefined;
      try {
        const value = faults ?? build(core, slot);
        throwIfFaulty(core);
        if (!faults && values) values.push(value);
        else if (!faults) {
          values = [value];
          portion.records.push(values);
        }
      } catch (error) {
        if (!(error instanceof StatusFault || error instanceof InputFault))
          return { ...portion, thrown: { error: limitError(error) } };
        faults = faultsOf(core, error) as Faults;
        core.faults = [];
      }
      core.references = core.upgrades = undefined;
      if (!faults) continue;
      values = undefined;
      portion.records.push({
        faults: faults.map((fault) => movedBack(fault, start)),
        start: start - context.length,
        end: end - context.length,
      });
    }
    return portion;
  });
}
