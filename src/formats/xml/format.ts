import type { Data } from "../../codec/engine/data.js";
import { readPortion } from "../../codec/engine/read-portion.js";
import type { Take } from "../../codec/engine/results.js";
import type { PortionReading, RecordWriting, StreamedFormat } from "../../codec/engine/streams.js";
import { encodingFor, indentUnit, prepareText } from "../../codec/engine/text-input.js";
import { WasmEngine } from "../../codec/engine/wasm-engine.js";
import { DefinitionError, type Path } from "../../errors.js";
import { wasm } from "../../wasm/generated/xml.js";
import { CorePool } from "../../wasm/pool.js";
import { XmlMark } from "../../wasm/xml-layout.js";
import { check } from "./check.js";
import { declaredEncoding } from "./declaration.js";
import { explain, unwritable } from "./errors.js";
import { escapeName, escapeText, SERIALIZATION, XSI } from "./names.js";
import type { XmlOptions } from "./options.js";
import { defaultName } from "./placement.js";
import { type Frame, makeXmlPlan } from "./plan.js";

const pool = new CorePool("xml", wasm);
const GREATER_THAN = 0x3e;

function documentFrame({
  root,
  namespace,
  indent,
  declaration = true,
  references,
}: XmlOptions): Frame {
  const declare = (prefix: string, uri: string | false | undefined): string =>
    uri ? ` xmlns${prefix}="${escapeText(uri)}"` : "";
  return {
    root,
    prologue: declaration
      ? `<?xml version="1.0" encoding="UTF-8"?>${indentUnit(indent) && "\n"}`
      : "",
    attributes: (usesXsi) =>
      declare("", namespace) +
      declare(":xsi", usesXsi && XSI) +
      declare(":z", references && SERIALIZATION),
    indent: indentUnit(indent),
    depth: 0,
  };
}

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
  const names = namesOf(at);
  const root = names.at(-1) ?? options.root ?? defaultName(engine.current().root, "item", options);
  const outer = (
    names.length > 1 ? names.slice(0, -1) : [defaultName(undefined, "root", options)]
  ).map(escapeName);
  const { prologue, attributes, indent } = documentFrame(options);
  const lineAt = (depth: number): string => indent && `\n${indent.repeat(depth)}`;
  const frame: Frame = {
    root,
    prologue: lineAt(outer.length),
    attributes: () => "",
    indent,
    depth: outer.length,
  };
  const records = new WasmEngine(engine.current(), xmlFormat(options, frame));
  return {
    open:
      prologue +
      outer
        .map((name, depth) =>
          depth ? `${lineAt(depth)}<${name}>` : `<${name}${attributes(true)}>`,
        )
        .join(""),
    write: (value, position) => records.encode(value, take, position),
    close: () =>
      outer
        .map((name, depth) => `${lineAt(depth)}</${name}>`)
        .reverse()
        .join(""),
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
    plan: (root, purpose) => makeXmlPlan(root, purpose, options, frame),
    prepare: (input) => prepareText(input, encodingOf(input)),
    explain: (failure) =>
      explain(failure, failure.input === failure.data ? undefined : encodingOf(failure.input)),
    unwritable,
    check: (root) => check(root, options),
    streams: { hasPaths: true, declaredEncoding, reading, writing },
  };
}
