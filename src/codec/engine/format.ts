// What a format gives to the engine and to streams, besides its Wasm module.
import type { Finding, Path, Position, Problem } from "../../errors.js";
import type { CorePool } from "../../wasm/pool.js";
import type { StatusFault } from "../../wasm/status-fault.js";
import type { Tape } from "../../wasm/tape.js";
import type { Settings } from "../options.js";
import type { Node } from "../resolved-type/node.js";
import type { InputFault } from "../wording/faults.js";
import type { Plan, Purpose } from "./plan.js";
import type { readPortion } from "./read-portion.js";
import type { WasmEngine } from "./wasm-engine.js";

export type Data = string | Uint8Array;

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
  readonly name: "json" | "msgpack" | "xml" | "csv";
  /** A plan for reading gets the first input that it is for: as `prepare` made it, and as it came. */
  plan(root: Node, purpose: Purpose, data?: Data, input?: Data): Plan;
  /** Makes of the input what the reader takes. */
  prepare(input: Data): Data;
  explain(failure: FailedRead): Finding[];
  /** Adds to a spooled tape what the writer needs beside the value. */
  finishTape?(tape: Tape, root: Node): void;
  /** Why the writer has no form for the value in a slot, where that can happen. */
  unwritable?(node: Node, tape: Tape, slot: number): Problem;
  /** Throws a `DefinitionError` for a type that the format cannot express. */
  check?(root: Node): void;
  /** For a format whose records cannot be read apart from what stands before them. */
  readonly streams?: Streams;
}

export interface Streams {
  /** The encoding that the first bytes declare, if any; null where more of them have to be seen. */
  declaredEncoding?(bytes: Uint8Array, isLast: boolean): string | undefined | null;
  reading(engine: WasmEngine, at: Path): PortionReading;
  writing(engine: WasmEngine, at: Path): RecordWriting;
}

/** One stream that is read in portions, as UTF-8. */
export interface PortionReading {
  /** The engine of one record. */
  readonly engine: WasmEngine;
  /** `readPortion`, from the copy of this package that knows the engine's faults. */
  readonly read: typeof readPortion;
  /** A portion ends with one of these, so that no fault is only the result of a cut. */
  readonly lastBytes: readonly number[];
  /**
   * The size of what stands before the first portion; undefined where more has to be seen. `offsetOf` makes an
   * offset in the source from one in these bytes and one in code units.
   */
  open?(
    bytes: Uint8Array,
    isLast: boolean,
    offsetOf: (bytes: number, units: number) => number,
  ): number | undefined;
  /** What is wrong with a stream that has ended with these marks. */
  close?(marks: number): Finding | undefined;
}

/** One stream that is being written. */
export interface RecordWriting {
  readonly open: string;
  /** Gives the bytes of a record to `add`, which must copy them. */
  write(value: unknown, position: Position, add: (bytes: Uint8Array) => void): void;
  close(): string;
}
