// How the page's scripts are bundled, for both serve.js and build.js.
import { fileURLToPath } from "node:url";

const formats = ["json", "msgpack", "xml", "csv"];

export const BUNDLE = {
  absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
  entryPoints: ["playground/main.ts", "playground/worker.ts"],
  // The inference is no export of the package. With all from the source, the Wasm is in the bundle once.
  alias: {
    typetape: "./src/index.ts",
    "typetape/stream": "./src/stream/index.ts",
    ...Object.fromEntries(formats.map((f) => [`typetape/${f}`, `./src/formats/${f}/index.ts`])),
  },
  bundle: true,
  format: "esm",
  target: "es2022",
  minify: true,
  // The page shows the names of the examples' classes.
  keepNames: true,
};
