import { define, field, model, t } from "typetape";
import { json } from "typetape/json";
import { xml } from "typetape/xml";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../../support/errors.js";
import { parseXml } from "../../support/parse-xml.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const placed = (type, placement) => t.field(type, { xml: placement });
const attribute = (type) => placed(type, { attribute: true });
const text = (type) => placed(type, { text: true });
const bare = (type, options) => xml(type, { root: "r", declaration: false, ...options });

test.each([
  ["elements", t.object({ a: t.int, b: t.string }), { a: 1, b: "" }, "<r><a>1</a><b/></r>"],
  [
    "an attribute and the text",
    t.object({ v: text(t.number), unit: attribute(t.string) }),
    { v: 1.5, unit: '"\t\n' },
    '<r unit="&quot;&#9;&#10;">1.5</r>',
  ],
  ["a repeated list", t.object({ i: t.array(t.string) }), { i: ["a"] }, "<r><i>a</i></r>"],
  ["a list of none", t.object({ i: t.set(t.int) }), { i: new Set() }, "<r/>"],
  [
    "an optional list of none",
    t.object({ i: t.optional(t.array(t.int)) }),
    { i: [] },
    "<r><?empty i?></r>",
  ],
  ["an absent list", t.object({ i: t.optional(t.array(t.int)) }), {}, "<r/>"],
  [
    "a wrapped list",
    t.object({ l: placed(t.array(t.int), { items: "n" }) }),
    { l: [1, 2] },
    "<r><l><n>1</n><n>2</n></l></r>",
  ],
  [
    "lists in a list",
    t.array(t.array(t.int)),
    [[1], []],
    "<r><item><item>1</item></item><item/></r>",
  ],
  [
    "a null list",
    t.object({ i: t.nullable(t.array(t.int)) }),
    { i: null },
    `<r ${XSI}><i xsi:nil="true"/></r>`,
  ],
  [
    "a null item",
    t.object({ i: t.array(t.nullable(t.int)) }),
    { i: [null] },
    `<r ${XSI}><i xsi:nil="true"/></r>`,
  ],
  [
    "a list where both may be null",
    t.object({ i: t.nullable(t.array(t.nullable(t.int))) }),
    { i: [null] },
    `<r ${XSI}><i><item xsi:nil="true"/></i></r>`,
  ],
  ["a null attribute", t.object({ a: attribute(t.nullable(t.int)) }), { a: null }, `<r ${XSI}/>`],
  [
    "one that may also be absent",
    t.object({ a: attribute(t.optional(t.nullable(t.int))) }),
    { a: null },
    `<r ${XSI}><a xsi:nil="true"/></r>`,
  ],
  ["an empty text", t.object({ v: text(t.string) }), { v: "" }, "<r/>"],
  [
    "one that may also be absent",
    t.object({ v: text(t.optional(t.string)) }),
    { v: "" },
    "<r><![CDATA[]]></r>",
  ],
  [
    "nested maps",
    t.record(t.record(t.int)),
    { a: { "1 b": 1, "": 2, _x0041_: 3 } },
    "<r><a><_x0031__x0020_b>1</_x0031__x0020_b><_x_>2</_x_><_x005F_x0041_>3</_x005F_x0041_></a></r>",
  ],
  [
    "other keys",
    t.map(t.int, t.array(t.int)),
    new Map([[1, [2]]]),
    "<r><entry><key>1</key><value><item>2</item></value></entry></r>",
  ],
  [
    "named entries",
    t.object({ m: placed(t.record(t.int), { items: "add" }) }),
    { m: { a: 1 } },
    "<r><m><add><key>a</key><value>1</value></add></m></r>",
  ],
  [
    "a name of its own",
    t.object({ a: t.field(t.int, { name: "og:a", xml: { name: "b" } }) }),
    { a: 1 },
    "<r><b>1</b></r>",
  ],
  [
    "an attribute and an element of one name",
    t.object({ a: t.int, b: t.field(t.int, { xml: { name: "a", attribute: true } }) }),
    { a: 1, b: 2 },
    '<r a="2"><a>1</a></r>',
  ],
  [
    "line ends and edge spaces",
    t.tuple([t.string, t.string]),
    [" a\r\nb\r ", "]]>\t"],
    "<r><item> a&#13;\nb&#13; </item><item>]]&gt;\t</item></r>",
  ],
])("the form of %s", (_name, type, value, document) => {
  expect(bare(type).stringify(value)).toBe(document);
  expect(bare(type).decode(document)).toStrictEqual(value);
  expect(bare(type).decode(bare(type, { indent: 2 }).encode(value))).toStrictEqual(value);
  expect(parseXml(document).name).toBe("r");
});

