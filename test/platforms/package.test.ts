import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import {
  install,
  pack,
  README_EXAMPLE,
  README_LINES,
  run,
  scratchFolder,
  tool,
  writeFiles,
} from "./project.js";

const folder = scratchFolder();
const { tarball, files } = pack(folder);

test("the tarball holds only what users need", () => {
  expect(files.filter((path) => !path.startsWith("dist/")).sort()).toEqual([
    "LICENSE",
    "README.md",
    "package.json",
  ]);
  expect(
    files.filter(
      (path) =>
        path.startsWith("dist/") && !/\.(js|js\.map|d\.ts|wasm)$|cjs\/package\.json$/.test(path),
    ),
  ).toEqual([]);
});

test("publint and Are The Types Wrong find nothing", () => {
  expect(run(".", tool("publint"), "--strict", tarball)).toMatch("All good");
  expect(run(".", tool("attw"), "--no-definitely-typed", tarball)).toMatch("No problems found");
});

const ENTRIES = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter((name) => !/package|fastify|nest/.test(name))
  .map((name) => `typetape${name.slice(1)}`);

const MODEL = `const { define, t } = require("typetape");
class Shape {} class Dot extends Shape {}
define(Shape, {}, { tag: "kind", abstract: true });
define(Dot, { x: t.int });
module.exports = { Shape, Dot, ...require("typetape"), ...require("typetape/csv"), ...require("typetape/json") };`;

const MIXED = `import assert from "node:assert/strict";
import * as imported from "typetape";
import { json } from "typetape/json";
import { decodeBatches } from "typetape/stream";
import required from "./model.cjs";
const { Shape, Dot } = required;
assert.notEqual(required.t, imported.t);
assert(json(required.t.array(Shape)).decode('[{"kind":"Dot","x":1}]')[0] instanceof Dot);
assert.throws(() => required.json(imported.t.int).decode("x"), imported.SerializationError);
assert.throws(() => json(class {}), required.DefinitionError);
assert(!(new required.DefinitionError([""]) instanceof imported.SerializationError));
const lines = [];
const onError = (error) => lines.push(error.line);
for (const [codec, text, at] of [[required.csv(Shape), "kind,x\\nDot,a\\nDot,2"], [required.json(Shape), '{"a":1,\\n\\n"b":[1,{"kind":"Dot","x":2}]}', ["b"]]])
  for await (const [dot] of decodeBatches(codec, text, { at, onError })) assert(dot instanceof Dot);
console.log(lines.join());`;

/** A library on top of typetape, whose declarations have to name what it is given. */
const LIBRARY = `import { define, type SerializationError, type TypeLike, t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { accessor, diff } from "typetape/objects";
import { plain, table } from "typetape/plain";
import { defineInterface, implementing, reflect, signature } from "typetape/reflect";
import { decodeStream, decodeTransform } from "typetape/stream";
const Row = t.object({ a: t.int });
export const [{ decode, encode }, rows, values, cells] = [json(Row), csv(Row), plain(Row), table(Row).decode];
export const parse = (text: string) => json(Row).tryDecode(text);
export const place = ({ code, path }: SerializationError) => ({ code, path });
export const page = <S extends TypeLike>(item: S) => t.object({ items: t.array(item), first: item });
export const maybe = <S extends TypeLike>(item: S) => t.nullable(item);
export class Item { name = ""; }
define(Item, { name: t.string });
export const checker = <S extends TypeLike>(item: S) => [plain(item), plain(item, { coerce: true })] as const;
export const forms = [plain(Item), plain(Row, { coerce: true }), t.array(Item), t.partial(Item), t.partial(Row), t.extend(Row, { b: t.field(t.enum(["a"]), { name: "c" }) })] as const;
export const open = t.array(t.object({ rest: t.field(t.record(t.unknown), { rest: true }) }));
export const streams = [decodeStream(json(Row), ""), decodeTransform(json(Row))] as const;
export const { kind, constraints, constructorSignature } = reflect(Row);
export const { options, kind: memberKind } = reflect(Row).member("a");
export const found = [reflect(Row).attributes(), constructorSignature?.parameters] as const;
export const marks = [implementing(defineInterface<{ a: 1 }>("A")), signature({ a: t.int })] as const;
export const operations = [accessor(Row, "a"), diff(1, 2)] as const;`;

describe.each([
  ["the tarball", tarball],
  ["the repository, as it is committed", `git+${pathToFileURL(resolve("."))}`],
])("an empty project with %s", (name, specifier) => {
  const project = join(folder, name.split(/\W/)[1]);
  const example = `${README_EXAMPLE}\n${ENTRIES.map((entry, index) => `import * as entry${index} from "${entry}"; entry${index};`).join("\n")}`;
  const compile = (...args) => run(project, tool("tsc"), "--strict", "--target", "es2022", ...args);

  test("installs it", () => {
    writeFiles(install(project, specifier), {
      "example.mts": example,
      "example.cts": example,
      "example.ts": example,
      "library.mts": LIBRARY,
      "model.cjs": MODEL,
      "mixed.mjs": MIXED,
    });
    expect(run(project, "npm", "ls", "--all", "--parseable").trim().split("\n")).toHaveLength(2);
  });

  test.each(["mts", "cts"])(
    "runs the README's example as .%s, with types under nodenext",
    (extension) => {
      compile("--module", "nodenext", `example.${extension}`);
      const output = run(
        project,
        process.execPath,
        "--no-experimental-require-module",
        `example.${extension.replace("t", "j")}`,
      );
      expect(README_LINES).toHaveLength(2);
      for (const line of README_LINES) expect(output).toContain(line);
    },
  );

  test("has types under bundler", () => {
    expect(
      compile("--module", "preserve", "--moduleResolution", "bundler", "--noEmit", "example.ts"),
    ).toBe("");
  });

  test("lets a library emit its declarations", () => {
    expect(compile("--module", "nodenext", "--declaration", "library.mts")).toBe("");
  });

  test("mixes the models, codecs, streams and errors of both module systems", () => {
    expect(run(project, process.execPath, "mixed.mjs")).toBe("2,3\n");
  });

  test("has the command", () => {
    expect(run(project, join(project, "node_modules/.bin/typetape"), "--help")).toMatch(
      "Usage: typetape",
    );
  });
});
