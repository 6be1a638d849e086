import assert from "node:assert/strict";
import { isNativeAccelerationEnabled, Packr } from "msgpackr";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { type Effort, measure, type Timing } from "./measure.js";
import { formatTime, printTable } from "./table.js";
import type { Workload } from "./workloads/index.js";

export interface PackedResult {
  readonly name: string;
  /** By layout and direction: msgpackr's time and ours. */
  readonly timings: Record<string, Record<"theirs" | "ours", Timing>>;
}

/** Each library reads what it has written itself. */
export function compareMsgpack(workload: Workload, effort: Effort): PackedResult {
  assert(isNativeAccelerationEnabled, "msgpackr's native addon is not loaded");
  const text = workload.bytes();
  const expected: unknown = JSON.parse(text.toString());
  const value = workload.class ? json(workload.type).decode(text) : expected;
  // Shared structures are its fastest records mode: like a type, they are known to both sides beforehand.
  const peers = { map: new Packr({ useRecords: false }), array: new Packr({ structures: [] }) };
  const timings: PackedResult["timings"] = {};
  for (const layout of ["map", "array"] as const) {
    const codec = msgpack(workload.type, { layout });
    const packr = peers[layout];
    packr.pack(value);
    const [theirs, ours] = [Buffer.from(packr.pack(value)), codec.encode(value)];
    for (const result of [packr.unpack(theirs), codec.decode(ours)])
      assert.deepEqual(structuredClone(result), expected);
    timings[`${layout}, decode`] = measure(
      { theirs: () => packr.unpack(theirs), ours: () => codec.decode(ours) },
      text.length,
      effort,
    );
    timings[`${layout}, encode`] = measure(
      { theirs: () => packr.pack(value), ours: () => codec.encode(value) },
      text.length,
      effort,
    );
  }
  return { name: workload.name, timings };
}

export function printMsgpack(results: readonly PackedResult[]): void {
  const columns = Object.keys(results[0]?.timings ?? {});
  const ratio = ({ timings }: PackedResult, column: string): number =>
    timings[column].theirs.time / timings[column].ours.time;
  const mean = (column: string): number =>
    results.reduce((product, result) => product * ratio(result, column), 1) ** (1 / results.length);
  printTable(
    "MessagePack: times as fast as msgpackr, whose time is in brackets",
    ["", ...columns, "spread"],
    [
      ...results.map((result) => [
        result.name,
        ...columns.map(
          (column) =>
            `${ratio(result, column).toFixed(2)} (${formatTime(result.timings[column].theirs.time)})`,
        ),
        `${Math.round(100 * Math.max(...columns.map((column) => result.timings[column].ours.spread)))}%`,
      ]),
      [
        `geometric mean of ${results.length}`,
        ...columns.map((column) => mean(column).toFixed(2)),
        "",
      ],
    ],
  );
}
