// From the chunks of a stream to its records and errors, in order. It waits for nothing: each call
// does what the input so far allows.

import { decodeRecords } from "../codec/engine/read-records.js";
import type { WasmEngine } from "../codec/engine/wasm-engine.js";
import { InputFault, limitProblem } from "../codec/wording/faults.js";
import { cutOff, errorOf, type Finding, type Problem, SerializationError } from "../errors.js";
import type { JsonOptions } from "../formats/json/options.js";
import { IGNORED_TYPE, type Type } from "../types/type.js";
import { FrameMode, ReadFlag, Status } from "../wasm/layout.js";
import { copyOf, NO_BYTES, piecesOf } from "./bytes.js";
import { Cursor } from "./cursor.js";
import { arrayEnvelope, END, noEnvelope, type Request, type Walk } from "./envelope.js";
import { Framer, type Run } from "./framer.js";
import { isOnlyComment, recordProblem, tooLargeProblem } from "./hints.js";
import type { Setup } from "./options.js";
import { TextChunks } from "./text-chunks.js";

export interface BadRecord {
  readonly error: SerializationError;
  readonly raw: Uint8Array;
  /** Whether the records after it can no longer be told apart. */
  readonly isFatal: boolean;
}

/** A batch of records, or one that is at fault. */
export type Outcome = unknown[] | BadRecord;

/** A fault this near to a cut may be the cut itself, as in `tru`. */
const CUT_TOKEN = 32;
const SPACES: readonly number[] = [0x20, 0x09, 0x0a, 0x0d];

/** For the keys around the array. */
const KEY: Type = { kind: "unknown" };

export class StreamReader {
  readonly #text: TextChunks | undefined;
  readonly #place: Cursor;
  readonly #walk: Walk;
  /** What the walk is waiting for; undefined when it is over. */
  #request: Request | undefined;
  #framer: Framer | undefined;
  #count = 0;
  #isAtEnd = false;
  readonly #sideEngines = new Map<Type, WasmEngine>();

  constructor(
    readonly setup: Setup<Uint8Array>,
    origin: number,
  ) {
    const { engine, isText, framing, at } = setup;
    const { trailingCommas }: JsonOptions = engine.settings;
    this.#text = isText ? new TextChunks(engine) : undefined;
    this.#place = new Cursor(this.#text, origin);
    this.#walk = framing === "array" ? arrayEnvelope(isText, at, trailingCommas) : noEnvelope();
    this.#answer(undefined);
  }

  *push(chunk: Uint8Array | string): Generator<Outcome> {
    if (!this.#text && typeof chunk === "string")
      throw new SerializationError({ code: "type", expected: "bytes", actual: "a string" });
    for (const piece of piecesOf(chunk))
      yield* this.#feed(this.#text?.convert(piece) ?? (piece as Uint8Array));
  }

  *finish(): Generator<Outcome> {
    if (this.#text) yield* this.#feed(this.#text.convert(NO_BYTES, true));
    this.#isAtEnd = true;
    while (this.#request) {
      const request = this.#request;
      if (request.kind === "peek" || request.kind === "take") {
        this.#answer(END);
        continue;
      }
      const last = this.#framer?.finish();
      if (this.setup.framing === "array") {
        // What is left is not delivered: even a number that looks whole may have been cut short.
        const rest = last?.bytes ?? NO_BYTES;
        yield* this.#ifBroken(rest, rest.length, request);
        this.#place.advance(rest);
        throw this.#error(
          cutOff("the rest of the document"),
          request.kind === "records" ? this.setup.at : [],
        );
      }
      if (last) yield* this.#take(last, request);
      this.#answer(undefined);
    }
  }

  #error(problem: Problem, path = this.setup.at, record?: number): SerializationError {
    return new SerializationError(problem, path, { ...this.#place.after(NO_BYTES), record });
  }

  #answer(value: unknown): void {
    try {
      this.#request = this.#walk.next(value).value ?? undefined;
      this.#framer = undefined;
    } catch (error) {
      throw error instanceof InputFault ? this.#error(error.problem, error.path) : error;
    }
  }

  #framerFor(request: Request): Framer {
    const { engine, framing, isText } = this.setup;
    if (request.kind !== "records") return new Framer(engine, this.#place, FrameMode.Values, 1);
    const mode =
      framing === "lines"
        ? FrameMode.Lines
        : framing === "array" && isText
          ? FrameMode.Elements
          : FrameMode.Values;
    return new Framer(engine, this.#place, mode, request.count);
  }

  *#feed(chunk: Uint8Array): Generator<Outcome> {
    for (let bytes = chunk; bytes.length > 0 && this.#request; ) {
      const request = this.#request;
      if (request.kind === "peek" || request.kind === "take") {
        const first =
          request.kind === "take"
            ? 1
            : this.#text
              ? bytes.findIndex((byte) => !SPACES.includes(byte))
              : 0;
        this.#place.advance(first < 0 ? bytes : bytes.subarray(0, first));
        if (first < 0) return;
        bytes = bytes.subarray(first);
        this.#answer(bytes[0]);
        continue;
      }
      this.#framer ??= this.#framerFor(request);
      const framer = this.#framer;
      const run = framer.push(bytes);
      const value = run && (yield* this.#take(run, request));
      if (framer.pendingSize > this.setup.engine.settings.maxBytes)
        yield* this.#tooLarge(framer.drop(), request);
      bytes = framer.rest;
      if (framer.isDone) this.#answer(value);
    }
  }

  /**
   * A lost quote or bracket makes a value seem to go on for ever. This ends the stream on such a fault,
   * where the start of a value has one before the offset `before`.
   */
  *#ifBroken(start: Uint8Array, before: number, { kind }: Request): Generator<Outcome> {
    if (!this.#text || start.length === 0) return;
    const engine = this.#engineFor({ kind: "value" });
    const findings = decodeRecords(engine, start, Int32Array.of(0, start.length), [], this.#flags);
    const { problem, position } = findings?.[0] ?? {};
    if (!findings || problem?.code !== "syntax" || Number(position?.offset) >= before) return;
    const error = this.#located(findings, start, kind === "records" ? ++this.#count : undefined);
    if (kind !== "records") throw error;
    yield { error, raw: copyOf(start), isFatal: true };
  }

  get #flags(): number {
    return this.#text?.isFromText ? ReadFlag.FromText : 0;
  }

  /** The place stands at the start of the value, and is moved past `bytes`. */
  *#tooLarge(bytes: Uint8Array, request: Request): Generator<Outcome> {
    const { engine, framing } = this.setup;
    const raw = bytes.subarray(0, engine.settings.maxBytes);
    if (framing !== "lines") yield* this.#ifBroken(raw, raw.length - CUT_TOKEN, request);
    const problem = limitProblem(Status.TooLarge, engine.settings);
    if (request.kind !== "records") throw this.#error(problem, []);
    const error = this.#error(
      tooLargeProblem(problem, raw, this.setup, this.#count === 0),
      [],
      ++this.#count,
    );
    this.#place.advance(bytes);
    yield {
      error,
      raw: copyOf(raw),
      isFatal: framing !== "lines",
    };
  }

  #engineFor({ kind }: Request): WasmEngine {
    const { engine } = this.setup;
    if (kind === "records") return engine;
    const type = kind === "key" ? KEY : IGNORED_TYPE;
    const made = this.#sideEngines.get(type) ?? engine.sibling(type);
    this.#sideEngines.set(type, made);
    return made;
  }

