// The inference with the codecs that take its types, bundled as for a browser. That fails on any import from Node.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const outfile = resolve(`build/cli/inference/${process.env.VITEST_POOL_ID}.js`);
const exports = ["cli/infer/model", "formats/csv/index", "formats/json/index", "formats/xml/index"];
await build({
  stdin: {
    contents: exports.map((file) => `export * from "./${file}.js";`).join("\n"),
    resolveDir: "src",
  },
  bundle: true,
  platform: "browser",
  format: "esm",
  target: "es2022",
  outfile,
});

export const { inferModel, csv, json, xml } = await import(pathToFileURL(outfile).href);
