import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { xmlMeaning } from "../support/xml-meaning.js";
import { inferModel, xml } from "./inference.js";

const SAMPLES = "test/formats/xml/samples";
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

function inferred(...samples) {
  const { type, options, notes, source } = inferModel(samples);
  const codec = xml(type, options);
  const value = codec.decode(samples[0]);
  return { codec, value, written: codec.stringify(value), notes: notes.join("\n"), source };
}

test.each(readdirSync(SAMPLES))("%s comes back as it was", (name) => {
  const sample = readFileSync(`${SAMPLES}/${name}`, "utf8");
  const { written, notes } = inferred(sample);
  expect(xmlMeaning(written, { values: true })).toEqual(xmlMeaning(sample, { values: true }));
  expect(notes).toMatch(/^(.*(not its offset|comments|DOCTYPE))?$/);
});

test.each([
  '<urlset xmlns="urn:map"><url>a</url></urlset>',
  `<pets ${XSI}><pet xsi:type="Cat"/></pets>`,
  `<pets xmlns="urn:a" ${XSI}><pet xsi:type="Cat"/><n xsi:nil="true"/></pets>`,
  "<dict><key>a</key><true/><key>b</key><false/></dict>",
  "<string>Hi <g>%s</g>!</string>",
  '<r xmlns="urn:a"><a/><b xmlns=""/><a/><c xmlns="urn:c"><d>1</d></c></r>',
  `<r ${XSI}><a>1</a><b xsi:nil="true"/><a>2</a></r>`,
  '<r xmlns:x="urn:x" id="1" x:id="2"><id>3</id><x:id>4</x:id></r>',
  '<r text="a">b</r>',
  "<r><rate>0.00000001</rate></r>",
  '<r xmlns:s="urn:s"><code>s:Server</code></r>',
  "<r><__proto__/><constructor/><__proto__/></r>",
  "<r><i><a/><c/></i><i><a/><b/><c/></i></r>",
  '<r a="x&#10;y\nz"><n>007</n><v>1.10</v><e> </e><d>2024-02-29</d></r>',
  '<?xml version="1.0" encoding="ISO-8859-1"?><r>é</r>',
])("%s comes back letter for letter, with no note", (sample) => {
  const { written, notes } = inferred(sample);
  expect([xmlMeaning(written), notes]).toEqual([xmlMeaning(sample), ""]);
});

test.each([
  ["<r><i><a/><b/></i><i><b/><a/></i></r>", /r\/i has its children in several orders/],
  ["<r><at>2024-02-29T10:00:00.1234567Z</at></r>", /past the millisecond/],
  ["<r><at>2024-02-29T10:00:00</at></r>", /names no zone/],
  ["<r><at>2024-02-29T10:00:00Z</at><at>2024-02-29</at></r>", /a day among instants/],
  [`<r ${XSI}><a xsi:nil="true" why="gone"/></r>`, /r\/a\/@why is not written back/],
  ["<r><!-- note --></r>", /comments/],
])("what %s loses is noted", (sample, note) => {
  expect(inferred(sample).notes).toMatch(note);
});

test("the dates of RSS are dates", () => {
  const { value, written } = inferred("<i><on>Thu, 29 Feb 2024 09:30:00 GMT</on></i>");
  expect(value.on).toEqual(new Date("2024-02-29T09:30:00Z"));
  expect(written).toContain("Thu, 29 Feb 2024 09:30:00 GMT");
});

test("an element that nests in its own kind is read at any depth", () => {
  const nested = (depth) => `<dir><name>a</name>${depth ? nested(depth - 1) : ""}</dir>`;
  const { codec, source } = inferred(nested(1));
  expect(source).toContain("export { Dir as Dir2 };");
  expect(xmlMeaning(codec.stringify(codec.decode(nested(5))))).toEqual(xmlMeaning(nested(5)));
});

test("samples give one model, if they have one root", () => {
  expect(inferred("<r><a>1</a></r>", "<r><a>2</a><a>3</a><b/></r>").value).toEqual({ a: [1] });
  expect(() => inferred("<r/>", "<s/>")).toThrow('the roots "r" and "s"');
});

test("a space between elements is text", () => {
  const { written } = inferred('<r><string name="b"><b>Hello</b> <i>world</i></string></r>');
  expect(written).toContain("<b>Hello</b> <i>world</i>");
});
