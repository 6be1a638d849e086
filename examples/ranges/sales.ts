// What the two examples share: a record, a file of them, and the work on one range.
import { createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { field, model, t } from "typetape";
import { json } from "typetape/json";
import { decodeRangeBatches, type FileRange } from "typetape/node";
import { encodeStream } from "typetape/stream";

@model()
class Sale {
  @field(t.string) shop!: string;
  @field(t.int) cents!: number;
}

const sales = json(Sale);

export interface Task {
  readonly path: string;
  readonly range: FileRange;
}

/** Cents by shop. */
export type Totals = Record<string, number>;

/** It changes nothing, so it is safe to run twice when a worker dies. */
export default async function totalRange({ path, range }: Task): Promise<Totals> {
  const totals: Totals = {};
  for await (const batch of decodeRangeBatches(sales, path, range)) {
    for (const { shop, cents } of batch) totals[shop] = (totals[shop] ?? 0) + cents;
  }
  return totals;
}

export function sum(parts: readonly Totals[]): Totals {
  const totals: Totals = {};
  for (const [shop, cents] of parts.flatMap((part) => Object.entries(part)))
    totals[shop] = (totals[shop] ?? 0) + cents;
  return totals;
}

export function singlePass(path: string): Promise<Totals> {
  return totalRange({ path, range: { start: 0, end: statSync(path).size } });
}

/** Writes a file of sales, which is removed when the process ends. */
export async function sampleFile(count: number): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "typetape-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  function* records(): Generator<Sale> {
    const shops = ["Lisbon", "Lagos", "Kyoto"];
    for (let index = 0; index < count; index++)
      yield { shop: shops[index % 3], cents: (index * 7919) % 10_000 };
  }
  const path = join(folder, "sales.ndjson");
  await pipeline(encodeStream(sales, records()), createWriteStream(path));
  return path;
}
