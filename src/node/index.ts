// NDJSON files in byte ranges, for other threads, processes or machines to decode.

import { type FileHandle, open } from "node:fs/promises";
import type { Codec } from "../codec/codec.js";
import { streamsOf } from "../codec/engine/streams.js";
import { encodingOf } from "../codec/engine/text-input.js";
import { show } from "../codec/wording/faults.js";
import { DefinitionError, SerializationError } from "../errors.js";
import { batchesOf, type DecodeOptions, recordsOf } from "../stream/decode.js";
import { setUp } from "../stream/options.js";
import type { Items } from "../stream/source.js";

/** A part of a file, in bytes. It is plain data, so it can be sent to a worker or a queue. */
export interface FileRange {
  /** The offset of its first byte. */
  readonly start: number;
  /** The offset just after its last byte. */
  readonly end: number;
}

type RangeOptions = Omit<DecodeOptions, "framing" | "at">;

const LINE_FEED = 0x0a;
const BLOCK = 65536;
const READ_SIZE = 2 ** 20;

/** The start of the first line that begins at `from` or after it. */
async function lineStart(file: FileHandle, from: number, size: number): Promise<number> {
  const block = new Uint8Array(BLOCK);
  for (let at = from - 1; at < size; ) {
    const { bytesRead } = await file.read(block, 0, BLOCK, at);
    const found = block.subarray(0, bytesRead).indexOf(LINE_FEED);
    if (found >= 0) return at + found + 1;
    if (bytesRead === 0) break;
    at += bytesRead;
  }
  return size;
}

/**
 * Splits an NDJSON file into up to `parts` ranges of about the same size, each of whole lines. A UTF-16 file is one
 * range, since only its start tells the encoding.
 *
 * @throws {DefinitionError} The promise rejects with one if `parts` is not a whole number above zero.
 * @example
 * ```ts
 * import { writeFileSync } from "node:fs";
 *
 * writeFileSync("numbers.ndjson", "10\n20\n30\n40\n");
 * await splitFile("numbers.ndjson", 2); // => [ { start: 0, end: 6 }, { start: 6, end: 12 } ]
 * ```
 */
export async function splitFile(path: string | URL, parts: number): Promise<FileRange[]> {
  if (!Number.isInteger(parts) || parts < 1)
    throw new DefinitionError([
      `splitFile: parts must be a whole number above zero, not ${show(parts)}`,
    ]);
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const { buffer, bytesRead } = await file.read(new Uint8Array(4), 0, 4, 0);
    const share =
      encodingOf(buffer.subarray(0, bytesRead), undefined) === "utf-8" ? size / parts : size;
    const ranges: FileRange[] = [];
    for (let start = 0; start < size; ) {
      const aim = Math.ceil((Math.floor(start / share) + 1) * share);
      const end =
        ranges.length === parts - 1 ? size : await lineStart(file, Math.max(aim, start + 1), size);
      ranges.push({ start, end });
      start = end;
    }
    return ranges;
  } finally {
    await file.close();
  }
}

/** Half a line can be a good record with a wrong value, as "0" is of "10". */
async function checkEdge(file: FileHandle, offset: number): Promise<void> {
  if (offset === 0) return;
  const { buffer, bytesRead } = await file.read(new Uint8Array(2), 0, 2, offset - 1);
  if (bytesRead < 2 || buffer[0] === LINE_FEED) return;
  throw new SerializationError(
    {
      code: "syntax",
      expected: "a range of whole lines",
      actual: "the middle of a line",
      hint: "Take ranges from splitFile, and split again when the file has changed",
    },
    [],
    { offset },
  );
}

/** Reads ahead into two buffers in turn. A read stream's fresh buffer for each chunk costs a third of decoding it. */
async function* chunksOf(
  path: string | URL,
  { start, end }: FileRange,
): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  const buffers = [0, 1].map(() => new Uint8Array(Math.min(READ_SIZE, end - start)));
  const read = async (at: number): Promise<Uint8Array> => {
    const [buffer] = buffers.reverse();
    return buffer.subarray(
      0,
      (await file.read(buffer, 0, Math.min(buffer.length, end - at), at)).bytesRead,
    );
  };
  try {
    await checkEdge(file, start);
    await checkEdge(file, end);
    let ahead = read(start);
    for (let at = start; at < end; ) {
      const chunk = await ahead;
      if (chunk.length === 0)
        throw new SerializationError(
          { code: "syntax", expected: `a file of ${end} bytes or more`, actual: "its end" },
          [],
          { offset: at },
        );
      at += chunk.length;
      ahead = read(at);
      // Its failure is met on the next turn, if there is one.
      ahead.catch(() => undefined);
      yield chunk;
    }
  } finally {
    await file.close();
  }
}

function batchesOfRange<T>(
  codec: Codec<T>,
  path: string | URL,
  range: FileRange,
  options: RangeOptions,
): Items<T[]> {
  const { engine, framing } = setUp(codec, {}, "decode");
  if (framing !== "lines" || streamsOf(engine))
    throw new DefinitionError(["A range is lines of JSON, and needs a codec from json()"]);
  if ("framing" in options || "at" in options)
    throw new DefinitionError(["A range is always lines, and takes neither framing nor at"]);
  if (
    !Number.isInteger(range?.start) ||
    !Number.isInteger(range.end) ||
    range.start < 0 ||
    range.end < range.start
  ) {
    throw new DefinitionError([
      "A range has a whole start from zero, and an end that is not before it",
    ]);
  }
  return batchesOf(
    setUp(codec, { ...options, framing: "lines" }, "decode"),
    chunksOf(path, range),
    range.start,
  );
}

/**
 * Reads one range as `decodeRange` does, but gives its records in arrays, which is faster.
 *
 * @throws {DefinitionError} At once, if the codec is not from `json`, or the range or an option is wrong.
 * @throws {SerializationError} While iterating, for a bad record or a range that starts or ends inside a line.
 */
export function decodeRangeBatches<T>(
  codec: Codec<T>,
  path: string | URL,
  range: FileRange,
  options: RangeOptions = {},
): AsyncIterableIterator<T[]> {
  return batchesOfRange(codec, path, range, options);
}

/**
 * Reads the records of one range of an NDJSON file. An error's `offset` counts from the start of the file, and its
 * `line` and `record` from the start of the range.
 *
 * @param codec The JSON codec of one record.
 * @param range One of the ranges from `splitFile`.
 * @throws {DefinitionError} At once, if the codec is not from `json`, or the range or an option is wrong.
 * @throws {SerializationError} While iterating, for a bad record or a range that starts or ends inside a line.
 * @example
 * ```ts
 * import { writeFileSync } from "node:fs";
 *
 * writeFileSync("numbers.ndjson", "10\n20\n30\n40\n");
 * const [, second] = await splitFile("numbers.ndjson", 2);
 * let sum = 0;
 * for await (const number of decodeRange(json(t.int), "numbers.ndjson", second)) sum += number;
 * sum; // => 70
 * ```
 */
export function decodeRange<T>(
  codec: Codec<T>,
  path: string | URL,
  range: FileRange,
  options: RangeOptions = {},
): AsyncIterableIterator<T> {
  return recordsOf(batchesOfRange(codec, path, range, options), options.signal);
}
