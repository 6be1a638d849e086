import { execFileSync } from "node:child_process";
import { t } from "typetape";
import { table } from "typetape/plain";
import { beforeAll, expect, test } from "vitest";
import { badDefinition, failure } from "../../support/errors.js";

const Item = t.object({
  code: t.field(t.string, { title: "Item code" }),
  count: t.bigint,
  sold: t.boolean,
  day: t.nullable(t.date),
  size: t.optional(t.tuple([t.number, t.number])),
});
const HEADER = ["Item code", "count", "sold", "day", "size.0", "size.1"];
const ITEMS = [
  { code: "=007", count: 1n, sold: true, day: new Date(0), size: [1.5, 2] },
  { code: "12", count: 2n, sold: false, day: null },
];

test("cells are typed, and titles come from the members", () => {
  const grid = [
    HEADER,
    ["=007", 1n, true, new Date(0), 1.5, 2],
    ["12", 2n, false, null, undefined, undefined],
  ];
  expect(table(Item).encode(ITEMS)).toStrictEqual(grid);
  expect(table(Item).decode(grid)).toStrictEqual(ITEMS);
  expect(
    table(Item, { header: false }).decode(table(Item, { header: false }).encode(ITEMS)),
  ).toStrictEqual(ITEMS);
});

test("a sheet as people keep it, and the cells of a database", () => {
  const grid = [
    ["Stock"],
    undefined,
    [undefined, " SOLD", "day", "code", "Count", "size.1", "size.0", "other"],
    [undefined, 1, "1970-01-01", "=007", " 1 ", "2", 1.5, { formula: "A1" }],
    [null, "", undefined, " "],
    ["aside", "FALSE", "NA", 12, 2],
  ];
  expect(table(Item, { nullValues: ["NA"] }).decode(grid)).toStrictEqual(ITEMS);
});

test("a row of nulls is a row where the type takes one, and null is no empty text", () => {
  expect(table(t.object({ a: t.nullable(t.int) })).decode([["a"], [null], []])).toEqual([
    { a: null },
  ]);
  const { decode } = table(t.object({ a: t.string, b: t.int }));
  expect(
    decode([
      ["a", "b"],
      [undefined, 1],
    ]),
  ).toEqual([{ a: "", b: 1 }]);
  expect(
    failure(() =>
      decode([
        ["a", "b"],
        [null, 1],
      ]),
    ),
  ).toMatchObject({ code: "type", path: [0, "a"] });
});

test.each([
  [
    [["Stock"], HEADER, [], ["a", 1.5, true]],
    { code: "type", path: [0, "count"], line: 4, column: 2, actual: "1.5" },
  ],
  [[HEADER, [2 ** 60, 1, true]], { code: "type", path: [0, "Item code"] }],
  [[HEADER, ["a", "1,234", true]], { code: "type", actual: '"1,234"' }],
  [
    [HEADER, ["a", 1]],
    { code: "missing", path: [0, "sold"], line: 2, column: 3, actual: "an empty cell" },
  ],
  [[HEADER, ["a", 1, true, null, 1, 2, 3]], { code: "syntax", column: 7 }],
  [[["Item code", "count"]], { code: "missing", expected: 'the column "sold"' }],
  [[HEADER, { code: "a" }], { code: "type", line: 2 }],
  ["a,b", { code: "type", expected: "an array of rows" }],
])("bad input has its row and its column (%#)", (grid, error) => {
  expect(failure(() => table(Item).decode(grid))).toMatchObject(error);
});

test("the rest has a column for each key", () => {
  const codec = table(t.object({ id: t.int, more: t.field(t.record(t.number), { rest: true }) }));
  const rows = [
    { id: 1, more: { a: 1 } },
    { id: 2, more: { b: 2 } },
  ];
  expect(codec.encode(rows)).toEqual([
    ["id", "a", "b"],
    [1, 1, undefined],
    [2, undefined, 2],
  ]);
  expect(codec.decode(codec.encode(rows))).toStrictEqual(rows);
});

test("what has no columns is a DefinitionError, and a row that would be passed over is not written", () => {
  expect(badDefinition(() => table(t.object({ a: t.array(t.int) }))).message).toMatch(
    /^table: \$\.a: a list/,
  );
  expect(failure(() => table(t.object({ a: t.string })).encode([{ a: "" }])).path).toEqual([0]);
});

beforeAll(() => void execFileSync("node_modules/.bin/tsc", ["-p", "examples"]));

test.each([
  ["xlsx", "Read back 3 equal instances of Product"],
  [
    "sqlite",
    "Order { id: 9007199254740993n, paid: true, placed: 2024-02-29T12:30:00.000Z, customer: Customer { name: 'Ada', city: null } }",
  ],
])("the example with %s", (name, line) => {
  expect(
    execFileSync(process.execPath, [`build/examples/tables/${name}.js`], { encoding: "utf8" }),
  ).toContain(line);
});

test("an extra cell takes its turn among the faults", () => {
  const grid = [["a"], ["x"], [1, 2], ["y"]];
  const lines = (maxErrors) =>
    table(t.object({ a: t.int }), { maxErrors })
      .tryDecode(grid)
      .error.errors.map(({ line }) => line);
  expect([1, 2, 5].map(lines)).toEqual([[2], [2, 3], [2, 3, 4]]);
});
