import { t } from "typetape";
import { json } from "typetape/json";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../../support/errors.js";

const Item = t.object({ name: t.string, tags: t.array(t.int) });
const codec = json(Item);
const forms = {
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "a string with a mark": (text) => `\ufeff${text}`,
  "UTF-16LE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
};

test.each(Object.entries(forms))("%s just works, and errors point into it", (_name, save) => {
  const value = { name: "é€😀\ufeff", tags: [1] };
  expect(codec.decode(save(JSON.stringify(value)))).toEqual(value);
  const before = '{"name":"é😀",\r\n"tags":[';
  expect(failure(() => codec.decode(save(`${before}null]}`)))).toMatchObject({
    path: ["tags", 0],
    line: 2,
    column: 9,
    offset: save(before).length,
  });
});

test("a legacy code page gets an error that names the option, and works with it", () => {
  const bytes = Buffer.from('{"name":"caf\xe9 \x80\x92","tags":[]}', "latin1");
  expect(failure(() => codec.decode(bytes))).toMatchObject({
    code: "encoding",
    path: ["name"],
    column: 13,
    message: expect.stringContaining("the option encoding"),
  });
  const legacy = json(Item, { encoding: "windows-1252" });
  expect(legacy.decode(bytes).name).toBe("café €’");
  expect(legacy.decode(Buffer.from('\ufeff{"name":"é","tags":[]}')).name).toBe("é");
  expect(
    json(t.string, { encoding: "shift_jis" }).decode(Uint8Array.of(0x22, 0x83, 0x5c, 0x22)),
  ).toBe("ソ");
  expect(badDefinition(() => json(Item, { encoding: "ebcdic" })).message).toMatch(
    "option encoding",
  );
});

test("broken UTF-16 and UTF-32 are encoding errors", () => {
  const cut = Buffer.from('\ufeff["a",\n"b"]', "utf16le").subarray(0, -1);
  expect(failure(() => codec.decode(cut))).toMatchObject({
    code: "encoding",
    expected: "UTF-16LE",
    line: 2,
    column: 4,
  });
  for (const bytes of [
    [0xff, 0xfe, 0, 0, 0x31, 0, 0, 0],
    [0, 0, 0xfe, 0xff, 0, 0, 0, 0x31],
    [0x31, 0, 0, 0],
    [0, 0, 0, 0x31],
  ]) {
    expect(failure(() => codec.decode(Uint8Array.from(bytes)))).toMatchObject({
      code: "encoding",
      actual: "UTF-32",
    });
  }
});

test.each([
  ['// é\n{"name":"a//b/*","tags":[1]}//', { comments: true }, "comments"],
  ['{/*"*/"name"/**/:/* * / */"a//b/*",// ,\r"tags":[1/***/]}', { comments: true }, "comments"],
  ['{"name":"a//b/*","tags":[1 , ] ,}', { trailingCommas: true }, "trailingCommas"],
  ['{"name":"a//b/*","tags":[1,/**/],// \n}', { comments: true, trailingCommas: true }, "comments"],
])("%j needs its option, which the error names", (text, options, option) => {
  expect(failure(() => codec.decode(text))).toMatchObject({
    code: "syntax",
    message: expect.stringContaining(`The option ${option}`),
  });
  const bytes = Buffer.from(text);
  expect(json(Item, options).decode(bytes)).toEqual({ name: "a//b/*", tags: [1] });
  expect(bytes.toString()).toBe(text);
});

test("each option accepts its own kind and nothing more", () => {
  const both = json(t.unknown, { comments: true, trailingCommas: true });
  for (const text of [
    "[,]",
    "[1,,]",
    "{,}",
    '{"a":,}',
    "1,",
    "[1/**/2]",
    "tr/**/ue",
    "/* 1",
    "1 /",
    "/**/",
    '"a\\',
  ])
    expect(failure(() => both.decode(text)).code, text).toBe("syntax");
  expect(both.decode('["a\\",]",]')).toEqual(['a",]']);
  expect(failure(() => json(t.unknown, { comments: true }).decode("[1,/**/]")).message).toMatch(
    "trailingCommas",
  );
  expect(
    failure(() => json(t.unknown, { trailingCommas: true }).decode("[1,/**/]")).message,
  ).toMatch("comments");
});

test("comments count in an error's place, and not in its path", () => {
  const text = '/* é,\n ["😀 */ {"name":"a", /* é */ "tags":[/*,*/ "x"]}';
  expect(failure(() => json(Item, { comments: true }).decode(text))).toMatchObject({
    path: ["tags", 0],
    line: 2,
    column: text.split("\n")[1].indexOf('"x"') + 1,
    offset: text.indexOf('"x"'),
  });
});

test("faults that the builder finds have their line and column too", () => {
  const { decode } = json(t.array(t.check(t.url, { test: ({ host }) => host !== "" })), {
    maxErrors: 5,
  });
  const { errors } = failure(() => decode('["x",\n  "a:b", 1]'));
  expect(errors.map(({ code, line, column }) => [code, line, column])).toEqual([
    ["converter", 1, 2],
    ["constraint", 2, 3],
    ["type", 2, 10],
  ]);
});
