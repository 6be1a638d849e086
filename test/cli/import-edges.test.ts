import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { json } from "typetape/json";
import { beforeAll, expect, test } from "vitest";
import { commandIn } from "../support/cli.js";
import { compile } from "./import-support.js";

const FOLDER = "build/test-import-edges";
const WIDE = `{"title": "Wide", "type": "object", "additionalProperties": false, "properties": {
  "a": {"type": "integer", "format": "int64", "enum": [1, 9007199254740993]},
  "b": {"type": "integer", "maximum": 9223372036854775807, "default": 9007199254740993},
  "c": {"type": "number", "maximum": 9223372036854775807, "default": 9007199254740993},
  "d": {"enum": ["x", 0.5, 9007199254740993]},
  "secret": {"type": "string", "minLength": 2, "writeOnly": true},
  "open": {"type": "object", "properties": {"a": {}}},
  "shut": {"type": "object", "additionalProperties": false}}}`;
const API = `export interface A { a: string; [k: string]: unknown }
export interface B { others?: string; [k: string]: string | undefined }
export type C = Record<number, string>;`;

const run = commandIn(FOLDER, { "wide.json": WIDE, "wide.yaml": WIDE, "api.ts": API });
const read = (name) => readFileSync(join(FOLDER, name), "utf8");
const load = (name) => import(resolve(FOLDER, `${name}.js`));
let errors = [];

beforeAll(() => {
  for (const line of ["wide.json -o wide.ts", "api.ts -o types.ts"])
    expect(run(`import ${line}`), line).toMatchObject({ status: 0 });
  writeFileSync(join(FOLDER, "changed.ts"), API.replace("a: string", "a?: string"));
  writeFileSync(join(FOLDER, "drift.ts"), read("types.ts").replace("./api.js", "./changed.js"));
  errors = compile(FOLDER);
}, 120_000);

test("only the source that has drifted fails to compile", () => {
  expect(errors).toEqual([expect.stringContaining("/drift.ts")]);
});

test("64-bit integers keep their digits", async () => {
  const codec = json((await load("wide")).Wide);
  const big = 9007199254740993n;
  expect(codec.decode(`{"a":${big},"d":${big}}`)).toEqual({ a: big, b: big, d: big });
  expect(codec.decode('{"b":9223372036854775807,"d":0.5}')).toEqual({ b: 2n ** 63n - 1n, d: 0.5 });
  for (const text of ['{"a":9007199254740992}', '{"b":9223372036854775808}'])
    expect(codec.tryDecode(text).ok, text).toBe(false);
  expect(read("wide.ts")).toContain("Not checked: the last digits of maximum at #/properties/c");
  expect(read("wide.ts")).toContain("The default 9007199254740993n is not filled in");
  expect(run("import wide.yaml").out).toBe(read("wide.ts"));
});

test("writeOnly and each strict object have a comment", () => {
  const source = read("wide.ts");
  expect(source).toMatch(/Not checked: writeOnly.*\n.* secret\?/);
  const strict = source.matchAll(/class (\w+) \{\n {2}\/\/ Not checked: additionalProperties/g);
  expect(Array.from(strict, ([, name]) => name)).toEqual(["WideShut", "Wide"]);
});

test("index signatures beside members, and for numbers", async () => {
  const { A, C } = await load("types");
  expect(json(A).decode('{"a":"x","b":1}')).toEqual({ a: "x", others: { b: 1 } });
  expect(json(C).decode('{"1":"x","-0.5":"y"}')).toEqual({ 1: "x", "-0.5": "y" });
  expect(json(C).tryDecode('{"a":"x"}').ok).toBe(false);
});
