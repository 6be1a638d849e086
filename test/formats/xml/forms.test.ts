// The member options choice, inner, list and rfc5322, and the option prefixes.
import { define, t } from "typetape";
import { json } from "typetape/json";
import { decodeStream, encodeStream } from "typetape/stream";
import { xml } from "typetape/xml";
import { describe, expect, test } from "vitest";
import { badDefinition, failure } from "../../support/errors.js";
import { collect, drain, everyCut } from "../../support/streams.js";
import { xmlMeaning } from "../../support/xml-meaning.js";

const XSI = "http://www.w3.org/2001/XMLSchema-instance";
const placed = (type, options) => t.field(type, { xml: options });
const attribute = (type) => placed(type, { attribute: true });
const holding = (type, options) => t.object({ a: placed(type, options) });
const choiceOf = (union) => holding(t.array(union), { choice: true });
const INNER = holding(t.string, { inner: true });

describe.each([true, false])("with codegen: %s", (codegen) => {
  const make = (type, options) => xml(type, { root: "r", declaration: false, codegen, ...options });

  function both(type, value, document, options) {
    const codec = make(type, options);
    expect(codec.stringify(value)).toBe(document);
    expect(codec.decode(document)).toStrictEqual(value);
  }

  describe("choice", () => {
    const members = { n: t.int, s: t.string, p: t.object({ x: attribute(t.int) }) };

    test.each([undefined, { wrap: true }, { tag: "type", content: "value" }])(
      "keeps the order, for a union with %o",
      (options) =>
        both(
          choiceOf(t.union(members, options)),
          { a: ["x", 1, { x: 2 }, "y"] },
          '<r><s>x</s><n>1</n><p x="2"/><s>y</s></r>',
        ),
    );

    test("leaves the other formats as they are", () => {
      const type = choiceOf(t.union(members));
      make(type);
      expect(json(type).stringify({ a: [1, "x"] })).toBe('{"a":[1,"x"]}');
    });

    test("a literal that repeats the name is not written", () => {
      const named = (kind) => t.object({ v: attribute(t.int), kind: t.literal(kind) });
      const value = {
        a: [
          { v: 1, kind: "on" },
          { v: 2, kind: "off" },
        ],
      };
      both(
        choiceOf(t.union({ on: named("on"), off: named("off") })),
        value,
        '<r><on v="1"/><off v="2"/></r>',
      );
    });

    test("a class with a tag names its elements, and has xsi:type elsewhere", () => {
      const Step = define(class Step {}, {}, { tag: "type", abstract: true });
      const Walk = define(
        class Walk extends Step {
          far = 1;
        },
        { far: attribute(t.int) },
      );
      const Rest = define(class Rest extends Step {}, {});
      both(
        t.object({ first: Step, steps: placed(t.array(Step), { choice: true }) }),
        { first: new Rest(), steps: [new Walk(), new Rest()] },
        `<r xmlns:xsi="${XSI}"><first xsi:type="Rest"/><Walk far="1"/><Rest/></r>`,
      );
    });

    test("members may be null, lists, checked or converted", () => {
      const union = t.union({
        n: t.nullable(t.check(t.int, { min: 0 })),
        u: t.url,
        l: t.array(t.int),
      });
      both(
        choiceOf(union),
        { a: [null, new URL("a:b"), [1, 2], 3] },
        `<r xmlns:xsi="${XSI}"><n xsi:nil="true"/><u>a:b</u><l><item>1</item><item>2</item></l><n>3</n></r>`,
      );
    });

    test("stands among other members, and takes no attribute or element of its own name", () => {
      const type = t.object({ id: t.int, a: placed(t.set(t.union(members)), { choice: true }) });
      expect(make(type).decode('<r n="5"><n>1</n><a>9</a><id>2</id><s/></r>')).toEqual({
        id: 2,
        a: new Set([1, ""]),
      });
    });

    test("an empty one is told from an absent one", () => {
      const type = holding(t.optional(t.array(t.union(members))), { choice: true });
      both(type, { a: [] }, "<r><?empty a?></r>");
      both(type, {}, "<r/>");
      both(choiceOf(t.union(members)), { a: [] }, "<r/>");
    });

    test("takes a described union, and one with a flattened union in a member", () => {
      const Fill = t.union(
        { solid: t.object({}), dots: t.object({ gap: t.int }) },
        { tag: "fill" },
      );
      const box = t.object({ style: t.field(Fill, { flatten: true }) });
      both(
        choiceOf(t.meta(t.union({ box, n: t.int }), { description: "A part" })),
        { a: [{ style: { gap: 2 } }, 1] },
        "<r><box><fill>dots</fill><gap>2</gap></box><n>1</n></r>",
      );
    });

    test("keeps shared objects under references", () => {
      const codec = make(choiceOf(t.union(members)), { references: "preserve" });
      const point = { x: 1 };
      const { a } = codec.decode(codec.stringify({ a: [point, 2, point] }));
      expect([a, a[0] === a[2]]).toEqual([[point, 2, point], true]);
    });

    test("a fault has the item's position", () => {
      const list = t.check(t.array(t.union(members)), { minLength: 1, maxLength: 3 });
      const codec = make(holding(list, { choice: true }), { maxErrors: 5 });
      const { errors } = failure(() => codec.decode('<r><s/><o/><n>x</n><p x="y"/></r>'));
      expect(errors.map(({ path, column }) => [path, column])).toEqual([
        [["a", 1, "n"], 12],
        [["a", 2, "p", "x"], 23],
      ]);
      for (const document of ["<r/>", "<r><s/><s/><s/><s/></r>"])
        expect(failure(() => codec.decode(document))).toMatchObject({
          code: "constraint",
          path: ["a"],
        });
    });
  });

  describe("inner", () => {
    test.each([
      "",
      " ",
      "Hi <g id='1'>%s</g>!",
      "&lt;&#233;<![CDATA[<]]><!-- c --><?p q?>",
      "é😀<b/>\n",
    ])("keeps %j as it stands", (a) =>
      both(INNER, { a }, a ? `<r>${a}</r>` : "<r/>", { indent: 2 }),
    );

    test("an empty one is told from an absent one", () => {
      const type = holding(t.optional(t.string), { inner: true });
      both(type, {}, "<r/>");
      both(type, { a: "" }, "<r><![CDATA[]]></r>");
    });

    test.each([
      [
        '<r xmlns:p="u" xmlns:q="v"><b><p:c/><p:c/></b><d q:e="1"/></r>',
        {},
        '<b xmlns:p="u"><p:c/><p:c/></b><d xmlns:q="v" q:e="1"/>',
      ],
      ['<r xmlns:p="u"><p:b xmlns:p="v"/></r>', {}, '<p:b xmlns:p="v"/>'],
      ['<r xmlns:p="u"><p:b/></r>', { prefixes: { p: "u" } }, "<p:b/>"],
      ['<r xmlns:p="u"><p:b/></r>', { prefixes: { p: "v", q: "u" } }, '<p:b xmlns:p="u"/>'],
      ['<r xmlns="u"><b/></r>', { namespace: "u" }, "<b/>"],
      ['<r xmlns="u"><b/></r>', { namespace: "u", prefixes: { p: "u" } }, "<b/>"],
      ['<p:r xmlns:p="u"><b/></p:r>', { namespace: "u" }, '<b xmlns=""/>'],
      ['<p:r xmlns:p="u" xmlns="v"><b/></p:r>', { namespace: "u" }, '<b xmlns="v"/>'],
      [
        `<r xmlns:i="${XSI}" xmlns:p="u"><b i:type="p:T"/></r>`,
        {},
        `<b xmlns:i="${XSI}" xmlns:p="u" i:type="p:T"/>`,
      ],
    ])("keeps the namespaces of %s with %o", (document, options, a) => {
      const codec = make(INNER, options);
      expect(codec.decode(document)).toEqual({ a });
      expect(xmlMeaning(codec.stringify({ a }))).toEqual(xmlMeaning(document));
    });

    test.each([
      ["</r><evil/><r>", '"</r>", which ends no element'],
      ["<b>", 'with "</b>" at $.a, found the end of the string'],
      ["<b></c>", 'with "</b>" at $.a, found "</c>"'],
      ["é & b", "at index 2"],
      ["<!-- x", "the end of the comment"],
      ["<![CDATA[", "the end of the CDATA section"],
      ['<b c="', "the end of the tag"],
      ["<", "the end of the string"],
      ["&amp", "well-formed XML"],
      ["]]>", "well-formed XML"],
      ["&nbsp;", "predefined entities"],
      ["<p:b/>", "The option prefixes"],
      ['<b c="1" c="2"/>', "each attribute once"],
      ["<!DOCTYPE a>", "well-formed XML"],
      ['<?xml version="1.0"?>', "well-formed XML"],
      ["\0", "U+0000"],
    ])("does not write %j", (a, words) => {
      const codec = make(INNER);
      const error = failure(() => codec.stringify({ a }));
      expect([error.path, error.message]).toEqual([["a"], expect.stringContaining(words)]);
      expect(codec.decode(codec.stringify({ a: "<b/>" }))).toEqual({ a: "<b/>" });
      expect(failure(() => codec.decode("<r><b></r>")).code).toBe("syntax");
    });

    test("depth and repeated declarations have limits", () => {
      const deep = "<b>".repeat(2000) + "</b>".repeat(2000);
      const codec = make(INNER);
      expect(failure(() => codec.stringify({ a: deep })).code).toBe("limit");
      expect(failure(() => codec.decode(`<r>${deep}</r>`)).code).toBe("limit");
      const wide = `<r xmlns:p="${"u".repeat(10_000)}">${"<p:b/>".repeat(10_000)}</r>`;
      expect(failure(() => codec.decode(wide))).toMatchObject({
        code: "limit",
        message: expect.stringContaining("prefixes"),
      });
    });

    test("has the declarations of the elements around a stream's record", async () => {
      const document = '<all xmlns:p="u"><r>a\r\n<p:b/></r><r>é</r></all>';
      for (const chunks of everyCut(Buffer.from(document)))
        expect(await collect(decodeStream(make(INNER), chunks))).toEqual([
          { a: 'a\n<p:b xmlns:p="u"/>' },
          { a: "é" },
        ]);
    });
  });

  describe("list", () => {
    const INTS = t.array(t.int);

    test.each([
      [{ attribute: true }, '<r a="1 -2"/>', '<r a=""/>'],
      [{ text: true }, "<r>1 -2</r>", "<r/>"],
      [{}, "<r><a>1 -2</a></r>", "<r><a/></r>"],
    ])("stands in %o", (place, full, empty) => {
      const type = holding(INTS, { ...place, list: true });
      both(type, { a: [1, -2] }, full, { indent: 0 });
      both(type, { a: [] }, empty);
    });

    test("takes any white space, and any scalar", () => {
      const type = holding(
        t.tuple([t.string, t.day, t.boolean, t.enum(["a&b"]), t.bytes, t.bigint]),
        { list: true },
      );
      const a = ["é<", new Date(0), true, "a&b", Uint8Array.of(1), 2n ** 70n];
      both(type, { a }, `<r><a>é&lt; 1970-01-01 true a&amp;b AQ== ${2n ** 70n}</a></r>`);
      expect(
        make(holding(INTS, { list: true })).decode("<r><a>\r\n 1\t2<!-- -->3&#32;4 </a></r>"),
      ).toEqual({ a: [1, 23, 4] });
    });

    test("is the innermost of several lists, and only in its own member", () => {
      const type = t.object({ a: placed(t.array(INTS), { list: true }), b: INTS });
      both(type, { a: [[1, 2], []], b: [3, 4] }, "<r><a>1 2</a><a/><b>3</b><b>4</b></r>");
    });

    test("may be null, and stands under references", () => {
      both(
        holding(t.nullable(INTS), { list: true }),
        { a: null },
        `<r xmlns:xsi="${XSI}"><a xsi:nil="true"/></r>`,
      );
      const codec = make(holding(INTS, { list: true, attribute: true }), {
        references: "preserve",
      });
      expect(codec.decode(codec.stringify({ a: [1, 2] }))).toEqual({ a: [1, 2] });
    });

    test.each([
      [{}, "<r><a>1\n x 3</a></r>", { path: ["a", 1], line: 2, column: 2, actual: '"x"' }],
      [
        { attribute: true },
        "<r b='>' a='1 2 -3'/>",
        { path: ["a", 2], column: 17, code: "constraint" },
      ],
      [{}, "<r><a>1&#32;x</a></r>", { path: ["a"], column: 4 }],
    ])("a fault in %o has its place", (place, document, expected) => {
      const type = holding(t.array(t.check(t.int, { min: 0 })), { ...place, list: true });
      expect(failure(() => make(type).decode(document))).toMatchObject(expected);
    });

    test("a tuple has its length", () => {
      const codec = make(holding(t.tuple([t.int, t.int]), { list: true }));
      expect(failure(() => codec.decode("<r><a>1 2 3</a></r>")).actual).toBe("array of 3");
    });

    test.each(["", "a b", "a\n"])("%j is not written as an item", (item) => {
      const codec = make(holding(t.array(t.string), { list: true, attribute: true }));
      expect(failure(() => codec.stringify({ a: ["x", item] })).path).toEqual(["a", 1]);
    });

    test("is named where it is missing", () => {
      expect(
        failure(() => make(t.object({ a: INTS })).decode("<r><a>1 2</a></r>")).message,
      ).toContain("list: true");
    });
  });

  describe("prefixes", () => {
    const prefixes = { p: "u", q: "v" };
    const type = t.object({
      a: placed(
        t.object({ b: t.int, c: placed(t.int, { namespace: "w" }), map: t.record(t.int) }),
        { namespace: "v" },
      ),
      d: placed(t.int, { attribute: true, namespace: "v" }),
      e: placed(t.int, { namespace: "" }),
    });
    const value = { a: { b: 1, c: 2, map: { k: 3 } }, d: 4, e: 5 };
    const content = '<q:a><q:b>1</q:b><c xmlns="w">2</c><q:map><q:k>3</q:k></q:map></q:a>';

    test("are declared by the root, and inherited", () => {
      both(type, value, `<p:r xmlns:p="u" xmlns:q="v" q:d="4">${content}<e>5</e></p:r>`, {
        prefixes,
        namespace: "u",
      });
      both(
        type,
        value,
        `<r xmlns="x" xmlns:p="u" xmlns:q="v" q:d="4">${content}<e xmlns="">5</e></r>`,
        { prefixes, namespace: "x" },
      );
    });

    test("go before those that the writer would choose", () => {
      const nullable = t.object({
        a: t.nullable(t.int),
        b: placed(t.int, { attribute: true, namespace: "w" }),
      });
      both(
        nullable,
        { a: null, b: 1 },
        `<r xmlns:i="${XSI}" xmlns:n1="u" xmlns:n1_="w" n1_:b="1"><a i:nil="true"/></r>`,
        { prefixes: { i: XSI, n1: "u" } },
      );
      both(t.nullable(t.int), null, `<r xmlns:xsi_="${XSI}" xmlns:xsi="u" xsi_:nil="true"/>`, {
        prefixes: { xsi: "u" },
      });
    });

    test("are written in a stream", async () => {
      const codec = make(type, { prefixes, namespace: "u" });
      const chunks = await collect(encodeStream(codec, [value, value]));
      expect(Buffer.concat(chunks).toString()).toMatch(/^<p:root .*<p:r q:d="4">.*<\/p:root>$/);
      expect(await collect(decodeStream(codec, chunks))).toEqual([value, value]);
    });
  });

  test("a stream goes on after a faulty record, at every cut", async () => {
    const type = t.object({
      n: placed(t.array(t.int), { list: true, attribute: true }),
      a: placed(t.array(t.union({ i: t.int, s: t.string })), { choice: true }),
    });
    const document = '<all><r n="1 x"/><r n="2"><s/><i>y</i></r><r n="3 4"><i>5</i></r></all>';
    for (const chunks of everyCut(document)) {
      const paths = [];
      const onError = ({ path }) => paths.push(path.slice(-2));
      const { items } = await drain(decodeStream(make(type), chunks, { onError }));
      expect([items, paths]).toEqual([
        [{ n: [3, 4], a: [5] }],
        [
          ["n", 1],
          [1, "i"],
        ],
      ]);
    }
  });

  test("a writeOnly value stays out of errors", () => {
    const secret = (type, options) =>
      t.object({ a: t.field(type, { writeOnly: true, xml: options }) });
    const short = t.check(t.string, { pattern: /^.$/ });
    const cases = [
      [secret(short, { inner: true }), "<r>hunter2</r>"],
      [secret(t.array(t.int), { list: true, text: true }), "<r>1 hunter2</r>"],
      [secret(t.array(t.int), { list: true }), "<r><a>1 hunter2</a></r>"],
      [choiceOf(t.union({ p: secret(t.int), n: t.int })), "<r><p><a>hunter2</a></p></r>"],
    ];
    for (const [type, document] of cases)
      expect(failure(() => make(type).decode(document)).message).not.toContain("hunter2");
  });
});

