// Each file under test/golden, with the codec that wrote it and its value.

import { t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { xml } from "typetape/xml";
import { CSV_SAMPLES } from "./csv-samples.js";
import {
  COLLECTIONS,
  COLUMNS,
  CONTAINERS,
  CYCLE,
  NAMES,
  Note,
  OMITTED,
  PACKED,
  PLACED,
  recordOf,
  SCALARS,
  TYPE_SYSTEM,
  WIDTHS,
} from "./members.js";
import { ONLY_JSON, OVERLAPS, TEXTS } from "./payloads.js";
import { XML_SAMPLES } from "./xml-samples.js";

const FORMATS = { json, msgpack, xml, csv };
const SPELLED = { nonFinite: "string" };
const NAMINGS = ["camelCase", "PascalCase", "snake_case", "kebab-case", "SCREAMING_SNAKE_CASE"];

/** The file's ending names the format. In CSV, the value is the one row. */
function sample(file, content, options) {
  const [type, value] = Array.isArray(content) ? content : recordOf(content);
  const format = file.split(".")[1];
  return {
    file,
    format,
    codec: FORMATS[format](type, options),
    value: format === "csv" ? [value] : value,
  };
}

const inFormats = (formats, name, ...rest) =>
  formats.map((format) => sample(`${name}.${format}`, ...rest));

const TREES = ["json", "msgpack", "xml"];
const { rest: _, ...WITHOUT_REST } = COLUMNS;

export const SAMPLES = [
  sample("scalars-and-containers.json", CONTAINERS, { indent: 2 }),
  sample("type-system.json", TYPE_SYSTEM, { ...SPELLED, indent: 2, naming: "snake_case" }),
  sample("type-system.msgpack", TYPE_SYSTEM, SPELLED),
  ...inFormats([...TREES, "csv"], "scalars", SCALARS, SPELLED),
  ...inFormats(TREES, "collections", COLLECTIONS),
  ...inFormats(TREES, "omit-null", OMITTED, { omit: "null" }),
  ...inFormats(TREES, "omit-default", OMITTED, { omit: "default" }),
  ...inFormats(["json", "xml"], "references", CYCLE, { references: "preserve", indent: 2 }),
  sample("references.msgpack", CYCLE, { references: "preserve" }),
  ...NAMINGS.map((naming) => sample(`naming-${naming}.json`, NAMES, { naming })),

  ...["map", "array"].map((layout) => sample(`${layout}-layout.msgpack`, PACKED, { layout })),
  sample("scalars-by-position.msgpack", SCALARS, { ...SPELLED, layout: "array" }),
  sample("widths.msgpack", WIDTHS),

  sample("members.xml", PLACED, { ...SPELLED, indent: 2, namespace: "urn:a" }),
  sample("entries.xml", { map: COLLECTIONS.stringKeys }, { maps: "entries", declaration: false }),
  sample("root-class.xml", [Note, new Note()]),
  sample("root-list.xml", [t.array(t.int), [1, 2]], { root: "list", items: "n" }),

  sample("rows.csv", COLUMNS, SPELLED),
  sample("rows-with-options.csv", COLUMNS, {
    ...SPELLED,
    delimiter: ";",
    decimal: ",",
    nullValues: ["NA"],
    byteOrderMark: true,
  }),
  sample("rows-by-position.csv", WITHOUT_REST, {
    ...SPELLED,
    header: false,
    newline: "\n",
    escapeFormulas: false,
  }),
  sample("scalars-between-semicolons.csv", SCALARS, { ...SPELLED, delimiter: ";" }),
  sample("record-row.csv", [t.record(t.string), { "=title": "", "a,b": "c" }]),
  ...inFormats([...TREES, "csv"], "days-and-formats", TEXTS),
  ...inFormats(["json", "msgpack"], "overlaps", OVERLAPS),
  sample("overlaps-by-position.msgpack", OVERLAPS, { layout: "array" }),
  sample("raw-and-bare.json", ONLY_JSON, { bigints: true, nonFinite: "bare" }),
  ...XML_SAMPLES,
  ...CSV_SAMPLES,
];

/** The formats that give values, which users keep as JSON or in cells. */
export const PLAIN_SAMPLES = [
  { file: "plain-containers.json", content: recordOf(CONTAINERS) },
  { file: "plain-type-system.json", content: recordOf(TYPE_SYSTEM) },
  { file: "plain-collections.json", content: recordOf(COLLECTIONS) },
];

const stream = (file, format, options) => ({
  file,
  codec: format(Note),
  options,
  records: ["a", "é\n"].map((text) => Object.assign(new Note(), { text })),
});

export const STREAM_SAMPLES = [
  stream("stream.ndjson", json),
  stream("stream-concatenated.json", json, { framing: "concatenated" }),
  stream("stream-array.json", json, { framing: "array" }),
  stream("stream-at.json", json, { at: ["a", "b"] }),
  stream("stream.msgpack", msgpack),
  stream("stream.xml", xml),
  stream("stream-at.xml", xml, { at: ["a", "b", "c"] }),
  stream("stream.csv", csv),
];
