// CSV without a type, on either side of `convert`. Its columns are known only from all the records, so those are held in memory.
import { cutOff, quote, SerializationError } from "../errors.js";
import { csv } from "../formats/csv/index.js";
import { json } from "../formats/json/index.js";
import * as t from "../t.js";
import type { TypeLike } from "../types/type.js";
import { EXACT_JSON } from "./any-json.js";
import { CsvSamples } from "./infer/csv/samples.js";
import { isObject, Literal, SAMPLE } from "./infer/json/values.js";
import { modelOf } from "./infer/model.js";
import type { Input } from "./input.js";
import type { Records } from "./records.js";
import { type Arguments, UsageError } from "./usage.js";

interface Typed {
  readonly type: TypeLike;
  readonly records: Records;
}

function listOf(type: TypeLike, rows: unknown[]): Typed {
  const batches = async function* (): AsyncGenerator<unknown[]> {
    yield rows;
  };
  return { type, records: { isList: true, mayBeDocument: false, batches: batches() } };
}

/** The rows as the model that `infer` would print reads them, under their titles. */
export async function readUntypedCsv(input: Input, { read, at, from }: Arguments): Promise<Typed> {
  // Input with nothing in it shows no format, and is taken for CSV only for want of another.
  if (!from && (await input.head()).length === 0) throw new SerializationError(cutOff("data"), []);
  if (at) throw new UsageError("--at is not for CSV, whose records are its rows");
  const bytes = await input.whole();
  const samples = new CsvSamples(read, true);
  samples.add(bytes);
  const { type, options, notes } = modelOf(samples, "csv", {});
  input.clearProgress();
  for (const note of notes) console.error(`typetape: ${note}`);
  return listOf(type, csv(type, options).decode(bytes));
}

type Cell = Literal | string | null;

function addCells(cells: Map<string, Cell>, value: unknown, title?: string): void {
  if (isObject(value) && (title === undefined || Object.keys(value).length > 0)) {
    for (const [key, each] of Object.entries(value))
      addCells(cells, each, title === undefined ? key : `${title}.${key}`);
    return;
  }
  if (title === undefined) throw new UsageError("Records that are no objects need --type for CSV");
  if (cells.has(title))
    throw new UsageError(`Two members would have the column ${quote(title)}; give --type`);
  const isCell = value === null || typeof value === "string" || value instanceof Literal;
  cells.set(title, isCell ? value : json(SAMPLE).stringify(value));
}

/** A column for each key, with dots for those of nested objects. A list is a cell of JSON. */
export async function asRows({ batches }: Records): Promise<Typed> {
  const rows: Map<string, Cell>[] = [];
  const hasText = new Map<string, boolean>();
  for await (const batch of batches)
    for (const record of batch) {
      const cells = new Map<string, Cell>();
      addCells(cells, json(SAMPLE).decode(json(EXACT_JSON).encode(record)));
      for (const [title, cell] of cells)
        hasText.set(title, hasText.get(title) || typeof cell === "string");
      rows.push(cells);
    }
  if (hasText.size === 0)
    throw new UsageError("The input has no members to make columns of; give --type");
  // No title can be taken for such a key.
  const columns = [...hasText].map(([title, isText], index) => ({
    title,
    isText,
    key: `\0${index}`,
  }));
  const members = columns.map(({ title, isText, key }) => [
    key,
    t.field(t.nullable(isText ? t.string : t.decimal), { title }),
  ]);
  const textOf = (cell: Cell = null) => (cell instanceof Literal ? cell.text : cell);
  return listOf(
    t.object(Object.fromEntries(members)),
    rows.map((cells) =>
      Object.fromEntries(columns.map(({ title, key }) => [key, textOf(cells.get(title))])),
    ),
  );
}
