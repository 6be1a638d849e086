// Files as spreadsheets and people save them.
import { t } from "typetape";
import { csv } from "typetape/csv";
import { table } from "typetape/plain";
import { decodeStream } from "typetape/stream";
import { expect, test } from "vitest";
import { failure } from "../../support/errors.js";
import { collect } from "../../support/streams.js";

const Sale = t.object({ item: t.string, price: t.number, paid: t.boolean, day: t.date });
const CLEAN = "item,price,paid,day\nCafé,1234.5,true,2024-01-31\nTea,0.25,false,2024-02-13\n";
const SALES = [
  { item: "Café", price: 1234.5, paid: true, day: new Date("2024-01-31") },
  { item: "Tea", price: 0.25, paid: false, day: new Date("2024-02-13") },
];
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

test.each([
  ["a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
  ["a mark in a string", `\ufeff${CLEAN}`],
  ["UTF-16 with tabs", utf16(CLEAN.replaceAll(",", "\t"))],
  ["UTF-16BE", utf16(CLEAN).swap16()],
  ["a code page", Buffer.from(CLEAN, "latin1"), { encoding: "windows-1252" }],
  ["semicolons", CLEAN.replaceAll(",", ";")],
  ["bars", CLEAN.replaceAll(",", "|")],
  ["a sep= line", `sep=~\r\n${CLEAN.replaceAll(",", "~")}`],
  ["title rows", `"Sales; by item, with\ndays"\n\nExported,2024,,\nItem\n${CLEAN}`],
  ["empty rows", `\n,,,\n${CLEAN.replaceAll("\n", "\n , ,,\n\n  \n")}`],
  ["empty columns", CLEAN.replace(/^(?=.)/gm, ",").replaceAll("\n", ",,\n")],
  ["mixed line ends", CLEAN.replace("\n", "\r\n").replace("31\n", "31\r").trimEnd()],
  ["titles in any case, with spaces", CLEAN.replace("item,price", ' "ITEM" ,Price\u00a0')],
  [
    "another order and another column",
    'x,day,paid,price,item\n"a\n",2024-01-31,TRUE,1234.5,Café\n,2024-02-13,False,0.25,Tea',
  ],
  ["every cell in quotes", CLEAN.replace(/[^,\n]+/g, '"$&"')],
  ["a space after each comma", CLEAN.replace(/^(\S+?),(.*)$/gm, "$2,$1").replaceAll(",", ", ")],
  ["spaces around all but text", CLEAN.replace(/(?<=,)[^,\n]+/g, "  $& ")],
  ["spaces around text too", CLEAN.replace(/[^,\n]+/g, "  $& "), { trim: true }],
  ["German", "item;price;paid;day\r\nCafé;1.234,50;1;31.01.2024\r\nTea;0,25;0;13.2.2024\r\n"],
  [
    "American",
    'item,price,paid,day\nCafé,"1,234.50",TRUE,1/31/2024\nTea,.25,FALSE,"February 13, 2024"',
  ],
])("%s", async (_name, input, options) => {
  const codec = csv(Sale, options);
  expect(codec.decode(input)).toStrictEqual(SALES);
  const units =
    typeof input === "string" ? [...input] : [...input].map((byte) => Uint8Array.of(byte));
  expect(await collect(decodeStream(codec, units))).toStrictEqual(SALES);
});

const cells = (type, texts, options) =>
  csv(t.object({ v: type }), options)
    .decode(`v\n${texts.map((text) => `"${text}"`).join("\n")}`)
    .map(({ v }) => v);

test.each([
  [t.number, "1.234", 1.234],
  [t.number, "0,234", 0.234],
  [t.number, "1234,567", 1234.567],
  [t.number, "−1 234 567,5", -1234567.5],
  [t.number, "1\u00a0234.5", 1234.5],
  [t.number, "1\u202f234", 1234],
  [t.number, "1'234.5", 1234.5],
  [t.number, "+1,5E+03", 1500],
  [t.int, "1,234,567", 1234567],
  [t.int, "12,34,567", 1234567],
  [t.int, "1.234.567", 1234567],
  [t.int, "007", 7],
  [t.int, "12.0", 12],
  [t.bigint, "9 007 199 254 740 993", 9007199254740993n],
  [t.decimal, "1.234,50", "1234.50"],
  [t.number, "1,234", 1234, { decimal: "." }],
  [t.number, "1,234", 1.234, { decimal: "," }],
  [t.int, "1.000", 1000, { decimal: "," }],
  [t.date, "2024/1/31", "2024-01-31"],
  [t.date, "20240131", "2024-01-31"],
  [t.date, "31/01/2024 9:05", "2024-01-31T09:05Z"],
  [t.date, "1/31/2024, 12:05:09\u202fAM", "2024-01-31T00:05:09Z"],
  [t.date, "3/3/2024 1:05 pm", "2024-03-03T13:05Z"],
  [t.date, "03.04.2024", "2024-04-03"],
  [t.date, "4-Sept-2024", "2024-09-04"],
  [t.date, "2024-01-31 10:00:00.5 +0100", "2024-01-31T09:00:00.5Z"],
  [t.date, "2024-01-31 10:00 UTC", "2024-01-31T10:00Z"],
  [t.date, "03/04/2024", "2024-04-03", { dateOrder: "DMY" }],
  [t.date, "03/04/2024", "2024-03-04", { dateOrder: "MDY" }],
  [t.date, "03/04/49", "2049-03-04", { dateOrder: "MDY", firstYear: 1950 }],
  [t.date, "50/03/04", "1950-03-04", { dateOrder: "YMD", firstYear: 1950 }],
])("$kind from %j (%#)", (type, text, value, options) => {
  expect(cells(type, [text], options)).toEqual([type === t.date ? new Date(value) : value]);
});

test.each([
  [t.number, ["1,234"], "option decimal"],
  [t.int, ["1,234"], "option decimal"],
  [t.int, ["1.000"], "option decimal"],
  [t.number, ["2,5", "1.234"], "option decimal"],
  [t.number, ["1.234", "2,5"], "option decimal"],
  [t.date, ["03/04/2024"], "option dateOrder"],
  [t.date, ["31-Jan-24"], "option firstYear"],
  [t.date, ["45322"], "serial number"],
  [t.bigint, ["1.23457E+15"], "rounded"],
  [t.int, ["NA"], 'nullValues: ["NA"]'],
])("$kind from %j is an error that names the cause", (type, texts, words) => {
  const error = failure(() => cells(type, texts));
  expect(error).toMatchObject({
    code: "type",
    path: [texts.length - 1, "v"],
    line: texts.length + 1,
    actual: `"${texts.at(-1)}"`,
  });
  expect(error.message).toMatch(words);
});

test.each([
  ...[
    "1,23,4",
    "1,2345.6",
    "12 34",
    "1.234 567",
    "0,123,456",
    "1,,234",
    "-",
    ".",
    "1e",
    "12 kg",
    "5%",
    "(5)",
    "0x10",
    "１２",
  ].map((text) => [t.number, text]),
  ...[
    "30/02/2024",
    "13/13/2024",
    "1/2",
    "31/01-2024",
    "31/01/2024 13:00 PM",
    "31/01/2024 25:00",
    "31/01/20245",
    "Ma 4 2024",
    "2024-01-31 x",
  ].map((text) => [t.date, text]),
  [t.number, "1.5", { decimal: "," }],
  [t.date, "31/01/2024", { dateOrder: "MDY" }],
  [t.boolean, "2"],
])("$kind is not read from %j (%#)", (type, text, options) => {
  expect(failure(() => cells(type, [text], options)).code).toBe("type");
});

test("among semicolons, 1.234 needs a sign that the point is the decimal mark", () => {
  const Row = t.object({ a: t.number, b: t.number });
  expect(failure(() => csv(Row).decode("a;b\n1.234;5")).message).toMatch("option decimal");
  expect(csv(Row).decode("a;b\n1.5;1.234")).toEqual([{ a: 1.5, b: 1.234 }]);
  expect(csv(Row, { decimal: "." }).decode("a;b\n1.234;5")).toEqual([{ a: 1.234, b: 5 }]);
});

test("quotes say that a cell is text, unless the file has them everywhere", () => {
  const { decode } = csv(t.object({ n: t.int, s: t.nullable(t.string) }), { nullValues: ["NA"] });
  const texts = (text) => decode(text).map(({ s }) => s);
  expect(texts('"n","s"\n1,"NA"\n2,""\n3,NA')).toEqual(["NA", "", null]);
  expect(texts('"n","s"\n"1","NA"\n"",""\n"2",""\n"3","a""b"')).toEqual([null, null, 'a"b']);
  expect(failure(() => texts('"n","s"\n"",""\n"x",""')).path).toEqual([0, "n"]);
});

test("a constant is read with its accents apart", () => {
  expect(cells(t.enum(["é"]), ["e\u0301"])).toEqual(["é"]);
});

test("a code page without the option is named, in a cell and in a title", () => {
  for (const text of [CLEAN, CLEAN.replace("day", "day,été")]) {
    expect(failure(() => csv(Sale).decode(Buffer.from(text, "latin1")))).toMatchObject({
      code: "encoding",
      actual: "the byte 0xE9",
      message: expect.stringContaining("option encoding"),
    });
  }
});

const Texts = t.record(t.string);
const Pair = t.tuple([t.string, t.string]);
const Named = t.object({ name: t.string, note: t.optional(t.string) });

test.each([
  [
    "a title with a comma between semicolons, and no row",
    Texts,
    "Name;Price, net\n",
    {},
    /option delimiter/,
  ],
  ["a first row with two delimiters", Pair, "a,b;c", {}, /option delimiter/],
  ["a cell that only spells a title", Named, "a,b\nname,x\n1,2", {}, /the column "name"/],
  ["a value after the last title", Named, "name,note,\na,1,5", {}, /without a title/],
  ["a second untitled column of a rest", Texts, ",,a\n1,2,3", {}, /without a title/],
  [
    "a point between given semicolons",
    t.tuple([t.number]),
    "1.234",
    { delimiter: ";" },
    /option decimal/,
  ],
  ["a rounded integer with no point", t.int, "1E+11", {}, /rounded/],
])("%s is refused", (_name, type, text, options, message) => {
  expect(() => csv(type, options).decode(text)).toThrow(message);
});

test.each([
  ["delimiters inside quotes", Texts, '"a,b,c";d\n1;2', {}, [{ "a,b,c": "1", d: "2" }]],
  [
    "decimal commas with no header",
    t.tuple([t.number, t.number]),
    "1,5;2",
    { decimal: "," },
    [[1.5, 2]],
  ],
  [
    "one column of decimal commas",
    t.object({ n: t.number }),
    "n\n1,5",
    { decimal: "," },
    [{ n: 1.5 }],
  ],
  ["a wide title row", Texts, "Report,2024\n\na,b\n1,2", { titleRows: 1 }, [{ a: "1", b: "2" }]],
  ["a label above the header", Named, "Name,Sales\nname,note\na,b", {}, [{ name: "a", note: "b" }]],
  ["an untitled index", Texts, ",a\n0,x\n,y", {}, [{ "": "0", a: "x" }, { a: "y" }]],
  [
    "empty rows as values",
    t.nullable(t.int),
    "1\r\n\r\n2\r\n",
    { skipEmptyRows: false },
    [1, null, 2],
  ],
])("%s, whole and as a stream", async (_name, type, text, options, rows) => {
  expect(csv(type, options).decode(text)).toEqual(rows);
  expect(await collect(decodeStream(csv(type, options), [...text]))).toEqual(rows);
});

test("what is written with any delimiter is read back without options", () => {
  const Row = t.tuple([t.string, t.number]);
  for (const delimiter of ",;\t|")
    expect(csv(Row).decode(csv(Row, { delimiter }).encode([["a|b", 1.234]]))).toEqual([
      ["a|b", 1.234],
    ]);
  expect(() => csv(t.decimal, { delimiter: ";" }).encode(["1.234"])).toThrow(/option decimal/);
});

test("a second decimal mark ends a stream, even one that skips faulty rows", async () => {
  const rows = decodeStream(csv(t.number), ['1.234\n"1,5"\n2\n'], { onError() {} });
  await expect(collect(rows)).rejects.toThrow(/earlier cells/);
});

test("a table refuses what it would lose", () => {
  expect(() => table(t.nullable(t.string), { nullValues: ["NA"] }).encode(["NA"])).toThrow(
    /nullValues/,
  );
  expect(() => table(t.decimal).decode([[2 ** 60]])).toThrow(/Expected decimal/);
  expect(table(t.nullable(t.int), { skipEmptyRows: false }).decode([[1], []])).toEqual([1, null]);
});

test("a real U+FFFD does not hide the bad byte after it", () => {
  const bad = (before, after) =>
    Buffer.concat([Buffer.from(before), Buffer.of(0xe9), Buffer.from(after)]);
  const codec = csv(t.object({ a: t.string }));
  expect(failure(() => codec.decode(bad("a,\ufffd", "\n1,2")))).toMatchObject({
    actual: "the byte 0xE9",
    offset: 5,
  });
  expect(failure(() => codec.decode(bad("a\n\ufffd", "x"))).actual).toBe("the byte 0xE9");
  const halfPair = Buffer.from("\ufeffa\n\ufffd\n\ud800x", "utf16le");
  expect(failure(() => codec.decode(halfPair))).toMatchObject({ line: 3, offset: 10 });
});
