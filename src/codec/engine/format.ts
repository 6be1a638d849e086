// What a format gives to the engine, besides its Wasm module.

import type { Finding } from "../../errors.js";
import type { Core } from "../../wasm/core.js";
import type { CorePool } from "../../wasm/pool.js";
import type { StatusFault } from "../../wasm/status-fault.js";
import type { Tape } from "../../wasm/tape.js";
import type { Settings } from "../options.js";
import type { Node } from "../resolved-type/node.js";
import type { InputFault, ValueFault } from "../wording/faults.js";
import type { Data } from "./data.js";
import type { Plan, Purpose } from "./plan.js";

/** A read that has failed. */
export interface FailedRead {
  /** As the caller gave it. */
  readonly input: Data;
  /** As `prepare` made it. */
  readonly data: Data;
  /** As the core holds it. The faults' offsets count in this. */
  readonly bytes: Uint8Array;
  readonly faults: readonly (StatusFault | InputFault)[];
  readonly plan: Plan;
  readonly settings: Settings;
}

export interface Format {
  readonly pool: CorePool;
  readonly readFlags: number;
  /** Whether the reader takes a string as it is, under `ReadFlag.Units`. */
  readonly readsUnits?: boolean;
  readonly writeFlags: number;
  /** As messages name it. */
  readonly name: string;
  /** A plan for reading gets the first input that it is for: as `prepare` made it, and as it came. */
  plan(root: Node, purpose: Purpose, data?: Data, input?: Data): Plan;
  /** Makes of the input what the reader takes. */
  prepare(input: Data): Data;
  explain(failure: FailedRead): Finding[];
  /** Adds to a spooled tape what the writer needs beside the value. */
  finishTape?(tape: Tape, root: Node): void;
  /** Where the writer can have no form for a value: the fault of that value. `writerFault` of unwritable.ts makes this. */
  writerFault?(core: Core, root: Node, fault: StatusFault): ValueFault;
  /** Throws a `DefinitionError` for a type that the format cannot express. */
  check?(root: Node): void;
}
