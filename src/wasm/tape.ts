import { Status } from "./layout.js";
import { StatusFault } from "./status-fault.js";

/**
 * The length from which text is handled in pieces. V8 maps fresh pages for each string over 128 KiB,
 * which costs far more than copying it.
 */
export const TEXT_PIECE = 16384;

/** From this length on, a call that copies one string costs less than joining it to the others. */
export const LONG_STRING = 512;

const NO_MEMORY = new ArrayBuffer(0);
const NO_STRINGS: readonly string[] = [];

/**
 * The tape as builders and spoolers see it: views of one memory, addressed by slot. Slot `at` is
 * `f64[at]`, or the low word `i32[2 * at]` and the high word after it.
 */
export abstract class Tape {
  u8: Uint8Array<ArrayBuffer> = new Uint8Array(NO_MEMORY);
  i32: Int32Array = new Int32Array(NO_MEMORY);
  f64: Float64Array = new Float64Array(NO_MEMORY);
  i64: BigInt64Array = new BigInt64Array(NO_MEMORY);
  data: DataView = new DataView(NO_MEMORY);

  /** While building: the chunks that string slots point into. */
  chunks: readonly string[] = NO_STRINGS;

  /** While spooling: the strings so far, end to end, are `pieces` and then `text`. */
  pieces: string[] = [];
  text = "";
  /** The length of `pieces`, in code units. */
  textStart = 0;
  #pieceEnds: readonly number[] = [];
  /** The most text that may gather. A slot holds an offset in it in 31 bits. */
  maxText = 2 ** 30;
  /** While spooling: the next free slot, and how far that may go without a call of `extend`. */
  top = 0;
  end = 0;

  /** The faults that a read has gone on from, and how many it may gather. */
  faults: unknown[] = [];
  maxFaults = 1;
  /** While building: counts the values that turned out to be unusable. */
  failures = 0;

  /** While filling an existing object: how to take back each change. */
  undo: (() => void)[] = [];
  /** What one call remembers about upgraded objects. */
  upgrades: unknown;
  /** What one call remembers about shared objects. */
  references: unknown;
  /** What one call remembers about the members of `t.firstOf` that it has tried. */
  trials: unknown;
  /** While spooling: whether the value is one record of a stream. */
  isRecord = false;

  /** Notes a fault that the read can go on from, and throws it if it is the last one wanted. */
  report(fault: unknown): void {
    if (this.faults.push(fault) >= this.maxFaults) throw fault;
  }

  /** While building: the address of a chunk's characters where they stand in memory as ASCII, or else 0. */
  asciiOf(_chunk: number): number {
    return 0;
  }

  /** Takes slots. This may replace the views, so read them again afterwards. */
  allocate(count: number): number {
    const start = this.top;
    this.top = start + count;
    if (this.top > this.end) this.extend();
    return start;
  }

  /** Makes a text the next piece. Returns the text to go on with, which is empty. */
  cut(text: string): string {
    if (this.textStart + text.length > this.maxText) throw new StatusFault(Status.TooLarge);
    // Reading a character makes V8 join the strings now, while they are in the cache.
    text.charCodeAt(0);
    this.pieces.push(text);
    this.textStart += text.length;
    return "";
  }

  /** Ends `text`, and makes a long string a piece by itself. Returns the text to go on with. */
  cutAround(text: string, long: string): string {
    if (text !== "") this.cut(text);
    return this.cut(long);
  }

  /** Ends a spooling, after which `stringAt` gives its strings. */
  closeText(): void {
    this.text = this.cut(this.text);
    let end = 0;
    this.#pieceEnds = this.pieces.map(({ length }) => {
      end += length;
      return end;
    });
  }

  /** A string that a spooler stored. None spans two pieces. */
  stringAt(start: number, length: number): string {
    const ends = this.#pieceEnds;
    let first = 0;
    for (let last = ends.length - 1; first < last; ) {
      const middle = (first + last) >> 1;
      if (ends[middle] > start) last = middle;
      else first = middle + 1;
    }
    const piece = this.pieces[first];
    const from = start - (ends[first] - piece.length);
    return piece.substring(from, from + length);
  }

  /** Makes memory reach `top`, and moves `end`. */
  protected abstract extend(): void;

  protected view(buffer: ArrayBuffer): void {
    this.u8 = new Uint8Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f64 = new Float64Array(buffer);
    this.i64 = new BigInt64Array(buffer);
    this.data = new DataView(buffer);
  }

  /** Lets go of the last document. */
  clear(): void {
    this.chunks = NO_STRINGS;
    this.text = "";
    this.references = this.upgrades = this.trials = undefined;
    if (this.faults.length > 0) this.faults = [];
    if (this.pieces.length === 0) return;
    this.pieces = [];
    this.textStart = 0;
  }
}
