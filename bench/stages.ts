// The steps inside one call, each on its own. This reaches into `src`, since no user can take a
// call apart.
import { Compiled } from "../src/codec/compiled.js";
import { settle } from "../src/codec/options.js";
import { jsonFormat } from "../src/formats/json/format.js";
import { type Core, ROOT_SLOT } from "../src/wasm/core.js";
import { ReadFlag } from "../src/wasm/layout.js";
import type { AnyType } from "./workloads/index.js";

export function stageTasks(type: AnyType, bytes: Buffer): Record<string, () => unknown> {
  const { root, settings, build, spool } = new Compiled(type, settle({}));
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
  return {
    "copy in": () => copying.loadBytes(bytes),
    "read, make chunks": () => reading.read(ReadFlag.LooksAhead, maxDepth, maxBytes),
    "builder alone": () => build(reading, ROOT_SLOT),
    "spooler alone": () => fill(spooling),
    "write, copy out": () => writing.writeBytes(0, maxBytes),
  };
}
