// The same source through real compilers, with standard and with legacy decorators.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { runInNode } from "./support/process.js";

const SOURCE = `
import { field, model, t } from "typetape";
import { json } from "typetape/json";

@model({ tag: "kind", abstract: true })
abstract class Shape {
  @field(t.int, { name: "ID" }) id!: number;
}

@model({ name: "box", params: ["T"] })
class Box<T> extends Shape {
  @field(t.array(t.param("T"))) items: T[] = [];
  @field(t.int) get count(): number { return this.items.length; }
  @field(t.optional(t.lazy(() => Circle))) lid?: Circle;
}

@model({ name: "circle" })
class Circle extends Shape {
  @field(t.number) private radius = 1;
  @field(t.number) get diameter(): number { return 2 * this.radius; }
  set diameter(value: number) { this.radius = value / 2; }
}

export class Wrong {
  // @ts-expect-error the types disagree
  @field(t.string) a!: number;
}

const codec = json(t.generic(Box<Date>, t.date));
const box = codec.decode('{"ID":1,"items":["2024-02-29"],"lid":{"ID":2,"diameter":6}}');
const missing = codec.tryDecode("{}");
console.log(JSON.stringify([codec.stringify(box), box.lid instanceof Circle, !missing.ok && missing.error.path]));
`;

const EXPECTED = [
  '{"kind":"box","ID":1,"items":["2024-02-29T00:00:00.000Z"],"count":1,"lid":{"kind":"circle","ID":2,"radius":3,"diameter":6}}',
  true,
  ["ID"],
];

const modes = [false, true].flatMap((experimentalDecorators) =>
  [false, true].map((useDefineForClassFields) => ({
    experimentalDecorators,
    useDefineForClassFields,
  })),
);
const title =
  "experimentalDecorators $experimentalDecorators, useDefineForClassFields $useDefineForClassFields";

function folderFor(compiler, mode) {
  const folder = `build/compilers/${compiler}-${Object.values(mode).join("-")}`;
  mkdirSync(folder, { recursive: true });
  return folder;
}

const run = (file) => JSON.parse(execFileSync(process.execPath, [file], { encoding: "utf8" }));

test.each(modes)(`tsc, ${title}`, (mode) => {
  const folder = folderFor("tsc", mode);
  const compilerOptions = {
    ...mode,
    target: "ES2022",
    module: "NodeNext",
    strict: true,
    types: [],
    rootDir: ".",
  };
  writeFileSync(`${folder}/main.ts`, SOURCE);
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  expect(spawnSync(`npx tsc -p ${folder}`, { shell: true, encoding: "utf8" })).toMatchObject({
    stdout: "",
    status: 0,
  });
  expect(run(`${folder}/main.js`)).toEqual(EXPECTED);
});

test.each(modes)(`esbuild, minified, ${title}`, (mode) => {
  const file = `${folderFor("esbuild", mode)}/main.js`;
  writeFileSync(
    file,
    transformSync(SOURCE, {
      loader: "ts",
      target: "es2022",
      format: "esm",
      minify: true,
      tsconfigRaw: { compilerOptions: mode },
    }).code,
  );
  expect(run(file)).toEqual(EXPECTED);
});

test("where the engine makes no code from strings, closures take over", () => {
  const body = `class Point { x = 0; }
    const type = t.array(t.union([define(Point, { x: t.int }), t.string]));
    const list = json(type).decode('[{"x":1},"a"]');
    let isForbidden = false;
    try { new Function(""); } catch { isForbidden = true; }
    console.log(JSON.stringify([isForbidden, list[0] instanceof Point, json(type).stringify(list), plain(type).encode(list)]));`;
  expect(runInNode(body, ["--disallow-code-generation-from-strings"])).toEqual([
    true,
    true,
    '[{"x":1},"a"]',
    [{ x: 1 }, "a"],
  ]);
});

test("codegen: false never tries; otherwise each type is compiled once", () => {
  const body = `const sources = [];
    globalThis.Function = new Proxy(Function, { construct: (target, args) => (sources.push(args[1]), new target(...args)) });
    const Page = define(class Page { items = []; }, { items: t.array(t.param("T")) }, { params: ["T"] });
    const type = t.tuple([t.generic(Page, t.set(t.int)), t.generic(Page, t.set(t.int))]);
    json(type, { codegen: false }).decode("[{},{}]");
    const without = sources.length;
    json(type).decode("[{},{}]");
    json(type).decode("[{},{}]");
    console.log(JSON.stringify([without, sources.length, sources[0].match(/const object = new/g).length]));`;
  expect(runInNode(body)).toEqual([0, 1, 1]);
});
