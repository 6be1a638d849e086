// Comments, footers, files without quoting, and escapes.
import { t } from "typetape";
import { csv } from "typetape/csv";
import { decodeRange } from "typetape/node";
import { decodeStream, encodeStream } from "typetape/stream";
import { describe, expect, test } from "vitest";
import { badDefinition, failure } from "../../support/errors.js";
import { collect, everyCut } from "../../support/streams.js";
import { expectForm, expectRows, refusal } from "./support.js";

const Cost = t.object({ item: t.string, cost: t.int });
const Noted = t.object({ item: t.string, note: t.optional(t.string) });
const Pair = t.tuple([t.string, t.string]);
const TEA = { item: "Tea", cost: 4 };
const ESCAPE = { escape: "\\" };
const BARE = { quote: false };
const DUMP = { ...BARE, ...ESCAPE, delimiter: "\t", nullValues: ["\\N"] };

describe("comment", () => {
  test.each([
    ["anywhere", "#a;b\n#item,cost\nitem,cost\r\n# it's \"open\r\nTea,4\n#\n#end", {}, [TEA]],
    [
      "not in a cell",
      'item,cost\n"a\n#b",1\n"#c",2\n #d,3',
      {},
      [
        { item: "a\n#b", cost: 1 },
        { item: "#c", cost: 2 },
        { item: " #d", cost: 3 },
      ],
    ],
    ["among title rows", "#a\nReport\n#b\nitem,cost\nTea,4", { titleRows: 1 }, [TEA]],
    ["without a header", "#a,b\nTea;4", { header: false }, [TEA]],
    [
      "of several signs",
      "item,cost\n§§ x\nTea,4\n§,1",
      { comment: "§§" },
      [TEA, { item: "§", cost: 1 }],
    ],
    ["that is a usual delimiter", ";a;b\nitem,cost\n;c\nTea,4", { comment: ";" }, [TEA]],
    ["that ends in a backslash", "item,cost\n#a\\\nTea,4", ESCAPE, [TEA]],
  ])("%s", (_name, text, options, rows) =>
    expectRows(Cost, { comment: "#", ...options }, text, rows),
  );

  test("it is no empty row, and counts in no path", async () => {
    const options = { comment: "#", skipEmptyRows: false };
    await expectRows(t.nullable(t.int), options, "1\r\n#\r\n\r\n2", [1, null, 2]);
    expect(await refusal(t.int, options, '1\n#"\nx')).toMatchObject({ path: [1], line: 3 });
  });

  test.each([
    [{}, '"#a",#b\n'],
    [{ ...BARE, ...ESCAPE }, "\\#a,#b\n"],
  ])("no row is written as one (%#)", (options, text) =>
    expectForm(Pair, { comment: "#", ...options }, [["#a", "#b"]], text),
  );

  test("nor is a header or a number", async () => {
    await expectForm(t.record(t.int), { comment: "#" }, [{ "#": 1 }], '"#"\n1\n');
    await expectForm(t.int, { comment: "-" }, [-1, 1], '"-1"\n1\n');
  });
});

describe("footerRows", () => {
  test.each([
    ["a total", "item,cost\nTea,4\nTotal,4", 1, [TEA]],
    [
      "empty rows and comments",
      "item,cost\r\nTea,4\r\n\r\nTotal,4\r\n#\r\n,\r\nEnd,a,b\r\n\r\n",
      2,
      [TEA],
    ],
    [
      "line ends in quotes",
      'item,cost\nTea,4\n5" disk,1\n "a\nb""\n",c\n',
      1,
      [TEA, { item: '5" disk', cost: 1 }],
    ],
    ["empty rows in quotes", '"item","cost"\n"Tea","4"\n"Total","4"\n"",""\n', 1, [TEA]],
    ["more than there are", "item,cost\nTea,4", 2 ** 40, []],
    ["none", "item,cost\nTea,4", 0, [TEA]],
  ])("%s", (_name, text, footerRows, rows) =>
    expectRows(Cost, { comment: "#", footerRows }, text, rows),
  );

  test("an escaped line end or delimiter ends nothing", () =>
    expectRows(Cost, { ...ESCAPE, footerRows: 1 }, 'item,cost\nTea,4\na\\,"b\\\nc,1\n', [TEA]));

  test("a quote that never closes is an error, and no footer", async () => {
    const error = await refusal(Cost, { footerRows: 1 }, 'item,cost\nTea,4\n"a,1\nb,2\nTotal,7\n');
    expect(error).toMatchObject({ code: "syntax", line: 3 });
  });

  test("a stream goes on after a bad row, and still leaves the footer out", async () => {
    for (const chunks of everyCut("item,cost\na,x\nTea,4\nb,y\nTotal,z\n")) {
      const lines = [];
      const onError = ({ line }) => lines.push(line);
      const codec = csv(Cost, { footerRows: 1, maxErrors: 2 });
      expect(await collect(decodeStream(codec, chunks, { onError }))).toEqual([TEA]);
      expect(lines).toEqual([2, 4]);
    }
  });

  test("the codec does not write, since rows would be lost", () => {
    const codec = csv(Cost, { footerRows: 1 });
    expect(badDefinition(() => codec.encode([TEA])).message).toMatch("footerRows cannot write");
    expect(badDefinition(() => encodeStream(codec, [TEA])).message).toMatch("footerRows");
    expect(codec.decode("item,cost\nTea,4\nx")).toEqual([TEA]);
  });
});

