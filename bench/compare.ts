// Checks that the contenders agree on one workload, then times them.
import assert from "node:assert/strict";
import { plainToInstance } from "class-transformer";
import { json } from "typetape/json";
import { plain } from "typetape/plain";
import { BASELINE, type Contender, OPERATIONS, type Operation } from "./contenders.js";
import { type Effort, measure, type Timing } from "./measure.js";
import type { AnyType, Workload } from "./workloads/index.js";

export type Timings = Partial<Record<Operation, Record<string, Timing>>>;

/** A result as plain data: classes and the order of keys are not compared. */
function asData(operation: Operation, result: unknown, describedBy?: AnyType): unknown {
  if (operation === "encode") return JSON.parse(Buffer.from(result as Uint8Array).toString());
  if (operation.startsWith("stringify")) return JSON.parse(result as string);
  // An instance holds its tag as its class, so only its type can give the data back.
  return describedBy ? plain(describedBy).encode(result) : structuredClone(result);
}

export function compare(
  workload: Workload,
  contenders: readonly Contender[],
  effort: Effort,
  pattern: RegExp,
): Timings {
  const bytes = workload.bytes();
  const text = bytes.toString();
  const parsed: unknown = JSON.parse(text);
  const expected = workload.keep?.(parsed as never) ?? parsed;
  // All write the same value: instances where the workload has classes, else JSON.parse's objects.
  const value = workload.class ? json(workload.type).decode(bytes) : expected;

  const timings: Timings = {};
  for (const operation of OPERATIONS) {
    const reads = operation.startsWith("decode");
    if ((workload.isReadOnly && !reads) || !pattern.test(operation)) continue;
    const input = reads ? (operation === "decode bytes" ? bytes : text) : value;
    const tasks: Record<string, () => unknown> = {};
    for (const contender of contenders) {
      const run = contender[operation] as ((input: unknown) => unknown) | undefined;
      if (!run) continue;
      assert.deepEqual(
        asData(
          operation,
          run(input),
          workload.isOursOnly && contender.name !== BASELINE ? workload.type : undefined,
        ),
        reads && contender.name === BASELINE ? parsed : expected,
        `${contender.name} differs: ${operation}, ${workload.name}`,
      );
      tasks[contender.name] = () => run(input);
    }
    timings[operation] = measure(tasks, bytes.length, effort);
  }
  return timings;
}

/** From values that are parsed already to instances. */
export function comparePlain(
  workload: Workload,
  Class: new () => object,
  effort: Effort,
): Record<string, Timing> {
  const bytes = workload.bytes();
  const parsed: unknown = JSON.parse(bytes.toString());
  const { decode } = plain(workload.type);
  const tasks = {
    "class-transformer": () => plainToInstance(Class, parsed),
    typetape: () => decode(parsed),
  };
  assert.deepEqual(tasks.typetape(), tasks["class-transformer"]());
  return measure(tasks, bytes.length, effort);
}
