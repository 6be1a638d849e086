// Titles that repeat or are empty, delimiters that the rows settle, and what a column takes for no value.
import { define, t } from "typetape";
import { csv } from "typetape/csv";
import { table } from "typetape/plain";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../../support/errors.js";
import { expectForm, expectRows, refusal } from "./support.js";

const titled = (type, title) => t.field(type, { title });
const gridOf = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
const Notes = t.object({ id: t.int, note: t.string, second: titled(t.string, "note") });
const Indexed = t.object({ region: titled(t.string, ""), n: t.int });
const Country = t.object({ code: t.nullable(t.string), gdp: t.nullable(t.int) });
const COUNTRIES = [
  { code: "NA", gdp: 12 },
  { code: "NO", gdp: null },
];

test.each([
  ["a repeated title", Notes, {}, [{ id: 1, note: "a", second: "b" }], "id,note,note\n1,a,b\n"],
  ["an empty title", Indexed, {}, [{ region: "north", n: 1 }], '"",n\nnorth,1\n'],
  ["one without quotes", Indexed, { quote: false }, [{ region: "north", n: 1 }], ",n\nnorth,1\n"],
  [
    "a column's null values",
    Country,
    { columnNullValues: { GDP: ["NA"] } },
    COUNTRIES,
    "code,gdp\nNA,12\nNO,NA\n",
  ],
  [
    "a column without any",
    Country,
    { nullValues: ["NA"], columnNullValues: { code: [] } },
    COUNTRIES,
    "code,gdp\nNA,12\nNO,NA\n",
  ],
  [
    "null values under a repeated title",
    t.object({ n: t.nullable(t.int), m: titled(t.nullable(t.int), "n") }),
    { columnNullValues: { n: ["-"], m: ["?"] } },
    [{ n: null, m: null }],
    "n,n\n-,?\n",
  ],
])("the form of %s", async (_name, type, options, rows, text) => {
  await expectForm(type, options, rows, text);
  const { quote: _, ...shared } = options;
  const grid = table(type, shared);
  expect(grid.decode(gridOf(text.replaceAll('"', "")))).toEqual(rows);
  expect(grid.decode(grid.encode(rows))).toEqual(rows);
});

test.each([
  [Notes, "NOTE,id,Note\na,1,b", { id: 1, note: "a", second: "b" }],
  [Notes, "second,id,note\nb,1,a", { id: 1, note: "a", second: "b" }],
  [t.object({ id: t.int }), "id,note,note\n1,a,b", { id: 1 }],
  [Indexed, "Report,\n2024,\n,n,\nnorth,1,", { region: "north", n: 1 }],
  [t.object({ a: t.int }), "a,b,\n1,2,CR", { a: 1 }],
  [t.object({ b: t.int, side: titled(t.string, "") }), "a,b,\n1,2,CR", { b: 2, side: "CR" }],
  [
    t.object({ x: titled(t.int, ""), y: titled(t.int, ""), n: t.int }),
    ",n,\n1,2,3",
    { x: 1, y: 3, n: 2 },
  ],
])("columns are found in CSV and in a table (%#)", async (type, text, row) => {
  await expectRows(type, {}, text, [row]);
  expect(table(type).decode(gridOf(text))).toEqual([row]);
});

test.each([
  [Notes, "id,note\n1,a", 'the column "note"'],
  [Notes, "id,note,note,note\n1,a,b,c", '2 columns "note"'],
  [t.object({ note: t.string }), "note,note\na,b", 'option title: "note"'],
  [Indexed, ",,n\n,north,1", 'option title: ""'],
  [Indexed, "n\n1", 'the column ""'],
  [t.object({ b: t.int }), "a,b,\n1,2,5", 'option title: ""'],
  [t.record(t.string), "a,b;c\n1,2;3", "option delimiter"],
  [t.record(t.string), "a,b;c\n1\n2\n3;4", "option delimiter"],
])("what stays in doubt is refused (%#)", async (type, text, words) => {
  expect((await refusal(type, {}, text)).message).toMatch(words);
});

test("an error under a repeated title has the column of its own cell", () => {
  const Row = t.object({ n: t.int, m: titled(t.int, "n") });
  expect(failure(() => csv(Row).decode("n,n\n1,x"))).toMatchObject({ path: [0, "n"], column: 3 });
  expect(failure(() => table(Row).decode(gridOf("n,n\n1,x")))).toMatchObject({ column: 2 });
});

