// What the built package is like for bundlers, debuggers and workers.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { t } from "typetape";
import { build } from "vite";
import { expect, test } from "vitest";

async function bundle(name, type) {
  mkdirSync("build/packaging", { recursive: true });
  const input = `build/packaging/${name}.js`;
  writeFileSync(
    input,
    `import { t } from "typetape"; import { json } from "typetape/json"; console.log(json(${type}).decode("1"));`,
  );
  const { output } = await build({
    configFile: false,
    logLevel: "error",
    build: { write: false, rollupOptions: { input } },
  });
  return output[0].code;
}

function printed(...args) {
  return execFileSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 24 }).trim();
}

test("a bundle has only the members of t that it uses, and their resolvers", async () => {
  const signs = [
    "no value lies within its bounds",
    "a union needs a member",
    "No Date lies that far",
  ];
  const [few, many] = [
    await bundle("few", "t.int"),
    await bundle("many", "t.union([t.check(t.int, { min: 0 }), t.array(t.epochSeconds)])"),
  ];
  expect(signs.filter((sign) => few.includes(sign))).toEqual([]);
  expect(signs.filter((sign) => many.includes(sign))).toEqual(signs);
  for (const code of [few, many]) {
    writeFileSync("build/packaging/bundle.mjs", code);
    expect(printed("build/packaging/bundle.mjs")).toBe("1");
  }
});

test("a description is plain data, which a process can use that never imports t", () => {
  const type = structuredClone(t.union([t.check(t.int, { min: 1 }), t.string]));
  const script = `const { tryDecode } = require("typetape/json").json(${JSON.stringify(type)});
    console.log(String([tryDecode("1").value, tryDecode("0").error.code]));`;
  expect(printed("-e", script)).toBe("1,constraint");
});

test("chunks are named for what they hold", () => {
  const names = readdirSync("dist/chunks");
  expect(names).toContain("core.js");
  expect(names.filter((name) => !/^[a-z-]+\.js(\.map)?$/.test(name))).toEqual([]);
});

test.each([
  ["module", 'await import("typetape/json")'],
  ["commonjs", 'require("typetape/json")'],
])("a stack trace names the source, in a %s", (system, load) => {
  const script = `try { (${load}).json({ kind: "int" }).decode("x"); } catch (error) { console.log(error.stack); }`;
  expect(printed("--enable-source-maps", `--input-type=${system}`, "-e", script)).toContain(
    `${process.cwd()}/src/codec/engine/wasm-engine.ts:`,
  );
});
