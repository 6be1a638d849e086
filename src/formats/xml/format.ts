import type { Data } from "../../codec/engine/data.js";
import { readPortion } from "../../codec/engine/read-portion.js";
import type { Take } from "../../codec/engine/results.js";
import type { PortionReading, RecordWriting, StreamedFormat } from "../../codec/engine/streams.js";
import { encodingFor, prepareText } from "../../codec/engine/text-input.js";
import { writerFault } from "../../codec/engine/unwritable.js";
import { WasmEngine } from "../../codec/engine/wasm-engine.js";
import { DefinitionError, type Path } from "../../errors.js";
import { wasm } from "../../wasm/generated/xml.js";
import { CorePool } from "../../wasm/pool.js";
import { XmlMark } from "../../wasm/xml-layout.js";
import { check } from "./check.js";
import { orderForIds } from "./data-contract.js";
import { declaredEncoding } from "./declaration.js";
import { explain } from "./errors.js";
import { documentFrame, type Frame, streamFrame } from "./frame.js";
import type { XmlOptions } from "./options.js";
import { makeXmlPlan } from "./plan.js";
import { unwritable } from "./value-problems.js";
import { viewOf } from "./view.js";

const pool = new CorePool("xml", wasm);
const GREATER_THAN = 0x3e;

function namesOf(at: Path): string[] {
  if (at.every((step) => typeof step === "string" && !step.includes(":"))) return at as string[];
  throw new DefinitionError(["stream: in XML, at has the local names of elements, and no indexes"]);
}

function reading(engine: WasmEngine, at: Path): PortionReading {
  const options: XmlOptions = engine.settings;
  const path = at.length > 0 ? namesOf(at) : [options.root];
  return {
    engine: new WasmEngine(
      engine.current(),
      xmlFormat(options, { ...documentFrame(options), path }),
    ),
    read: readPortion,
    lastBytes: [GREATER_THAN],
    close(marks) {
      const isElsewhere = marks & XmlMark.FoundElsewhere && !(marks & XmlMark.FoundRecord);
      if (marks & XmlMark.FoundParent && !isElsewhere) return undefined;
      const [expected, actual] =
        marks & XmlMark.FoundParent
          ? ["the records", "elements of their name only at another path"]
          : ["the element around the records", "nothing at that path"];
      return { problem: { code: "missing", expected, actual }, path: at.slice(0, -1) };
    },
  };
}

function writing(engine: WasmEngine, at: Path, take: Take<void>): RecordWriting {
  const options: XmlOptions = engine.settings;
  const view = viewOf(engine.current().root, options);
  const { frame, open, close } = streamFrame(view, namesOf(at), options);
  const records = new WasmEngine(engine.current(), xmlFormat(options, frame));
  return {
    open,
    write: (value, position) => records.encode(value, take, position),
    close: () => close,
  };
}

export function xmlFormat(
  options: XmlOptions,
  frame: Frame = documentFrame(options),
): StreamedFormat {
  const encodingOf = (input: Data): string | undefined =>
    encodingFor(input, options.encoding) ??
    (typeof input === "string" ? undefined : (declaredEncoding(input, true) ?? undefined));
  return {
    name: "XML",
    pool,
    readFlags: 0,
    writeFlags: 0,
    plan: (root, purpose) => makeXmlPlan(viewOf(root, options), purpose, options, frame),
    prepare: (input) => prepareText(input, encodingOf(input)),
    explain: (failure) =>
      explain(
        failure,
        frame,
        failure.input === failure.data ? undefined : encodingOf(failure.input),
      ),
    writerFault: writerFault(unwritable),
    check(root) {
      check(viewOf(root, options), options);
      if (options.dataContract && options.references) orderForIds(root, options);
    },
    streams: { hasPaths: true, declaredEncoding, reading, writing },
  };
}
