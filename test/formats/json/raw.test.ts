// What only JSON has: raw text, exact integers under t.unknown, and NaN without quotes.
import { t } from "typetape";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { validate } from "typetape/objects";
import { plain } from "typetape/plain";
import { decodeStream, encodeStream } from "typetape/stream";
import { describe, expect, test } from "vitest";
import { badDefinition, failure } from "../../support/errors.js";
import { collect } from "../../support/streams.js";

describe.each([true, false])("with codegen %s", (codegen) => {
  const Event = t.object({ id: t.int, body: t.raw });
  const events = json(Event, { codegen });

  test.each([
    '{ "a" : [1.10, 1e400],\n"a": "\\u00e9" }',
    '"é😀\ufffd"',
    "null",
    "-0",
    "123456789012345678901234567890",
    "[]",
  ])("raw JSON is untouched both ways: %s", (body) => {
    const text = `{"id":1,"body":${body}}`;
    for (const input of [text, Buffer.from(text), `{"body":  ${body} ,"id":1}`])
      expect(events.decode(input)).toEqual({ id: 1, body });
    expect(events.stringify({ id: 1, body })).toBe(text);
    expect(Buffer.from(events.encode({ id: 1, body })).toString()).toBe(text);
  });

  test("half a surrogate pair is kept, and written as an escape", () => {
    expect(events.decode('{"id":1,"body":"a\ud800é"}').body).toBe('"a\ud800é"');
    expect(events.stringify({ id: 1, body: '"\ud800"' })).toBe('{"id":1,"body":"\\ud800"}');
  });

  test.each([
    "",
    " ",
    '1,"admin":true',
    "1 2",
    "{",
    "[1,]",
    "1 // a",
    "NaN",
    "'a'",
    '"\n"',
    "\ufeff1",
    "1\0",
  ])("%j is not written", (body) => {
    const lenient = json(Event, { codegen, comments: true, trailingCommas: true });
    expect(failure(() => lenient.stringify({ id: 1, body }))).toMatchObject({
      code: "syntax",
      path: ["body"],
    });
  });

  test("what is read is checked as JSON, and counts for maxDepth both ways", () => {
    expect(failure(() => events.decode('{"id":1,"body":[1,}')).code).toBe("syntax");
    expect(failure(() => events.stringify({ id: 1, body: 1 })).code).toBe("type");
    const shallow = json(Event, { codegen, maxDepth: 2 });
    expect(shallow.stringify({ id: 1, body: "[]" })).toBe('{"id":1,"body":[]}');
    expect(failure(() => shallow.stringify({ id: 1, body: "[[]]" })).code).toBe("limit");
    expect(failure(() => shallow.decode('{"id":1,"body":[[]]}')).code).toBe("limit");
  });

  test("indentation and the lines of a stream go before its own white space", async () => {
    const value = { id: 1, body: '{ "a b":\n[ ] }' };
    expect(json(Event, { codegen, indent: 2 }).stringify(value)).toBe(
      JSON.stringify({ id: 1, body: { "a b": [] } }, null, 2),
    );
    const chunks = await collect(encodeStream(events, [value, { id: 2, body: "[ 1 ]" }]));
    expect(await collect(decodeStream(events, chunks))).toEqual([
      { id: 1, body: '{"a b":[]}' },
      { id: 2, body: "[ 1 ]" },
    ]);
  });

  test("it stands in lists, in a rest, as a fallback and in t.firstOf", () => {
    const text = '[{"a":1.0,"n":[ ]},{"kind":"x", "v":1.10},{"kind":"y","n":2}]';
    const Known = t.object({ kind: t.literal("y"), n: t.int });
    const Open = t.object({ a: t.check(t.int, { min: 2 }) });
    const Rest = t.object({ a: t.int, rest: t.field(t.record(t.raw), { rest: true }) });
    const codec = json(
      t.tuple([
        t.firstOf([Open, Rest]),
        ...Array(2).fill(t.union([Known], { tag: "kind", fallback: t.raw })),
      ]),
      { codegen },
    );
    const value = [{ a: 1, rest: { n: "[ ]" } }, '{"kind":"x", "v":1.10}', { kind: "y", n: 2 }];
    expect(codec.decode(text)).toEqual(value);
    expect(codec.stringify(value)).toBe(text.replace("1.0", "1"));
  });

  test("bigints", () => {
    const codec = json(t.unknown, { codegen, bigints: true });
    const text =
      '{"a":[9007199254740991,9007199254740992,-123456789012345678901234567890,1.5,1e+21]}';
    const value = { a: [2 ** 53 - 1, 2n ** 53n, -123456789012345678901234567890n, 1.5, 1e21] };
    expect(codec.decode(text)).toStrictEqual(value);
    expect(codec.stringify(value)).toBe(text);
    expect(codec.decode("9007199254740993.0")).toBe(2 ** 53);
    expect(failure(() => codec.decode("1".repeat(10001))).code).toBe("limit");
    expect(failure(() => json(t.unknown).stringify(1n)).message).toMatch("the option bigints");
    const values = plain(t.unknown, { codegen, bigints: true });
    expect(values.encode(values.decode(value))).toStrictEqual(value);
  });

  test("NaN and the infinities without quotes", async () => {
    const Row = t.object({
      list: t.float64Array,
      any: t.unknown,
      either: t.array(t.union([t.number, t.string])),
    });
    const codec = json(Row, { codegen, nonFinite: "bare" });
    const text = '{"list":[NaN,-Infinity],"any":[Infinity],"either":[NaN,"NaN"]}';
    const value = {
      list: Float64Array.of(Number.NaN, -Infinity),
      any: [Infinity],
      either: [Number.NaN, "NaN"],
    };
    expect(codec.decode(`{"skipped":[NaN,-Infinity],${text.slice(1)}`)).toStrictEqual(value);
    expect(codec.stringify(value)).toBe(text);
    const values = plain(Row, { codegen, nonFinite: "bare" });
    expect(values.decode(values.encode(value))).toStrictEqual(value);
    const numbers = json(t.number, { codegen, nonFinite: "bare" });
    for (const wrong of ["nan", "-NaN", "Inf", "NaNa", "+Infinity"])
      expect(failure(() => numbers.decode(wrong)).code).toBe("syntax");
    expect(failure(() => json(t.int, { nonFinite: "bare" }).decode("NaN")).code).toBe("type");
    for (const [input, framing] of [
      ["NaN\n-Infinity\n", "lines"],
      ["NaN -Infinity", "concatenated"],
      ["[NaN,-Infinity]", "array"],
    ])
      expect(await collect(decodeStream(numbers, [input], { framing }))).toEqual([
        Number.NaN,
        -Infinity,
      ]);
  });
});

test("other formats refuse t.raw, and validate takes it for a string", () => {
  for (const format of [msgpack, plain])
    expect(badDefinition(() => format(t.raw)).message).toMatch("only json");
  expect(validate(t.raw, "1")).toEqual([]);
});

test("an error in t.firstOf has the place that its member gives", () => {
  const Member = t.object({ a: t.array(t.object({ b: t.string, c: t.int })) });
  for (const text of ['[\n{"é":1,"a":[{"b":"é","c":"x"}]}]', '[{"a":[\n{"b":"é"}]}]']) {
    const [alone, among] = [Member, t.firstOf([t.int, Member])].map((type) =>
      failure(() => json(t.array(type)).decode(text)),
    );
    expect([among.message, among.offset]).toEqual([alone.message, alone.offset]);
  }
});