test.each(["01234", "12E3", "1.10", " true ", "null"])("the string %j stays as it is", (value) => {
  expect(
    xml(t.object({ a: t.string, b: t.string })).decode(`<r b="${value}"><a>${value}</a></r>`),
  ).toEqual({ a: value, b: value });
});

test("a root list takes items of any name, or those of its option", () => {
  expect(xml(t.array(t.string)).decode("<r><i>a</i></r>")).toEqual(["a"]);
  expect(xml(t.array(t.string), { items: "i" }).decode("<r><j>b</j><i>a</i></r>")).toEqual(["a"]);
  expect(
    failure(() =>
      xml(t.array(t.string), { items: "i", unknownFields: "error" }).decode("<r><j/></r>"),
    ),
  ).toMatchObject({ code: "unknown-field", path: ["j"] });
});

test.each([
  [t.int, " +007\n", 7],
  [t.number, ".5", 0.5],
  [t.number, "-5.E1", -50],
  [t.decimal, "+01.10", "1.10"],
  [t.bigint, " 9007199254740993 ", 9007199254740993n],
  [t.boolean, "1", true],
  [t.boolean, " False ", false],
  [t.date, "\n2024-02-29Z ", new Date("2024-02-29")],
  [t.date, "2024-02-29+01:00", new Date("2024-02-28T23:00Z")],
  [t.bytes, "\n AQ\r\n ID\n", Uint8Array.of(1, 2, 3)],
  [t.enum(["a", " b"]), "\n a ", "a"],
  [t.union([t.int, t.boolean, t.date]), "1", 1],
  [t.union([t.int, t.boolean, t.date]), "2024-01-01", new Date("2024-01-01")],
  [
    t.string,
    "a<!-- - -->b<?p ?><![CDATA[<&]]]]>&#x1F600;&#233;&lt;&apos;\r\n\r",
    "ab<&]]😀é<'\n\n",
  ],
])("$kind is read from %j", (type, content, value) => {
  expect(xml(type).decode(`<r>${content}</r>`)).toStrictEqual(value);
});

test("infinities have the names of XML Schema", () => {
  const codec = bare(t.float64Array, { nonFinite: "string" });
  expect(codec.stringify(Float64Array.of(-Infinity))).toBe("<r><item>-INF</item></r>");
  expect([...codec.decode("<r><a>INF</a><a>NaN</a></r>")]).toEqual([Infinity, Number.NaN]);
  expect(failure(() => xml(t.number).decode("<r>INF</r>")).message).toMatch("nonFinite");
});

test("white space in an attribute becomes spaces, unless it is a reference", () => {
  expect(xml(t.object({ a: t.string })).decode('<r a=" x\t\r\ny\r&#10;"/>').a).toBe(" x  y \n");
});

test("lists may be interleaved, and a text may have elements in it", () => {
  const type = t.object({
    a: t.array(t.int),
    b: t.array(t.object({ a: t.array(t.int) })),
    v: text(t.string),
  });
  expect(xml(type).decode("<r>x<a>1</a><b><a>9</a></b> é<a>2</a><other>no</other>z</r>")).toEqual({
    a: [1, 2],
    b: [{ a: [9] }],
    v: "x éz",
  });
});

test("a list keeps its initial value where it is absent, and no other", () => {
  @model()
  class Server {
    @field(t.array(t.int)) ports = [80];
    @field(t.array(t.string)) tags: string[] = [];
  }
  const codec = bare(Server);
  expect(codec.decode("<r/>")).toStrictEqual(new Server());
  expect(codec.stringify({ ports: [], tags: [] })).toBe("<r><?empty ports?></r>");
  expect(codec.decode("<r><?empty ports?></r>").ports).toEqual([]);
  expect(xml(t.object({ a: t.array(t.int) })).decodeInto({ a: [1] }, "<r/>")).toEqual({ a: [1] });
});