const named = t.union({ n: t.int, s: t.string });

test.each([
  [holding(t.array(t.int), { choice: true }), "a list of a union with named members"],
  [holding(t.nullable(t.array(named)), { choice: true }), "null has no name"],
  [holding(t.array(named), { choice: true, items: "i" }), "put it in an object"],
  [choiceOf(t.union([t.int, t.string])), "needs a name"],
  [choiceOf(t.union({ n: t.int }, { fallback: t.string })), "no fallback"],
  [choiceOf(t.union({ "p:n": t.int })), "the option prefixes lacks"],
  [
    t.object({ n: t.int, a: placed(t.array(named), { choice: true }) }),
    'both have the element "n"',
  ],
  [t.union([choiceOf(named), t.object({ n: t.int })]), "cannot be a choice"],
  [holding(t.int, { inner: true }), "inner is for a string"],
  [holding(t.string, { inner: true, list: true }), "both inner and list"],
  [t.object({ a: placed(t.string, { inner: true }), b: t.int }), "b has to be an attribute"],
  [
    t.object({ a: placed(t.string, { inner: true }), b: attribute(t.optional(t.nullable(t.int))) }),
    "cannot tell null",
  ],
  [holding(t.array(t.object({})), { list: true }), "a list or a tuple of scalars"],
  [holding(t.array(t.nullable(t.int)), { list: true }), "no form for null"],
  [holding(t.array(t.enum(["a b"])), { list: true }), "would not be one item"],
  [holding(t.array(t.int), { attribute: true }), "list: true"],
  [holding(t.day, { rfc5322: true }), "rfc5322 is for t.date"],
])("definition %# is refused", (type, words) => {
  expect(badDefinition(() => xml(type)).message).toContain(words);
});

test.each([
  [{ 'a"b': "u" }, "no name that XML allows"],
  [{ "": "u" }, "the option namespace"],
  [{ xmlns: "u" }, "reserved"],
  [{ xml: "u" }, "reserved"],
  [{ p: "" }, "needs a URI"],
  [{ p: 1 }, "an object of URIs"],
])("the prefixes %o are refused", (prefixes, words) => {
  expect(badDefinition(() => xml(t.int, { prefixes })).message).toContain(words);
});
