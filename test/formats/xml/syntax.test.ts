import { t } from "typetape";
import { xml } from "typetape/xml";
import { expect, test } from "vitest";
import { failure } from "../../support/errors.js";
import { parseXml } from "../../support/parse-xml.js";
import { randomSource } from "../../support/random.js";

const Name = t.object({ name: t.string });
const { decode, tryDecode } = xml(Name);
const skipped = (content) => `<r><name>a</name>\n<x>${content}</x></r>`;

test.each([
  ["<a></b>", 7, '"</a>"'],
  ["<a></ab>", 7, '"</a>"'],
  ["<a b></a>", 8, '"="'],
  ["<a b=1/>", 9, "a value in quotes"],
  ['<a b="1"c="2"/>', 12, "the end of the tag"],
  ['<a b="1" b="2"/>', 13, "each attribute once"],
  ['<a xmlns:p="u" xmlns:q="u" p:b="" q:b=""/>', 38, "each attribute once"],
  ['<a b="<"/>', 10, "text or well-formed markup"],
  ["<p:a/>", 5, "a prefix that an xmlns attribute declares"],
  ['<a xmlns:p=""/>', 7, "a prefix and a URI that may be bound to each other"],
  ["<1/>", 5, "a name"],
  ["a < b", 7, "a name"],
  ["a & b", 6, "a reference to a character that XML can hold"],
  ["&#0;", 4, "a reference to a character that XML can hold"],
  ["&#xD800;", 4, "a reference to a character that XML can hold"],
  ["&#4294967361;", 4, "a reference to a character that XML can hold"],
  ["&nbsp;", 4, "one of the five predefined entities"],
  ["]]>", 4, "text or well-formed markup"],
  ["\u0001", 4, "a character that XML can hold"],
  ["\uffff", 4, "a character that XML can hold"],
  ["<!-- a -- b -->", 11, 'a comment without "--"'],
  ["<![cdata[]]>", 4, "text or well-formed markup"],
  ['<?xml version="1.0"?>', 4, "the XML declaration only at the very start"],
])("%j is refused with its place, in a skipped element too", (content, column, expected) => {
  expect(() => parseXml(skipped(content))).toThrow();
  expect(failure(() => decode(skipped(content)))).toMatchObject({
    code: "syntax",
    line: 2,
    column,
    expected,
  });
  expect(decode(skipped(""))).toEqual({ name: "a" });
});

test.each([
  ["", "the root element"],
  ["text", "the root element"],
  ["<r/><r/>", "the end of the input"],
  ["<r/>x", "the end of the input"],
  ["<r><!-- a", "the end of the comment"],
  ['<r a="', "the end of the tag"],
  [' <?xml version="1.0"?><r/>', "the XML declaration only at the very start"],
  [
    '<?xml encoding="UTF-8"?><r/>',
    "a declaration of version, encoding and standalone, in that order",
  ],
  ["<!DOCTYPE a><!DOCTYPE a><r/>", "the root element"],
])("the document %j is refused", (document, expected) => {
  expect(failure(() => decode(document))).toMatchObject({ code: "syntax", expected });
});

const DOCTYPE = `<!DOCTYPE r SYSTEM "r.dtd" [ <!-- ]> ' --> <!ENTITY a "]>b"> <!ENTITY file SYSTEM 'other.txt'> <?p ]>?> ]>`;

test("a DOCTYPE is skipped, and an entity of its own is an error", () => {
  expect(decode(`${DOCTYPE}<r name="a"/>`)).toEqual({ name: "a" });
  for (const root of ["<r><name>&a;</name></r>", '<r name="&a;"/>', '<r name=""><x>&file;</x></r>'])
    expect(failure(() => decode(DOCTYPE + root)).message).toMatch("No other entity is expanded");
});

const declared = (encoding) =>
  `<?xml version="1.0" encoding="${encoding}"?>\r\n<r><name>é€</name></r>`;
