// Checks that the contenders agree on one workload, then times them.
import assert from "node:assert/strict";
import { json } from "typetape/json";
import { plain } from "typetape/plain";
import { type Effort, measure } from "../measure.js";
import { BASELINE, OURS, type Race } from "../results.js";
import type { Workload } from "../workloads/workload.js";
import { type Contender, target } from "./contenders.js";
import type { Operation } from "./operations.js";

/** In bytes: the largest document that counts as one small record. */
const SMALL = 1024;

/** One task is a call for each input. */
export function overAll<I>(run: (input: I) => unknown, inputs: readonly I[]): () => unknown {
  return () => {
    let result: unknown;
    for (let index = 0; index < inputs.length; index++) result = run(inputs[index]);
    return result;
  };
}

export class Comparison {
  readonly bytes: readonly Buffer[];
  readonly texts: readonly string[];
  /** What all write: instances where the workload has classes, else JSON.parse's objects. */
  readonly #values: readonly unknown[];

  constructor(readonly workload: Workload) {
    this.bytes = workload.documents();
    this.texts = this.bytes.map((bytes) => bytes.toString());
    this.#values = workload.isReadOnly
      ? []
      : this.texts.map((text) =>
          workload.class ? json(workload.type).decode(text) : this.#kept(text),
        );
  }

  #kept(text: string): unknown {
    const parsed = JSON.parse(text) as never;
    return this.workload.keep?.(parsed) ?? parsed;
  }

  has(operation: Operation): boolean {
    if (operation === "encode, pooled" && this.bytes.some(({ length }) => length > SMALL))
      return false;
    return !this.workload.isReadOnly || operation.startsWith("decode");
  }

  /** Classes and the order of keys are not compared. */
  #agrees(operation: Operation, name: string, result: unknown, text: string): void {
    const message = `${name} differs: ${operation}, ${this.workload.name}`;
    if (operation.startsWith("decode")) {
      if (name === BASELINE) return;
      // An instance holds its tag as its class, so only its type can give the data back.
      const data = this.workload.isOursOnly
        ? plain(this.workload.type).encode(result)
        : structuredClone(result);
      assert.deepEqual(data, this.#kept(text), message);
    } else {
      const output =
        typeof result === "number" ? target.subarray(0, result) : (result as Uint8Array);
      assert.deepEqual(JSON.parse(Buffer.from(output).toString()), this.#kept(text), message);
    }
  }

  /** The times are for one call, as a mean over the documents. */
  race(operation: Operation, contenders: readonly Contender[], effort: Effort): Race {
    const forReading = operation === "decode bytes" ? this.bytes : this.texts;
    const inputs: readonly unknown[] = operation.startsWith("decode") ? forReading : this.#values;
    const tasks: Record<string, () => unknown> = {};
    for (const contender of contenders) {
      const run = contender[operation] as ((input: unknown) => unknown) | undefined;
      if (!run) continue;
      for (const [index, input] of inputs.entries())
        this.#agrees(operation, contender.name, run(input), this.texts[index]);
      tasks[contender.name] = overAll(run, inputs);
    }
    return this.perCall(measure(tasks, effort, (name) => name !== BASELINE && name !== OURS));
  }

  perCall(race: Race): Race {
    const timings = Object.entries(race).map(([name, { time, spread }]) => [
      name,
      { time: time / this.bytes.length, spread },
    ]);
    return Object.fromEntries(timings);
  }
}
