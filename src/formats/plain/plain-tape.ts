import type { Settings } from "../../codec/options.js";
import type { Node } from "../../codec/resolved-type/node.js";
import type { Path } from "../../errors.js";
import { HeapTape } from "../../wasm/heap-tape.js";
import { Chunk, Status, Tag } from "../../wasm/layout.js";
import { isLimit, StatusFault } from "../../wasm/status-fault.js";

/** A value in the input, and the way to it. */
export interface InputPlace {
  readonly path: Path;
  readonly value: unknown;
  /** As an offset does in bytes, this rises through the input. */
  readonly offset: number;
}

/** What the reader has refused. Plain values have no plan, so a fault's `node` is an index in a list of these. */
export interface Refusal {
  readonly node: Node;
  readonly place: InputPlace;
}

/** Checks a plain value and fills the slot `at`. `depth` is the number of containers around it. */
export type Read = (tape: PlainTape, value: unknown, at: number, depth: number) => void;

/** The tape between plain values and instances. When reading, each string is a chunk of its own. */
export class PlainTape extends HeapTape {
  declare chunks: string[];
  /** The array is used again and again, since growing one anew is a tenth of a read. */
  readonly #strings: string[] = [""];
  chunkCount = 0;
  /** The step that is being read at each depth. */
  readonly steps: (string | number)[] = [];
  /** How many values have been given an offset. */
  offset = 0;
  /** In a second read after a failure: sees each value that the builder may refuse. */
  onLocate: ((value: unknown, depth: number) => void) | undefined;
  maxDepth = 0;
  refusals: Refusal[] = [];
  /** While spooling: the values that are passed on as they are. */
  held: unknown[] = [];

  constructor() {
    super();
    this.dropValues();
  }

  start({ maxDepth, maxErrors }: Settings): void {
    this.clear();
    this.offset = 0;
    this.maxDepth = maxDepth;
    this.maxFaults = maxErrors;
  }

  override clear(): void {
    super.clear();
    this.dropValues();
    this.onLocate = undefined;
    if (this.refusals.length > 0) this.refusals = [];
    if (this.held.length > 0) this.held = [];
  }

  /** Empties the tape, and keeps its faults. */
  dropValues(): void {
    if (this.chunkCount > 0) this.#strings.fill("", 0, this.chunkCount);
    this.chunks = this.#strings;
    this.chunkCount = 0;
    this.top = 1;
  }

  place(value: unknown, depth: number): InputPlace {
    return { path: this.steps.slice(0, depth), value, offset: this.offset };
  }

  /** The offset of a value that the builder may refuse. */
  locate(value: unknown, depth: number): number {
    this.onLocate?.(value, depth);
    return this.offset++;
  }

  /** Reports a fault, and marks the slot where there is one. */
  refuse(status: Status, node: Node, value: unknown, depth: number, at?: number): void {
    const index = this.refusals.push({ node, place: this.place(value, depth) }) - 1;
    const fault = new StatusFault(status, this.offset, index);
    if (isLimit(status)) throw fault;
    this.report(fault);
    if (at !== undefined) this.i32[(at << 1) + 1] = Tag.Invalid;
  }

  enter(node: Node, value: unknown, depth: number): void {
    if (depth >= this.maxDepth) this.refuse(Status.TooDeep, node, value, depth);
  }

  putString(value: string, at: number): void {
    this.i32[at << 1] = Chunk.Whole;
    this.i32[(at << 1) + 1] = this.chunkCount;
    this.chunks[this.chunkCount++] = value;
  }
}

/** Whether a value passes a reader, on a tape of its own. It throws where the value is too large for that. */
export function passes(read: Read, value: unknown, depth: number, settings: Settings): boolean {
  const tape = new PlainTape();
  tape.start(settings);
  try {
    read(tape, value, 0, depth);
  } catch (error) {
    if (!(error instanceof StatusFault && error.node >= 0)) throw error;
  }
  return tape.refusals.length === 0;
}
