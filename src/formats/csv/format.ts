import type { Compiled } from "../../codec/compiled.js";
import type { Data } from "../../codec/engine/data.js";
import type { Format } from "../../codec/engine/format.js";
import { readPortion } from "../../codec/engine/read-portion.js";
import type { Take } from "../../codec/engine/results.js";
import type { PortionReading, RecordWriting, StreamedFormat } from "../../codec/engine/streams.js";
import { encodingFor, lineCounter, offsetIn, prepareText } from "../../codec/engine/text-input.js";
import { writerFault } from "../../codec/engine/unwritable.js";
import { textAt } from "../../codec/engine/utf8.js";
import { WasmEngine } from "../../codec/engine/wasm-engine.js";
import type { ArrayNode, Node } from "../../codec/resolved-type/node.js";
import { wireOf } from "../../codec/resolved-type/queries.js";
import { InputFault } from "../../codec/wording/faults.js";
import { SerializationError } from "../../errors.js";
import { wasm } from "../../wasm/generated/csv.js";
import { WriteFlag } from "../../wasm/layout.js";
import { CorePool } from "../../wasm/pool.js";
import { utf8Of } from "../../wasm/text-coders.js";
import { type Arrangement, arrangementOf } from "../columns/arrangement.js";
import { hasHeader, writtenColumns } from "../columns/header.js";
import { check, checkWriting } from "./check.js";
import { explain } from "./errors.js";
import type { CsvOptions } from "./options.js";
import { makeReadPlan, makeWritePlan } from "./plan.js";
import { type Preamble, readPreamble } from "./preamble.js";
import { LINE_FEED, RETURN } from "./rows.js";
import { putTitles, type RestColumns } from "./titles.js";
import { unwritable } from "./unwritable.js";

const pool = new CorePool("csv", wasm);

/** Most headers end within this many characters. */
const FIRST_LOOK = 4096;

function rowsArrangement(root: Node): Arrangement {
  return arrangementOf((wireOf(root) as ArrayNode).element, "csv");
}

/** As `readPreamble`, with an error whose offset `offsetOf` makes from one in bytes and one in code units. */
function preambleIn(
  bytes: Uint8Array,
  isLast: boolean,
  arrangement: Arrangement,
  options: CsvOptions,
  offsetOf: (bytes: number, units: number) => number,
): Preamble | undefined {
  try {
    return readPreamble(
      bytes,
      isLast,
      arrangement,
      hasHeader(arrangement, options, "csv"),
      options,
    );
  } catch (error) {
    if (!(error instanceof InputFault)) throw error;
    const at = lineCounter(bytes)(error.offset);
    throw new SerializationError(error.problem, error.path, {
      ...at,
      offset: offsetOf(error.offset, at.offset),
    });
  }
}

/** Whether the bytes may end in the middle of the header's line end. */
function mayBeCut({ size }: Preamble, bytes: Uint8Array): boolean {
  return size === bytes.length && bytes.at(-1) === RETURN;
}

/** The plan for one document, which also fits the next that starts in the same way. */
function documentPlan(
  arrangement: Arrangement,
  options: CsvOptions,
  data: Data,
  input: Data,
): ReturnType<Format["plan"]> {
  const offsetOf = (bytes: number, units: number): number =>
    offsetIn(input, data, typeof data === "string" ? units : bytes, options.encoding);
  for (let length = FIRST_LOOK; ; length *= 8) {
    const bytes = typeof data === "string" ? utf8Of(data.slice(0, length)) : data;
    const isLast = bytes === data || length >= data.length;
    const preamble = preambleIn(bytes, isLast, arrangement, options, offsetOf);
    if (!preamble || (!isLast && mayBeCut(preamble, bytes))) continue;
    const start =
      preamble.seen > FIRST_LOOK ? undefined : new Uint8Array(bytes.subarray(0, preamble.seen));
    const text = start && textAt(start);
    // A line feed after a last return would be a part of the same line end.
    const isOpen = start?.at(-1) === RETURN;
    const fits = (other: Data): boolean =>
      start !== undefined &&
      (typeof other === "string"
        ? other.startsWith(text as string) && !(isOpen && other[(text as string).length] === "\n")
        : start.every((byte, index) => byte === other[index]) &&
          !(isOpen && other[start.length] === LINE_FEED));
    return { ...makeReadPlan(arrangement, options, preamble, false), fits };
  }
}