describe("without the option", () => {
  test.each([
    [Cost, "item,cost\n# a comment\nTea,4", 'comment: "#"'],
    [Cost, "item,cost\n#a,b,c", 'comment: "#"'],
    [Cost, "item,cost\n// a, b", 'comment: "//"'],
    [Noted, "item,note\n# a comment", 'comment: "#"'],
    [Noted, "item,note\n####", 'comment: "#"'],
    [t.record(t.string), "a,b\n# a comment", 'comment: "#"'],
    [t.record(t.string), "# a comment\na,b", "titleRows or comment"],
    [t.object({ id: t.int, cost: t.int }), "id,cost\n1,4\nTotal,4", "footerRows"],
    [t.object({ id: t.int, cost: t.int }), "id,cost\n1,4\n,4", "footerRows"],
    [Cost, "item,cost\nTea,4\nSource: the till", "footerRows"],
    [Noted, "item,note\nTea,\nTotal rows: 1", "footerRows"],
    [Noted, "item,note\nTea,\n(1 row)", "footerRows"],
    ...["Total", "Subtotal: 3", "Grand Total: 3", "(1 row(s) affected)", "2 rows selected."].map(
      (line) => [Noted, `item,note\nTea,\n${line}`, "footerRows"],
    ),
    [Noted, "item,note\n#note", 'comment: "#"'],
    [Noted, "item,note\n-- c", 'comment: "--"'],
    [t.record(t.string), "# made by x, v1\na,b\n1,2", 'comment: "#"'],
    [Cost, 'item,cost\n"Weird Al" hat,4', "quote: false"],
    [Cost, 'item,cost\n"open,4\n', "quote: false"],
    [Cost, 'item,cost\n"a\\"b",4', "option escape"],
    [Cost, "item,cost\na\\,b,4", "option escape"],
  ])("%#: the error names it", async (type, text, option) => {
    expect((await refusal(type, {}, text)).message).toMatch(option);
  });

  test.each([
    "#12",
    "#ff0000",
    "#1 seed",
    "//host",
    "#A12",
    "--",
    "2 rows",
    "Total Oil",
    "Totally: yes",
    '"# a"',
  ])("the short row %j is data", (line) =>
    expectRows(Noted, {}, `item,note\n${line}`, [{ item: line.replaceAll('"', "") }]),
  );

  test("a row with all its cells is data, since it may have been written so", () =>
    expectForm(
      Cost,
      {},
      [TEA, { item: "# of cups", cost: 1 }, { item: "Total:", cost: 5 }],
      "item,cost\nTea,4\n# of cups,1\nTotal:,5\n",
    ));

  test("a title may start like a comment", () =>
    expectForm(t.record(t.string), {}, [{ "# of x": "a", v: "b" }], "# of x,v\na,b\n"));

  test("comment: false and footerRows: 0 say that every row is data", () =>
    expectRows(Noted, { comment: false, footerRows: 0 }, "item,note\n# a\nTotal: 1", [
      { item: "# a" },
      { item: "Total: 1" },
    ]));
});

