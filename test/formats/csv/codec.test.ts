import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { field, model, t } from "typetape";
import { csv } from "typetape/csv";
import { expect, test } from "vitest";
import { describeCorpus } from "../../support/corpus.js";
import { badDefinition, failure } from "../../support/errors.js";

const lines = (type, options) => csv(type, { newline: "\n", ...options });
const Text = t.object({ v: t.string });
const Place = t.object({ city: t.string, zip: t.int });

@model({ tag: "kind", abstract: true })
abstract class Shape {}
@model({ name: "circle" })
class Circle extends Shape {
  @field(t.number) radius = 1;
}
@model({ name: "box" })
class Box extends Shape {
  @field(t.tuple([t.int, t.int])) size: [number, number] = [2, 3];
}

test.each([
  [
    "null and the empty text",
    t.tuple([t.nullable(t.int), t.nullable(t.string), t.nullable(t.string)]),
    [[1, null, ""]],
    '1,,""\n',
  ],
  [
    "nested members",
    t.object({ id: t.int, home: t.optional(Place) }),
    [{ id: 1, home: { city: "a", zip: 2 } }, { id: 2 }],
    "id,home.city,home.zip\n1,a,2\n2,,\n",
  ],
  [
    "titles",
    t.object({ mass: t.field(t.int, { title: "Mass, in g" }) }),
    [{ mass: 1 }],
    '"Mass, in g"\n1\n',
  ],
  ["no rows", Place, [], "city,zip\n"],
  ["no header", Place, [{ city: "a", zip: 1 }], "a,1\n", { header: false }],
  [
    "subclasses",
    Shape,
    [new Circle(), new Box()],
    "kind,radius,size.0,size.1\ncircle,1,,\nbox,,2,3\n",
  ],
  ["any columns", t.record(t.string), [{ a: "1", "b c": "" }], 'a,b c\n1,""\n'],
  [
    "the rest",
    t.object({ id: t.int, years: t.field(t.map(t.int, t.number), { rest: true }) }),
    [
      { id: 1, years: new Map([[2023, 0.5]]) },
      { id: 2, years: new Map([[2024, 1]]) },
    ],
    "id,2023,2024\n1,0.5,\n2,,1\n",
  ],
  [
    "a row of nulls",
    t.object({ a: t.nullable(t.string), b: t.nullable(t.int) }),
    [{ a: null, b: null }],
    'a,b\n,""\n',
  ],
  [
    "a null value",
    t.object({ a: t.optional(t.nullable(t.string)), b: t.string }),
    [{ a: null, b: "NA" }, { b: "" }, { a: "NA", b: "x" }],
    'a,b\nNA,"NA"\n,""\n"NA",x\n',
    { nullValues: ["NA"] },
  ],
  [
    "a decimal comma",
    t.tuple([t.number, t.decimal]),
    [[1.234, "2.50"]],
    "1,234;2,50\n",
    { decimal: ",", delimiter: ";" },
  ],
  ["one among commas", t.tuple([t.number, t.int]), [[-1.5, 1]], '"-1,5",1\n', { decimal: "," }],
  ["a byte-order mark", Text, [{ v: "é" }], "\ufeffv\né\n", { byteOrderMark: true }],
  [
    "quotes",
    t.string,
    [" a", 'a"b', "a\r\nb", "a;b", "sep=;"],
    '" a"\n"a""b"\n"a\r\nb"\n"a;b"\n"sep=;"\n',
  ],
])("the form of %s", (_name, type, rows, text, options) => {
  expect(lines(type, options).stringify(rows)).toBe(text);
  expect(lines(type, options).decode(text)).toStrictEqual(rows);
  expect(csv(type, options).decode(csv(type, options).encode(rows))).toStrictEqual(rows);
});

test("three kinds of line end are three lines, and CRLF is written", () => {
  expect(csv(t.string).decode("a\r\nb\nc\r\n")).toEqual(["a", "b", "c"]);
  expect(csv(t.string).stringify(["a", "b"])).toBe("a\r\nb\r\n");
});

test("an empty cell is the default, or else the empty text; a row may end before optional cells", () => {
  @model()
  class Row {
    @field(t.string) a!: string;
    @field(t.string) b = "initial";
    @field(t.int, { default: 7 }) c!: number;
    @field(t.optional(t.string)) d?: string;
  }
  expect(csv(Row).decode('a,b,c,d\n,,,x\nNA,"",1\n5" disk')).toEqual([
    { a: "", b: "initial", c: 7, d: "x" },
    { a: "NA", b: "", c: 1 },
    { a: '5" disk', b: "initial", c: 7 },
  ]);
});

