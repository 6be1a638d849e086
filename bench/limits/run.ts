// Run as a process of its own: one case. Arguments: its name, or "large" or "soak"; and its scale.
import assert from "node:assert/strict";
import { SerializationError } from "typetape";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { peakMemory } from "../peak-memory.js";
import { Person, people } from "../workloads/people.js";
import { LARGE, LINEAR, PAST_LIMITS } from "./cases.js";

export interface Costs {
  /** In milliseconds. */
  readonly time: number;
  /** The peak resident size, in bytes. */
  readonly memory: number;
}

/** Reads and writes a million messages for each step of the scale. One in a hundred is cut short. */
function soak(scale: number): () => void {
  const messages = [json(Person), msgpack(Person)].flatMap((codec) =>
    people(500).map((person) => ({ codec, bytes: codec.encode(person) })),
  );
  return () => {
    for (let index = 0; index < 1e6 * scale; index++) {
      const { codec, bytes } = messages[index % messages.length];
      if (index % 101 === 0)
        assert.equal(codec.tryDecode(bytes.subarray(0, index % bytes.length)).ok, false);
      else if (index % 10 === 0) codec.encode(codec.decode(bytes));
      else codec.decode(bytes);
    }
  };
}

const [name, scale] = process.argv.slice(2);
const call = { ...PAST_LIMITS, ...LINEAR, large: LARGE, soak }[name as "soak"](Number(scale));
const start = performance.now();
if (name in PAST_LIMITS)
  assert.throws(call, (error) => error instanceof SerializationError && error.code === "limit");
else call();
console.log(
  JSON.stringify({ time: performance.now() - start, memory: peakMemory() } satisfies Costs),
);
