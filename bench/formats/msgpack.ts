import assert from "node:assert/strict";
import { isNativeAccelerationEnabled, Packr } from "msgpackr";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { measure } from "../measure.js";
import type { Measured } from "../results.js";
import { isWanted, type Jobs, type Settings } from "../sets.js";
import { SECOND } from "../workloads/second.js";
import type { Workload } from "../workloads/workload.js";

/** Each library reads what it has written itself. */
function compareMsgpack(workload: Workload, settings: Settings): Measured {
  assert(isNativeAccelerationEnabled, "msgpackr's native addon is not loaded");
  const [text] = workload.documents();
  const expected: unknown = JSON.parse(text.toString());
  const value = workload.class ? json(workload.type).decode(text) : expected;
  // Shared structures are its fastest records mode: like a type, they are known to both sides beforehand.
  const peers = { map: new Packr({ useRecords: false }), array: new Packr({ structures: [] }) };
  const races: Measured["races"] = {};
  for (const layout of ["map", "array"] as const) {
    const codec = msgpack(workload.type, { layout });
    const packr = peers[layout];
    packr.pack(value);
    const [theirs, ours] = [Buffer.from(packr.pack(value)), codec.encode(value)];
    for (const result of [packr.unpack(theirs), codec.decode(ours)])
      assert.deepEqual(structuredClone(result), expected);
    const operations = {
      [`${layout}, decode`]: {
        msgpackr: () => packr.unpack(theirs),
        typetape: () => codec.decode(ours),
      },
      [`${layout}, encode`]: {
        msgpackr: () => packr.pack(value),
        typetape: () => codec.encode(value),
      },
    };
    for (const [operation, tasks] of Object.entries(operations))
      if (isWanted(operation, settings)) races[operation] = measure(tasks, settings.effort);
  }
  return { races, isInMean: true };
}

export const JOBS: Jobs = Object.fromEntries(
  SECOND.filter(({ isInMean }) => isInMean).map((workload) => [
    workload.name,
    (settings: Settings) => compareMsgpack(workload, settings),
  ]),
);
