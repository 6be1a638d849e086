// Documents of nine common vocabularies come back as they were.
import { readFileSync } from "node:fs";
import { decodeStream } from "typetape/stream";
import { xml } from "typetape/xml";
import { describe, expect, test } from "vitest";
import { collect, everyCut } from "../../support/streams.js";
import { xmlMeaning } from "../../support/xml-meaning.js";
import { SAMPLE_MODELS } from "./sample-models.js";

const sourceOf = (name) => readFileSync(`test/formats/xml/samples/${name}.xml`, "utf8");
const read = (name) => xml(...SAMPLE_MODELS[name]).decode(sourceOf(name));

describe.each(Object.entries(SAMPLE_MODELS))("%s", (name, [type, options]) => {
  const source = sourceOf(name);

  test.each([{}, { codegen: false, indent: 2 }])("is written back as it was, with %o", (more) => {
    const codec = xml(type, { ...options, ...more, unknownFields: "error" });
    const value = codec.decode(source);
    const written = codec.stringify(value);
    // A Date does not keep the zone that it was given in.
    const values = ["rss", "atom", "kml"].includes(name);
    expect(xmlMeaning(written, { values })).toEqual(xmlMeaning(source, { values }));
    expect(codec.decode(written)).toStrictEqual(value);
    expect(codec.decode(source.replaceAll("\n", "\r\n"))).toStrictEqual(value);
  });

  test("is a record of a stream at every cut", async () => {
    const codec = xml(type, options);
    const record = source.slice(
      source.indexOf(`<${name === "soap" ? "soap:" : ""}${options.root}`),
    );
    const expected = [codec.decode(source)];
    for (const chunks of everyCut(Buffer.from(`<all>${record}</all>`)))
      expect(await collect(decodeStream(codec, chunks))).toStrictEqual(expected);
  });
});

test("the values are what the documents say", () => {
  expect(read("rss").channel.item[0].pubDate).toEqual(new Date("2024-02-28T17:05:00Z"));
  expect(read("atom").entry[1].content.xhtml).toBe(
    '<h:div xmlns:h="http://www.w3.org/1999/xhtml">Nebel über der <h:b>Förde</h:b></h:div>',
  );
  expect(read("plist").items[0].items.slice(2, 4)).toEqual([
    { kind: "key", value: "RunAtLoad" },
    { kind: "true" },
  ]);
  expect(read("svg").viewBox).toEqual([0, 0, 120, 80.5]);
  expect(read("android").resources[2].value).toBe('Ahoy <b><xliff:g id="name">%1$s</xliff:g></b>!');
});

test.each([
  ["a namespace", '<a xmlns="u"/>', "<a/>"],
  ["an attribute's namespace", '<a xmlns:p="u" p:b="1"/>', '<a b="1"/>'],
  ["order", "<a><b/><c/></a>", "<a><c/><b/></a>"],
  ["the place of a text", "<a>x<b/></a>", "<a><b/>x</a>"],
  ["space in a text", "<a> </a>", "<a/>"],
  ["the form of a date", "<a>2024-02-29T00:00:00Z</a>", "<a>Thu, 29 Feb 2024 00:00:00 GMT</a>"],
  ["the last digit of a long number", "<a>12345678901234567891</a>", "<a>12345678901234567892</a>"],
])("the comparison sees %s", (_, first, second) => {
  expect(xmlMeaning(first, { values: true })).not.toEqual(xmlMeaning(second, { values: true }));
});