  /** The error for the value `raw`, at whose start the place stands. */
  #located(
    findings: readonly Finding[],
    raw: Uint8Array,
    record: number | undefined,
  ): SerializationError {
    return errorOf(
      findings.map((finding) => ({
        ...finding,
        problem: recordProblem(finding, raw, this.setup, {
          isFirst: record === 1,
          isLast: this.#isAtEnd,
        }),
        position: { ...this.#place.after(raw.subarray(0, finding.position?.offset)), record },
      })),
    );
  }

  /** Decodes a run, and moves the place to its end. It returns the value that the walk asked for, if any. */
  *#take({ bytes, bounds }: Run, request: Request): Generator<Outcome, unknown> {
    const engine = this.#engineFor(request);
    const { maxBytes } = engine.settings;
    const isRecords = request.kind === "records";
    let values: unknown[] = [];
    let passed = 0;
    for (let next = 0; next < bounds.length; ) {
      let end = bytes.length <= maxBytes ? bounds.length : next;
      while (end < bounds.length && bounds[end + 1] - bounds[end] <= maxBytes) end += 2;
      const before = values.length;
      let findings: Finding[] | undefined;
      try {
        const own = bounds.subarray(next, end);
        const start = next === 0 ? 0 : own[0];
        if (end > next)
          findings = decodeRecords(
            engine,
            bytes.subarray(start, bounds[end - 1]),
            start ? own.map((offset) => offset - start) : own,
            values,
            this.#flags,
          );
      } catch (error) {
        // User code threw. The records before that one are good.
        if (values.length > 0) yield values;
        throw error;
      }
      next += 2 * (values.length - before);
      if (isRecords) this.#count += values.length - before;
      if (!findings && next === bounds.length) break;

      if (values.length > 0) yield values;
      values = [];
      const raw = bytes.subarray(bounds[next], bounds[next + 1]);
      this.#place.advance(bytes.subarray(passed, bounds[next]));
      passed = findings ? bounds[next] : bounds[next + 1];
      next += 2;
      if (!findings) yield* this.#tooLarge(raw, request);
      else if (!isOnlyComment(findings[0], this.setup)) {
        const error = this.#located(findings, raw, isRecords ? ++this.#count : undefined);
        if (!isRecords) throw error;
        yield {
          error,
          raw: copyOf(raw),
          isFatal: this.setup.framing !== "lines" && error.code === "syntax",
        };
      }
    }
    this.#place.advance(bytes.subarray(passed));
    if (isRecords && values.length > 0) yield values;
    return isRecords ? undefined : values[0];
  }
}
