// Run as a process of its own: one contender reads one file. Arguments: its name, and the file.
import { once } from "node:events";
import { createReadStream, type ReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { json } from "typetape/json";
import { decodeRangeBatches, splitFile } from "typetape/node";
import { decodeBatches, decodeStream } from "typetape/stream";
import { peakMemory } from "../peak-memory.js";
import { FlatPerson, Person } from "../workloads/people.js";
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
  // The next two peers make no records: they only keep the members that are totalled.
  async saxes() {
    const parser = new (await import("saxes")).SaxesParser();
    let [id, text] = [0, ""];
    let name = "";
    parser.on("text", (more) => {
      text = more;
    });
    parser.on("closetag", (tag) => {
      if (tag.name === "id") id = Number(text);
      else if (tag.name === "name") name = text;
      else if (tag.name === "city") totals.add({ id, name, address: { city: text } });
    });
    for await (const chunk of source().setEncoding("utf8")) parser.write(chunk);
  },
  xml: async () =>
    totals.addBatches(decodeBatches((await import("typetape/xml")).xml(Person), source())),
  async papa() {
    const { default: Papa } = await import("papaparse");
    const chunk = ({ data }: { data: string[][] }): void => {
      for (const row of data)
        if (row.length > 1 && row[0] !== "id")
          totals.add({ id: Number(row[0]), name: row[1], address: { city: row[5] } });
    };
    await new Promise((complete) =>
      Papa.parse<string[]>(source().setEncoding("utf8"), {
        delimiter: ",",
        newline: "\r\n",
        chunk,
        complete,
      }),
    );
  },
  csv: async () =>
    totals.addBatches(decodeBatches((await import("typetape/csv")).csv(FlatPerson), source())),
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
