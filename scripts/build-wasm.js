// Compiles one Wasm module per format and embeds each in a TypeScript module, as a string with a
// character for each byte. gzip gets that a fifth smaller than base64.
// Formats that are named as arguments are the only ones built.
// `--names` keeps function names for profilers. `--checked` builds only the modules for the fuzzer, into
// build/checked: they have assertions, and call the host for each load and store.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import InlineFromComment from "./inline-transform.js";

const ALL = ["json", "msgpack", "xml", "csv"];
const named = ALL.filter((format) => process.argv.includes(format));
const formats = named.length > 0 ? named : ALL;
const isChecked = process.argv.includes("--checked");
const flags = [
  ...(process.argv.includes("--names") ? ["--debug"] : []),
  ...(isChecked ? [] : ["--noAssert"]),
];

function instrument(path) {
  const module = binaryen.readBinary(readFileSync(path));
  module.setFeatures(
    binaryen.Features.SIMD128 |
      binaryen.Features.BulkMemory |
      binaryen.Features.BulkMemoryOpt |
      binaryen.Features.SignExt |
      binaryen.Features.NontrappingFPToInt |
      binaryen.Features.MutableGlobals,
  );
  module.runPasses(["instrument-memory"]);
  writeFileSync(path, module.emitBinary());
}

mkdirSync("src/wasm/generated", { recursive: true });
for (const format of formats) {
  const output = `build/${isChecked ? "checked" : "wasm"}/${format}.wasm`;
  const { error } = await asc.main([`assembly/${format}/index.ts`, "--outFile", output, ...flags], {
    stdout: process.stdout,
    stderr: process.stderr,
    transforms: [InlineFromComment],
  });
  if (error) process.exit(1);
  if (isChecked) instrument(output);
  else {
    const text = JSON.stringify(readFileSync(output).toString("latin1"));
    writeFileSync(`src/wasm/generated/${format}.ts`, `export const wasm: string = ${text};\n`);
  }
}
