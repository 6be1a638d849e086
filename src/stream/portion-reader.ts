// From the chunks of an XML or a CSV stream to its records and errors, in order. The format's reader takes as many
// whole records as there are, and what is left waits for the next chunk.

import type { Faults, Portion, PortionState } from "../codec/engine/read-portion.js";
import type { PortionReading } from "../codec/engine/streams.js";
import { limitProblem, movedBack } from "../codec/wording/faults.js";
import { errorOf, SerializationError } from "../errors.js";
import { ReadFlag, Status } from "../wasm/layout.js";
import { isRecoverable, type StatusFault } from "../wasm/status-fault.js";
import { Backlog } from "./backlog.js";
import { concatenate, copyOf, NO_BYTES, PIECE, piecesOf } from "./bytes.js";
import { Cursor } from "./cursor.js";
import type { Outcome } from "./reader.js";
import { TextChunks } from "./text-chunks.js";

/** Why the reader stopped. The end of a portion is a cut like any other. */
function statusOf({ stop }: Portion): Status {
  return stop ? (stop.faults[0] as StatusFault).status : Status.CutOff;
}

export class PortionReader {
  readonly #text: TextChunks;
  readonly #place: Cursor;
  /** The place stands at its start. */
  readonly #backlog = new Backlog();
  /** A long record is tried again only when it has doubled, so that it takes linear time. */
  #retrySize = 0;
  #state: PortionState = { context: NO_BYTES, marks: 0 };
  #isOpen = false;
  #count = 0;

  constructor(readonly reading: PortionReading) {
    this.#text = new TextChunks(reading.engine);
    this.#place = new Cursor(this.#text, 0);
  }

  *push(chunk: Uint8Array | string): Generator<Outcome> {
    for (const piece of piecesOf(chunk)) {
      this.#backlog.append(this.#text.convert(piece));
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
    this.#backlog.append(this.#text.convert(NO_BYTES, true));
    yield* this.#drain(true);
    const finding = this.reading.close?.(this.#state.marks);
    if (finding) throw errorOf([{ ...finding, position: this.#place.after(NO_BYTES) }]);
  }

  get #bytes(): Uint8Array {
    return this.#backlog.bytes;
  }

  #pass(size: number): void {
    this.#place.advance(this.#backlog.take(size));
  }

  /** The error for faults in `bytes`, at whose start the place stands. Outside a record, the context helps to word it. */
  #error(
    { plan }: Portion,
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

  /** Gives out the records of a portion, and moves past it. `faults` are those of a record that was skipped. */
  *#take(portion: Portion, faults?: Faults): Generator<Outcome> {
    let passed = 0;
    for (const record of portion.records) {
      if (Array.isArray(record)) {
        this.#count += record.length;
        yield record;
        continue;
      }
      this.#pass(record.start - passed);
      passed = record.start;
      const raw = copyOf(this.#bytes.subarray(0, record.end - record.start));
      yield {
        error: this.#error(portion, faults ?? record.faults, raw, ++this.#count),
        raw,
        // An oversized record ends the stream where it spans chunks, so it does here too.
        isFatal: raw.length > this.reading.engine.settings.maxBytes,
      };
    }
    if (portion.thrown) throw portion.thrown.error;
    this.#pass(portion.done - passed);
    // The portion itself would keep its records alive.
    this.#state = { context: portion.context, marks: portion.marks };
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
      let portion = read(engine, this.#state, piece(), flags, "all");
      yield* this.#take(portion);
      if (engine.settings.maxErrors > 1 && isRecoverable(statusOf(portion))) {
        // No user code has run for that record yet.
        portion = read(engine, this.#state, piece(), flags, "one");
        yield* this.#take(portion);
      }
      const status = statusOf(portion);
      // A bigint with too many digits is the one limit after which the record's end can still be found.
      const canPassOver = isRecoverable(status) || status === Status.TooManyDigits;
      if (portion.stop?.isInRecord && canPassOver) {
        const { faults } = portion.stop;
        portion = read(engine, this.#state, piece(), flags, "skip");
        yield* this.#take(portion, faults);
      }
      // The tape's limit holds for each record, so one that came after others gets another try.
      if ((!portion.stop || status === Status.TooMuchTape) && portion.records.length > 0) continue;
      if (!portion.stop || (!isLast && statusOf(portion) === Status.CutOff)) return;
      const error = this.#error(
        portion,
        portion.stop.faults,
        this.#bytes,
        portion.stop.isInRecord ? ++this.#count : undefined,
      );
      if (!portion.stop.isInRecord) throw error;
      yield { error, raw: copyOf(this.#bytes), isFatal: true };
    }
  }
}