test("one codec reads files with other headers in turn", () => {
  const { decode } = csv(Place);
  for (const text of [
    "city,zip\na,1",
    "zip,city\n1,a",
    "zip,city,x\n1,a,",
    "zip;city\n1;a",
    "city,zip\na,1",
  ])
    for (const input of [text, Buffer.from(text)])
      expect(decode(input)).toEqual([{ city: "a", zip: 1 }]);
});

test.each(["=1+1", "+1", "-1", "@a", "\t=1", "\r=1", "  =1", "＝1", "'=1", "''-1"])(
  "the text %j stays text in a spreadsheet",
  (v) => {
    const type = t.object({
      v: t.field(t.string, { title: "=title" }),
      kind: t.literal("-x"),
      n: t.int,
    });
    const rows = [{ v, kind: "-x", n: -1 }];
    const text = csv(type).stringify(rows);
    expect(Papa.parse(text, { skipEmptyLines: true }).data).toEqual([
      ["'=title", "kind", "n"],
      [`'${v}`, "'-x", "-1"],
    ]);
    expect(csv(type).decode(text)).toEqual(rows);
    const unguarded = csv(type, { escapeFormulas: false });
    expect(Papa.parse(unguarded.stringify(rows)).data[1][0]).toBe(v);
    expect(unguarded.decode(unguarded.stringify(rows))).toEqual(rows);
  },
);

test("other apostrophes and unguarded formulas are read as they are", () => {
  expect(csv(t.string).decode("'tis\n=1\n'")).toEqual(["'tis", "=1", "'"]);
});

const Order = t.object({
  id: t.check(t.int, { min: 1 }),
  to: t.field(t.optional(t.check(Place, { test: ({ zip }) => zip > 0 })), { title: "Ship to" }),
});
const HEADER = "ID,Ship to.city,Ship to.zip\n";

test.each([
  [
    `${HEADER}1,"é\n",1\n\n2,b,x`,
    { code: "type", path: [1, "Ship to", "zip"], line: 5, column: 5, actual: '"x"' },
  ],
  [
    `${HEADER}0,,`,
    { code: "constraint", path: [0, "id"], message: expect.stringContaining('titled "ID"') },
  ],
  [`${HEADER}1,a,0`, { code: "constraint", path: [0, "Ship to"], line: 2 }],
  [`${HEADER}1,a,`, { code: "missing", path: [0, "Ship to", "zip"], actual: "an empty cell" }],
  [`${HEADER}1,a`, { code: "missing", path: [0, "Ship to", "zip"], actual: "a row of 2 cells" }],
  [`${HEADER}1,a,b,1`, { code: "syntax", path: [0], column: 7, expected: "a row of 3 cells" }],
  [`${HEADER}1,"a"b,1`, { code: "syntax", path: [0, "Ship to", "city"], column: 3 }],
  [
    `${HEADER}1,"a,1\n2,b,2\n`,
    { code: "syntax", line: 2, column: 3, expected: "the closing quote of this cell" },
  ],
  ["Report\nnumber,Ship to.city\n1,a", { code: "missing", path: ["id"], line: 2 }],
  ["1,a,1", { code: "missing", message: expect.stringContaining("header: false") }],
  ["id,ID\n1,2", { code: "syntax", column: 4, expected: 'one column "id"' }],
  ["", { code: "syntax", expected: "a header" }],
])("bad input has its line, its title and its cell (%#)", (text, error) => {
  expect(failure(() => csv(Order).decode(text))).toMatchObject(error);
  expect(csv(Order).decode("id\n1")).toEqual([{ id: 1 }]);
});

test("an unknown column is an error on request, with or without a title", () => {
  const { decode } = csv(Text, { unknownFields: "error" });
  expect(failure(() => decode("v,w\na,"))).toMatchObject({
    code: "unknown-field",
    path: ["w"],
    line: 1,
  });
  expect(failure(() => decode("v,\na,\na,b"))).toMatchObject({
    code: "unknown-field",
    path: [1],
    line: 3,
  });
});

test.each([
  [t.object({ n: t.int, a: t.optional(t.nullable(t.int)) }), [{ n: 1 }], [0, "a"], "nullValues"],
  [t.object({ a: t.nullable(t.string) }), [{ a: "a" }, { a: null }], [1], "nullValues"],
  [
    t.object({ n: t.int, a: t.nullable(t.object({ b: t.optional(t.string) })) }),
    [{ n: 1, a: {} }],
    [0, "a"],
    "no object",
  ],
  [t.record(t.string), [{ a: "1" }, { a: "1", b: "2" }], [0], "every key"],
  [t.nullable(t.string), [null], [0], "nullValues"],
  [t.record(t.int), [{ " a": 1 }], [0, " a"], "no space"],
  [Text, [{ v: "a".repeat(40).concat("\ud800") }], [0, "v"], "surrogate"],
])("what would be read back as something else is not written (%#)", (type, rows, path, words) => {
  expect(failure(() => csv(type).encode(rows))).toMatchObject({
    path,
    message: expect.stringContaining(words),
  });
});

