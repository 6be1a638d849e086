// Run as a process of its own: prints the cost of a first call, and the peak memory of many.
// Arguments: the file to decode, and a workload's name or "built-in".
import { readFileSync } from "node:fs";
import { peakMemory } from "../peak-memory.js";

export interface FreshCosts {
  /** Milliseconds: importing typetape. */
  readonly imports: number;
  /** Milliseconds: making the codec and decoding once. */
  readonly firstCall: number;
  /** Bytes: the peak resident size of the process after CALLS decodes. */
  readonly peakMemory: number;
}

const CALLS = 100;

const [file, name] = process.argv.slice(2);
const bytes = readFileSync(file);
let imports = 0;
let prepare = (): ((input: typeof bytes) => unknown) => (input) => JSON.parse(input.toString());
if (name !== "built-in") {
  const before = performance.now();
  const [{ json }] = await Promise.all([import("typetape/json"), import("typetape")]);
  imports = performance.now() - before;
  const { SECOND } = await import("../workloads/second.js");
  const [{ type }] = SECOND.filter((workload) => workload.name === name);
  prepare = () => json(type).decode;
}

const start = performance.now();
const decode = prepare();
decode(bytes);
const firstCall = performance.now() - start;
for (let call = 1; call < CALLS; call++) decode(bytes);

console.log(JSON.stringify({ imports, firstCall, peakMemory: peakMemory() } satisfies FreshCosts));
