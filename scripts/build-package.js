// Builds `dist`: declarations from tsc, and a bundle for each entry point with shared code in chunks. `dist/cjs` has
// the same as CommonJS, and `dist/workerd` what a runtime needs that compiles no Wasm from bytes.
import { spawnSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { build, transformSync } from "esbuild";
import { chunkNames, oneSharedChunk } from "./chunks.js";

const FORMATS = ["json", "msgpack", "xml", "csv"];
const ENTRIES = {
  index: "src/index.ts",
  ...Object.fromEntries(
    [...FORMATS, "plain"].map((name) => [name, `src/formats/${name}/index.ts`]),
  ),
  ...Object.fromEntries(
    ["reflect", "objects", "stream", "node", "json-schema"].map((name) => [
      name,
      `src/${name}/index.ts`,
    ]),
  ),
  t: "src/t.ts",
  temporal: "src/temporal.ts",
  fastify: "src/integrations/fastify.ts",
  nest: "src/integrations/nest.ts",
};
const INTERNAL = { cli: "src/cli/main.ts", precompiled: "src/wasm/precompiled.ts" };

const OPTIONS = {
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  platform: "neutral",
  packages: "external",
  external: ["node:*"],
  chunkNames: "chunks/[hash]",
  metafile: true,
  sourcemap: "external",
};

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** A map has the text of its sources, which the package does not hold, but not that of the embedded Wasm. */
function writeWithMap(path, code, mapText, up = "") {
  const map = JSON.parse(mapText);
  map.sourcesContent = map.sources.map((source, index) =>
    source.includes("/generated/") ? "" : map.sourcesContent[index],
  );
  map.sources = map.sources.map((source) => up + source);
  write(path, `${code}//# sourceMappingURL=${basename(path)}.map\n`);
  write(`${path}.map`, JSON.stringify(map));
}

/** Keeps the declarations that the entry points lead to. */
function copyDeclarations(folder) {
  const files = new Set(
    Object.values(ENTRIES).map((entry) => entry.replace(/^src\//, "").replace(/\.ts$/, ".d.ts")),
  );
  for (const file of files) {
    const text = readFileSync(`build/types/${file}`, "utf8");
    write(`${folder}/${file}`, text);
    for (const [, target] of text.matchAll(/"(\.\.?\/[^"]+)\.js"/g))
      if (existsSync(join("build/types", dirname(file), `${target}.d.ts`)))
        files.add(join(dirname(file), `${target}.d.ts`));
  }
}

rmSync("dist", { recursive: true, force: true });
if (spawnSync("tsc", { stdio: "inherit", shell: true }).status !== 0) process.exit(1);
const entryPoints = { ...ENTRIES, ...INTERNAL };
const { outputFiles, metafile } = await build({
  ...OPTIONS,
  entryPoints,
  write: false,
  plugins: [await oneSharedChunk(entryPoints, OPTIONS)],
});
const names = chunkNames(metafile);
const named = (text) => text.replace(/\b[A-Z\d]{8}(?=\.js)/g, (hash) => names.get(hash) ?? hash);
const texts = new Map(outputFiles.map(({ path, text }) => [named(relative("dist", path)), text]));
for (const [file, text] of texts) {
  if (file.endsWith(".map")) continue;
  // A chunk has no side effects, so an import of no names only takes time, and makes bundlers warn. Its line
  // stays, for the source map.
  const code = named(text).replace(/^import "\.[^"]+";$/gm, "");
  const map = texts.get(`${file}.map`);
  writeWithMap(`dist/${file}`, code, map);
  if (basename(file, ".js") in INTERNAL) continue;
  const inline = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`;
  const common = transformSync(`${code}\n${inline}`, {
    format: "cjs",
    platform: "node",
    sourcemap: "external",
  });
  writeWithMap(`dist/cjs/${file}`, common.code, common.map, "../");
}
chmodSync("dist/cli.js", 0o755);

write("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
copyDeclarations("dist/types");
copyDeclarations("dist/cjs/types");

for (const [entry, name] of [
  ...FORMATS.map((format) => [format, format]),
  ["stream", "text-stream"],
]) {
  write(
    `dist/workerd/${entry}.js`,
    `import { precompiled } from "../precompiled.js";
import module from "./${name}.wasm";
precompiled.set("${name}", module);
export * from "../${entry}.js";
`,
  );
  cpSync(`build/wasm/${name}.wasm`, `dist/workerd/${name}.wasm`);
}
