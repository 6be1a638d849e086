import * as reference from "@msgpack/msgpack";
import { define, t } from "typetape";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { plain } from "typetape/plain";
import { decodeBatches, decodeStream } from "typetape/stream";
import { expect, test } from "vitest";
import { badDefinition } from "../support/errors.js";
import { randomSource } from "../support/random.js";
import { drain, everyCut } from "../support/streams.js";

const anything = json(t.unknown);
const Row = t.object({ n: t.int, s: t.optional(t.string) });
const rows = json(Row);
const TRICKY = [{ a: 'é😀"]}\\', b: [[], {}] }, "\\", -1.5e3, true, null, [], "\n"];
const texts = TRICKY.map((value) => JSON.stringify(value));
const place = ({ code, path, record, line, column, offset }) => ({
  code,
  path,
  record,
  line,
  column,
  offset,
});

/** Checks that every cut gives the same, and returns that. */
async function overEveryCut(codec, input, options) {
  const outcomes = [];
  for (const chunks of everyCut(input)) {
    const bad = [];
    const onError =
      options?.onError &&
      ((error, raw) => bad.push({ ...place(error), raw: Buffer.from(raw).toString() }));
    const { items, error } = await drain(decodeStream(codec, chunks, { ...options, onError }));
    outcomes.push({ items, bad, error: error && place(error), message: error?.message });
    expect(outcomes.at(-1), `cut into ${chunks.map(({ length }) => length)}`).toEqual(outcomes[0]);
  }
  return outcomes[0];
}

const saved = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "strings with a mark": (text) => `\ufeff${text}`,
  "UTF-16LE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
};

const framings = [
  [{}, `\r\n${texts.join(" \r\n\n\t")}`],
  [{ framing: "concatenated" }, `${texts[0]}${texts[1]}${texts.slice(2).join(" ")}`],
  [{ framing: "array" }, ` [ ${texts.join(" ,\n")} ] `],
  [{ at: ["d\u00e9", 1] }, `{"x":{"dé":"]"},"d\\u00e9":[5,[${texts}],{}],"y":1}`],
];

test.each(
  Object.entries(saved).flatMap(([name, save]) =>
    framings.map(([options, text]) => [name, options, save(text)]),
  ),
)("%s, %j: the same records wherever it is cut", async (_name, options, input) => {
  expect(await overEveryCut(anything, input, options)).toEqual({ items: TRICKY, bad: [] });
});

test("MessagePack: the same records wherever it is cut", async () => {
  const values = [
    ...TRICKY,
    "x".repeat(40),
    new Date(1500),
    Uint8Array.of(1),
    70000,
    Array(16).fill(0),
  ];
  const inputs = [
    [{}, Buffer.concat(values.map((value) => reference.encode(value)))],
    [{ framing: "array" }, reference.encode(values)],
    [{ at: ["d", 1] }, reference.encode({ x: [1], d: [5, values, 6], y: 1 })],
  ];
  for (const [options, bytes] of inputs) {
    expect(await overEveryCut(msgpack(t.unknown), bytes, options)).toEqual({
      items: values,
      bad: [],
    });
    for (let length = 1; options.at && length < bytes.length; length++)
      expect(
        (await drain(decodeStream(msgpack(t.unknown), [bytes.subarray(0, length)], options))).error
          .code,
      ).toBe("syntax");
  }
  expect(await overEveryCut(msgpack(t.string), Buffer.from("a161a262", "hex"))).toMatchObject({
    items: ["a"],
    error: { code: "syntax", record: 2, offset: 2 },
  });
});

test("empty streams, a bigint, a legacy code page and half a surrogate pair", async () => {
  for (const [input, options] of [
    ["", {}],
    [" \n", {}],
    ["[]", { framing: "array" }],
  ])
    expect(await drain(decodeStream(rows, input, options))).toEqual({ items: [] });
  expect(
    (await overEveryCut(json(t.object({ n: t.bigint })), Buffer.from('{"n":9007199254740993}')))
      .items,
  ).toEqual([{ n: 9007199254740993n }]);
  expect(
    (
      await overEveryCut(
        json(t.string, { encoding: "windows-1252" }),
        Buffer.from('"\x80"\n"\xe9"', "latin1"),
      )
    ).items,
  ).toEqual(["€", "é"]);
  expect((await overEveryCut(json(t.string), '"\ud800"\n"😀"')).items).toEqual(["\ud800", "😀"]);
});

