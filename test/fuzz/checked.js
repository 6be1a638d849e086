// Puts the Wasm modules with bounds assertions in the place of the shipped ones. assembly/bounds.ts has their side.
import { readFileSync } from "node:fs";
import { precompiled } from "../../dist/precompiled.js";

const REGIONS = 8;
/** Those that start as garbage: spare room, the chunk table and the pools. */
const FRESH = [1, 2, 3, 4];
const PADDING = 64;

function checkedInstance(Instance, module, imports) {
  const starts = new Float64Array(REGIONS);
  const ends = new Float64Array(REGIONS);
  /** Static data and the plans lie below this. */
  let low = Infinity;
  let exports;
  const check = (_id, size, offset, address) => {
    const start = (address >>> 0) + offset;
    if (start >= 16 && start + size <= low) return address;
    for (let region = 0; region < REGIONS; region++)
      if (start >= starts[region] && start + size <= ends[region]) return address;
    throw new Error(
      `Wasm touched ${size} bytes at ${start}, outside ${[...starts].map((each, region) => `${each}-${ends[region]}`)}`,
    );
  };
  const setRegion = (region, start, end) => {
    starts[region] = start;
    ends[region] = end;
    // What depends on old bytes then differs from the shipped build.
    if (FRESH.includes(region) && end - start < 2 ** 16)
      new Uint8Array(exports.memory.buffer).fill(0xa5, start, end);
  };
  const passValue = (_id, value) => value;
  const env = new Proxy(
    {},
    { get: (_, name) => (/^(load|store)_ptr$/.test(name) ? check : passValue) },
  );
  ({ exports } = new Instance(module, { ...imports, env, bounds: { setRegion } }));
  const entered = (name, open) =>
    exports[name] &&
    ((...args) => {
      ends.fill(0);
      low = open(...args);
      return exports[name](...args);
    });
  const upTo = (start, end) => {
    setRegion(0, start, end + PADDING);
    return start;
  };
  return {
    exports: {
      ...exports,
      read: entered("read", (_root, input) => input),
      write: entered("write", (_root, _settings, text) => text),
      frame: entered("frame", (_state, input, size) => input + size + PADDING),
      countLines: entered("countLines", (input, size) => upTo(input, input + size)),
      widen: entered("widen", (from, end, to) => {
        setRegion(6, to, to + 2 * (end - from) + PADDING);
        return upTo(from, end);
      }),
      utf16ToUtf8: entered("utf16ToUtf8", (_from, end, to) => upTo(to, end)),
    },
  };
}

/** It holds for what is imported as an ES module; `require` still gives the shipped modules. */
export function useCheckedModules() {
  const { Instance } = WebAssembly;
  for (const format of ["json", "msgpack", "xml", "csv", "text-stream"])
    precompiled.set(format, new WebAssembly.Module(readFileSync(`build/checked/${format}.wasm`)));
  WebAssembly.Instance = new Proxy(Instance, {
    construct: (_, [module, imports]) =>
      [...precompiled.values()].includes(module)
        ? checkedInstance(Instance, module, imports)
        : new Instance(module, imports),
  });
}
