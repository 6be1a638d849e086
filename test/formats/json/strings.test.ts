import { t } from "typetape";
import { json } from "typetape/json";
import { expect, test } from "vitest";
import { failure } from "../../support/errors.js";
import { runInNode } from "../../support/process.js";
import { randomSource } from "../../support/random.js";

const strings = json(t.array(t.string));
const SPECIALS = [
  '"',
  "\\",
  "\n",
  "\u0000",
  "\u001f",
  "\u007f",
  "\u0080",
  "ÿ",
  "Ā",
  "\u07ff",
  "\u0800",
  "\u8000",
  "\uffff",
  "😀",
  "\u{10ffff}",
  "\ud800",
  "\udc00",
];

function expectBothWays(values) {
  const text = JSON.stringify(values);
  expect(strings.stringify(values)).toBe(text);
  expect(Buffer.from(text).equals(strings.encode(values))).toBe(true);
  expect(strings.decode(text)).toEqual(values);
  expect(strings.decode(Buffer.from(text))).toEqual(values);
}

test.each(SPECIALS)("%j at every place around the vector edges", (special) => {
  for (let before = 0; before < 35; before++) {
    expectBothWays(
      Array.from({ length: 35 }, (_, after) => "a".repeat(before) + special + "b".repeat(after)),
    );
  }
});

test("random strings across the edges of chunks and pieces", () => {
  const { below, pick } = randomSource(5);
  for (let round = 0; round < 30; round++) {
    const make = () =>
      pick(["x", "x", "é", "😀", "x\n"]).repeat(
        pick([0, 1, 13, 100, 2047, 2048, 4095, 4096, 4097, 20_000]),
      ) + (below(4) ? "" : pick(SPECIALS));
    expectBothWays(Array.from({ length: 40 }, make));
  }
});

test("the halves of a surrogate pair in two strings stay halves", () => {
  expectBothWays(["\ud83d", "\ude00", "a\ud83d", "\ude00b"]);
});

test("half a pair that stands raw in a string input is kept, as JSON.parse keeps it", () => {
  expect(strings.decode('["a\ud800b","\udc00\\n"]')).toEqual(["a\ud800b", "\udc00\n"]);
});

test("every escape, also in a key", () => {
  expect(strings.decode('["\\"\\\\\\/\\b\\f\\n\\r\\t\\u0041\\u00E9\\ud83d\\uDE00"]')).toEqual([
    '"\\/\b\f\n\r\tAé😀',
  ]);
  expect(json(t.object({ aé: t.enum(["x"]) })).decode('{"\\u0061\\u00e9" : "\\u0078"}')).toEqual({
    aé: "x",
  });
});

test("UTF-8 is accepted exactly where TextDecoder accepts it", () => {
  const edges = [
    0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0,
    0xf4, 0xf5, 0xff,
  ];
  const skipping = json(t.object({}));
  for (const a of edges)
    for (const b of edges)
      for (const rest of [[], [0x80], [0xbf, 0xbf], [0x80, 0xc0]]) {
        const bytes = Buffer.from([a, b, ...rest]);
        const member = Buffer.concat([Buffer.from('{"a":"'), bytes, Buffer.from('"}')]);
        if (Buffer.from(bytes.toString()).equals(bytes))
          expect(json(t.unknown).decode(member)).toEqual({ a: bytes.toString() });
        else
          expect(failure(() => skipping.decode(member))).toMatchObject({
            code: "encoding",
            path: ["a"],
          });
      }
});

test.each([
  ["with", ""],
  ["without", "delete String.prototype.isWellFormed;"],
])("without Buffer, as in a browser %s isWellFormed", (_name, more) => {
  const values = ["plain", "\ufeffé\u0080", "😀".repeat(40_000), "\ud800", "x".repeat(70_000)];
  const body = `const values = ["plain", "\\ufeffé\\u0080", "😀".repeat(40000), "\\ud800", "x".repeat(70000)];
    const codec = json(t.array(t.string));
    console.log(JSON.stringify([codec.decode(codec.encode(values)), codec.decode(codec.stringify(values)), codec.decode('["\\udc00"]')]));`;
  expect(runInNode(body, [], `delete globalThis.Buffer; ${more}`)).toEqual([
    values,
    values,
    ["\udc00"],
  ]);
});
