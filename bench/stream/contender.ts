// Run as a process of its own: one contender reads one file. Arguments: its name, and the file.
import { once } from "node:events";
import { createReadStream, type ReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { json } from "typetape/json";
import { decodeRangeBatches, splitFile } from "typetape/node";
import { decodeBatches, decodeStream } from "typetape/stream";
import { peakMemory } from "../peak-memory.js";
import { Person } from "../workloads/people.js";
import { Totals } from "./totals.js";

export interface Run {
  readonly seconds: number;
  readonly peakMemory: number;
  readonly totals: Pick<Totals, "records" | "ids" | "letters">;
}

const THREADS = 2;

const [name, path] = process.argv.slice(2);
const source = (): ReadStream => createReadStream(path);
const people = json(Person);
const totals = new Totals();

/** Each imports its own library, so that no other counts towards its memory. Peers use events, their fastest form. */
const CONTENDERS: Readonly<Record<string, () => Promise<unknown>>> = {
  readline: () =>
    once(
      createInterface({ input: source() }).on("line", (line) => totals.add(JSON.parse(line))),
      "close",
    ),
  decodeBatches: () => totals.addBatches(decodeBatches(people, source())),
  async decodeStream() {
    for await (const person of decodeStream(people, source())) totals.add(person);
  },
  oneRange: async () =>
    totals.addBatches(decodeRangeBatches(people, path, (await splitFile(path, 1))[0])),
  async piscina() {
    const { Piscina } = await import("piscina");
    const pool = new Piscina({
      filename: new URL("totals.js", import.meta.url).href,
      minThreads: THREADS,
      maxThreads: THREADS,
    });
    const parts: Totals[] = await Promise.all(
      (await splitFile(path, 4 * THREADS)).map((range) => pool.run({ path, range })),
    );
    for (const key of ["records", "ids", "letters"] as const)
      for (const part of parts) totals[key] += part[key];
    await pool.destroy();
  },
  async "stream-json"() {
    const { streamArray } = await import("stream-json/streamers/stream-array.js");
    const elements = source().pipe(streamArray.withParserAsStream({ streamValues: false }));
    await once(
      elements.on("data", ({ value }) => totals.add(value)),
      "end",
    );
  },
  array: () => totals.addBatches(decodeBatches(people, source(), { framing: "array" })),
};

const start = performance.now();
await CONTENDERS[name]();
console.log(
  JSON.stringify({
    seconds: (performance.now() - start) / 1000,
    peakMemory: peakMemory(),
    totals,
  } satisfies Run),
);