const ATOM = "http://www.w3.org/2005/Atom";
const Channel = t.object({
  link: t.string,
  self: placed(t.object({ href: attribute(t.string), note: t.optional(t.string) }), {
    name: "link",
    namespace: ATOM,
  }),
  lang: placed(t.string, { attribute: true, namespace: "http://www.w3.org/XML/1998/namespace" }),
  id: placed(t.int, { attribute: true, namespace: "urn:x" }),
});

test("namespaces match by URI, whatever the prefix", () => {
  const value = { link: "a", self: { href: "b", note: "c" }, lang: "en", id: 1 };
  const written = bare(Channel).stringify(value);
  expect(
    parseXml(written).children.map(({ uri, children }) => [
      uri,
      ...children.map((each) => each.uri),
    ]),
  ).toEqual([[""], [ATOM, ATOM]]);
  const other = `<r y:id="1" xml:lang="en" id="2" xmlns:y="urn:&#120;" xmlns:p="${ATOM}"><p:link href="b"><note>no</note><p:note>c</p:note></p:link><link>a</link></r>`;
  for (const document of [written, other]) expect(xml(Channel).decode(document)).toEqual(value);
});

test("a model that names no namespace matches by local name, and one that does is strict", () => {
  const type = t.object({ a: t.int, type: t.optional(t.string) });
  const document = `<p:r xmlns:p="urn:p" ${XSI} xsi:type="x"><p:a>1</p:a></p:r>`;
  expect(xml(type, { unknownFields: "error" }).decode(document)).toEqual({ a: 1 });
  expect(xml(type, { namespace: "urn:p" }).decode(document)).toEqual({ a: 1 });
  expect(failure(() => xml(type, { namespace: "urn:q" }).decode(document)).message).toMatch(
    "in the namespace urn:q",
  );
  expect(
    failure(() =>
      xml(type, { namespace: "urn:p" }).decode('<r xmlns="urn:p"><a xmlns="">1</a></r>'),
    ),
  ).toMatchObject({
    code: "missing",
    message: expect.stringContaining("another namespace"),
  });
  expect(failure(() => bare(type).decode("<s><a>1</a></s>")).expected).toBe('the element "r"');
});

@model({ tag: "kind", abstract: true })
abstract class Shape {}
@model()
class Circle extends Shape {
  @field(t.number) radius = 1;
}

test("a subclass is named by xsi:type, or by its tag", () => {
  const codec = bare(t.array(Shape));
  expect(codec.stringify([new Circle()])).toBe(
    `<r ${XSI}><Shape xsi:type="Circle"><radius>1</radius></Shape></r>`,
  );
  const document = `<r xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:d="urn:d">
    <a i:type="d:Circle"/><a kind="Circle"/><a><radius>1</radius><kind>Circle</kind></a></r>`;
  expect(codec.decode(document)).toStrictEqual([new Circle(), new Circle(), new Circle()]);
});

test("DataContractSerializer's dictionaries and references", () => {
  const dictionary =
    "<r><KeyValueOfstringArrayOfKeyValue><Key>a</Key><Value><KeyValueOfstringint><Key>b</Key><Value>1</Value></KeyValueOfstringint></Value></KeyValueOfstringArrayOfKeyValue></r>";
  expect(xml(t.record(t.record(t.int)), { maps: "entries" }).decode(dictionary)).toEqual({
    a: { b: 1 },
  });
  const Link = define(class {}, { next: t.nullable(t.lazy(() => Link)) });
  const cycle = `<r z:Id="i1" ${XSI} xmlns:z="http://schemas.microsoft.com/2003/10/Serialization/"><next z:Ref="i1" xsi:nil="true"/></r>`;
  const link = xml(Link, { references: "preserve" }).decode(cycle);
  expect(link.next).toBe(link);
  expect(failure(() => xml(Link).decode(cycle)).message).toMatch('references: "preserve"');
});

