// Compiles and runs every TypeScript block of the docs, as support/examples.ts makes programs of them. A console
// block has commands after `$`, each with its output.
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { compileExamples, examplesIn, expectChecked } from "./support/examples.js";

const FOLDER = "build/docs";

// The recipes for servers need a side install, so test/platforms/servers.test.ts runs them.
const pages = readdirSync("docs").filter((name) => name.endsWith(".md") && name !== "servers.md");
const examples = ["README.md", ...pages.map((name) => `docs/${name}`)].flatMap((page) =>
  examplesIn(readFileSync(page, "utf8"), page),
);

beforeAll(() => compileExamples(examples, FOLDER), 120_000);

test.each(examples)("$name", (example) => {
  expectChecked(example);
  execFileSync(process.execPath, [`${example.name}.js`], { cwd: FOLDER, stdio: "pipe" });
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
