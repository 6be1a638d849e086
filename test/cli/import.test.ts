import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { json } from "typetape/json";
import { beforeAll, describe, expect, test } from "vitest";
import { commandIn } from "../support/cli.js";
import { compile } from "./import-support.js";

const FOLDER = "build/test-import";

const SHOP = `openapi: 3.0.3
components:
  schemas:
    Address:
      description: Where parcels go.
      type: object
      required: [city]
      properties:
        city: { type: string, minLength: 1 }
    order:
      type: object
      required: [id, placed, to]
      properties:
        id: { type: integer, format: int64, description: Größer als 2^53. }
        placed: { type: string, format: date-time }
        due: { type: string, format: date, default: 2024-02-29 }
        to: { $ref: "#/components/schemas/Address" }
        bill-to: { nullable: true, allOf: [{ $ref: "#/components/schemas/Address" }] }
        parts: { type: array, items: { $ref: "#/components/schemas/order" }, deprecated: true }
`;

// biome-ignore lint/suspicious/noTemplateCurlyInString: it has to stay text
const EVIL = '*/ throw new Error("ran"); /* \u2028 `${0}` \\ \u202e"\n@ts-expect-error';
const HOSTILE = {
  title: EVIL,
  description: EVIL,
  type: "object",
  properties: {
    [EVIL]: { type: "string", description: EVIL, default: EVIL },
    ["__proto__"]: {
      type: "object",
      properties: { a: { enum: [EVIL, 1] } },
      not: { required: ["b"] },
    },
    constructor: { type: "string", pattern: "^/\n\u2028*/$" },
    toString: { type: "string", pattern: "^[\\w-.]\\_$" },
    "#x": { $ref: "#/$defs/Date" },
    "": { $ref: "#/$defs/t" },
    "1": { type: "object", default: { ["__proto__"]: { a: 1 } } },
    none: false,
    others: {
      type: "object",
      properties: { others: {} },
      additionalProperties: { type: "integer" },
    },
  },
  $defs: {
    Date: { type: "string", format: "date-time" },
    t: { anyOf: [{ type: "string" }, { type: "array", items: { $ref: "#/$defs/t" } }] },
    [EVIL]: { type: "object", patternProperties: { "^a": { type: "number" } } },
    class: { $ref: "#/$defs/t" },
  },
};

const API = `import type { Money } from "./money.js";
export enum Role { Admin = "admin", "Not yet" = "guest" }
export type UserId = string & { readonly brand: "user" };
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
interface Page<T> { items: readonly T[]; next?: string }
interface Cat { kind: "cat"; lives: number }
interface Dog { kind: "dog"; friend?: Cat | Dog }
/** Someone with an account. */
export interface User {
  id: UserId;
  readonly name: string;
  email?: string;
  role: Role;
  seen: Date | null;
  credit?: Money;
  pets: (Cat | Dog)[];
  friends?: Page<User>;
  tags?: ReadonlySet<string>;
  counts?: Map<string, bigint>;
  at?: [number, number];
  data?: Json;
  more?: Record<string, unknown>;
  note?: unknown;
  link?: URL;
  photo?: Uint8Array;
  deep?: { a: { b: { c: { d: { last: number }[] }[] }[] }[] };
}
`;

const DRIFTS = [
  ["email?: string", "email: string"],
  ["readonly name: string", "name?: string"],
  ["readonly name: string", "name: string | null"],
  ["Date | null", "Date"],
  ["Date | null", "string | null"],
  ["email?: string;", ""],
  ["email?: string", "email?: string; phone?: string"],
  ["email?: string", "email?: any"],
  ["note?: unknown", "note: unknown"],
  ['Admin = "admin"', 'Admin = "admin", Owner = "owner"'],
  ["lives: number", "lives: number; toy?: string"],
  ["(Cat | Dog)[]", "(Cat | Dog | (Cat & { age: number }))[]"],
  ["[number, number]", "[number, number, number]"],
  ["Map<string, bigint>", "Map<string, bigint | null>"],
  ["last: number", "last: number; after?: number"],
];

