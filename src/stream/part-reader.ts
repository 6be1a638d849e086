// From the chunks of an XML or a CSV stream to its records and errors, in order. The format's reader takes as many
// whole records as there are, and what is left waits for the next chunk.

import { limitProblem, movedBack } from "../codec/fault.js";
import type { PartReading } from "../codec/format.js";
import type { Faults, Part, PartState } from "../codec/read-part.js";
import { errorOf, SerializationError } from "../errors.js";
import { type CoreFault, isRecoverable } from "../wasm/core-fault.js";
import { ReadFlag, Status } from "../wasm/layout.js";
import { concatenate, copyOf, NO_BYTES, PIECE, piecesOf } from "./bytes.js";
import { Cursor } from "./cursor.js";
import type { Outcome } from "./reader.js";
import { TextChunks } from "./text-chunks.js";

export class PartReader {
  readonly #text: TextChunks;
  readonly #place: Cursor;
  #buffer = new Uint8Array(2 * PIECE);
  /** What is not done with. The place stands at its start. */
  #bytes = this.#buffer.subarray(0, 0);
  /** A long record is tried again only when it has doubled, so that it takes linear time. */
  #retrySize = 0;
  #state: PartState = { context: NO_BYTES, marks: 0 };
  #isOpen = false;
  #count = 0;

  constructor(readonly reading: PartReading) {
    this.#text = new TextChunks(reading.engine);
    this.#place = new Cursor(reading.engine, this.#text, 0);
  }

  *push(chunk: Uint8Array | string): Generator<Outcome> {
    for (const piece of piecesOf(chunk)) {
      this.#append(this.#text.convert(piece));
      const { settings } = this.reading.engine;
      if (this.#bytes.length < Math.min(this.#retrySize, settings.maxBytes)) continue;
      yield* this.#drain(false);
      const { length } = this.#bytes;
      this.#retrySize = length > 4 * PIECE ? 2 * length : 0;
      if (length <= settings.maxBytes) continue;
      const position = { ...this.#place.after(NO_BYTES), record: this.#count + 1 };
      const error = new SerializationError(limitProblem(Status.TooLarge, settings), [], position);
      yield { error, raw: copyOf(this.#bytes.subarray(0, settings.maxBytes)), isFatal: true };
    }
  }

  *finish(): Generator<Outcome> {
    this.#append(this.#text.convert(NO_BYTES, true));
    yield* this.#drain(true);
    const finding = this.reading.close?.(this.#state.marks);
    if (finding) throw errorOf([{ ...finding, position: this.#place.after(NO_BYTES) }]);
  }

  #append(more: Uint8Array): void {
    const old = this.#bytes;
    const size = old.length + more.length;
    const isUnfit = size > this.#buffer.length || this.#buffer.length > 4 * Math.max(size, PIECE);
    if (isUnfit) this.#buffer = new Uint8Array(2 * Math.max(size, PIECE));
    if (isUnfit || old.byteOffset > 0) this.#buffer.set(old);
    this.#buffer.set(more, old.length);
    this.#bytes = this.#buffer.subarray(0, size);
  }

  #pass(size: number): void {
    this.#place.advance(this.#bytes.subarray(0, size));
    this.#bytes = this.#bytes.subarray(size);
  }

  /** The error for faults in `bytes`, at whose start the place stands. Outside a record, the context helps to word it. */
  #error(
    { plan }: Part,
    faults: Faults,
    own: Uint8Array,
    record: number | undefined,
  ): SerializationError {
    const { format, settings } = this.reading.engine;
    const before = record ? NO_BYTES : this.#state.context;
    const bytes = concatenate([before, own]);
    const moved = faults.map((fault) => movedBack(fault, -before.length));
    return errorOf(
      format
        .explain({ input: bytes, data: bytes, bytes, faults: moved, plan, settings })
        .map((finding) => ({
          ...finding,
          position: {
            ...this.#place.after(bytes.subarray(before.length, finding.position?.offset)),
            record,
          },
        })),
    );
  }

  /** Gives out the records of a part, and moves past it. `faults` are those of a record that was skipped. */
  *#take(part: Part, faults?: Faults): Generator<Outcome> {
    let passed = 0;
    for (const record of part.records) {
      if (Array.isArray(record)) {
        this.#count += record.length;
        yield record;
        continue;
      }
      this.#pass(record.start - passed);
      passed = record.start;
      const raw = copyOf(this.#bytes.subarray(0, record.end - record.start));
      yield {
        error: this.#error(part, faults ?? record.faults, raw, ++this.#count),
        raw,
        // An oversized record ends the stream where it spans chunks, so it does here too.
        isFatal: raw.length > this.reading.engine.settings.maxBytes,
      };
    }
    if (part.thrown) throw part.thrown.error;
    this.#pass(part.done - passed);
    this.#state = part;
  }

  *#drain(isLast: boolean): Generator<Outcome> {
    const { engine, lastBytes, open, read } = this.reading;
    if (!this.#isOpen) {
      const size = open
        ? open(this.#bytes, isLast, (bytes, units) => this.#text.offsetOf(bytes, units))
        : 0;
      if (size === undefined) return;
      this.#pass(size);
      this.#isOpen = true;
    }
    const flags = this.#text.isFromText ? ReadFlag.FromText : 0;
    const held = isLast
      ? 0
      : this.#bytes.length - 1 - this.#bytes.findLastIndex((byte) => lastBytes.includes(byte));
    const piece = (): Uint8Array => this.#bytes.subarray(0, this.#bytes.length - held);
    while (isLast || this.#bytes.length > held) {
      let part = read(engine, this.#state, piece(), flags);
      yield* this.#take(part);
      const { status } = (part.stop?.faults[0] ?? {}) as Partial<CoreFault>;
      // A bigint with too many digits is the one limit after which the record's end can still be found.
      const canPassOver =
        status !== undefined && (isRecoverable(status) || status === Status.TooManyDigits);
      if (part.stop?.isInRecord && canPassOver) {
        const { faults } = part.stop;
        part = read(engine, this.#state, piece(), flags, true);
        yield* this.#take(part, faults);
      }
      // The tape's limit holds for each record, so one that came after others gets another try.
      if ((!part.stop || status === Status.TooMuchTape) && part.records.length > 0) continue;
      if (!part.stop || (!isLast && (part.stop.faults[0] as CoreFault).status === Status.CutOff))
        return;
      const error = this.#error(
        part,
        part.stop.faults,
        this.#bytes,
        part.stop.isInRecord ? ++this.#count : undefined,
      );
      if (!part.stop.isInRecord) throw error;
      yield { error, raw: copyOf(this.#bytes), isFatal: true };
    }
  }
}
