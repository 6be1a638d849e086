// The rows of the set: a model on its data, and a simple model on the same.

import { type CodecOptions, type TypeLike, t } from "typetape";
import { json } from "typetape/json";
import { minified } from "../workloads/workload.js";
import { COMPILERS, type Compiler, importBy } from "./compilers.js";
import * as models from "./models.js";
import { PAYLOADS } from "./payloads.js";
import { records } from "./records.js";

export interface Sample {
  readonly record: TypeLike;
  readonly options?: CodecOptions;
  /** A list of 2,000 records. */
  readonly bytes: Buffer;
  /** What the model writes, where a lenient reading makes that another document. */
  readonly written?: Buffer;
}

export interface Case extends Sample {
  readonly simple?: Sample;
}

type Cases = Record<string, () => Case | Promise<Case>>;

function feature(record: TypeLike, options?: CodecOptions): Case {
  const bytes = minified(records());
  return { record, options, bytes, simple: { record: models.Simple, bytes } };
}

/** The simple model has the map's keys and values in its list. */
function withMap(): Case {
  const tagged = (form: (entries: string[][]) => unknown): Buffer =>
    minified(
      records().map((each) => ({ ...each, tags: form(each.tags.map((tag) => [tag, "yes"])) })),
    );
  return {
    record: models.WithMap,
    bytes: tagged(Object.fromEntries),
    simple: { record: models.Simple, bytes: tagged((entries) => entries.flat()) },
  };
}

const dayOf = (index: number): string => new Date(1.7e12 + index * 3_600_123).toISOString();

async function order(compiler: Compiler): Promise<Case> {
  const { Order } = await importBy<{ Order: TypeLike }>(
    compiler,
    "bench/features/compiled/order.ts",
  );
  const bytes = minified(
    records().map(({ id, name, email, tags }, index) => ({
      id,
      status: ["open", "paid", "sent"][index % 3],
      placed: dayOf(index),
      name,
      email,
      lines: Array.from({ length: 1 + (index % 3) }, (_, line) => ({
        sku: `SKU-${(id * 31 + line) % 9973}`,
        quantity: 1 + line,
        price: 99 + ((id * 7) % 5000),
      })),
      tags,
      notes: { channel: index % 2 ? "web" : "app" },
      revision: 1 + (index % 4),
    })),
  );
  const simple = t.object({
    id: t.int,
    status: t.string,
    placed: t.string,
    name: t.string,
    email: t.string,
    lines: t.array(t.object({ sku: t.string, quantity: t.int, price: t.int })),
    tags: t.array(t.string),
    notes: t.object({ channel: t.string }),
    revision: t.int,
  });
  return { record: Order, options: { maxErrors: 20 }, bytes, simple: { record: simple, bytes } };
}

async function user(compiler: Compiler): Promise<Case> {
  const { User } = await importBy<{ User: TypeLike }>(compiler, "bench/features/compiled/user.ts");
  const bytes = minified(
    records().map(({ id, name, tags }, index) => ({
      id,
      full_name: name,
      joined: dayOf(index),
      tags,
    })),
  );
  const simple = t.object({
    id: t.int,
    full_name: t.string,
    joined: t.string,
    tags: t.array(t.string),
  });
  return { record: User, bytes, simple: { record: simple, bytes } };
}

/** As playground/race.ts makes its data: the example's records, over and over. */
function playground({ record, input }: Example): Case {
  const codec = json(t.array(record));
  const few = codec.decode(input);
  const many = Array.from({ length: 2000 }, (_, index) => few[index % few.length]);
  return { record, bytes: Buffer.from(codec.encode(many)) };
}

interface Example {
  readonly record: TypeLike;
  readonly input: string;
}

// As the playground is built, under its tsconfig.json.
const { EXAMPLES } = await importBy<{ EXAMPLES: Record<string, Example> }>(
  "esbuild",
  "playground/models.ts",
  true,
);

export const CASES: Readonly<Cases> = {
  "the simple model": () => feature(models.Simple),
  "min, minLength, maxLength": () => feature(models.Bounded),
  pattern: () => feature(models.Patterned),
  "rest, empty": () => feature(models.EmptyRest),
  "rest, in use": () => feature(models.UsedRest),
  construct: () => feature(models.Constructed),
  "converter to a number": () => feature(models.Converted),
  "converter to a Date": () => feature(models.Dated),
  set: () => feature(models.WithSet),
  map: withMap,
  "#private members": () => feature(models.Private),
  "afterDecode, beforeEncode": () => feature(models.Hooked),
  "maxErrors: 20": () => feature(models.Simple, { maxErrors: 20 }),
  flatten: () => feature(models.Flattened),
  ...PAYLOADS,
  ...Object.fromEntries([
    ...COMPILERS.map((compiler) => [`order, by ${compiler}`, () => order(compiler)]),
    ...COMPILERS.map((compiler) => [`README's User, by ${compiler}`, () => user(compiler)]),
    ...Object.entries(EXAMPLES).map(([name, example]) => [
      `playground's ${name}`,
      () => playground(example),
    ]),
  ]),
};
