// Empty and nil elements, and the options nullAsAbsent and blankAsAbsent.
import { t } from "typetape";
import { xml } from "typetape/xml";
import { describe, expect, test } from "vitest";
import { failure } from "../../support/errors.js";

const NIL = '<a xsi:nil="true"/>';
const Point = t.object({ x: t.int });
const BLANKS = ["<a/>", "<a></a>", "<a>\n </a>", '<a unit="m"><!-- none --></a>'];

describe.each([true, false])("with codegen: %s", (codegen) => {
  const read = (a, content, options, attributes = "") =>
    xml(t.object({ a }), { codegen, ...options }).decode(
      `<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"${attributes}>${content}</r>`,
    );
  const SCALARS = [
    t.int,
    t.number,
    t.bigint,
    t.decimal,
    t.boolean,
    t.date,
    t.day,
    t.enum(["x"]),
    t.union([t.int, t.boolean]),
  ];

  test("an empty element or attribute is null for a nullable scalar that is no string", () => {
    const checked = t.check(t.nullable(t.int), { min: 1 });
    for (const type of [...SCALARS.map(t.nullable), checked, t.enum([1, null])]) {
      for (const blank of BLANKS) expect(read(type, blank)).toEqual({ a: null });
      expect(read(type, "", {}, ' a=""')).toEqual({ a: null });
      expect(read(t.field(type, { xml: { text: true } }), "")).toEqual({ a: null });
    }
    expect(read(t.array(t.nullable(t.int)), "<a>1</a><a/>")).toEqual({ a: [1, null] });
  });

  test("where it is a value, it stays that", () => {
    const cases = [
      [t.string, ""],
      [t.bytes, new Uint8Array()],
      [t.enum([""]), ""],
      [t.object({ list: t.array(t.int) }), { list: [] }],
      [t.record(t.int), {}],
    ];
    for (const [type, a] of cases)
      for (const blankAsAbsent of [false, true])
        expect(read(t.nullable(type), "<a/>", { blankAsAbsent })).toEqual({ a });
  });

  test("blankAsAbsent", () => {
    const options = { blankAsAbsent: true };
    for (const type of [...SCALARS, t.url]) {
      for (const blank of BLANKS) expect(read(t.optional(type), blank, options)).toEqual({});
      expect(read(t.optional(t.nullable(type)), "", options, ' a=" "')).toEqual({});
      expect(read(t.nullable(type), "<a/>", options)).toEqual({ a: null });
      expect(read(t.nullable(type), "", options, ' a=""')).toEqual({ a: null });
    }
    expect(read(t.field(t.nullable(t.int), { default: 5 }), "<a/>", options)).toEqual({ a: 5 });
    expect(read(t.optional(t.nullable(t.int)), NIL, options)).toEqual({ a: null });
    expect(read(t.optional(Point), "<a/>", options)).toEqual({});
    expect(read(t.optional(Point), '<a x="1"/>', options)).toEqual({ a: { x: 1 } });
    expect(read(t.nullable(Point), "<a/>", options)).toEqual({ a: null });
    expect(read(t.array(t.int), "<a/>", options)).toEqual({ a: [] });
    expect(failure(() => read(t.int, "<a/>", options))).toMatchObject({
      code: "missing",
      path: ["a"],
    });
  });

  test("nullAsAbsent", () => {
    const options = { nullAsAbsent: true };
    for (const type of [t.int, t.string, Point, t.array(t.int), t.record(t.int)])
      expect(read(t.optional(type), NIL, options)).toEqual({});
    expect(read(t.field(t.int, { default: 5 }), NIL, options)).toEqual({ a: 5 });
    expect(read(t.optional(t.nullable(t.int)), NIL, options)).toEqual({ a: null });
    expect(read(t.array(t.nullable(t.int)), NIL, options)).toEqual({ a: [null] });
    expect(failure(() => read(t.int, NIL, options)).code).toBe("missing");
    expect(failure(() => read(t.optional(t.int), '<a xsi:nil="true">1</a>', options)).code).toBe(
      "type",
    );
  });

  test("neither drops an item or an entry", () => {
    const options = { nullAsAbsent: true, blankAsAbsent: true };
    for (const odd of [NIL, "<a/>"]) {
      expect(failure(() => read(t.array(t.int), `${odd}<a>1</a>`, options)).path).toEqual(["a", 0]);
      expect(failure(() => read(t.array(t.int), `<a>1</a>${odd}`, options)).path).toEqual(["a", 1]);
      expect(failure(() => read(t.record(t.int), `<a>${odd}</a>`, options)).path).toEqual([
        "a",
        "a",
      ]);
    }
  });

  test("a second element for a boolean is one too many, and no item", () => {
    expect(failure(() => read(t.boolean, "<a>false</a><a>true</a>")).expected).toBe('one "a"');
  });

  test("a refusal names what would accept it", () => {
    expect(failure(() => read(t.optional(t.int), "<a/>")).message).toMatch(
      /t\.nullable.*blankAsAbsent/,
    );
    expect(failure(() => read(t.optional(t.int), NIL)).message).toMatch(
      /t\.nullable.*nullAsAbsent/,
    );
  });
});

test("a name may have .NET's escape of eight digits", () => {
  const codec = xml(t.record(t.int));
  const value = { "😀": 1, _x0001F600_: 2, _x00110000_: 3 };
  expect(
    codec.decode(
      "<r><_x0001F600_>1</_x0001F600_><_x005F_x0001F600_>2</_x005F_x0001F600_><_x00110000_>3</_x00110000_></r>",
    ),
  ).toEqual(value);
  expect(codec.decode(codec.stringify(value))).toEqual(value);
  expect(failure(() => codec.decode("<r><_x0001f600_>x</_x0001f600_></r>")).path).toEqual(["😀"]);
});