test.each([
  [t.object({ a: titled(t.int, "") }), "not empty"],
  [t.object({ a: t.field(t.int, { writeOnly: true }), b: titled(t.int, "a") }), "not written"],
])("a header that could not be read back is a DefinitionError (%#)", (type, words) => {
  expect(badDefinition(() => csv(type)).message).toMatch(words);
});

test.each([
  ["a;b;c;d;Price, net\n1;2;3;4;5", [{ a: "1", b: "2", c: "3", d: "4", "Price, net": "5" }]],
  ["a;Price, net\n1;5,50\n", [{ a: "1", "Price, net": "5,50" }]],
  [
    "a;b,c\r\n1;2,3\r\n4,5",
    [
      { "a;b": "1;2", c: "3" },
      { "a;b": "4", c: "5" },
    ],
  ],
])("the rows settle the delimiter of %j", (text, rows) =>
  expectRows(t.record(t.string), {}, text, rows),
);

test("they do so without a header too", () =>
  expectRows(t.tuple([t.string, t.string]), {}, "a,b;c\nd;e", [
    ["a,b", "c"],
    ["d", "e"],
  ]));

const Form = t.object({
  id: t.int,
  size: t.field(t.nullable(t.int), { default: 7 }),
  age: t.optional(t.nullable(t.int)),
  rank: t.nullable(t.int),
  kind: t.optional(t.enum(["a"])),
  note: t.optional(t.nullable(t.string)),
});

test("under blankAsAbsent, an empty cell is null only where it cannot be absent, or is a string's", async () => {
  const text = "id,size,age,rank,kind,note\n1,,,,,\n";
  const row = { id: 1, size: 7, rank: null, note: null };
  const options = { blankAsAbsent: true };
  await expectRows(Form, {}, text, [{ ...row, size: null, age: null }]);
  await expectRows(Form, options, text, [row]);
  await expectRows(Form, options, 'id,size,age,rank,kind,note\n1,"","","","",', [row]);
  expect(table(Form, options).decode(gridOf(text))).toEqual([{ ...row, note: "" }]);
  expect(
    table(Form, options).decode([
      ["id", "size", "rank"],
      [1, null],
    ]),
  ).toEqual([{ id: 1, size: null, rank: null }]);
});

test("under blankAsAbsent, null is written only as a null value", async () => {
  const rows = [{ id: 1, size: null, rank: null, note: "a" }];
  expect(failure(() => csv(Form, { blankAsAbsent: true }).encode(rows))).toMatchObject({
    path: [0, "size"],
    message: expect.stringContaining("nullValues"),
  });
  await expectForm(
    Form,
    { blankAsAbsent: true, nullValues: ["NA"] },
    rows,
    "id,size,age,rank,kind,note\n1,NA,,NA,,a\n",
  );
});

test("under nullAsAbsent, a null value or a null cell leaves a member to its default", async () => {
  class Named {
    constructor(
      readonly id,
      readonly name = "anon",
    ) {}
    unit = "kg";
  }
  define(
    Named,
    { id: t.int, name: t.optional(t.string), unit: t.string },
    { construct: ["id", "name"] },
  );
  const options = { nullAsAbsent: true, nullValues: ["NA"] };
  const text = "id,name,unit\n1,NA,NA";
  await expectRows(Named, options, text, [new Named(1)]);
  for (const grid of [
    gridOf(text),
    [
      ["id", "name", "unit"],
      [1, null, null],
    ],
  ])
    expect(table(Named, options).decode(grid)).toEqual([new Named(1)]);
  expect(
    failure(() =>
      table(t.object({ n: t.int, s: t.string }), options).decode([
        ["n", "s"],
        [1, null],
      ]),
    ).code,
  ).toBe("missing");
});

test("the line end of a header is never taken for an empty row", () => {
  const { decode } = csv(t.record(t.nullable(t.int)), { skipEmptyRows: false });
  for (const text of ["n\r1", "n\r\n1"]) expect(decode(text)).toEqual([{ n: 1 }]);
  for (const text of ["n\r1", "n\r\n1"]) expect(decode(Buffer.from(text))).toEqual([{ n: 1 }]);
  const title = "n".repeat(4095);
  expect(decode(`${title}\r\n1`)).toEqual([{ [title]: 1 }]);
});