test.each(framings.slice(2))(
  "a cut-off document is an error, never a quiet end: %j",
  async (options, text) => {
    for (let length = 0; length < text.trimEnd().length; length++) {
      const { items, error } = await drain(
        decodeStream(anything, [text.slice(0, length)], options),
      );
      expect([error.code, items]).toEqual(["syntax", TRICKY.slice(0, items.length)]);
    }
  },
);

test.each([{}, { framing: "concatenated" }])(
  "a cut-off last record is an error: %j",
  async (options) => {
    expect(await overEveryCut(rows, Buffer.from('{"n":1}\n{"n":2'), options)).toMatchObject({
      items: [{ n: 1 }],
      error: { code: "syntax", record: 2, line: 2, column: 7 },
    });
  },
);

test.each(Object.entries(saved))(
  "%s: a bad record has its number and its place, and those before it are delivered",
  async (_name, save) => {
    const before = '{"n":1,"s":"é😀"}\r\n\n{"n":2}\n  {"s":"😀","n":';
    const { items, error, message } = await overEveryCut(rows, save(`${before}"x"}\n{"n":4}`));
    expect(items.map(({ n }) => n)).toEqual([1, 2]);
    expect(error).toEqual({
      code: "type",
      path: ["n"],
      record: 3,
      line: 4,
      column: 17,
      offset: save(before).length,
    });
    expect(message).toBe("Expected int at $.n (record 3, line 4, column 17), found string");
  },
);

test.each([1, 5])("with onError an NDJSON stream goes on, with maxErrors %i", async (maxErrors) => {
  const lines = [
    '{"n":1}',
    "{}",
    '{"n":',
    "3}",
    '{"n":4} x',
    `{"n":5,"s":"${"x".repeat(40)}"}`,
    '"\xff"',
    '{"n":6}',
  ];
  const { items, bad, error } = await overEveryCut(
    json(Row, { maxBytes: 20, maxErrors }),
    Buffer.from(lines.join("\n"), "latin1"),
    { onError: true },
  );
  expect([items, error]).toEqual([[{ n: 1 }, { n: 6 }], undefined]);
  expect(bad.map(({ record, line, code }) => [record, line, code])).toEqual([
    [2, 2, "missing"],
    [3, 3, "syntax"],
    // Broken syntax stands alone, where a read has come as far as that.
    [4, 4, maxErrors > 1 ? "syntax" : "type"],
    [5, 5, "syntax"],
    [6, 6, "limit"],
    [7, 7, "encoding"],
  ]);
  expect(bad.slice(0, 4).map(({ raw }) => raw)).toEqual(lines.slice(1, 5));
});

test("in an array, onError goes on after a wrong value but not after broken syntax", async () => {
  const { items, bad, error } = await overEveryCut(
    rows,
    Buffer.from('[{"n":1},7,{"n":2},{"n":]},{"n":3}]'),
    { framing: "array", onError: true },
  );
  expect([items, bad.map(({ code }) => code), error.record]).toEqual([
    [{ n: 1 }, { n: 2 }],
    ["type", "syntax"],
    4,
  ]);
});

test.each([
  ["[1 2]", [], "syntax", [1]],
  ["[1,]", [], "syntax", [1]],
  ["[,1]", [], "syntax", []],
  ["[1] 2", [], "syntax", [1]],
  ["{}", [], "type", []],
  ["[1}", [], "syntax", [1]],
  ['{"b":[1]}', ["a"], "missing", []],
  ['{"a":7}', ["a"], "type", []],
  ['{"x":[1,,],"a":[1]}', ["a"], "syntax", []],
  ['{"a":[1],"a":[2]}', ["a"], "syntax", [1]],
  ['{"a":[1],}', ["a"], "syntax", [1]],
  ["{a:[1]}", ["a"], "syntax", []],
])("the document around the array is checked: %s", async (text, at, code, items) => {
  expect(await overEveryCut(anything, Buffer.from(text), { at })).toMatchObject({
    items,
    error: { code },
  });
});

test("random streams in random chunks, from a source that uses its buffer again", async () => {
  const { below, pick } = randomSource(10);
  const values = Array.from({ length: 3000 }, (_, n) => ({
    n,
    s: pick(["", "é", '\\"', "]}", "x"]).repeat(n % 500 === 0 ? 70_000 : below(40)),
  }));
  function* chunks(bytes) {
    const buffer = Buffer.alloc(200_000);
    for (let at = 0; at < bytes.length; ) {
      const length = bytes.copy(
        buffer,
        0,
        at,
        Math.min(bytes.length, at + 1 + below(pick([5, 300, 200_000]))),
      );
      yield buffer.subarray(0, length);
      buffer.fill(0x22);
      at += length;
    }
  }
  const packed = msgpack(Row);
  const streams = [
    decodeStream(
      rows,
      chunks(Buffer.from(values.map((value) => JSON.stringify(value)).join("\n"))),
    ),
    decodeStream(rows, chunks(Buffer.from(JSON.stringify(values, null, 1))), { framing: "array" }),
    decodeStream(packed, chunks(Buffer.concat(values.map(packed.encode)))),
  ];
  // They run interleaved.
  for (const { items, error } of await Promise.all(streams.map(drain)))
    expect([error, JSON.stringify(items) === JSON.stringify(values)]).toEqual([undefined, true]);
});

