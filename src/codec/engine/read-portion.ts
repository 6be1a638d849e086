// One portion of a stream through a reader that finds the records by itself. PortionField has the protocol.
import { type Core, ROOT_SLOT } from "../../wasm/core.js";
import { Address, PortionField, ReadFlag, Status } from "../../wasm/layout.js";
import { StatusFault } from "../../wasm/status-fault.js";
import { faultsOf, throwIfFaulty } from "../codec.js";
import type { Build } from "../resolved-type/node.js";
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

/** How much of a portion is read. */
export type Extent =
  /** As many records as there are, up to the reader's first fault. */
  | "all"
  /** The first record, with all its faults. */
  | "one"
  /** Only the ends of the first record, which is given as a faulty one without faults. */
  | "skip";

const index = (field: PortionField): number => (Address.Portion + field) / 4;

/**
 * Builds the records from `slot` on into `values`, and throws at the first that is at fault.
 * It stands apart so that V8 compiles this loop soon, and by itself.
 */
function buildRun(
  core: Core,
  build: Build,
  slot: number,
  last: number,
  maxBytes: number,
  values: unknown[],
): void {
  const { i32 } = core;
  for (; slot < last; slot += 2) {
    if (i32[2 * slot + 3] - i32[2 * slot + 2] > maxBytes)
      throw new StatusFault(Status.TooLarge, i32[2 * slot + 2]);
    const value = build(core, slot);
    throwIfFaulty(core);
    // V8 makes a call of `push` here.
    values[values.length] = value;
    core.references = core.upgrades = undefined;
  }
}

/** `origin` is where the portion starts in the input. */
function buildRecords(
  core: Core,
  build: Build,
  maxBytes: number,
  origin: number,
  skips: boolean,
): Pick<Portion, "records" | "thrown"> {
  const records: Portion["records"] = [];
  const { i32 } = core;
  const first = i32[2 * ROOT_SLOT];
  for (let slot = first, last = first + 2 * i32[2 * ROOT_SLOT + 1]; slot < last; slot += 2) {
    const values: unknown[] = [];
    let faults: Faults = [];
    let thrown: Portion["thrown"];
    try {
      if (!skips) buildRun(core, build, slot, last, maxBytes, values);
    } catch (error) {
      if (error instanceof StatusFault || error instanceof InputFault)
        faults = faultsOf(core, error) as Faults;
      else thrown = { error: limitError(error) };
      core.faults = [];
      core.references = core.upgrades = undefined;
    }
    if (values.length > 0) records.push(values);
    slot += 2 * values.length;
    if (thrown || slot === last) return { records, thrown };
    const start = i32[2 * slot + 2];
    records.push({
      faults: faults.map((fault) => movedBack(fault, start)),
      start: start - origin,
      end: i32[2 * slot + 3] - origin,
    });
  }
  return { records };
}

export function readPortion(
  engine: WasmEngine,
  { context, marks }: PortionState,
  bytes: Uint8Array,
  flags: number,
  extent: Extent,
): Portion {
  const skips = extent === "skip";
  return engine.withReader(bytes, (core, plan, build) => {
    const size = core.loadBytes(bytes, core.loadBytes(context));
    core.i32[index(PortionField.Done)] = context.length;
    core.i32[index(PortionField.Marks)] = marks;
    core.i32[index(PortionField.Wanted)] = Number(extent !== "all");
    let stopped: Faults | undefined;
    try {
      engine.read(
        core,
        plan,
        size,
        flags | ReadFlag.Portion | (skips ? ReadFlag.SkipsRecords : 0),
        0,
        extent !== "all",
      );
    } catch (error) {
      if (!(error instanceof StatusFault)) throw limitError(error);
      stopped = faultsOf(core, error) as Faults;
      core.faults = [];
      core.maxFaults = engine.settings.maxErrors;
      core.endPortion();
    }
    const field = (offset: PortionField): number => core.i32[index(offset)] >>> 0;
    const done = field(PortionField.Done);
    return {
      plan,
      done: done - context.length,
      marks: field(PortionField.Marks),
      context: core.u8.slice(field(PortionField.ContextStart), field(PortionField.ContextEnd)),
      stop: stopped && {
        faults: stopped.map((fault) => movedBack(fault, done)),
        isInRecord: field(PortionField.IsInRecord) === 1,
      },
      ...buildRecords(core, build, engine.settings.maxBytes, context.length, skips),
    };
  });
}