const windows1252 = (text) => Buffer.from(text.replace("€", "\x80"), "latin1");
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${declared("UTF-8")}`)],
  ["UTF-16LE", utf16(`\ufeff${declared("UTF-16")}`)],
  ["UTF-16BE without a mark", utf16(declared("UTF-16")).swap16()],
  ["a declared code page", windows1252(declared("windows-1252"))],
  ["UTF-8 that says it is UTF-16", Buffer.from(declared("utf-16"))],
  ["a string, whatever it declares", declared("ISO-8859-5")],
])("reads %s", (_name, input) => {
  expect(decode(input)).toEqual({ name: "é€" });
});

test("an encoding that is wrong or unknown is named, and the option settles it", () => {
  for (const input of [windows1252(declared("UTF-8")), windows1252(declared("x-own"))]) {
    expect(failure(() => decode(input))).toMatchObject({
      code: "encoding",
      message: expect.stringContaining("option encoding"),
    });
    expect(xml(Name, { encoding: "windows-1252" }).decode(input)).toEqual({ name: "é€" });
  }
});

test.each([
  [`<r name="">${"<a>".repeat(1001)}`, "maxDepth"],
  [
    `<r ${Array.from({ length: 1025 }, (_, index) => `a${index}=""`).join(" ")}/>`,
    "1024 attributes",
  ],
  [
    `<r>${'<a xmlns:a="u" xmlns:b="u" xmlns:c="u" xmlns:d="u" xmlns:e="u">'.repeat(900)}`,
    "4096 namespace declarations",
  ],
])("past a limit (%#)", (document, words) => {
  expect(failure(() => decode(document))).toMatchObject({
    code: "limit",
    message: expect.stringContaining(words),
  });
});

const SAMPLE = `<?xml version="1.0" standalone='yes'?><!-- c --><r xmlns="u" xmlns:p='v' p:é="&lt;&#x41;"><name>a&amp;é<![CDATA[]]]]>😀</name>
<?p q?><p:x y = "1"><z/>t</p:x ></r> <!---->`;

test("cut at any byte, a document is refused or whole", () => {
  const bytes = Buffer.from(SAMPLE);
  for (let size = 0; size <= bytes.length; size++) {
    const { ok, value, error } = tryDecode(bytes.subarray(0, size));
    expect(ok, String(size)).toBe(/(<\/r> ?|<!---->)$/.test(bytes.toString("utf8", 0, size)));
    if (ok) expect(value).toEqual({ name: "a&é]]😀" });
    else expect(["syntax", "encoding"]).toContain(error.code);
  }
});

test("damaged documents are well formed just where an independent parser says so", () => {
  const { below, pick } = randomSource(5);
  const pieces = [
    ..."<>&;\"'/=:!?-[] \n\rax1#é\u0001",
    "]]>",
    "<a>",
    "</a>",
    "<!--",
    "-->",
    "xmlns",
    "&#",
  ];
  const text = t.field(t.string, { xml: { text: true } });
  const any = xml(t.object({ text, name: t.array(t.object({ text })) }));
  let accepted = 0;
  for (let round = 0; round < Number(process.env.PROPERTY_RUNS ?? 600) * 10; round++) {
    const characters = [...SAMPLE];
    // The parsers differ on purpose in the declaration: it reads version 1.1 by that version's rules.
    for (let edits = 1 + below(2); edits > 0; edits--)
      characters.splice(
        38 + below(characters.length - 38),
        below(3),
        ...(below(4) ? [pick(pieces)] : []),
      );
    const document = characters.join("");
    let root: ReturnType<typeof parseXml>;
    try {
      root = parseXml(document);
    } catch {}
    const { ok, value, error } = any.tryDecode(document);
    // It does not hold the part after a colon to the rules of a name, nor ask for space after an instruction's target.
    if (root && !ok && (/:[^\p{L}_]/u.test(document) || /<\?\w+\?[^>]/.test(document))) continue;
    // It also trims a namespace's URI.
    if (!root && ok && /xmlns:\S+=['"]\s/.test(document)) continue;
    expect(ok || error.code !== "syntax", document).toBe(root !== undefined);
    if (ok)
      expect(value.name.map(({ text }) => text)).toEqual(
        root.children.filter(({ name }) => name === "name").map(({ text }) => text),
      );
    accepted += Number(ok);
  }
  expect(accepted).toBeGreaterThan(300);
});