test("one record over 50,000 chunks", async () => {
  function* chunks() {
    yield '["';
    for (let count = 0; count < 50_000; count++) yield Buffer.from("x".repeat(100));
    yield '"]';
  }
  expect(
    (await drain(decodeStream(json(t.string), chunks(), { framing: "array" }))).items.map(
      ({ length }) => length,
    ),
  ).toEqual([5e6]);
});

test("each record has its own references, and user code runs once for each", async () => {
  let made = 0;
  class Item {
    serial = ++made;
  }
  const codec = json(define(Item, { n: t.int }), { references: "preserve" });
  const { items, error } = await drain(
    decodeBatches(codec, '{"$id":"1","n":1}\n{"$id":"1","n":2}\n{"$ref":"1"}\n{"n":}\n'),
  );
  expect([items.flat().map(({ serial }) => serial), error.record, error.code]).toEqual([
    [1, 2],
    3,
    "missing",
  ]);
});

test("wrong options are a DefinitionError at once", () => {
  for (const [codec, options] of [
    [msgpack(Row), { framing: "lines" }],
    [rows, { framing: "lines", at: [] }],
    [rows, { frame: 1 }],
    [json(Row, { comments: true }), { framing: "array" }],
    [plain(Row), {}],
  ]) {
    expect(badDefinition(() => decodeStream(codec, [], options)).problems).toHaveLength(1);
  }
});

test.each([
  ['[\n{"n":1}\n]', {}, 'the end of the line. The option framing: "array"'],
  ['[{"n":1}]', {}, 'found array. The option framing: "array"'],
  ['{\n"n":1\n}', {}, 'The option framing: "concatenated"'],
  ['{"n":1}\n{"n":\n{"n":3}', {}, /found the end of the line$/],
  ['{"n":1}\n{"n":', {}, /found the end of the input$/],
  ['{"n":1}\n{"n":2}', { framing: "array" }, 'framing: "lines" reads NDJSON'],
  ["```json\n[]\n```", { framing: "array" }, "Markdown code fence"],
  ["\x1f\x08", {}, "gzip"],
  ['[{"n":1},]', { framing: "array" }, 'found "]"'],
  ["// none\n[]", { framing: "array" }, "Comments are read only"],
])(
  "a file of another framing gets a message that names the cause: %j",
  async (text, options, words) => {
    const { error } = await drain(decodeStream(rows, [text], options));
    expect(error.message).toMatch(words);
  },
);

test("a line of nothing but comments is no record", async () => {
  const text = Buffer.from("// head\n1\n /* a */ /* b */\n2 // two\nx\n// tail");
  expect(
    await overEveryCut(json(t.int, { comments: true }), text, { onError: true }),
  ).toMatchObject({
    items: [1, 2],
    bad: [{ record: 3, line: 5 }],
  });
});

test.each([undefined, 60])(
  "a lost quote in an array is found where it is, with maxBytes %s",
  async (maxBytes) => {
    const text = Buffer.from(`[{"n":1},\n{"n":2,"s":"a},\n${'{"n":3},\n'.repeat(8)}{"n":4}]`);
    expect(await overEveryCut(json(Row, { maxBytes }), text, { framing: "array" })).toMatchObject({
      items: [{ n: 1 }],
      error: { code: "syntax", record: 2, line: 2, column: 16 },
    });
  },
);

test("the place after many lines is that of a whole document, whatever their lengths and ends", async () => {
  const whole = json(t.array(t.string));
  for (let length = 0; length < 140; length++) {
    const rows = ["\n", "\n", "\r\n", "\n", "\r", "\n\n", " "].map(
      (end, index) => `"${index === 2 ? "é😀" : ""}${"x".repeat(length + 9 * index)}",${end}`,
    );
    const text = Buffer.from(`[${rows.join("").repeat(2)}7]`);
    const { line, column, offset } = whole.tryDecode(text).error;
    const { error } = await drain(decodeStream(json(t.string), [text], { framing: "array" }));
    expect(error).toMatchObject({ record: 15, line, column, offset });
  }
});