test.each([
  [
    t.object({ a: t.int }),
    "<r><a>1</a>\n<a>2</a></r>",
    { code: "type", path: ["a"], line: 2, column: 1, expected: 'one "a"' },
  ],
  [t.record(t.int), "<r><a>1</a><b>1</b><a>2</a></r>", { code: "type", path: ["a"], column: 20 }],
  [t.object({ a: t.optional(t.int) }), "<r>5</r>", { code: "type", actual: 'the text "5"' }],
  [t.array(t.int), "<r>5</r>", { code: "type", actual: 'the text "5"' }],
  [
    t.object({ a: t.array(t.int) }),
    "<r><a><n>1</n></a></r>",
    { path: ["a", 0], message: expect.stringContaining('items: "n"') },
  ],
  [
    t.object({ a: t.array(t.object({ b: t.int })) }),
    '<r><a b="1"/><c/><a é="é" b="x"/></r>',
    { path: ["a", 1, "b"], column: 27, offset: 26 },
  ],
  [t.object({ a: t.optional(t.int) }), "<r><a/></r>", { code: "type", actual: '""' }],
  [
    t.object({ a: t.nullable(t.int) }),
    `<r ${XSI}><a xsi:nil="true">1</a></r>`,
    { actual: "a nil element with content" },
  ],
  [
    t.object({ a: t.check(t.array(t.int), { maxLength: 1 }) }),
    "<r><a>1</a><a>2</a></r>",
    { code: "constraint", path: ["a"], column: 4 },
  ],
  [
    t.object({
      b: t.check(t.array(t.int), { maxLength: 1 }),
      a: t.check(t.array(t.int), { minLength: 1 }),
    }),
    "<r/>",
    { code: "constraint", path: ["a"] },
  ],
  [
    t.map(t.int, t.int),
    "<r><entry><key>1</key></entry></r>",
    { code: "type", expected: "a key and a value" },
  ],
])("input that does not fit has its place (%#)", (type, document, error) => {
  expect(failure(() => xml(type).decode(document))).toMatchObject(error);
});

test.each(["\u0000", "\u001f", "\ud800", "\udc00", "\ufffe", "\uffff"])(
  "the character %j is an error, in a short and in a long text",
  (char) => {
    const { encode } = xml(t.object({ a: attribute(t.string), b: t.array(t.string) }));
    for (const value of [char, `${"x".repeat(40)}é${char}`]) {
      expect(failure(() => encode({ a: value, b: [] }))).toMatchObject({
        code: "encoding",
        path: ["a"],
        actual: expect.stringContaining("U+"),
      });
      expect(failure(() => encode({ a: "", b: ["", value] })).path).toEqual(["b", 1]);
    }
  },
);

test.each([
  [t.object({ a: t.unknown }), /^xml: \$\.a: t\.unknown .* declare the type/],
  [t.union([t.int, t.string]), /cannot be told apart/],
  [t.enum([1, "1"]), /cannot be told apart/],
  [t.union([t.string, t.object({ a: t.int })]), /give the union a tag/],
  [t.literal("\u0001"), /U\+0001/],
  [t.object({ a: attribute(t.array(t.int)) }), /^xml: \$\.a: an attribute holds a scalar/],
  [t.object({ a: text(t.int), b: text(t.int) }), /a and b both have the text/],
  [t.object({ a: t.int, b: placed(t.int, { name: "a" }) }), /both have the element "a"/],
  [t.object({ a: placed(t.int, { items: "i" }) }), /items is for a list/],
  [t.object({ a: t.field(t.int, { name: "dc:a" }) }), /has a prefix/],
  [t.object({ xmlns: attribute(t.string) }), /is a declaration/],
  [t.object({ a: placed(t.int, { atribute: true }) }), /no option atribute/],
])("what XML cannot express is a DefinitionError that says why (%#)", (type, message) => {
  expect(badDefinition(() => xml(type)).message).toMatch(message);
});

test("other formats pass over the option", () => {
  expect(json(Channel).stringify({ link: "", self: { href: "" }, lang: "", id: 1 })).toBe(
    '{"link":"","self":{"href":""},"lang":"","id":1}',
  );
});
