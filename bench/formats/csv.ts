// The peers know the columns' types beforehand, as we do.
import Papa from "papaparse";
import { type Type, t } from "typetape";
import { csv } from "typetape/csv";
import { inferSchema, initParser } from "udsv";
import { race } from "../race.js";
import type { Measured } from "../results.js";
import type { Jobs, Settings } from "../sets.js";
import { people } from "../workloads/people.js";

type Row = Record<string, string | number | boolean>;

const TYPES: Readonly<Record<string, Type>> = {
  string: t.string,
  number: t.number,
  boolean: t.boolean,
};
const UDSV_TYPES = { string: "s", number: "n", boolean: "b:true" } as Record<string, string>;

function compareRows(rows: readonly Row[], settings: Settings): Measured {
  const kinds = Object.entries(rows[0]).map(([key, value]) => [key, typeof value] as const);
  const codec = csv(t.object(Object.fromEntries(kinds.map(([key, kind]) => [key, TYPES[kind]]))));
  const bytes = Buffer.from(codec.encode(rows));
  const text = bytes.toString();
  const schema = inferSchema(text, { col: ",", row: "\r\n", encl: '"' });
  for (const [index, [, kind]] of kinds.entries())
    schema.cols[index].type = UDSV_TYPES[kind] as never;
  const parser = initParser(schema);
  // Papa Parse is fastest at arrays of text, with a step like this after it.
  const members = kinds.map(
    ([key, kind], index) =>
      `${key}: ${{ number: "+", string: "", boolean: '"true" === ' }[kind as "number"]}row[${index}]`,
  );
  const typed = new Function("row", `return { ${members} };`) as (row: string[]) => Row;
  const byPapa = (input: string): Row[] =>
    Papa.parse<string[]>(input, { delimiter: ",", newline: "\r\n", skipEmptyLines: true })
      .data.slice(1)
      .map(typed);
  const decoders = (
    ours: Buffer | string,
    theirs: () => string,
  ): Record<string, () => unknown> => ({
    typetape: () => codec.decode(ours),
    uDSV: () => parser.typedObjs(theirs()),
    "Papa Parse": () => byPapa(theirs()),
  });
  const writers = {
    typetape: () => codec.encode(rows),
    "Papa Parse": () => Buffer.from(Papa.unparse(rows as Row[])),
  };
  const races = {
    ...race(
      "decode bytes",
      decoders(bytes, () => bytes.toString()),
      structuredClone,
      rows,
      settings,
    ),
    ...race(
      "decode text",
      decoders(text, () => text),
      structuredClone,
      rows,
      settings,
    ),
    ...race<Uint8Array>(
      "encode",
      writers,
      (output) => byPapa(Buffer.from(output).toString()),
      rows,
      settings,
    ),
  };
  return { races };
}

function tables(): Record<string, Row[]> {
  const all = people(2000);
  const plain = all.map(({ tags: _, address, ...own }) => ({ ...own, ...address }));
  const quoted = all.map(({ id, name, tags, address }) => ({
    id,
    name,
    tags: `[${tags.join(", ")}]`,
    note: `${name} said "olá",\nfrom ${address.city}`,
  }));
  const numbers = all.map(({ id, score }, index) => ({
    id,
    x: score * Math.PI,
    y: index % 97,
    z: Math.round(score * 37) / 10,
    score,
  }));
  return { records: plain, "quoted text": quoted, numbers };
}

export const JOBS: Jobs = Object.fromEntries(
  Object.entries(tables()).map(([name, rows]) => [
    name,
    // A spread gives each object a shape of its own, and a copy one shape again.
    (settings: Settings) => compareRows(structuredClone(rows), settings),
  ]),
);
