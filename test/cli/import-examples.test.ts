// What the command prints for other people's OpenAPI documents has to compile, and to give codecs.
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { json } from "typetape/json";
import { fromJsonSchema } from "typetape/json-schema";
import { beforeAll, expect, test, vi } from "vitest";
import { compile } from "./import-support.js";

const EXAMPLES = "node_modules/@readme/oas-examples";
const FOLDER = "build/test-import-examples";

const files = ["2.0", "3.0", "3.1"].flatMap((version) =>
  readdirSync(join(EXAMPLES, version, "json"), { recursive: true })
    .filter((name) => name.endsWith(".json"))
    .map((name) => join(EXAMPLES, version, "json", name)),
);
const printed = [];
let importTypes: (line: string[]) => Promise<number>;

beforeAll(async () => {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  // A process for each of these files would take too long.
  const outfile = resolve(FOLDER, "command.js");
  await build({
    entryPoints: ["src/cli/import/index.ts"],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  ({ importTypes } = await import(outfile));
  vi.spyOn(console, "error").mockImplementation(() => {});
  for (const file of files)
    for (const style of ["classes", "objects"]) {
      const name = `${file.slice(EXAMPLES.length + 1).replace(/\W/g, "-")}-${style}`;
      try {
        expect(await importTypes([file, "--as", style, "-o", join(FOLDER, `${name}.ts`)])).toBe(0);
        printed.push(name);
      } catch (error) {
        if (!error.message.startsWith("The document has no schemas")) throw error;
      }
    }
  expect(compile(FOLDER)).toEqual([]);
}, 120_000);

test("every type gives a codec", async () => {
  let count = 0;
  for (const name of printed)
    for (const type of Object.values(await import(resolve(FOLDER, `${name}.js`)))) {
      json(type);
      count++;
    }
  expect(printed.length / 2).toBeGreaterThanOrEqual(47);
  expect(count).toBeGreaterThan(1000);
});

test("YAML gives the same source as JSON", async () => {
  for (const name of ["3.0/petstore", "3.0/discriminators", "3.1/train-travel"]) {
    const output = join(FOLDER, "yaml.txt");
    await importTypes([join(EXAMPLES, `${name.replace("/", "/yaml/")}.yaml`), "-o", output]);
    const twin = `${name.replace("/", "/json/").replace(/\W/g, "-")}-json-classes.ts`;
    expect(readFileSync(output, "utf8")).toBe(readFileSync(join(FOLDER, twin), "utf8"));
  }
});

test("fromJsonSchema gives a codec for each named schema", () => {
  const counts = files.map((file) => {
    const document = JSON.parse(readFileSync(file, "utf8"));
    const names = Object.keys(document.components?.schemas ?? {});
    return names.map((name) =>
      json(fromJsonSchema(document, { at: `#/components/schemas/${name}`, formats: true })),
    ).length;
  });
  expect(counts.reduce((a, b) => a + b)).toBeGreaterThan(100);
});
