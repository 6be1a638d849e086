// What a format declares for the sake of streams.
import type { Finding, Path, Position } from "../../errors.js";
import type { Format } from "./format.js";
import type { readPortion } from "./read-portion.js";
import type { Take } from "./results.js";
import type { WasmEngine } from "./wasm-engine.js";

export interface StreamedFormat extends Format {
  /**
   * For a format whose records cannot be read apart from what stands before them. Without it, the records are
   * whole documents, and the Wasm module has a framer that finds them.
   */
  readonly streams?: Streams;
}

export function streamsOf({ format }: { readonly format: StreamedFormat }): Streams | undefined {
  return format.streams;
}

export interface Streams {
  /** Whether its records can stand at a path, which the option `at` gives. */
  readonly hasPaths: boolean;
  /** The encoding that the first bytes declare, if any; null where more of them have to be seen. */
  declaredEncoding?(bytes: Uint8Array, isLast: boolean): string | undefined | null;
  reading(engine: WasmEngine, at: Path): PortionReading;
  /** `take` runs the writer for each record, and takes its bytes. */
  writing(engine: WasmEngine, at: Path, take: Take<void>): RecordWriting;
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
  write(value: unknown, position: Position): void;
  close(): string;
}
