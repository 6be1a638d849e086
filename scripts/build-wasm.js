// Compiles one Wasm module per format, and one for streams of text, and embeds each in a TypeScript module, as src/wasm/embedded.ts reads it.
// Formats that are named as arguments are the only ones built.
// `--names` keeps function names for profilers. `--checked` builds only the modules for the fuzzer, into
// build/checked: they have assertions, and call the host for each load and store.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import InlineFromComment from "./inline-transform.js";

const ALL = ["json", "msgpack", "xml", "csv", "text-stream"];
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

const FIRST = 35;
const SINGLES = 90;

function embed(bytes) {
  const counts = new Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const ranked = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const codes = new Map(
    ranked.map((byte, rank) => {
      const digits =
        rank < SINGLES ? [rank] : [SINGLES + Math.floor(rank / SINGLES) - 1, rank % SINGLES];
      return [byte, String.fromCharCode(...digits.map((digit) => FIRST + digit))];
    }),
  );
  return {
    ranks: String.fromCharCode(...ranked),
    text: Array.from(bytes, (byte) => codes.get(byte)).join(""),
  };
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
    const embedded = JSON.stringify(embed(readFileSync(output)));
    writeFileSync(
      `src/wasm/generated/${format}.ts`,
      `export const wasm: { ranks: string; text: string } = ${embedded};\n`,
    );
  }
}
