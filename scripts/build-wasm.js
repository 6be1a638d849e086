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

/** A compressor that has just seen JavaScript does best where frequent bytes get its frequent characters. The last three may need an escape. */
const USUAL =
  "etnri(),.s=aolcu:f{hdp;mg?y&b][kv>0w1|#+2x-jO3<4ASM_86*/DNUTzIFBRWEC5LP9q^VJZ7KXH'GYQ%@$`\\";
const CHARACTERS = [...USUAL].map((each) => each.charCodeAt(0) - FIRST);

function embed(bytes) {
  const counts = new Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const ranked = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const places = ranked.map((_, rank) => CHARACTERS[rank] ?? rank);
  const codes = new Map(
    ranked.map((byte, rank) => {
      const place = places[rank];
      const digits =
        place < SINGLES ? [place] : [SINGLES + Math.floor(place / SINGLES) - 1, place % SINGLES];
      return [byte, String.fromCharCode(...digits.map((digit) => FIRST + digit))];
    }),
  );
  return {
    table: String.fromCharCode(...places.map((_, place) => ranked[places.indexOf(place)])),
    text: Array.from(bytes, (byte) => codes.get(byte)).join(""),
  };
}

mkdirSync("src/wasm/generated", { recursive: true });
for (const format of formats) {
  const output = `build/${isChecked ? "checked" : "wasm"}/${format}.wasm`;
  // JSON's module is a fifth smaller at this level, and as fast on the benchmark's files.
  const own = format === "json" ? ["--shrinkLevel", "1"] : [];
  const { error } = await asc.main(
    [`assembly/${format}/index.ts`, "--outFile", output, ...flags, ...own],
    {
      stdout: process.stdout,
      stderr: process.stderr,
      transforms: [InlineFromComment],
    },
  );
  if (error) process.exit(1);
  if (isChecked) instrument(output);
  else {
    const embedded = JSON.stringify(embed(readFileSync(output)));
    writeFileSync(
      `src/wasm/generated/${format}.ts`,
      `export const wasm: { table: string; text: string } = ${embedded};\n`,
    );
  }
}