const run = commandIn(FOLDER, {
  "shop.yaml": SHOP,
  "hostile.json": JSON.stringify(HOSTILE),
  "api.ts": API,
  "money.ts": Buffer.from("\ufeffexport interface Money { cents: bigint }"),
  "bad.cts": "export interface Job { run(): void }\nexport type When = { at: string | Date };",
});
const read = (name) => readFileSync(join(FOLDER, name), "utf8");
const load = (name) => import(resolve(FOLDER, `${name}.js`));
let errors = [];

beforeAll(() => {
  for (const line of [
    "shop.yaml -o shop.ts",
    "hostile.json --name Main -o hostile-classes.ts",
    "hostile.json --name Main --as objects -o hostile-objects.ts",
    "api.ts --type User -o user-objects.ts",
    "api.ts --as classes -o user-classes.ts",
  ])
    expect(run(`import ${line}`), line).toMatchObject({ status: 0 });
  for (const [index, [from, to]] of DRIFTS.entries()) {
    writeFileSync(join(FOLDER, `api-${index}.ts`), API.replace(from, to));
    writeFileSync(
      join(FOLDER, `drift-${index}.ts`),
      read("user-objects.ts").replace("./api.js", `./api-${index}.js`),
    );
  }
  errors = compile(FOLDER);
}, 120_000);

test("all the output compiles", () => {
  expect(errors.filter((line) => !line.includes("/drift-"))).toEqual([]);
});

describe("from a schema", () => {
  test("classes, with shared types named once and descriptions as comments", async () => {
    expect(read("shop.ts")).toBe(`import { field, model, t } from "typetape";

/** Where parcels go. */
@model()
export class Address {
  @field(t.check(t.string, { minLength: 1 })) city!: string;
}

@model()
export class Order {
  /** Größer als 2^53. */
  @field(t.bigint) id!: bigint;
  @field(t.date) placed!: Date;
  @field(t.day, { default: new Date("2024-02-29T00:00:00.000Z") }) due!: Date;
  @field(Address) to!: Address;
  @field(t.optional(t.nullable(Address))) "bill-to"?: Address | null;
  /** @deprecated */
  @field(t.optional(t.array(t.lazy(() => Order)))) parts?: Order[];
}
`);
    const { Order, Address } = await load("shop");
    const order = json(Order).decode(
      '{"id":9007199254740993,"placed":"2024-01-01T00:00:00Z","to":{"city":"Oslo"}}',
    );
    expect(order).toMatchObject({ id: 9007199254740993n, due: new Date("2024-02-29") });
    expect(order.to).toBeInstanceOf(Address);
  });

  test("a file as people save it gives the same source", () => {
    const crlf = SHOP.replaceAll("\n", "\r\n");
    const wide = Buffer.from(`\ufeff${crlf}`, "utf16le");
    for (const bytes of [Buffer.from(`\ufeff${crlf}`), wide, Buffer.from(wide).swap16()])
      expect(run("import -", bytes).out).toBe(read("shop.ts"));
    expect(run("import -", Buffer.from(SHOP, "latin1")).err).toContain("save it as UTF-8");
  });

  test.each(["classes", "objects"])("text stays text in %s", async (style) => {
    const codec = json((await load(`hostile-${style}`)).Main);
    const input = {
      ["__proto__"]: { a: EVIL },
      constructor: "//",
      toString: "._",
      "": [["a"]],
      others: { others: "x", n: 1 },
    };
    const output = JSON.parse(
      codec.stringify(codec.decode(JSON.stringify({ ...input, constructor: "/\n/" }))),
    );
    expect(output).toEqual({
      ...input,
      constructor: "/\n/",
      [EVIL]: EVIL,
      1: { ["__proto__"]: { a: 1 } },
    });
    for (const text of [
      '{"constructor":"x"}',
      '{"none":null}',
      '{"none":true}',
      '{"others":{"n":"1"}}',
    ])
      expect(codec.tryDecode(text).ok, text).toBe(false);
    expect(read(`hostile-${style}.ts`)).not.toMatch(/[\u2028\u202e]/);
  });

  test("what is not checked is said, in the source and on the terminal", () => {
    const schema = {
      type: "object",
      additionalProperties: false,
      properties: { a: { pattern: "^(a+)+$" }, b: { not: {} } },
    };
    const { status, out, err } = run("import", JSON.stringify(schema));
    expect(status).toBe(0);
    for (const words of [
      "additionalProperties: false",
      "the unsafe pattern at #/properties/a",
      "not at #/properties/b",
    ])
      for (const text of [out, err]) expect(text).toContain(`Not checked: ${words}`);
  });

  test("--type chooses by a name or by a pointer", () => {
    expect(run("import shop.yaml --type Address").out).not.toContain("Order");
    const line = "import shop.yaml --type #/components/schemas/order/properties/id --name Id";
    expect(run(line).out).toContain("export const Id = t.bigint;");
  });

  test.each([
    ["import shop.yaml --type User", "", 2, "There is no type User, only Address, order"],
    ["import shop.yaml --as enums", "", 2, "--as takes classes or objects"],
    ["import none.json", "", 2, "none.json: there is no such file"],
    ["import", '{"user":1}', 2, "use typetape infer"],
    [
      "import",
      '{"items":{"$ref":"other.json"}}',
      2,
      '#/items/$ref: "other.json" is outside the document',
    ],
    ["import", '{"type":\n}', 1, "<stdin>:2:1: "],
    ["import", "type: object\n  title: [", 1, "<stdin>:1:7: Expected YAML"],
    ["import bad.cts --type Job", "", 2, "Job.run: () => void has no description"],
    ["import bad.cts --type When", "", 2, "When.at: two members of the union are alike in JSON"],
  ])("%s %s is refused", (line, input, status, words) => {
    expect(run(line, input)).toMatchObject({
      status,
      out: "",
      err: expect.stringContaining(words),
    });
  });
});

