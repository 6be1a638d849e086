// Jest runs a test in a realm of its own, whose classes are not Node's, and jsdom hides many of Node's globals.
const { mkdtempSync, writeFileSync, createReadStream, readFileSync } = require("node:fs");
const { define, DefinitionError, SerializationError, t } = require("typetape");
const { csv } = require("typetape/csv");
const { json } = require("typetape/json");
const { toJsonSchema } = require("typetape/json-schema");
const { msgpack } = require("typetape/msgpack");
const { clone, equals } = require("typetape/objects");
const { plain } = require("typetape/plain");
const { reflect } = require("typetape/reflect");
const { decodeStream, encodeStream } = require("typetape/stream");
const { xml } = require("typetape/xml");

class User {}
define(User, { id: t.bigint, name: t.string, joined: t.date, key: t.bytes });
const user = Object.assign(new User(), {
  id: 9007199254740993n,
  name: "Zoë 😀",
  joined: new Date("2024-02-29"),
  key: new Uint8Array([1, 2, 3]),
});
const file = `${mkdtempSync("data-")}/users`;

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

describe.each([
  ["JSON", json(User), user],
  ["MessagePack", msgpack(User), user],
  ["XML", xml(User), user],
  ["CSV", csv(User), [user]],
])("%s", (_name, codec, value) => {
  test("reads what it writes, from every kind of bytes", () => {
    const bytes = codec.encode(value);
    expect(bytes).toBeInstanceOf(Uint8Array);
    writeFileSync(file, bytes);
    const fromNode = readFileSync(file);
    for (const input of [bytes, bytes.slice().buffer, fromNode, new Uint8Array(fromNode)])
      expect(codec.decode(input)).toStrictEqual(value);
  });

  test("streams, from chunks and from a file", async () => {
    const chunks = await collect(encodeStream(codec, [user, user]));
    writeFileSync(file, Buffer.concat(chunks));
    for (const input of [chunks, createReadStream(file, { highWaterMark: 7 })])
      expect(await collect(decodeStream(codec, input))).toStrictEqual([user, user]);
  });

  test("refuses input that is cut off", () => {
    expect(() => codec.decode(codec.encode(value).subarray(0, 25))).toThrow(SerializationError);
  });
});

test("text formats read and write strings", async () => {
  for (const codec of [json(User), xml(User)])
    expect(codec.decode(codec.stringify(user))).toStrictEqual(user);
  const text = csv(User).stringify([user]);
  expect(csv(User).decode(text)).toStrictEqual([user]);
  expect(await collect(decodeStream(csv(User), text))).toStrictEqual([user]);
});

test("a Buffer is written as bytes", () => {
  expect(json(t.bytes).stringify(Buffer.from([1, 2, 3]))).toBe('"AQID"');
});

test("errors have their words and places", () => {
  expect(() => json(User).decode(Buffer.from('{"name":"é",\n"id":"zwölf"}'))).toThrow(
    'Expected bigint at $.id (line 2, column 6), found "zwölf"',
  );
  expect(() => json(class {})).toThrow(DefinitionError);
});

test("plain values, objects and reflection", () => {
  expect(plain(User).decode(plain(User).encode(user))).toStrictEqual(user);
  expect(equals(clone(user), user)).toBe(true);
  expect(reflect(User).member("id").name).toBe("id");
});

test("toJsonSchema", () => {
  expect(toJsonSchema(t.object({ name: t.string }))).toMatchObject({
    type: "object",
    properties: { name: { type: "string" } },
  });
});
