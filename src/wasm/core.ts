// One instance of a format's Wasm module, and the marshalling around it. Memory holds, in order: the
// module's static data, the plans, and the work area of the current call.

import type { Exports } from "./exports.js";
import {
  Address,
  Chunk,
  FrameField,
  Limit,
  LinesField,
  NodeField,
  ReadFlag,
  Status,
  WriteFlag,
} from "./layout.js";
import { isRecoverable, StatusFault } from "./status-fault.js";
import { type StringAccess, stringAccess } from "./strings.js";
import { Tape, TEXT_PIECE } from "./tape.js";

/** A plan that is ready to be copied to any address. Its root node comes first. */
export interface PlanImage {
  readonly words: Int32Array;
  /** The indexes of the words that hold addresses, counted from the plan's start. */
  readonly pointers: ReadonlySet<number>;
  /** Where the format's own settings stand. */
  readonly settings: number;
}

export const ROOT_SLOT: number = Address.Root / 8;

const PAGE = 65536;
const PLAN_AREA = 4 * PAGE;
/** A plan that leaves forgets what it has learnt, so an area that fills up doubles, as far as this. */
const LARGE_PLAN_AREA = 128 * PAGE;
/** In bytes. */
const OUTPUT_PIECE = 2 * TEXT_PIECE;
/** The two high bits of each byte of a character in UTF-8 but its first. */
const CONTINUATION = 0b10;

/** In calls. */
const ASCII_PAUSE = 15;

function align16(address: number): number {
  return Math.ceil(address / 16) * 16;
}

export class Core extends Tape {
  readonly #exports: Exports;
  #strings!: StringAccess;
  #buffer!: ArrayBuffer;
  /** The length of `u8`, which is slower to ask for. */
  memorySize = 0;

  #plans = new WeakMap<PlanImage, number>();
  readonly #planStart: number;
  #planTop: number;
  #plan: PlanImage | undefined;
  #planAddress = 0;
  #settings = 0;

  /** The start of the work area. */
  #work: number;
  #inputSize = 0;
  #readFlags = 0;
  #lastSlot = 0;
  #asciiPause = 0;

  /** `module` is a WebAssembly.Module, a name that the types of a Node project may lack. */
  constructor(module: object) {
    super();
    const host = {
      grow: (end: number): void => this.#reach(end),
      fault: (status: Status, at: number, node: number): void => {
        const id = node === 0 ? -1 : this.i32[(node + NodeField.Id) >>> 2];
        const fault = new StatusFault(status, (at >>> 0) - this.#work, id);
        if (!isRecoverable(status)) throw fault;
        this.report(fault);
      },
    };
    this.#exports = new WebAssembly.Instance(module, { host }).exports as unknown as Exports;
    this.#planStart = this.#planTop = align16(this.#exports.staticEnd());
    this.#work = this.#planStart + PLAN_AREA;
    this.#reach(this.#work + PAGE);
  }

  /** How much memory the last successful call needed. */
  get extent(): number {
    return this.#word(Address.Extent);
  }

  #word(address: number): number {
    return this.i32[address >>> 2] >>> 0;
  }