describe("from TypeScript", () => {
  test.each(["objects", "classes"])("%s read what the interface says", async (style) => {
    const codec = json((await load(`user-${style}`)).User);
    const user = {
      id: "7",
      name: "Ada",
      role: "guest",
      seen: null,
      pets: [{ kind: "cat", lives: 9 }],
    };
    const text = JSON.stringify({ ...user, seen: "2024-02-29", credit: { cents: 5 }, tags: ["a"] });
    expect(codec.decode(text)).toEqual({
      ...user,
      seen: new Date("2024-02-29"),
      credit: { cents: 5n },
      tags: new Set("a"),
    });
    expect(codec.tryDecode(JSON.stringify({ ...user, email: null })).ok).toBe(false);
    expect(read(`user-${style}.ts`)).toContain("/** Someone with an account. */");
  });

  test.each([...DRIFTS.entries()])("drift %i stops the compiler: %j", (index) => {
    expect(
      errors.filter((line) => line.includes(`/drift-${index}.ts`) && line.includes("TS1360")),
    ).not.toEqual([]);
  });
});

test("a missing peer is named", () => {
  const folder = mkdtempSync(join(tmpdir(), "typetape-"));
  cpSync("dist", join(folder, "dist"), {
    recursive: true,
    filter: (path) => !/cjs|types$|\.map$/.test(path),
  });
  cpSync("package.json", join(folder, "package.json"));
  const errorFor = (file) =>
    spawnSync(process.execPath, [join(folder, "dist/cli.js"), "import", join(FOLDER, file)], {
      encoding: "utf8",
    }).stderr;
  const messages = ["shop.yaml", "api.ts"].map(errorFor);
  rmSync(folder, { recursive: true });
  expect(messages).toEqual([
    "typetape: Reading YAML needs the package yaml: npm install --save-dev yaml\n",
    "typetape: Reading TypeScript needs the package ts-morph: npm install --save-dev ts-morph\n",
  ]);
});
