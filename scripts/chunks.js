// How the code that entry points share is cut into files, and what those are called.
import { readFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { build } from "esbuild";

/**
 * esbuild makes a chunk for each set of entry points that share code, and each file takes over a millisecond to
 * import. So every entry point is made to reach all that JSON shares with another, which puts that in one chunk.
 */
export async function oneSharedChunk(entries, options) {
  const ofJson = await build({
    ...options,
    entryPoints: [entries.index, entries.json],
    write: false,
  });
  const imports = Object.keys(ofJson.metafile.inputs)
    .filter((file) => /^src\/(errors|t\.ts|types|codec|wasm\/(?!generated))/.test(file))
    .map((file) => `import ${JSON.stringify(join(process.cwd(), file))};`);
  return {
    name: "one-shared-chunk",
    setup({ onLoad, onResolve }) {
      // `t` stays a module of its own, so that a user's bundler can see which members are used.
      onResolve({ filter: /^\.\/t\.js$/ }, ({ path, importer }) =>
        importer === join(process.cwd(), entries.index) ? { path, external: true } : undefined,
      );
      // Without this, `sideEffects` in package.json would let esbuild drop the added imports.
      onResolve({ filter: /^\.|\.ts$/ }, ({ path, resolveDir }) => ({
        path: resolve(resolveDir, path.replace(/\.js$/, ".ts")),
        sideEffects: true,
      }));
      onLoad({ filter: /\.ts$/ }, ({ path }) =>
        Object.values(entries).includes(relative(".", path).replaceAll("\\", "/"))
          ? { contents: `${readFileSync(path, "utf8")}\n${imports.join("\n")}`, loader: "ts" }
          : undefined,
      );
    },
  };
}

/** The folders of a chunk's sources, or the path of its only one. */
function nameFor(sources) {
  if (sources.includes("src/errors.ts")) return "core";
  const own = sources.filter((source) => !source.includes("/generated/"));
  const paths = own.map((source) => source.replace(/^src\/|\.ts$/g, "").split("/"));
  if (paths.length === 1) return paths[0].join("-");
  const folders = paths.map((path) => (path[0] === "formats" ? path[1] : path[0]));
  // What a chunk takes along from the codec does not name it.
  const others = new Set(folders.filter((folder) => folder !== "codec"));
  return others.size > 0 ? [...others].join("-") : paths[0].join("-");
}

/** For each chunk's hash, a name that says what it holds. */
export function chunkNames({ outputs }) {
  const names = new Map();
  for (const [file, { inputs }] of Object.entries(outputs)) {
    if (!/chunks\/\w+\.js$/.test(file)) continue;
    const sources = Object.keys(inputs);
    let name = nameFor(sources);
    while ([...names.values()].includes(name)) name += `-${basename(sources.at(-1), ".ts")}`;
    names.set(basename(file, ".js"), name);
  }
  return names;
}