  #reach(end: number): void {
    if (end > this.memorySize) this.#grow(end);
  }

  #grow(end: number): void {
    const { memory } = this.#exports;
    // A quarter more keeps the number of steps logarithmic.
    const size = Math.max(end, Math.min(end * 1.25, 2 ** 32 - PAGE));
    if (size >= 2 ** 32) throw new RangeError("WebAssembly has 4 GiB of memory at most");
    memory.grow(Math.ceil((size - memory.buffer.byteLength) / PAGE));
    this.#buffer = memory.buffer;
    this.view(memory.buffer);
    this.memorySize = this.u8.length;
    this.#strings = stringAccess(memory.buffer);
  }

  /** Makes a plan the current one. When the plan area is full, all plans leave it. */
  use(plan: PlanImage): void {
    if (plan === this.#plan) return;
    let address = this.#plans.get(plan);
    if (address === undefined) {
      const size = align16(plan.words.byteLength) + Limit.Padding;
      if (this.#planTop + size > this.#work) {
        this.#plans = new WeakMap();
        this.#planTop = this.#planStart;
        this.#work = Math.max(
          this.#work,
          Math.min(2 * this.#work, LARGE_PLAN_AREA),
          this.#planStart + 4 * size,
        );
        this.#reach(this.#work + PAGE);
      }
      address = this.#planTop;
      this.#planTop += size;
      this.i32.set(plan.words, address / 4);
      for (const index of plan.pointers) this.i32[address / 4 + index] += address;
      this.#plans.set(plan, address);
    }
    this.#plan = plan;
    this.#planAddress = address;
    this.#settings = address + plan.settings;
  }

  /** The input as UTF-8, until the next call. */
  get input(): Uint8Array {
    return this.u8.subarray(this.#work, this.#work + this.#inputSize);
  }

  /** Copies the input in, after the first `kept` bytes of the last, and returns the size of both. */
  loadBytes(bytes: Uint8Array, kept = 0): number {
    this.#reach(this.#work + kept + bytes.length + Limit.Padding);
    // An empty input may be a detached one, which `set` refuses.
    if (bytes.length > 0) this.u8.set(bytes, this.#work + kept);
    this.#readFlags = 0;
    this.#inputSize = kept + bytes.length;
    return this.#inputSize;
  }

  /** Whether offsets count code units, and `input` is of no use. */
  get holdsUnits(): boolean {
    return this.#readFlags === ReadFlag.Units;
  }

  /** Copies the input in as UTF-8, or as UTF-16 where that is allowed and faster. Returns its size. */
  loadText(text: string, allowsUnits = false): number {
    const input = this.#work;
    // The UTF-16 stands just far enough on that the UTF-8 made from it never catches up.
    // assembly/json/units.ts looks for it in the same place.
    const units = input + ((text.length + Limit.Padding) & ~15);
    const end = units + 2 * text.length;
    this.#reach(end + Limit.Padding);
    let size = this.#strings.tryWriteUtf8(text, input, this.i32[Address.TextWasWide >> 2] === 0);
    this.#readFlags = size < 0 && allowsUnits ? ReadFlag.Units : ReadFlag.FromText;
    if (size < 0) {
      this.#strings.writeUtf16(text, units);
      size = allowsUnits
        ? text.length
        : (this.#exports.utf16ToUtf8(units, end, input, true) >>> 0) - input;
    }
    this.i32[Address.TextWasWide >> 2] = size - text.length;
    this.#inputSize = size;
    return size;
  }

  /** Copies in many documents, with the start and the end of each. Returns the size of it all. */
  loadRecords(bytes: Uint8Array, bounds: Int32Array): number {
    const table = align16(bytes.length + 1);
    this.#reach(this.#work + table + bounds.byteLength + Limit.Padding);
    this.loadBytes(bytes);
    this.i32.set(bounds, (this.#work + table) / 4);
    this.#inputSize = table + bounds.byteLength;
    return this.#inputSize;
  }

  /** Which of many documents the last read came to. */
  get currentRecord(): number {
    return this.#word(Address.Current);
  }

  /** Goes through one chunk of a stream, and returns the offsets at which records start and end. */
  frame(state: Int32Array, chunk: Uint8Array): Int32Array {
    const input = this.#work + FrameField.Size;
    this.#reach(input + chunk.length + Limit.Padding);
    this.i32.set(state, this.#work / 4);
    this.u8.set(chunk, input);
    const count = this.#exports.frame(this.#work, input, chunk.length);
    state.set(this.i32.subarray(this.#work / 4, input / 4));
    const first = this.#word(Address.Result) / 4;
    return this.i32.subarray(first, first + count);
  }

  countLines(
    bytes: Uint8Array,
    afterReturn: boolean,
  ): { lines: number; units: number; lineStart: number } {
    const size = this.loadBytes(bytes);
    this.#exports.countLines(this.#work, size, afterReturn);
    const field = (offset: LinesField): number => this.i32[(Address.Lines + offset) / 4];
    return {
      lines: field(LinesField.Lines),
      units: field(LinesField.Units),
      lineStart: field(LinesField.LineStart),
    };
  }

  /** The slot that a writer's fault is at. */
  slotOf({ offset }: StatusFault): number {
    return (this.#work + offset) / 8;
  }

  /** Reads the input to the tape, and makes the strings of its chunks. With `records`, the root is an array of them. */
  read(flags: number, maxDepth: number, maxTape: number, records = 0): void {
    const allFlags = flags | this.#readFlags;
    const count = this.#exports.read(
      this.#planAddress,
      this.#work,
      this.#inputSize,
      allFlags,
      maxDepth,
      maxTape,
      records,
      this.#settings,
    );
    this.#makeChunks(count);
  }

  /** Keeps the records that a read in portions had finished when it threw. */
  endPortion(): void {
    this.#makeChunks(this.#exports.endPortion());
  }

  #makeChunks(count: number): void {
    const chunks = new Array<string>(count);
    for (
      let index = 0, entry = this.#word(Address.Result);
      index < count;
      index++, entry += Chunk.Size
    ) {
      const start = this.#word(entry + Chunk.Start);
      const end = this.#word(entry + Chunk.End);
      chunks[index] = start === end ? "" : this.#string(start, end, this.#word(entry + Chunk.Wide));
    }
    this.chunks = chunks;
  }

  override asciiOf(chunk: number): number {
    const entry = this.#word(Address.Result) + chunk * Chunk.Size;
    return this.#word(entry + Chunk.Wide) ? 0 : this.#word(entry + Chunk.Start);
  }

  #string(start: number, end: number, wide: number): string {
    return wide ? this.#strings.readUtf16(start, end) : this.#strings.readAscii(start, end);
  }

  /** Empties the tape for a spooler. */
  startTape(maxTape: number, maxText: number): void {
    this.maxText = maxText;
    this.top = this.#work >>> 3;
    this.#lastSlot = this.top + Math.floor(maxTape / 8);
    this.end = Math.min(this.#lastSlot, this.memorySize >>> 3);
  }

  protected extend(): void {
    if (this.top > this.#lastSlot) throw new StatusFault(Status.TooMuchTape);
    this.#reach(this.top * 8);
    this.end = Math.min(this.#lastSlot, this.memorySize >>> 3);
  }

  /** Copies the tape's strings in, as UTF-16. */
  #putUnits(start: number, units: number): void {
    this.#reach(start + 2 * units + Limit.Padding);
    let end = start;
    for (const piece of this.pieces) {
      this.#strings.writeUtf16(piece, end);
      end += 2 * piece.length;
    }
    if (this.text !== "") this.#strings.writeUtf16(this.text, end);
  }

  /** As `#putUnits`, where they are ASCII. That shows only by trying, so a failure is not repeated for a while. */
  #tryAscii(start: number, units: number): boolean {
    if (this.#asciiPause > 0) {
      this.#asciiPause--;
      return false;
    }
    const { pieces, text } = this;
    let end = start;
    for (let index = 0; end < start + units; index++) {
      const piece = index < pieces.length ? pieces[index] : text;
      this.#reach(end + 3 * piece.length + Limit.Padding);
      if (this.#strings.tryWriteUtf8(piece, end, true) !== piece.length) {
        this.#asciiPause = ASCII_PAUSE;
        return false;
      }
      end += piece.length;
    }
    return true;
  }

  /** Writes the tape out, and returns the size of the output. */
  write(flags: number, maxBytes: number): number {
    const units = this.textStart + this.text.length;
    if (units > maxBytes) throw new StatusFault(Status.TooLarge);
    const start = this.top * 8;
    const isAscii = (flags & WriteFlag.AsciiStrings) !== 0 && this.#tryAscii(start, units);
    if (!isAscii) this.#putUnits(start, units);
    const own = isAscii ? flags : flags & ~WriteFlag.AsciiStrings;
    return (
      this.#exports.write(this.#planAddress, this.#settings, start, units, own, maxBytes) >>> 0
    );
  }

  writeBytes(flags: number, maxBytes: number): Uint8Array<ArrayBuffer> {
    return this.copyOfOutput(this.write(flags, maxBytes));
  }

  copyOfOutput(size: number): Uint8Array<ArrayBuffer> {
    // Unlike `slice`, this does not fill the new buffer with zeros first.
    return new Uint8Array(new Uint8Array(this.#buffer, this.#word(Address.Result), size));
  }

  copyOutput(size: number, target: Uint8Array, offset: number): void {
    // An empty target may be a detached one, which `set` refuses.
    if (size > 0)
      target.set(new Uint8Array(this.#buffer, this.#word(Address.Result), size), offset);
  }

  writeText(flags: number, maxBytes: number): string {
    const size = this.write(flags | WriteFlag.AsText, maxBytes);
    let start = this.#word(Address.Result);
    const end = start + size;
    const isAscii = this.#word(Address.ResultIsAscii) === 1;
    if (isAscii && size <= OUTPUT_PIECE) return this.#strings.readAscii(start, end);
    // Only the pieces that need it become UTF-16.
    const wide = align16(end + Limit.Padding);
    if (!isAscii) this.#reach(wide + 2 * OUTPUT_PIECE + Limit.Padding);
    let text = "";
    while (start < end) {
      let stop = Math.min(start + OUTPUT_PIECE, end);
      while (stop < end && this.u8[stop] >> 6 === CONTINUATION) stop--;
      const wideEnd = isAscii ? 0 : this.#exports.widen(start, stop, wide) >>> 0;
      text += wideEnd
        ? this.#strings.readUtf16(wide, wideEnd)
        : this.#strings.readAscii(start, stop);
      start = stop;
    }
    return text;
  }
}