const Chain = t.object({ next: t.optional(t.lazy(() => Chain)) });

test.each([
  [t.object({ a: t.array(t.int) }), /^csv: \$\.a: a list has no fixed columns; t\.convert/],
  [t.object({ a: t.record(t.int) }), /a map has no fixed columns/],
  [Chain, /holds itself/],
  [t.object({ a: t.unknown }), /declare the type/],
  [t.object({ a: t.union([t.int, t.string]) }), /cannot be told apart/],
  [t.union([Text, Place]), /give the union a tag/],
  [t.object({ a: t.int, A: t.int }), /has the title "a" too/],
  [t.nullable(Text), /a row cannot be null/],
  [t.object({}), /needs a column/],
  [t.record(t.int), /need a header/, { header: false }],
  [Text, /no option references/, { references: "preserve" }],
  [Text, /option delimiter/, { delimiter: "." }],
])("what CSV cannot express is a DefinitionError that says why (%#)", (type, message, options) => {
  expect(badDefinition(() => csv(type, options)).message).toMatch(message);
});

describeCorpus("csv", (folder) => {
  test("the 11 pairs of csv-spectrum", () => {
    const names = readdirSync(join(folder, "csv-spectrum/csvs")).map((name) =>
      name.replace(".csv", ""),
    );
    expect(names).toHaveLength(11);
    for (const name of names) {
      const expected = JSON.parse(
        readFileSync(join(folder, `csv-spectrum/json/${name}.json`), "utf8"),
      );
      const Row = t.object(
        Object.fromEntries(Object.keys(expected[0]).map((key) => [key, t.string])),
      );
      for (const codec of [csv(Row), csv(t.record(t.string))]) {
        expect(
          codec.decode(readFileSync(join(folder, `csv-spectrum/csvs/${name}.csv`))),
          name,
        ).toEqual(expected);
        expect(
          Papa.parse(codec.stringify(expected), { header: true, skipEmptyLines: true }).data,
        ).toEqual(expected);
      }
    }
  });

  test("the penguins", () => {
    const measure = t.nullable(t.number);
    const Penguin = t.object({
      species: t.enum(["Adelie", "Chinstrap", "Gentoo"]),
      island: t.string,
      billLengthMm: measure,
      billDepthMm: measure,
      flipperLengthMm: t.nullable(t.int),
      bodyMassG: t.nullable(t.int),
      sex: t.nullable(t.enum(["male", "female"])),
      year: t.int,
    });
    const text = readFileSync(join(folder, "penguins/penguins.csv"), "utf8");
    const codec = lines(Penguin, { naming: "snake_case", nullValues: ["NA"] });
    const penguins = codec.decode(text);
    expect([
      penguins.length,
      penguins.filter(({ sex }) => sex === null).length,
      penguins[0].billLengthMm,
    ]).toEqual([344, 11, 39.1]);
    expect(codec.stringify(penguins)).toBe(text);
  });

  test("the raw penguins, by their titles", () => {
    const titled = (type, title) => t.field(type, { title });
    const Raw = t.object({
      stage: t.string,
      day: titled(t.date, "Date Egg"),
      delta: titled(t.nullable(t.number), "Delta 15 N (o/oo)"),
      comments: t.optional(t.string),
    });
    const text = readFileSync(join(folder, "penguins/penguins_raw.csv"), "utf8");
    const expected = Papa.parse(text, { header: true, skipEmptyLines: true }).data.map((row) => ({
      stage: row.Stage,
      day: new Date(row["Date Egg"]),
      delta: Number(row["Delta 15 N (o/oo)"]) || null,
      comments: row.Comments === "NA" ? undefined : row.Comments,
    }));
    expect(csv(Raw, { nullValues: ["NA"] }).decode(text)).toEqual(expected);
  });
});

test("text that starts like another encoding is read back as it was", () => {
  const codec = csv(t.string);
  const starts = ["\0", "a", "\ufeff", "\xff", "\xfe"];
  for (const text of starts.flatMap((a) => starts.flatMap((b) => [a + b, `${a}${b}\0\0`])))
    expect(codec.decode(codec.encode([text, "b"]))).toEqual([text, "b"]);
});
