// The steps inside one call, each on its own. This reaches into `src`, since no user can take a
// call apart.
import { closureBuilder } from "../src/codec/build/closures.js";
import { generateBuilder } from "../src/codec/build/generate.js";
import { closureFlattener } from "../src/codec/flatten/closures.js";
import { generateFlattener } from "../src/codec/flatten/generate.js";
import { link } from "../src/codec/link.js";
import { settle } from "../src/codec/options.js";
import { makePlan } from "../src/codec/plan.js";
import { resolve } from "../src/codec/resolve.js";
import { jsonFormat } from "../src/formats/json/format.js";
import { type Core, ROOT_SLOT } from "../src/wasm/core.js";
import type { AnyType } from "./workloads/index.js";

export function stageTasks(type: AnyType, bytes: Buffer): Record<string, () => unknown> {
  const root = resolve(type, []);
  const { pool, dialect } = jsonFormat({});
  const { maxDepth, maxBytes } = settle({});
  const build = link(root, { closure: closureBuilder, generate: generateBuilder }, true);
  const flatten = link(root, { closure: closureFlattener, generate: generateFlattener }, true);
  // An instance for each step, which stays as the steps before it left it.
  const [copying, reading, flattening, writing] = Array.from({ length: 4 }, () => {
    const core = pool.acquire(false);
    core.use(makePlan(root, dialect));
    return core;
  });
  reading.loadBytes(bytes);
  reading.read(0, maxDepth, maxBytes);
  const value = build(reading, ROOT_SLOT);
  const fill = (core: Core): unknown => {
    core.clear();
    core.startTape(maxBytes);
    flatten(core, value, ROOT_SLOT, maxDepth);
    // Reading a character makes V8 join the pieces of the text.
    return core.text.charCodeAt(0);
  };
  fill(writing);
  return {
    "copy in": () => copying.loadBytes(bytes),
    "read, make chunks": () => reading.read(0, maxDepth, maxBytes),
    "builder alone": () => build(reading, ROOT_SLOT),
    "flattener alone": () => fill(flattening),
    "write, copy out": () => writing.writeBytes(0, maxBytes),
  };
}
