// A model with features, against a simple one and the built-ins in the same rounds.
import assert from "node:assert/strict";
import { t } from "typetape";
import { json } from "typetape/json";
import { measure, type Tasks } from "../measure.js";
import { ALLOCATION, BASELINE, type Measured, OURS, SIMPLE } from "../results.js";
import { isWanted, type Jobs, type Settings } from "../sets.js";
import { allocationTask } from "./allocation.js";
import { CASES, type Case, type Sample } from "./cases.js";

/** The tasks of a model, once its instances are seen to hold all that the document says. */
function tasksOf({
  record,
  options,
  bytes,
  written = bytes,
}: Sample): Record<"decode" | "encode", () => unknown> {
  const { decode, encode } = json(t.array(record), options);
  const value = decode(bytes);
  assert.deepEqual(
    JSON.parse(Buffer.from(encode(value)).toString()),
    JSON.parse(written.toString()),
  );
  return { decode: () => decode(bytes), encode: () => encode(value) };
}

function run(sample: Case, settings: Settings): Measured {
  const text = sample.bytes.toString();
  const parsed: unknown = JSON.parse(text);
  const [ours, simple] = [tasksOf(sample), sample.simple && tasksOf(sample.simple)];
  const allocation = allocationTask(ours.decode());
  const operations: Record<string, Tasks> = {
    // The built-in is given the text, which spares it the decoding of UTF-8.
    "decode bytes": {
      [OURS]: ours.decode,
      [BASELINE]: () => JSON.parse(text),
      ...(simple && { [SIMPLE]: simple.decode }),
      ...(allocation && { [ALLOCATION]: allocation }),
    },
    encode: {
      [OURS]: ours.encode,
      [BASELINE]: () => Buffer.from(JSON.stringify(parsed)),
      ...(simple && { [SIMPLE]: simple.encode }),
    },
  };
  const races = Object.entries(operations)
    .filter(([operation]) => isWanted(operation, settings))
    .map(([operation, tasks]) => [operation, measure(tasks, settings.effort)]);
  return { races: Object.fromEntries(races) };
}

export const JOBS: Jobs = Object.fromEntries(
  Object.entries(CASES).map(([name, make]) => [
    name,
    async (settings: Settings) => run(await make(), settings),
  ]),
);
