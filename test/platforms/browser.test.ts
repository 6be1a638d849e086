import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launch, serve } from "../../scripts/chromium.js";
import {
  install,
  pack,
  README_CLASSES,
  README_EXAMPLE,
  README_LINES,
  scratchFolder,
  writeFiles,
} from "./project.js";

const STRICT = "script-src 'self' 'wasm-unsafe-eval'";
const PAGE = '<!doctype html><meta charset="utf-8"><script type="module" src="/main.js"></script>';
/** In bytes. See "Size" in docs/platforms.md. */
const BUNDLE_LIMITS = [
  ["vite", "app.ts", 53_500],
  ["vite", "classes.ts", 59_900],
  ["esbuild", "app-own-t.ts", 55_000],
  ["esbuild", "classes-own-t.ts", 61_500],
  ["esbuild", "app.ts", 74_500],
  ["esbuild", "classes.ts", 77_500],
];

const withOwnT = (source) =>
  `import * as t from "typetape/t";\n${source.replace(/,? t } from "typetape"/, ' } from "typetape"')}`;

const project = scratchFolder();
let browser: Awaited<ReturnType<typeof launch>>;

beforeAll(async () => {
  browser = await launch();
  writeFiles(install(project, pack(project).tarball), {
    "app.ts": README_EXAMPLE,
    "app-own-t.ts": withOwnT(README_EXAMPLE).replace('import { } from "typetape";', ""),
    "classes.ts": README_CLASSES,
    "classes-own-t.ts": withOwnT(README_CLASSES),
    "tsconfig.json":
      '{ "compilerOptions": { "target": "es2022", "experimentalDecorators": true } }',
    "smoke.js": readFileSync("test/platforms/smoke.js", "utf8"),
    "all.js":
      'import { smoke } from "./smoke.js"; smoke().then(console.log, (error) => console.log(error.message));',
  });
});
afterAll(() => browser.close());

/** The first lines that a script prints. */
async function linesOf(script, count, { policy, before } = {}) {
  const page = await browser.newPage();
  const lines = [];
  const all = new Promise((resolve, reject) => {
    page.on(
      "console",
      (message) =>
        message.type() === "log" && lines.push(message.text()) === count && resolve(lines),
    );
    page.on("pageerror", reject);
  });
  if (before) await page.addInitScript(before);
  await page.goto(
    await serve({ "/": PAGE, "/main.js": script }, policy && { "content-security-policy": policy }),
  );
  return all.finally(() => page.close());
}

const BUNDLERS = {
  esbuild: async (entry) =>
    (
      await esbuild.build({
        entryPoints: [join(project, entry)],
        bundle: true,
        minify: true,
        format: "esm",
        target: "es2022",
        logOverride: { "ignored-bare-import": "error" },
        write: false,
      })
    ).outputFiles[0].text,
  vite: async (entry) => {
    const { output } = await vite.build({
      root: project,
      configFile: false,
      logLevel: "error",
      build: { write: false, rollupOptions: { input: join(project, entry) } },
    });
    expect(output).toHaveLength(1);
    return output[0].code;
  },
};

test.each(Object.keys(BUNDLERS))(
  "%s bundles every format with no plugin and no polyfill",
  async (name) => {
    expect(await linesOf(await BUNDLERS[name]("all.js"), 1, { policy: STRICT })).toEqual(["ok"]);
  },
);

test.each(BUNDLE_LIMITS)("%s keeps %s small, and to JSON", async (name, file, limit) => {
  const code = await BUNDLERS[name](file);
  if (file.startsWith("app")) expect((await linesOf(code, 3)).slice(1)).toEqual(README_LINES);
  else {
    // The browser's console shows an instance by its minified name alone.
    const before = () => {
      const { log } = console;
      console.log = ({ members: [{ id, name }] }) => log(`${typeof id} ${name}`);
    };
    expect(await linesOf(code, 1, { before })).toEqual(["bigint Ada"]);
  }
  console.log(`${name}, ${file}: ${gzipSync(code, { level: 9 }).length} bytes gzipped`);
  expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(limit);
  const everything = readdirSync("dist", { recursive: true })
    .filter((file) => file.endsWith(".js"))
    .map((file) => readFileSync(`dist/${file}`, "utf8"))
    .join();
  for (const sign of [
    "XMLSchema-instance",
    "nullValues",
    "An extension's type",
    "ReflectionError",
    "~standard",
    "concatenated",
  ]) {
    expect(everything).toContain(sign);
    expect(code).not.toContain(sign);
  }
  // One embedded Wasm module.
  expect(code.match(/\{table:/g)).toHaveLength(1);
});

test.each([
  ["no Wasm", { before: "delete globalThis.WebAssembly" }],
  [
    "no SIMD",
    {
      before:
        "WebAssembly.Module = function () { throw new WebAssembly.CompileError('invalid value type Simd128'); }",
    },
  ],
  ["a policy against Wasm", { policy: "script-src 'self'" }],
])("with %s, the error says what is needed", async (_name, options) => {
  expect(await linesOf(await BUNDLERS.esbuild("all.js"), 1, options)).toEqual([
    "typetape needs WebAssembly with SIMD, and 'wasm-unsafe-eval' under a content security policy",
  ]);
});

async function behaviourSuite() {
  const files = readdirSync("test/codec").filter((name) => name.endsWith(".test.ts"));
  const contents = `import { runFiles } from "vitest";
    let canEval = true;
    try { new Function(""); } catch { canEval = false; }
    const result = await runFiles({ ${files.map((name) => `"/${name}": () => import("./test/codec/${name}")`)} });
    console.log(JSON.stringify({ ...result, canEval, isWorker: !globalThis.document }));`;
  const { outputFiles } = await esbuild.build({
    stdin: { contents, resolveDir: "." },
    alias: { vitest: "./test/platforms/browser/vitest.js" },
    bundle: true,
    keepNames: true,
    format: "esm",
    target: "es2022",
    tsconfigRaw: {},
    write: false,
  });
  return outputFiles[0].text;
}

test.each([
  ["on the main thread", false, undefined],
  ["in a worker", true, undefined],
  ["on the main thread, under a strict policy", false, STRICT],
  ["in a worker, under a strict policy", true, STRICT],
])("the behaviour suite passes %s", async (_name, isWorker, policy) => {
  const suite = await behaviourSuite();
  const files = isWorker
    ? { "/main.js": 'new Worker("/suite.js", { type: "module" });', "/suite.js": suite }
    : { "/main.js": suite };
  const page = await browser.newPage();
  const printed = page.waitForEvent("console", {
    predicate: (message) => message.type() === "log",
    timeout: 240_000,
  });
  await page.goto(
    await serve({ "/": PAGE, ...files }, policy && { "content-security-policy": policy }),
    { waitUntil: "commit" },
  );
  const { passed, ...result } = JSON.parse((await printed).text());
  await page.close();
  expect(result).toEqual({ failures: [], canEval: !policy, isWorker });
  expect(passed).toBeGreaterThan(3000);
});
