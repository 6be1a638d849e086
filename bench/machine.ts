import { existsSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import type { Run } from "./results.js";

/** By the folder that installs them. */
const PACKAGES = {
  ".": [
    "zod",
    "sury",
    "class-transformer",
    "fast-json-stringify",
    "msgpackr",
    "txml",
    "fast-xml-parser",
    "udsv",
    "papaparse",
    "typescript",
    "esbuild",
  ],
  "bench/typia": ["typia"],
  "bench/swc": ["@swc/core"],
  "bench/data": [
    "vega-datasets",
    "world-countries",
    "emojibase-data",
    "@octokit/webhooks-examples",
  ],
};

export function describeMachine(): Pick<Run, "cpu" | "cores" | "versions"> {
  const versions = Object.entries(PACKAGES)
    .flatMap(([folder, names]) =>
      names.map((name) => `${folder}/node_modules/${name}/package.json`),
    )
    .filter((file) => existsSync(file))
    .map((file) => JSON.parse(readFileSync(file, "utf8")))
    .map(({ name, version }) => [name, version]);
  return {
    cpu: cpus()[0]?.model,
    cores: cpus().length,
    versions: Object.fromEntries([["node", process.versions.node], ...versions]),
  };
}
