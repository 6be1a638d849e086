// Empty projects that have the package installed, as a user's would.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll } from "vitest";

export const tool = (name) => resolve("node_modules/.bin", name);

/** Tools run as in a user's shell: not as part of a test run, and with no reports to their makers. */
export const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|TEST|VITEST.*)$/.test(name)),
  ),
  NO_COLOR: "1",
  NEXT_TELEMETRY_DISABLED: "1",
};

/** The output of a command, which must succeed. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    env: ENVIRONMENT,
  });
  if (status !== 0)
    throw new Error(`${command} ${args.join(" ")} failed: ${error ?? ""}\n${stdout}\n${stderr}`);
  return stdout;
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** A folder that goes when the test file ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "typetape-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Packs a copy, since packing builds again and would pull `dist` from under the other tests. */
export function pack(folder) {
  const copy = join(folder, "source");
  for (const name of ["dist", "docs", "src", "README.md", "LICENSE"])
    cpSync(name, join(copy, name), { recursive: true });
  writeFiles(copy, {
    "package.json": JSON.stringify({
      ...JSON.parse(readFileSync("package.json", "utf8")),
      scripts: {},
    }),
  });
  const [{ filename, files }] = Object.values(
    JSON.parse(run(copy, "npm", "pack", "--json", "--pack-destination", folder)),
  );
  return { tarball: join(folder, filename), files: files.map(({ path }) => path) };
}

export function install(folder, specifier) {
  writeFiles(folder, { "package.json": '{ "private": true }' });
  run(folder, "npm", "install", "--no-audit", "--no-fund", specifier);
  return folder;
}

/** The examples of the README, which print what their comments say. The second is that of classes. */
export const [README_EXAMPLE, README_CLASSES] = [
  ...readFileSync("README.md", "utf8").matchAll(/```ts\n(.*?)```/gs),
].map(([, block]) =>
  block
    .replace(/^(\w.*);\s+\/\/ => .*$/gm, "console.log($1);")
    .replace(
      /^(\w.*);\s+\/\/ throws .*$/gm,
      "try { $1; } catch (error) { console.log((error as Error).message); }",
    ),
);

export const README_LINES = [
  .../```ts\n(.*?)```/s
    .exec(readFileSync("README.md", "utf8"))[1]
    .matchAll(/\/\/ (?:=> '(.*)'|throws (.*))$/gm),
].map(([, text, message]) => text ?? message);
