import { t } from "typetape";
import { json } from "typetape/json";
import { decodeStream } from "typetape/stream";
import { expect, test } from "vitest";
import { collect, drain, everyCut } from "../support/streams.js";

test.each([
  ["[1,2,]", { framing: "array" }, [1, 2]],
  ['[ "]" , [1,] ,\n]\n', { framing: "array" }, ["]", [1]]],
  ['{"a":[1,],"b":2}', { at: ["a"] }, [1]],
  ['{"a":[1],}', { at: ["a"] }, [1]],
  ['{"b":[2,],"a":[1]}', { at: ["a"] }, [1]],
  ["[[1], ]", { at: [0] }, [1]],
  ['{"a":1,} [2,]', { framing: "concatenated" }, [{ a: 1 }, [2]]],
])("the last comma in %j names trailingCommas, which reads it", async (text, options, records) => {
  const relaxed = json(t.unknown, { trailingCommas: true });
  for (const chunks of everyCut(text)) {
    const { error } = await drain(decodeStream(json(t.unknown), chunks, options));
    expect(error.message).toMatch("option trailingCommas");
    expect(await collect(decodeStream(relaxed, chunks, options))).toEqual(records);
  }
});

test.each(["[,]", "[1,,]", "[1,]]", "[1,", "[1,}"])(
  "trailingCommas does not read %j",
  async (text) => {
    const relaxed = json(t.unknown, { trailingCommas: true });
    for (const chunks of everyCut(text))
      expect((await drain(decodeStream(relaxed, chunks, { framing: "array" }))).error.code).toBe(
        "syntax",
      );
  },
);

test.each([
  [json(t.object({ a: t.int })), '[{"a":1},{"a":2}]'],
  [json(t.object({ a: t.int }), { maxBytes: 10 }), '[{"a":1},{"a":2}]'],
  [json(t.array(t.int)), "[[1],[2]]"],
  [json(t.int), "[\n1,\n2\n]"],
])("an array in the place of lines names the framing that reads it (%#)", async (codec, text) => {
  for (const chunks of everyCut(text))
    expect((await drain(decodeStream(codec, chunks))).error.message).toMatch('framing: "array"');
  expect(await collect(decodeStream(codec, text, { framing: "array" }))).toEqual(JSON.parse(text));
});
