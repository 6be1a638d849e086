// Builds `dist`: declarations from tsc, and a bundle for each entry point with shared code in chunks. `dist/cjs` has
// the same as CommonJS, and `dist/workerd` what a runtime needs that compiles no Wasm from bytes.
import { spawnSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { build, transformSync } from "esbuild";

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
};

/**
 * esbuild makes a chunk for each set of entry points that share code, and each file takes over a millisecond to
 * import. So every entry point is made to reach all that JSON shares with another, which puts that in one chunk.
 */
async function oneSharedChunk(entries) {
  const { metafile } = await build({ ...OPTIONS, entryPoints: entries, write: false });
  const ofJson = await build({
    ...OPTIONS,
    entryPoints: [entries.index, entries.json],
    write: false,
  });
  const isShared = (file) =>
    /^src\/(errors|types|codec|wasm\/(?!generated))/.test(file) && file in metafile.inputs;
  const imports = Object.keys(ofJson.metafile.inputs)
    .filter(isShared)
    .map((file) => `import ${JSON.stringify(join(process.cwd(), file))};`);
  return {
    name: "one-shared-chunk",
    setup({ onLoad }) {
      onLoad({ filter: /\.ts$/ }, ({ path }) =>
        Object.values(entries).some((entry) => path === join(process.cwd(), entry))
          ? { contents: `${readFileSync(path, "utf8")}\n${imports.join("\n")}`, loader: "ts" }
          : undefined,
      );
    },
  };
}

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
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
await build({
  ...OPTIONS,
  entryPoints,
  ignoreAnnotations: true,
  plugins: [await oneSharedChunk(entryPoints)],
});
// A chunk has no side effects, so an import of no names only takes time, and makes bundlers warn.
for (const file of readdirSync("dist", { recursive: true }).filter((name) => name.endsWith(".js")))
  write(`dist/${file}`, readFileSync(`dist/${file}`, "utf8").replace(/^import "\.[^"]+";\n/gm, ""));
chmodSync("dist/cli.js", 0o755);

const libraryFiles = [
  ...Object.keys(ENTRIES).map((name) => `${name}.js`),
  ...readdirSync("dist/chunks").map((name) => `chunks/${name}`),
];
for (const file of libraryFiles)
  write(
    `dist/cjs/${file}`,
    transformSync(readFileSync(`dist/${file}`, "utf8"), { format: "cjs", platform: "node" }).code,
  );
write("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
copyDeclarations("dist/types");
copyDeclarations("dist/cjs/types");

for (const format of FORMATS) {
  write(
    `dist/workerd/${format}.js`,
    `import { precompiled } from "../precompiled.js";
import module from "./${format}.wasm";
precompiled.set("${format}", module);
export * from "../${format}.js";
`,
  );
  cpSync(`build/wasm/${format}.wasm`, `dist/workerd/${format}.wasm`);
}
