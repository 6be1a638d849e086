// Compiles and runs every TypeScript block of the docs and of the doc comments in src. After a statement, `// => text`
// gives the value as Node prints it, and `// throws text` the error's message. A console block has commands
// after `$`, each with its output.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import * as objects from "typetape/objects";
import * as reflection from "typetape/reflect";
import { beforeAll, expect, test } from "vitest";

const FOLDER = "build/docs";
const IMPORTS = `import { converter, converterFactory, define, field, type Infer, model, type Type, t } from "typetape";
import { csv } from "typetape/csv";
import { toJsonSchema } from "typetape/json-schema";
import { json } from "typetape/json";
import { extension, msgpack } from "typetape/msgpack";
import { decodeRange, splitFile } from "typetape/node";
import { plain, table } from "typetape/plain";
import { xml } from "typetape/xml";
import { decodeBatches, decodeStream, encodeStream } from "typetape/stream";
import * as objects from "typetape/objects";
import * as reflection from "typetape/reflect";
const { ${Object.keys(objects)} } = objects;
const { ${Object.keys(reflection).filter((name) => !(name in objects))} } = reflection;`;
const CHECKS = `import assert from "node:assert/strict";
import { inspect } from "node:util";
const $gives = (value: unknown, text: string) =>
  assert.equal(inspect(value, { depth: null, breakLength: Infinity, compact: true }), text);
const $throws = (action: () => unknown, message: string) => assert.throws(action, { message });`;

function withChecks(block) {
  return block.replace(
    /^(\w.*?(?:\n[ })\]].*?)*?);\s+\/\/ (=>|throws) (.+)$/gm,
    (_, code, kind, text) =>
      kind === "=>"
        ? `$gives(${code}, ${JSON.stringify(text)});`
        : `$throws(() => ${code}, ${JSON.stringify(text)});`,
  );
}

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);

/** A page, or the text of a source file's doc comments. */
function proseOf(file) {
  const text = readFileSync(file, "utf8");
  return file.endsWith(".md")
    ? text
    : [...text.matchAll(/^ +\* ?(.*)$/gm)].map(([, line]) => line).join("\n");
}

const examples = [
  "README.md",
  // The recipes for servers need a side install, so test/platforms/servers.test.ts runs them.
  ...filesIn("docs", ".md").filter((page) => page !== "docs/servers.md"),
  ...filesIn("src", ".ts"),
].flatMap((page) =>
  [...proseOf(page).matchAll(/^```ts\r?\n(.*?)^```/gms)].map(([, block], index) => ({
    name: `${page.replace(/\W/g, "-")}-${index + 1}`,
    source: [CHECKS, block.includes('from "typetape"') ? "" : IMPORTS, withChecks(block)].join(
      "\n",
    ),
  })),
);

beforeAll(() => {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const { name, source } of examples) writeFileSync(`${FOLDER}/${name}.ts`, source);
  const base = {
    target: "ES2022",
    module: "NodeNext",
    strict: true,
    lib: ["ES2022"],
    types: ["node"],
    rootDir: ".",
  };
  // Our own declarations are checked in full, and the frameworks' are not.
  const projects = [
    [/@nestjs/, { experimentalDecorators: true, emitDecoratorMetadata: true, skipLibCheck: true }],
    [
      /fastify|@trpc|from "ai"|@modelcontextprotocol|hook|temporal-polyfill/,
      { skipLibCheck: true },
    ],
    [/^/, {}],
  ] as const;
  for (const [index, [, options]] of projects.entries()) {
    const files = examples
      .filter(({ source }) => projects.findIndex(([pattern]) => pattern.test(source)) === index)
      .map(({ name }) => `${name}.ts`);
    writeFileSync(
      `${FOLDER}/tsconfig.json`,
      JSON.stringify({ compilerOptions: { ...base, ...options }, files }),
    );
    const { stdout, status } = spawnSync("node_modules/.bin/tsc", ["-p", FOLDER], {
      encoding: "utf8",
    });
    expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
  }
}, 60_000);

test.each(examples)("$name", ({ name, source }) => {
  expect(source).toMatch(/^\$(gives|throws)\(/m);
  expect(source).not.toMatch(/\/\/ (=>|throws) /);
  execFileSync(process.execPath, [`${name}.js`], { cwd: FOLDER, stdio: "pipe" });
});

test.skipIf(process.platform === "win32")("the commands of docs/cli.md", () => {
  const blocks = [...readFileSync("docs/cli.md", "utf8").matchAll(/^```console\n(.*?)^```/gms)];
  const steps = blocks.flatMap(([, block]) => block.split(/^\$ /m).slice(1));
  expect(steps.length).toBeGreaterThan(4);
  for (const step of steps) {
    const [, command, output] = /^(.*)\n([\s\S]*)$/.exec(step);
    const line = `typetape() { "${process.execPath}" "${resolve("dist/cli.js")}" "$@"; }; { ${command}; } 2>&1`;
    expect(spawnSync("sh", ["-c", line], { cwd: FOLDER, encoding: "utf8" }).stdout, command).toBe(
      output,
    );
  }
});
