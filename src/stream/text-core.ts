import type { Core } from "../wasm/core.js";
import { wasm } from "../wasm/generated/text-stream.js";
import { CorePool } from "../wasm/pool.js";

const pool = new CorePool("text-stream", wasm);

/** Lends an instance that counts lines, and finds the records of JSON. */
export function withTextCore<R>(work: (core: Core) => R): R {
  const core = pool.acquire(false);
  try {
    return work(core);
  } finally {
    pool.release(core, false);
  }
}
