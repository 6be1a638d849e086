// The steps inside one call, each on its own. This reaches into `src`, since no user can take a
// call apart.
import { t } from "typetape";
import { Compiled } from "../src/codec/compiled.js";
import { settle } from "../src/codec/options.js";
import { jsonFormat } from "../src/formats/json/format.js";
import { type Core, ROOT_SLOT } from "../src/wasm/core.js";
import { ReadFlag } from "../src/wasm/layout.js";
import type { Tasks } from "./measure.js";
import type { AnyType } from "./workloads/workload.js";

export interface Stages {
  /** Makes the strings and runs the builder: what a decode would take if parsing were free. */
  limit(): unknown;
  readonly steps: Tasks;
}

/** Makes a string like this one from bytes, as a read does with each chunk. */
function remaker(chunk: string): () => string {
  const encoding = Buffer.byteLength(chunk) === chunk.length ? "latin1" : "utf16le";
  const bytes = Buffer.from(chunk, encoding);
  return () => bytes.toString(encoding);
}

/** Many documents are taken as one array, so the fixed cost of a call is in no step. */
export function stageTasks(type: AnyType, documents: readonly Buffer[]): Stages {
  const [whole, bytes] =
    documents.length > 1
      ? [t.array(type), Buffer.from(`[${documents.join()}]`)]
      : [type, documents[0]];
  const { root, settings, build, spool } = new Compiled(whole, settle({}));
  const { pool, plan } = jsonFormat({});
  const { maxDepth, maxBytes } = settings;
  // An instance for each step, which stays as the steps before it left it.
  const [copying, reading, spooling, writing] = [true, true, false, false].map((reads) => {
    const core = pool.acquire(false);
    core.use(plan(root, { reads }));
    return core;
  });
  reading.loadBytes(bytes);
  reading.read(ReadFlag.LooksAhead, maxDepth, maxBytes);
  const value = build(reading, ROOT_SLOT);
  const fill = (core: Core): unknown => {
    core.clear();
    core.startTape(maxBytes, maxBytes);
    spool(core, value, ROOT_SLOT, maxDepth);
    // Reading a character makes V8 join the pieces of the text.
    return core.text.charCodeAt(0);
  };
  fill(writing);
  const remakers = reading.chunks.map(remaker);
  const limit = (): unknown => {
    reading.chunks = remakers.map((remake) => remake());
    return build(reading, ROOT_SLOT);
  };
  const steps = {
    "copy in": () => copying.loadBytes(bytes),
    "read, make chunks": () => reading.read(ReadFlag.LooksAhead, maxDepth, maxBytes),
    "builder alone": () => build(reading, ROOT_SLOT),
    "spooler alone": () => fill(spooling),
    "write, copy out": () => writing.writeBytes(0, maxBytes),
  };
  return { limit, steps };
}
