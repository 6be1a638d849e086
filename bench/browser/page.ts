// Runs in the browser, on the workloads whose bytes the server has.
import { type Type, t } from "typetape";
import { json } from "typetape/json";
import { measure, type Timing } from "../measure.js";
import { canada, citmCatalog, twitter } from "../workloads/corpus-types.js";
import { Person } from "../workloads/people.js";

const TYPES = {
  small: Person,
  rows: t.array(Person),
  twitter,
  citm_catalog: citmCatalog,
  canada,
} as Record<string, Type | typeof Person>;

/** With the keys in order, so that equal data gives equal text. */
function canonical(value: unknown): string {
  const sorted = (_key: string, each: unknown): unknown =>
    Object(each) === each && !Array.isArray(each)
      ? Object.fromEntries(Object.entries(each as object).sort(([a], [b]) => (a < b ? -1 : 1)))
      : each;
  return JSON.stringify(value, sorted);
}

async function compare(name: string): Promise<Record<string, Timing>> {
  const bytes = new Uint8Array(await (await fetch(`/${name}`)).arrayBuffer());
  const decoder = new TextDecoder();
  const [generated, closures] = [json(TYPES[name]), json(TYPES[name], { codegen: false })];
  const tasks = {
    "built-in": () => JSON.parse(decoder.decode(bytes)),
    typetape: () => generated.decode(bytes),
    "no eval": () => closures.decode(bytes),
  };
  if (new Set(Object.values(tasks).map((task) => canonical(task()))).size > 1)
    throw new Error(`The results differ: ${name}`);
  return measure(tasks, { rounds: 15, time: 50 });
}

Object.assign(globalThis, { compare });
