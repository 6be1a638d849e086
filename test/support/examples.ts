// Turns the examples of the documentation into programs. After a statement, `// => text` gives the value as Node
// prints it, and `// throws text` the error's message.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { expect } from "vitest";

export interface Example {
  /** The name of its file, without an extension. */
  readonly name: string;
  readonly source: string;
}

const ENTRY_POINTS = [
  "typetape",
  ...["json", "msgpack", "xml", "csv", "plain", "stream", "node"].map((name) => `typetape/${name}`),
  ...["reflect", "objects", "json-schema"].map((name) => `typetape/${name}`),
];

/** What an example may use without importing it: each name with its import. */
const SUPPLIED = new Map(
  ["Codec", "Infer", "Input", "Type"].map((name) => [
    name,
    `import type { ${name} } from "typetape";`,
  ]),
);
for (const entry of ENTRY_POINTS)
  for (const name of Object.keys(await import(entry)))
    SUPPLIED.set(name, `import { ${name} } from "${entry}";`);

const CHECKS = `import $assert from "node:assert/strict";
import { inspect as $inspect } from "node:util";
const $gives = (value: unknown, text: string) =>
  $assert.equal($inspect(value, { depth: null, breakLength: Infinity, compact: true }), text);
const $throws = (action: () => unknown, message: string) => $assert.throws(action, { message });`;

/** A block that imports from the package's root is shown as complete, so it gets nothing more. */
function missingImports(block: string): string[] {
  if (block.includes('from "typetape"')) return [];
  const bindings = block.match(/^(import [^"]*|(const|let|class|function|enum|type) \w+)/gm) ?? [];
  const bound = new Set(bindings.join(" ").match(/\w+/g));
  return [...new Set(block.match(/\w+/g))].flatMap(
    (word) => (!bound.has(word) && SUPPLIED.get(word)) || [],
  );
}

function withChecks(block: string): string {
  return block.replace(
    /^(\w.*?(?:\n[ })\]].*?)*?);\s+\/\/ (=>|throws) (.+)$/gm,
    (_, code, kind, text) =>
      kind === "=>"
        ? `$gives(${code}, ${JSON.stringify(text)});`
        : `$throws(() => ${code}, ${JSON.stringify(text)});`,
  );
}

/** An example for each fenced TypeScript block of a Markdown text. */
export function examplesIn(markdown: string, title: string): Example[] {
  return [...markdown.matchAll(/^```ts\r?\n(.*?)^```/gms)].map(([, block], index) => ({
    name: `${title.replace(/\W/g, "-")}-${index + 1}`,
    source: [CHECKS, ...missingImports(block), withChecks(block)].join("\n"),
  }));
}

const COMPILER_OPTIONS = {
  target: "ES2022",
  module: "NodeNext",
  strict: true,
  lib: ["ES2022"],
  types: ["node"],
  rootDir: ".",
};
/** An example is compiled with the first of these that it matches. Our own declarations are checked in full, and other packages' are not. */
const PROJECTS = [
  [/@nestjs/, { experimentalDecorators: true, emitDecoratorMetadata: true, skipLibCheck: true }],
  [/(from|import) "(?!node:|typetape)|typetape\/fastify/, { skipLibCheck: true }],
  [/^/, {}],
] as const;

/** Writes `folder/name.js` for each example. */
export function compileExamples(examples: readonly Example[], folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const { name, source } of examples) writeFileSync(`${folder}/${name}.ts`, source);
  for (const project of PROJECTS) {
    const files = examples
      .filter(({ source }) => PROJECTS.find(([pattern]) => pattern.test(source)) === project)
      .map(({ name }) => `${name}.ts`);
    if (files.length === 0) continue;
    const compilerOptions = { ...COMPILER_OPTIONS, ...project[1] };
    writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions, files }));
    const { stdout, status } = spawnSync("node_modules/.bin/tsc", ["-p", folder], {
      encoding: "utf8",
    });
    expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
  }
}

/** Fails for an example that states no result, or states one where it would not be checked. */
export function expectChecked({ source }: Example): void {
  expect(source).toMatch(/^\$(gives|throws)\(/m);
  expect(source).not.toMatch(/\/\/ (=>|throws) /);
}
