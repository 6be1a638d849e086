// Each toolchain builds and runs a small project: with its defaults, and with the line for decorators that the
// table in docs/classes.md gives.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launch } from "../../scripts/chromium.js";
import { run, tool, writeFiles } from "./project.js";
import { NEXT, SWC_JEST, TS_JEST, VITE_REACT } from "./toolchains/defaults.js";
import { projectMaker, sideTool, source, start } from "./toolchains/projects.js";

const RESULT =
  'true {"user":{"full_name":"Zoë","id":9007199254740993,"initial":"Z","tags":[]}} user.id';
const NEWEST_NODE = resolve("test/platforms/runtimes/node_modules/.bin/node");

const newProject = projectMaker();
let browser: Awaited<ReturnType<typeof launch>>;
beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser.close());

/** For each toolchain of the table, the file to change and the words on its setting. */
const DOCUMENTED = Object.fromEntries(
  /^\| Toolchain .*\n.*\n((?:\|.*\n)+)/m
    .exec(readFileSync("docs/classes.md", "utf8"))[1]
    .trim()
    .split("\n")
    .map((row) => row.split("|").map((cell) => cell.trim().replaceAll("`", "")))
    .map(([, name, setting, file]) => [name, { setting, file }]),
);

function applySetting(project, { file, setting }) {
  const path = join(project, file);
  // A tsconfig has comments and trailing commas, which JavaScript reads and JSON does not.
  const config = existsSync(path) ? new Function(`return ${readFileSync(path, "utf8")}`)() : {};
  Object.assign(config.compilerOptions ?? config, JSON.parse(`{${setting}}`));
  writeFiles(project, { [file]: JSON.stringify(config) });
}

async function shownAt(address) {
  const page = await browser.newPage();
  const failed = new Promise((_, reject) => page.on("pageerror", reject));
  const shown = page.goto(address).then(() => page.locator("output").textContent());
  return Promise.race([shown, failed]).finally(() => page.close());
}

const script = (extension) => ({
  "package.json": '{ "private": true, "type": "module" }',
  "src/main.ts": `import { result } from "./model.${extension}"; console.log(result);`,
});

/** A test that leaves the model's result in a file. */
const testFile = (runner) => ({
  "src/model.test.ts": `import { writeFileSync } from "node:fs";
import { test } from "${runner}";
import { result } from "./model";
test("the model", () => writeFileSync("result", result));`,
});

function resultOfTests(project, runner, ...args) {
  writeFiles(project, { result: "" });
  run(project, sideTool(runner), ...args);
  return readFileSync(join(project, "result"), "utf8");
}

const inJest = (project) =>
  ["node", "jsdom"].map((name) =>
    resultOfTests(project, "jest", "--cacheDirectory=.cache", `--env=${name}`),
  );

async function inNext(project, ...flags) {
  run(project, sideTool("next"), "build", ...flags);
  const address = await start(project, sideTool("next"), "start", "-H", "127.0.0.1", "-p", "0");
  return [await shownAt(address)];
}

const initTsc = (project) => run(project, tool("tsc"), "--init");

/** `results` gives what the model came to in each way of running it. `refusal` is the error for bare decorators. */
const TOOLCHAINS = {
  tsc: {
    files: script("js"),
    init: initTsc,
    refusal: /SyntaxError: Invalid or unexpected token/,
    results(project) {
      run(project, tool("tsc"));
      return [run(project, process.execPath, "src/main.js").trim()];
    },
  },
  "node file.ts": {
    files: script("ts"),
    refusal: /SyntaxError: Invalid or unexpected token/,
    results: (project) => [run(project, NEWEST_NODE, "src/main.ts").trim()],
  },
  tsx: {
    files: script("js"),
    init: initTsc,
    results: (project) =>
      [process.execPath, NEWEST_NODE].map((node) =>
        run(project, node, sideTool("tsx"), "src/main.ts").trim(),
      ),
  },
  "Vite with React": {
    files: VITE_REACT,
    refusal: /Invalid or unexpected token/,
    async results(project) {
      const serve = (command) =>
        start(project, sideTool("vite"), command, "--host=127.0.0.1", "--port=0").then(shownAt);
      run(project, tool("tsc"), "-b");
      run(project, sideTool("vite"), "build");
      return [await serve("preview"), await serve("dev")];
    },
  },
  Vitest: {
    // Without a file of its own, Vitest would take this repository's.
    files: {
      "package.json": '{ "private": true, "type": "module" }',
      "vitest.config.js": "export default {};",
      ...testFile("vitest"),
    },
    init: initTsc,
    refusal: /SyntaxError: Invalid or unexpected token/,
    results: (project) => [resultOfTests(project, "vitest", "run")],
  },
  "Jest with @swc/jest": {
    files: { ...SWC_JEST, ...testFile("@jest/globals") },
    refusal: /Expression expected/,
    results: inJest,
  },
  "Jest with ts-jest": {
    files: { ...TS_JEST, ...testFile("@jest/globals") },
    // ts-jest needs a TypeScript before 7, and makes CommonJS, which verbatimModuleSyntax forbids.
    init: (project) =>
      run(project, sideTool("tsc"), "--init", "--verbatimModuleSyntax", "false", "--types", "node"),
    refusal: /SyntaxError: Invalid or unexpected token/,
    results: inJest,
  },
  Next: { files: NEXT, results: inNext },
  "Next with --webpack": {
    files: NEXT,
    refusal: /Expression expected/,
    results: (project) => inNext(project, "--webpack"),
  },
};

test("the table has a row for each toolchain", () => {
  expect(Object.keys(DOCUMENTED)).toEqual(Object.keys(TOOLCHAINS));
});

describe.each(Object.entries(TOOLCHAINS))("%s", (name, { files, init, refusal, results }) => {
  const documented = DOCUMENTED[name];

  async function outcome(model, setting?) {
    const project = newProject({ ...files, "src/model.ts": source(model) });
    init?.(project);
    if (setting) applySetting(project, setting);
    return [...new Set(await results(project))];
  }

  test("runs t.object and define with its defaults", async () => {
    expect(await outcome("defined.ts")).toEqual([RESULT]);
  });

  if (documented.setting === "Nothing") {
    test("runs decorators with its defaults", async () => {
      expect(await outcome("decorated.ts")).toEqual([RESULT]);
    });
  } else {
    test("refuses decorators with its defaults", async () => {
      await expect(outcome("decorated.ts")).rejects.toThrow(refusal);
    });
  }

  if (documented.file) {
    test(`runs decorators with ${documented.setting} in ${documented.file}`, async () => {
      expect(await outcome("decorated.ts", documented)).toEqual([RESULT]);
    });
  }
});

test("in Next's descriptor style, tags and accessors work, and what is not data is refused", async () => {
  const project = newProject({ ...NEXT, "src/model.ts": source("descriptor-style.ts") });
  const [shown] = await inNext(project);
  expect(shown.split("\n")).toEqual([
    '3 {"kind":"circle","diameter":6}',
    "@field on count: only an instance's fields and accessors with names are data",
    "@field on size: only an instance's fields and accessors with names are data",
  ]);
});

test.each(["node", "jsdom"])("every format, streams and errors work under Jest's %s", (name) => {
  const project = newProject({
    "package.json": '{ "private": true, "jest": {} }',
    "all.test.js": source("in-jest.js"),
  });
  const report = run(
    project,
    sideTool("jest"),
    "--cacheDirectory=.cache",
    `--env=${name}`,
    "--json",
  );
  expect(JSON.parse(report)).toMatchObject({ success: true, numPassedTests: 17 });
});
