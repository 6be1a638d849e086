// Builds `dist`: declarations from tsc, and one bundle per entry point with the code that they share
// in a chunk. Few files import faster than many, and bundling inlines the layout's constants.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
if (spawnSync("tsc", { stdio: "inherit", shell: true }).status !== 0) process.exit(1);
// These would repeat nothing but the name of each embedded module.
rmSync("dist/types/wasm/generated", { recursive: true });
await build({
  entryPoints: {
    index: "src/index.ts",
    json: "src/formats/json/index.ts",
    plain: "src/formats/plain/index.ts",
    reflect: "src/reflect/index.ts",
    objects: "src/objects/index.ts",
    msgpack: "src/formats/msgpack/index.ts",
    xml: "src/formats/xml/index.ts",
    csv: "src/formats/csv/index.ts",
    stream: "src/stream/index.ts",
    node: "src/node/index.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  platform: "neutral",
  external: ["node:*"],
});
