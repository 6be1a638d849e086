// Compiles one Wasm module per format and embeds each in a TypeScript module, as a string with a
// character for each byte. gzip gets that a fifth smaller than base64.
// `--names` keeps function names for profilers.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import InlineFromComment from "./inline-transform.js";

const formats = ["json", "msgpack", "xml", "csv"];
const names = process.argv.includes("--names") ? ["--debug"] : [];

mkdirSync("src/wasm/generated", { recursive: true });
for (const format of formats) {
  const output = `build/wasm/${format}.wasm`;
  const { error } = await asc.main([`assembly/${format}/index.ts`, "--outFile", output, ...names], {
    stdout: process.stdout,
    stderr: process.stderr,
    transforms: [InlineFromComment],
  });
  if (error) process.exit(1);
  const text = JSON.stringify(readFileSync(output).toString("latin1"));
  writeFileSync(`src/wasm/generated/${format}.ts`, `export const wasm: string = ${text};\n`);
}
