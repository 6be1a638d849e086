import { t } from "typetape";
import { json } from "typetape/json";
import { expect, test } from "vitest";
import { failure } from "../../support/errors.js";

const User = t.object({ name: t.string, age: t.int });
const codec = json(t.object({ users: t.array(User) }));

test("a type error has its path, line and column", () => {
  const text = '{"users": [\r\n{"name": "A", "age": 1},\n{"name": "é😀", "age": "x"}]}';
  const fields = {
    code: "type",
    path: ["users", 1, "age"],
    expected: "int",
    actual: "string",
    line: 3,
    column: 24,
  };
  const error = failure(() => codec.decode(text));
  expect(error.message).toBe("Expected int at $.users[1].age (line 3, column 24), found string");
  expect(error).toMatchObject({ ...fields, offset: text.indexOf('"x"') });
  expect(failure(() => codec.decode(Buffer.from(text)))).toMatchObject({
    ...fields,
    offset: Buffer.from(text).indexOf('"x"'),
  });
});

test.each([
  ["", "Expected a value at $ (line 1, column 1), found the end of the input"],
  ['{"users":[]} x', 'Expected the end of the input at $ (line 1, column 14), found "x"'],
  [
    '{"users":[{"name":"A" "age":1}]}',
    'Expected "," or "}" at $.users[0] (line 1, column 23), found a string',
  ],
  ["{users:[]}", 'Expected a key in double quotes at $ (line 1, column 2), found "users"'],
  ['{"users" []}', 'Expected ":" at $.users (line 1, column 10), found "["'],
  [
    '{"users":[{"name":"A',
    "Expected more text or a closing quote at $.users[0].name (line 1, column 21), found the end of the input",
  ],
  [
    '{"users":[{"name":"A\n"}]}',
    "Expected more text or a closing quote at $.users[0].name (line 1, column 21), found the character U+000A",
  ],
  [
    '{"users":[{"name":"C:\\x"}]}',
    'Expected an escape sequence at $.users[0].name (line 1, column 22), found "\\x"',
  ],
  [
    '{"users":[{"age":tru}]}',
    'Expected a value at $.users[0].age (line 1, column 18), found "tru"',
  ],
  [
    '{"a b":[0,{"\\n":01}]}',
    'Expected a number at $["a b"][1]["\\n"] (line 1, column 17), found "01"',
  ],
  [
    '{"users":[\n {"name":"A"}]}',
    "Expected int at $.users[0].age (line 2, column 2), found no such member",
  ],
  ['{"users":[{"age":1.5}]}', "Expected int at $.users[0].age (line 1, column 18), found 1.5"],
  [
    '{"users":[{"age":9007199254740993}]}',
    "Expected int at $.users[0].age (line 1, column 18), found 9007199254740993. t.bigint holds it exactly",
  ],
  [
    '{"users":[{"age":NaN}]}',
    'Expected a value at $.users[0].age (line 1, column 18), found "NaN". JSON has no such number; the option nonFinite: "bare" reads it',
  ],
  [
    "```json\n{}\n```",
    'Expected a value at $ (line 1, column 1), found "`". Take the JSON out of its Markdown code fence',
  ],
  [
    '{"users":{}}',
    "Expected array at $.users (line 1, column 10), found object. t.oneOrMany accepts it",
  ],
])("%j", (text, message) => {
  expect(failure(() => codec.decode(text)).message).toBe(message);
  expect(codec.decode('{"users":[]}')).toEqual({ users: [] });
});

test("a tuple of the wrong length says how long it is", () => {
  const pair = json(t.tuple([t.int, t.string]));
  expect(failure(() => pair.decode('[1,"a,",[2,3]]')).message).toMatch(
    /array of 2 .* found array of 3$/,
  );
  expect(failure(() => pair.decode("[ ]")).actual).toBe("array of 0");
});

test("tryDecode returns the value or the error", () => {
  expect(codec.tryDecode('{"users":[]}')).toEqual({ ok: true, value: { users: [] } });
  expect(codec.tryDecode("[]")).toMatchObject({
    ok: false,
    error: { name: "SerializationError", code: "type" },
  });
  expect(codec.tryDecode({ users: [] })).toMatchObject({
    ok: false,
    error: { code: "type", actual: "object" },
  });
});

test("a document cut at any byte is an error, whatever an earlier one left in memory", () => {
  const All = t.object({
    s: t.string,
    n: t.number,
    i: t.int,
    b: t.boolean,
    z: t.nullable(t.date),
    u: t.unknown,
    m: t.map(t.int, t.bytes),
  });
  const bytes = Buffer.from(
    '{"s":"é😀\\u00e9\\n","n":-1.5e+10,"i":123456789012,"b":false,"z":null,"x":[true],"u":{"a":[null]},"m":{"1":"AA=="}}',
  );
  const all = json(All);
  for (let length = 0; length < bytes.length; length++) {
    all.decode(bytes);
    const error = failure(() => all.decode(bytes.subarray(0, length)));
    expect(["syntax", "encoding"]).toContain(error.code);
    expect(error.offset).toBeLessThanOrEqual(length);
  }
});
