// The files under test/golden are what users have stored. They never change, and always open.
import { readFileSync } from "node:fs";
import { define, t } from "typetape";
import { csv } from "typetape/csv";
import { xml } from "typetape/xml";
import { expect, test } from "vitest";

function expectGolden(file, codec, value) {
  const text = readFileSync(`test/golden/${file}`, "utf8");
  expect(codec.decode(text)).toStrictEqual(value);
  expect(codec.stringify(value)).toBe(text);
}

const column = (members, index) =>
  Object.fromEntries(Object.entries(members).map(([key, pair]) => [key, pair[index]]));

class Shape {}
class Circle extends Shape {
  radius = 1;
}
class Note {
  text = "a";
}
define(Shape, {}, { tag: "kind", abstract: true });
define(Circle, { radius: t.number }, { name: "circle" });
define(Note, { text: t.string }, { version: 2 });

const SHARED = {
  string: [t.string, ' é"<&,\r\n😀'],
  empty: [t.string, ""],
  formula: [t.string, "=1"],
  boolean: [t.boolean, true],
  number: [t.number, 1.5e-7],
  infinity: [t.number, -Infinity],
  bigint: [t.bigint, 2n ** 64n + 1n],
  decimal: [t.decimal, "1.10"],
  date: [t.date, new Date("2024-02-29T12:30:00.250Z")],
  bytes: [t.bytes, Uint8Array.of(251, 255)],
  enum: [t.enum(["a", 2]), 2],
  nullable: [t.nullable(t.int), null],
  tuple: [t.tuple([t.string, t.int]), ["a", 1]],
  blank: [t.nullable(t.object({ a: t.nullable(t.int) })), { a: null }],
  subclass: [Shape, new Circle()],
  tagBeside: [t.union({ count: t.int }, { tag: "type", content: "value" }), 1],
  versioned: [Note, new Note()],
  titled: [t.field(t.int, { title: "A title" }), 0],
  rest: [t.field(t.record(t.int), { rest: true }), { "other key": 2 }],
};

test("CSV", () => {
  const [Row, row] = [t.object(column(SHARED, 0)), column(SHARED, 1)];
  expectGolden("rows.csv", csv(Row, { nonFinite: "string" }), [row]);
  expectGolden(
    "rows-with-options.csv",
    csv(Row, {
      nonFinite: "string",
      delimiter: ";",
      decimal: ",",
      nullValues: ["NA"],
      byteOrderMark: true,
    }),
    [row],
  );
});

test("XML", () => {
  const placed = (type, placement) => t.field(type, { xml: placement });
  const members = {
    ...SHARED,
    attribute: [placed(t.string, { attribute: true }), '"\t'],
    qualified: [placed(t.int, { attribute: true, namespace: "urn:b" }), 1],
    nilAttribute: [placed(t.optional(t.nullable(t.int)), { attribute: true }), null],
    text: [
      placed(t.object({ value: placed(t.optional(t.string), { text: true }) }), {
        namespace: "urn:b",
      }),
      { value: "" },
    ],
    repeated: [t.set(t.int), new Set([2, 1])],
    none: [t.optional(t.array(t.int)), []],
    wrapped: [placed(t.array(t.array(Note)), { items: "notes" }), [[new Note()]]],
    names: [t.record(t.int), { "": 1, _x0041_: 2 }],
    entries: [t.map(t.int, t.array(t.string)), new Map([[2, ["two"]]])],
    tagAround: [t.union({ count: t.int }, { wrap: true }), 1],
  };
  expectGolden(
    "members.xml",
    xml(t.object(column(members, 0)), { nonFinite: "string", indent: 2, namespace: "urn:a" }),
    column(members, 1),
  );
});

test("references in XML", () => {
  const Node = t.object({
    list: t.array(t.lazy(() => Node)),
    map: t.map(
      t.string,
      t.lazy(() => Node),
    ),
  });
  const node = { list: [], map: new Map() };
  node.list.push({ list: node.list, map: node.map });
  node.map.set("root", node);
  expectGolden("references.xml", xml(Node, { references: "preserve", indent: 2 }), node);
});
