import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { install, pack, run, scratchFolder, writeFiles } from "./project.js";

const RUNTIMES = "test/platforms/runtimes";
const runtime = (name) => resolve(RUNTIMES, "node_modules/.bin", name);
const project = scratchFolder();

const WORKER = `import { smoke } from "./smoke.mjs";
export default { async test() { console.log(await smoke()); } };`;

const configOf = (modules) => `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [(name = "main", worker = (compatibilityDate = "2025-01-01", modules = [
  (name = "worker.js", esModule = embed "worker.js"), ${modules.map((name) => `(name = "${name}", wasm = embed "${name}")`)}
]))]);`;

beforeAll(() => {
  if (!existsSync(`${RUNTIMES}/node_modules`)) run(RUNTIMES, "npm", "ci");
  writeFiles(install(project, pack(project).tarball), {
    "smoke.mjs": readFileSync("test/platforms/smoke.js", "utf8"),
    "main.mjs": 'import { smoke } from "./smoke.mjs"; console.log(await smoke());',
    "worker.mjs": WORKER,
  });
});

test.each([
  ["bun", []],
  ["deno", ["run", "--no-remote", "--node-modules-dir=manual"]],
  ["node", []],
])("%s", (name, args) => {
  expect(run(project, runtime(name), ...args, "main.mjs")).toBe("ok\n");
});

test("the newest Node, which copies strings in another way, passes the tests of text", () => {
  const suites = ["test/formats/json", "test/wire/golden", "test/results", "test/fuzz"];
  expect(run(".", runtime("node"), "node_modules/vitest/vitest.mjs", "run", ...suites)).toMatch(
    "passed",
  );
}, 300_000);

test("the newest Node has Temporal of its own", () => {
  expect(run(".", runtime("node"), "test/support/temporal-checks.js")).toBe("checked\n");
});

test("workerd, with the Wasm as imported modules", async () => {
  // As Wrangler bundles a worker.
  const { metafile } = await build({
    entryPoints: [join(project, "worker.mjs")],
    outdir: join(project, "out"),
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
    loader: { ".wasm": "copy" },
    metafile: true,
  });
  const modules = Object.keys(metafile.outputs)
    .filter((name) => name.endsWith(".wasm"))
    .map((name) => name.split("/").at(-1));
  writeFiles(project, { "out/config.capnp": configOf(modules) });
  expect(modules).toHaveLength(5);
  expect(run(join(project, "out"), runtime("workerd"), "test", "config.capnp")).toBe("ok\n");
});