function baseOf(options: CsvOptions): Omit<Format, "plan" | "prepare"> {
  return {
    name: "CSV",
    pool,
    readFlags: 0,
    writeFlags: 0,
    explain,
    writerFault: writerFault((node, tape, slot) => unwritable(node, tape, slot, options)),
  };
}

function reading(engine: WasmEngine, row: Compiled): PortionReading {
  const options: CsvOptions = engine.settings;
  let preamble: Preamble | undefined;
  let start: Uint8Array;
  const find = (
    root: Node,
    bytes: Uint8Array,
    isLast: boolean,
    offsetOf: (bytes: number, units: number) => number,
  ): Preamble | undefined =>
    preambleIn(bytes, isLast, arrangementOf(root, "csv"), options, offsetOf);
  const records = new WasmEngine(row, {
    ...baseOf(options),
    // A subclass that is described in the middle of the stream brings a new type, for the same header.
    plan: (root) =>
      makeReadPlan(
        arrangementOf(root, "csv"),
        options,
        find(root, start, true, Number) as Preamble,
        true,
      ),
    prepare: (input) => input,
  });
  return {
    engine: records,
    read: readPortion,
    // A line feed in the next chunk would otherwise be an empty row.
    lastBytes: options.skipEmptyRows === false ? [LINE_FEED] : [LINE_FEED, RETURN],
    open(bytes, isLast, offsetOf) {
      preamble = find(records.current().root, bytes, isLast, offsetOf);
      if (!isLast && preamble && mayBeCut(preamble, bytes)) return undefined;
      if (preamble) start = bytes.slice(0, preamble.seen);
      return preamble?.size;
    },
  };
}

function writingParts(
  arrangement: Arrangement,
  options: CsvOptions,
): { header: boolean; written: Arrangement; titles: string[] } {
  const header = hasHeader(arrangement, options, "csv");
  const columns = writtenColumns(arrangement, header);
  // Without quotes, a space before each title would be taken for a part of the delimiter.
  const titles = columns.map(({ title }) => (options.quote === false ? title.trim() : title));
  checkWriting(header ? titles : [], options);
  return { header, written: { ...arrangement, columns }, titles };
}

function writing(engine: WasmEngine, row: Compiled, take: Take<void>): RecordWriting {
  const options: CsvOptions = engine.settings;
  // The header cannot change, so later subclasses are not taken in.
  const fixed = row.current().frozen();
  const arrangement = arrangementOf(fixed.root, "csv");
  const { header, written, titles } = writingParts(arrangement, options);
  const columns: RestColumns = new Map();
  let hasStarted = false;
  const records = new WasmEngine(fixed, {
    ...baseOf(options),
    plan: () => makeWritePlan(written, options, header, true),
    prepare: (input) => input,
    finishTape(tape) {
      if (!hasStarted) columns.clear();
      putTitles(tape, arrangement, options, titles, true, columns, hasStarted);
    },
  });
  const takeMore: Take<void> = (core, flags, maxBytes) =>
    take(core, flags | WriteFlag.Continues, maxBytes);
  return {
    open: "",
    write(value, position) {
      records.encode(value, hasStarted ? takeMore : take, position);
      hasStarted = true;
    },
    close: () =>
      hasStarted
        ? ""
        : engine.encode([], (core, flags, maxBytes) => core.writeText(flags, maxBytes)),
  };
}

/** The format of a list of rows. `row` gives the type of one, for streams. */
export function csvFormat(options: CsvOptions, row: () => Compiled): StreamedFormat {
  return {
    ...baseOf(options),
    plan(root, _purpose, data, input) {
      const arrangement = rowsArrangement(root);
      if (data !== undefined) return documentPlan(arrangement, options, data, input ?? data);
      const { header, written } = writingParts(arrangement, options);
      return makeWritePlan(written, options, header, false);
    },
    prepare: (input) => prepareText(input, encodingFor(input, options.encoding)),
    finishTape(tape, root) {
      const arrangement = rowsArrangement(root);
      putTitles(
        tape,
        arrangement,
        options,
        writingParts(arrangement, options).titles,
        false,
        new Map(),
        false,
      );
    },
    check: (root) => check(rowsArrangement(root), options),
    streams: {
      hasPaths: false,
      reading: (engine) => reading(engine, row()),
      writing: (engine, _at, take) => writing(engine, row(), take),
    },
  };
}
