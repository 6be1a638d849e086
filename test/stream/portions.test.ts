// Streams of XML and CSV.
import { t } from "typetape";
import { csv } from "typetape/csv";
import { decodeBatches, decodeStream, encodeStream } from "typetape/stream";
import { xml } from "typetape/xml";
import { expect, test } from "vitest";
import { badDefinition } from "../support/errors.js";
import { parseXml } from "../support/parse-xml.js";
import { collect, drain, everyCut } from "../support/streams.js";

const Row = t.object({ id: t.int, note: t.string });
const ROWS = [
  { id: 1, note: 'a,"é\r\n😀>' },
  { id: 2, note: "" },
];
const CSV = 'Title\r\nid,note\r\n1,"a,""é\r\n😀>"\r\n,\r\n2,';
const XML = `<?xml version="1.0"?><!DOCTYPE r [<!ENTITY a ">">]><p:r xmlns:p="u" a=">"><row id="0"/>
<rows><!-- > --><p:row id="1"><note><![CDATA[a,"é]]>&#13;
😀></note></p:row><other><row/></other></rows><rows/>text<rows><row note="" id="2"/></rows></p:r><?end?>`;
const at = ["rows", "row"];

test.each([
  ["CSV", csv(Row), CSV, {}],
  ["XML", xml(Row), XML, { at }],
  ["XML from its root", xml(Row, { maxErrors: 2 }), XML, { at: ["r", ...at] }],
])("%s, cut anywhere, in any encoding", async (_name, codec, text, options) => {
  for (const input of [text, Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le")])
    for (const chunks of everyCut(input))
      expect(await collect(decodeStream(codec, chunks, options))).toEqual(ROWS);
});

test("XML without a path gives the root's children, in a declared encoding", async () => {
  const bytes = Buffer.from(
    '<?xml version="1.0" encoding="ISO-8859-1"?><r><a>é</a><b>ü</b></r>',
    "latin1",
  );
  for (const chunks of everyCut(bytes))
    expect(await collect(decodeStream(xml(t.string), chunks))).toEqual(["é", "ü"]);
  expect(await collect(decodeStream(xml(t.string, { root: "b" }), bytes))).toEqual(["ü"]);
});

const Checked = t.object({ id: t.check(t.int, { min: 1 }), note: t.optional(t.string) });

test.each([
  [csv, "id,note\n1,\nx,\n0,\n4,a,b\n5,\n", ["x,", "0,", "4,a,b"]],
  [
    xml,
    '<r>\n<a id="1"/>\n<a><id>x</id></a>\n<a id="0"/>\n<a id="4"><id>4</id></a>\n<a id="5"/></r>',
    ["<a><id>x</id></a>", '<a id="0"/>', '<a id="4"><id>4</id></a>'],
  ],
])("onError gets each bad record, and loses no good one (%#)", async (format, text, raws) => {
  for (const maxErrors of [1, 3]) {
    for (const chunks of everyCut(Buffer.from(text))) {
      const bad = [];
      const onError = ({ record, line }, raw) =>
        bad.push([record, line, Buffer.from(raw).toString()]);
      expect(
        await collect(decodeStream(format(Checked, { maxErrors }), chunks, { onError })),
      ).toEqual([{ id: 1 }, { id: 5 }]);
      expect(bad).toEqual(raws.map((raw, index) => [index + 2, index + 3, raw]));
    }
  }
});

test.each([
  [
    csv(Checked),
    "id\n1\nx\n3",
    { code: "type", path: ["id"], record: 2, line: 3, column: 1, offset: 5 },
  ],
  [csv(Checked), 'id,note\n1,\n2,"a\n3,', { code: "syntax", line: 3, column: 3 }],
  [csv(Checked, { maxBytes: 20 }), `id,note\n1,\n2,"${"a".repeat(99)}`, { code: "limit", line: 3 }],
  [
    csv(t.object({ id: t.number })),
    'id\n1.000\n"2,5"',
    { message: expect.stringContaining("option decimal") },
  ],
  [
    xml(Checked),
    '<r><a id="1"/><a id="2">&x;</a><a id="3"/></r>',
    { code: "syntax", record: 2, column: 25 },
  ],
  [
    xml(Checked),
    '<r><a id="1"/>\n</s>',
    { code: "syntax", expected: '"</r>"', line: 2, column: 1 },
  ],
  [
    xml(Checked),
    '<r><a id="1"/>',
    { code: "syntax", expected: '"</r>"', actual: "the end of the input" },
  ],
  [xml(Checked), '<r><a id="1"/></r><r/>', { code: "syntax", column: 19 }],
])("a fault ends the stream, after the records before it (%#)", async (codec, text, error) => {
  for (const chunks of everyCut(Buffer.from(text))) {
    const result = await drain(decodeStream(codec, chunks));
    expect(result.items).toEqual([{ id: 1 }]);
    expect(result.error).toMatchObject(error);
  }
});

test("a path that leads nowhere, a missing column and the options of other formats are errors", async () => {
  expect((await drain(decodeStream(xml(Row), XML, { at: ["list", "row"] }))).error).toMatchObject({
    code: "missing",
    path: ["list"],
  });
  expect((await drain(decodeStream(csv(Row), "id\n1"))).error).toMatchObject({
    code: "missing",
    line: 1,
  });
  for (const [codec, options] of [
    [csv(Row), { at }],
    [xml(Row), { framing: "lines" }],
    [xml(Row), { at: [0] }],
  ])
    expect(badDefinition(() => decodeStream(codec, "", options)).message).toMatch(/^stream: /);
});

const textOf = async (chunks) => Buffer.concat(await collect(chunks)).toString();

test("CSV is written with one header, as a whole list is", async () => {
  for (const options of [{}, { byteOrderMark: true, delimiter: "\t" }, { header: false }])
    for (const rows of [ROWS, []])
      expect(await textOf(encodeStream(csv(Row, options), rows))).toBe(
        csv(Row, options).stringify(rows),
      );
  const bad = [];
  const onError = ({ code, path, record }) => bad.push([code, path, record]);
  expect(
    await textOf(
      encodeStream(csv(t.record(t.int)), [{ x: 1.5 }, { a: 1, b: 2 }, { c: 3 }, { b: 4 }], {
        onError,
      }),
    ),
  ).toBe("a,b\r\n1,2\r\n,4\r\n");
  expect(bad).toEqual([
    ["type", ["x"], 1],
    ["unknown-field", ["c"], 3],
  ]);
});

test("XML is written inside the elements of its path", async () => {
  const codec = xml(t.object({ id: t.nullable(t.int) }), { indent: 1, namespace: "u" });
  const rows = [{ id: 1 }, { id: null }];
  for (const options of [{}, { at: ["row"] }, { at: ["a", "b", "row"] }])
    expect(
      await collect(decodeStream(codec, await textOf(encodeStream(codec, rows, options)), options)),
    ).toEqual(rows);
  const text = await textOf(encodeStream(codec, rows.slice(0, 1), { at }));
  expect(text).toMatch(
    /^<\?xml .*\n<rows xmlns="u" .*>\n <row>\n {2}<id>1<\/id>\n <\/row>\n<\/rows>$/,
  );
  expect(parseXml(text).children[0].uri).toBe("u");
});

test("a record far longer than a chunk", async () => {
  const rows = [{ id: 1, note: "<é>\n".repeat(400_000) }, ...ROWS];
  for (const codec of [csv(Row), xml(Row)])
    expect((await collect(decodeBatches(codec, encodeStream(codec, rows)))).flat()).toEqual(rows);
});

test.each([1, 5])("the end of a bad row is no empty row (maxErrors: %i)", async (maxErrors) => {
  const codec = csv(t.object({ id: t.int }), { skipEmptyRows: false, maxErrors });
  for (const chunks of everyCut("id\r\n1\r\nx\r\n2\n\n3\ny")) {
    const bad = [];
    const onError = ({ record }) => expect(bad.push(record)).toBeLessThan(4);
    const rows = await collect(decodeStream(codec, chunks, { onError }));
    expect([rows.map(({ id }) => id), bad]).toEqual([
      [1, 2, 3],
      [2, 4, 6],
    ]);
  }
});