describe("quote: false and escape", () => {
  const Dumped = t.object({ id: t.int, text: t.nullable(t.string) });
  const dumped = (...texts) => texts.map((text, id) => ({ id, text }));

  test.each([
    [
      "quotes as text",
      Cost,
      BARE,
      [
        { item: '"a" b', cost: 1 },
        { item: '"', cost: 2 },
      ],
      'item,cost\n"a" b,1\n",2\n',
    ],
    ["empty and spaced texts", Pair, BARE, [["", " a "]], ", a \n"],
    [
      "a null value as a required text",
      Cost,
      { ...BARE, nullValues: ["NA"] },
      [{ item: "NA", cost: 1 }],
      "item,cost\nNA,1\n",
    ],
    ["the guard of a formula", Pair, BARE, [["=1", "a"]], "'=1,a\n"],
    [
      "a dump",
      Dumped,
      DUMP,
      dumped(null, "", "\\N", 'a\tb\r\n"c\\'),
      'id\ttext\n0\t\\N\n1\t\n2\t\\\\N\n3\ta\\tb\\r\\n"c\\\\\n',
    ],
    [
      "escaped delimiters",
      Pair,
      { ...BARE, ...ESCAPE },
      [["a,b;c", "sep=,"]],
      "a\\,b\\;c,sep\\=\\,\n",
    ],
    [
      "escaped spaces",
      Pair,
      { ...BARE, ...ESCAPE, trim: true },
      [[" a ", "b\u00a0"]],
      "\\ a\\ ,b\\\u00a0\n",
    ],
    [
      "formulas behind a delimiter or a quote",
      Pair,
      { ...BARE, ...ESCAPE },
      [["a,=1", '"=1"']],
      'a\\,\\=1,\\"=1"\n',
    ],
    [
      "a decimal comma",
      t.tuple([t.number, t.int]),
      { ...BARE, ...ESCAPE, decimal: "," },
      [[1.5, 2]],
      "1\\,5,2\n",
    ],
    [
      "backslashes in quotes",
      t.tuple([t.string, t.enum(["a\\b"])]),
      ESCAPE,
      [['C:\\"', "a\\b"]],
      '"C:\\\\""","a\\\\b"\n',
    ],
    [
      "titles",
      t.record(t.int),
      { ...BARE, ...ESCAPE },
      [{ "a,b": 1, "c\\\nd": 2 }],
      "a\\,b,c\\\\\\nd\n1,2\n",
    ],
  ])("the form of %s", (_name, type, options, rows, text) => expectForm(type, options, rows, text));

  test("the escapes of other writers", () =>
    expectRows(Pair, ESCAPE, '"a\\"b""c",d\\\ne\n\\0\\b\\f\\v\\Z,\\é\\\'', [
      ['a"b"c', "d\ne"],
      ["\0\b\f\v\x1a", "é'"],
    ]));

  test.each([
    ["a,C:\\dir", "written twice"],
    ["a,\\x41", "a known escape"],
    ["a,\\N", 'nullValues: ["\\\\N"]'],
    ["a,b\\", "after this backslash"],
    ["a,b\\\n", "after this backslash"],
  ])("%j is refused", async (text, words) => {
    const error = await refusal(Pair, ESCAPE, text);
    expect(error).toMatchObject({
      code: "syntax",
      path: [0, 1],
      message: expect.stringContaining(words),
    });
  });

  test.each([
    [Pair, {}, ["a,b", ""], "the delimiter"],
    [Pair, {}, ["a\nb", ""], "a line end"],
    [Pair, {}, ["a;b", ""], "option delimiter"],
    [Pair, { delimiter: "\t" }, ["a;=1", ""], "escapeFormulas"],
    [Pair, {}, ['"=1"', ""], "escapeFormulas"],
    [Pair, { comment: "#" }, ["#a", ""], "a comment"],
    [Pair, { trim: true }, ["a ", ""], "takes off"],
    [Pair, {}, ["", " "], "no row"],
    [Dumped, {}, { id: 1, text: "" }, "nullValues"],
    [Dumped, { nullValues: ["NA"] }, { id: 1, text: "NA" }, "columnNullValues"],
    [t.number, { decimal: "," }, 1.5, "the delimiter"],
    [t.record(t.int), {}, { "a,b": 1 }, "a title"],
  ])("what needs quotes is not written without them (%#)", (type, options, row, words) => {
    const error = failure(() => csv(type, { ...BARE, ...options }).encode([row]));
    expect(error).toMatchObject({ code: "constraint", message: expect.stringContaining(words) });
  });
});

test.each([
  [{ comment: "" }, "option comment"],
  [{ comment: "REM" }, "option comment"],
  [{ comment: "#", delimiter: "#" }, "holds the delimiter"],
  [{ comment: "#", nullValues: ["#N/A"] }, "would start a comment"],
  [{ escape: "^" }, "option escape"],
  [{ ...ESCAPE, delimiter: "\\" }, "are the same"],
  [{ ...ESCAPE, nullValues: ["\\"] }, "would escape"],
  [{ footerRows: -1 }, "option footerRows"],
  [{ currency: "1" }, "option currency"],
  [{ percent: true }, "option percent"],
  [{ timeZone: "Mars/Olympus" }, "option timeZone"],
  [{ columnNullValues: { price: ["NA"] } }, "no member's column"],
  [{ columnNullValues: ["NA"] }, "option columnNullValues"],
])("the options %j are a DefinitionError", (options, words) => {
  expect(badDefinition(() => csv(Cost, options)).message).toMatch(words);
});

test("a range of a file is refused", () => {
  const read = () =>
    decodeRange(csv(Cost, { footerRows: 1 }), "package.json", { start: 0, end: 1 });
  expect(badDefinition(read).message).toMatch("json()");
});
