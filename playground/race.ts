// Who races on what, and the check that comes first.
import { json } from "typetape/json";
import { firstDifference } from "./difference.js";
import { decoderOf } from "./formats.js";
import type { Format, Heat, RaceResult } from "./protocol.js";
import type { Decoded, Reading } from "./reading.js";
import { cut } from "./show.js";
import { ROUNDS, speedsOf } from "./timing.js";

/** The few records of an example are repeated to so many. */
const RECORDS = 2000;
/** Below so many bytes, the cost of a call outweighs that of the data. */
const SMALL = 1000;

type Parse = (text: string) => unknown;

const BUILT_INS: Readonly<Record<Format, { readonly parse?: Parse; readonly words: string }>> = {
  json: {
    parse: (text) => JSON.parse(text),
    words:
      "typetape makes checked instances, with dates and exact integers. JSON.parse makes unchecked objects, and needs TextDecoder for bytes.",
  },
  ndjson: {
    parse(text) {
      const records: unknown[] = [];
      for (const line of text.split(/\r\n?|\n/)) if (line.trim()) records.push(JSON.parse(line));
      return records;
    },
    words:
      "typetape streams the lines into checked instances. JSON.parse makes unchecked objects of each line, and needs TextDecoder for bytes.",
  },
  xml: {
    words:
      "typetape runs alone: the browser's DOMParser builds a tree of text nodes, which is other work, and would block the page.",
  },
  csv: { words: "typetape runs alone: a browser has no reader of CSV." },
};

function repeated({ codec, value }: Decoded): Pick<Reading, "bytes" | "text"> {
  const records = value as unknown[];
  const length = records.length && Math.max(RECORDS, records.length);
  const bytes = codec.encode(Array.from({ length }, (_, at) => records[at % records.length]));
  return { bytes, text: new TextDecoder().decode(bytes) };
}

/** Why the built-in is no contender, if its result is not what typetape's is written as. */
function objection(parse: Parse, text: string, written: string): string | undefined {
  try {
    const path = firstDifference(parse(text), JSON.parse(written));
    return path === undefined ? undefined : `the result of JSON.parse differs at $${path}`;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return `JSON.parse refuses the input (${error.message})`;
  }
}

export async function race(
  reading: Reading,
  decoded: Decoded,
  isExample: boolean,
): Promise<RaceResult> {
  const { bytes, text } = isExample ? repeated(decoded) : reading;
  const decode = decoderOf(reading.format, decoded.codec);
  const writer = json(decoded.type, { nonFinite: "string" });
  const written = writer.stringify(await decode(bytes));
  if (writer.stringify(await decode(text)) !== written)
    throw new Error("The bytes and their text give different values, so nothing was timed");

  const builtIn = BUILT_INS[reading.format];
  const reason = builtIn.parse && objection(builtIn.parse, text, written);
  const parse = reason ? undefined : builtIn.parse;
  const decoder = new TextDecoder(reading.encoding);
  const heatOf = async (
    title: string,
    ours: () => unknown,
    theirs?: () => unknown,
  ): Promise<Heat> => {
    const speeds = await speedsOf(theirs ? [ours, theirs] : [ours], bytes.length);
    return { title, ours: speeds[0], builtIn: speeds[1] };
  };
  const heats = [
    await heatOf("From bytes", () => decode(bytes), parse && (() => parse(decoder.decode(bytes)))),
    await heatOf("From a string", () => decode(text), parse && (() => parse(text))),
  ];

  const size = `${bytes.length.toLocaleString("en")} bytes`;
  const subject = isExample
    ? `the input's records, repeated to at least ${RECORDS.toLocaleString("en")} (${size})`
    : `your ${size}, as they are`;
  const method = [
    `Decodes ${subject}. The median of ${ROUNDS} rounds.`,
    reason ? `typetape runs alone: ${cut(reason, 200)}.` : builtIn.words,
  ];
  if (parse)
    method.push(
      "Checked first: both give the same data, with numbers compared as doubles and dates as instants.",
    );
  if (bytes.length < SMALL)
    method.unshift(
      "An input this small mostly measures the cost of a call. Try a larger one, or one of the example models.",
    );
  return { heats, method };
}
