import { converter, define, field, model, t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { plain } from "typetape/plain";
import { xml } from "typetape/xml";
import { describe, expect, test } from "vitest";
import { badDefinition, failure } from "./support/errors.js";
import { runInNode } from "./support/process.js";
import { describeBehaviour } from "./support/targets.js";

const preserve = { references: "preserve" };

describeBehaviour("combinations", (make) => {
  test("an object with the keys of several members is the first of them", () => {
    const { read } = make(
      t.union([
        t.object({ error: t.string }),
        t.object({ data: t.int }),
        t.object({ more: t.int }),
      ]),
    );
    expect(read({ data: 2, error: "x" })).toStrictEqual({ error: "x" });
    expect(read({ error: "x", data: 2 })).toStrictEqual({ error: "x" });
    expect(read({ more: 1, data: 2 })).toStrictEqual({ data: 2 });
    expect(read({ data: 2, more: 1 })).toStrictEqual({ data: 2 });
  });

  test("a converter is not applied to a union that is its wire", () => {
    const wire = t.union([t.boolean, t.literal(0), t.literal(1)]);
    const converters = [converter(t.boolean, { wire, decode: Boolean, encode: (on) => on })];
    const { read, write } = make(t.object({ on: t.boolean }), { converters });
    expect([1, 0, true].map((on) => read({ on }).on)).toEqual([true, false, true]);
    expect(write({ on: true })).toEqual({ on: true });
  });

  test("a scalar's converter is not applied to the parts of its wire, but to that type elsewhere", () => {
    const wire = t.object({ n: t.int });
    const converters = [converter(t.int, { wire, decode: ({ n }) => n, encode: (n) => ({ n }) })];
    const { write, roundTrip } = make(t.object({ a: t.int, b: wire }), { converters });
    const value = { a: 1, b: { n: 2 } };
    expect(write(value)).toEqual({ a: { n: 1 }, b: { n: { n: 2 } } });
    expect(roundTrip(value)).toEqual(value);
  });

  test("a subclass with a second tag key is a DefinitionError for its base too", () => {
    const Base = define(class Base {}, { id: t.int }, { tag: "kind" });
    define(class Sub extends Base {}, {}, { tag: "type" });
    expect(badDefinition(() => make(Base)).message).toMatch("Sub has the tags kind and type");
  });

  test("the entries of a class that extends Map are kept or refused", () => {
    const Bag = define(class Bag extends Map {}, { name: t.string });
    const bag = Object.assign(new Bag(), { name: "a" });
    expect(make(Bag).write(bag)).toEqual({ name: "a" });
    expect(failure(() => make(Bag).write(bag.set(1, 2))).actual).toMatch("content of a Map");

    @model()
    class Tags extends Set {
      @field(t.string) get all() {
        return [...this].join();
      }
      set all(text) {
        for (const tag of text.split(",")) this.add(tag);
      }
    }
    expect([...make(Tags).roundTrip(new Tags(["a", "b"]))]).toEqual(["a", "b"]);
  });

  test("null is not left out where a parameter's default would take its place", () => {
    class Page {
      constructor(limit = 5) {
        this.limit = limit;
      }
    }
    define(Page, { id: t.int, limit: t.optional(t.nullable(t.int)) }, { construct: ["limit"] });
    const page = Object.assign(new Page(null), { id: 1 });
    expect(make(Page, { omit: "null" }).roundTrip(page).limit).toBe(null);
  });

  test("a private getter and its setter are one member", () => {
    @model()
    class Box {
      stored = 0;
      doubled = () => 2 * this.#size;
      @field(t.int) get #size() {
        return this.stored;
      }
      @field(t.int) set #size(size) {
        this.stored = size;
      }
    }
    const { read, write } = make(Box);
    expect(read({ size: 3 }).doubled()).toBe(6);
    expect(write(read({ size: 3 }))).toEqual({ size: 3 });
  });

  test("hooks run once where a decorator has put a subclass in the class's place", () => {
    const calls = [];
    const wrapped = (type) => class extends type {};
    @wrapped
    @model({ afterDecode: () => calls.push("after"), beforeEncode: () => calls.push("before") })
    class Item {
      @field(t.int) id = 1;
    }
    const { read, write } = make(Item);
    write(read({ id: 2 }));
    expect(calls).toEqual(["after", "before"]);
  });

  test("a subclass that is described again takes the place of the first", () => {
    const Shape = define(class Shape {}, {}, { tag: "kind", abstract: true });
    const load = () =>
      define(
        class extends Shape {
          static name = "Dot";
        },
        { x: t.int },
      );
    const Old = load();
    const { read, write } = make(Shape);
    const old = read({ kind: "Dot", x: 1 });
    expect(old).toBeInstanceOf(Old);
    const New = load();
    expect(read({ kind: "Dot", x: 1 })).toBeInstanceOf(New);
    expect(write(old)).toEqual({ kind: "Dot", x: 1 });
    expect(plain(t.classOf(Shape)).decode("Dot")).toBe(New);
    define(class Spot extends Shape {}, {}, { name: "Dot" });
    expect(badDefinition(() => make(Shape)).message).toMatch('two members have the tag "Dot"');
  });

  test("classes of one name with tags of their own all stay", () => {
    const Event = define(class Event {}, {}, { tag: "kind", abstract: true });
    const kinds = ["a", "b"].map((kind) =>
      define(
        class extends Event {
          static name = "Made";
        },
        { kind: t.literal(kind) },
      ),
    );
    expect(["a", "b"].map((kind) => make(Event).read({ kind }).constructor)).toEqual(kinds);
  });

  test("ids under a rest are written back only where they mean the same", () => {
    const Point = t.object({ x: t.int });
    const rest = t.field(t.record(t.unknown), { rest: true });
    const { read, write } = make(t.object({ a: Point, b: Point, rest }), preserve);
    const wire = (a, b, c) => ({ $id: "1", a: { $id: a, x: 1 }, b: { $id: b, x: 2 }, c });
    for (const kept of [wire("2", "3", { $ref: "2" }), wire("2", "3", { $ref: "#/defs/a" })])
      expect(write(read(kept))).toEqual(kept);
    for (const moved of [wire("3", "2", [{ $ref: "2" }]), wire("3", "4", { $id: "2" })])
      expect(failure(() => write(read(moved)))).toMatchObject({ code: "constraint", path: ["c"] });
  });

  test("too many bigint keys with the same low bits are refused", () => {
    const keys = [1n, 2n, 3n].map((high) => high << 64n);
    const conversions = [
      [t.set(t.bigintString), (list) => new Set(list)],
      [t.map(t.bigintString, t.int), (list) => new Map(list.map((key) => [key, 0]))],
    ];
    for (const [type, collect] of conversions) {
      const { roundTrip } = make(type, { maxCollisions: 2 });
      const spread = collect(keys.map((key, index) => key + BigInt(index)));
      expect(roundTrip(spread)).toEqual(spread);
      expect(failure(() => roundTrip(collect(keys))).code).toBe("limit");
    }
  });
});

test("a codec opens colliding bigint keys until it is given a limit", () => {
  const text = `[${Array.from({ length: 10_001 }, (_, index) => BigInt(index + 1) << 64n)}]`;
  expect(json(t.set(t.bigint)).decode(text).size).toBe(10_001);
  const { decode } = json(t.set(t.bigint), { maxCollisions: 10_000 });
  expect(failure(() => decode(text)).message).toMatch("maxCollisions");
});

test.each([
  ["json", json, JSON.stringify],
  ["msgpack", msgpack, msgpack(t.unknown).encode],
  ["plain", plain, (value) => value],
])("in %s, a null does not choose a member that cannot take it", (_, format, toInput) => {
  const reader = (error) => {
    const { decode } = format(
      t.union([t.object({ error }), t.object({ data: t.nullable(t.int) })]),
    );
    return (value) => decode(toInput(value));
  };
  const read = reader(t.string);
  for (const data of [2, null]) {
    expect(read({ data, error: null })).toStrictEqual({ data });
    expect(read({ error: null, data })).toStrictEqual({ data });
  }
  expect(read({ data: null, error: "x" })).toStrictEqual({ error: "x" });
  expect(failure(() => read({ error: null }))).toMatchObject({ code: "type", path: ["error"] });
  expect(reader(t.nullable(t.string))({ data: 2, error: null })).toStrictEqual({ error: null });
});

test("a collection's subclass that shows its content through a getter is written", () => {
  class Index extends Map {
    get ids() {
      return [...this.keys()];
    }
  }
  define(Index, { ids: t.array(t.int) });
  expect(json(Index).stringify(new Index([[1, "a"]]))).toBe('{"ids":[1]}');
});

test("in XML, an element can outrank an attribute", () => {
  const data = t.field(t.int, { xml: { attribute: true } });
  const { decode } = xml(t.union([t.object({ error: t.string }), t.object({ data })]));
  expect(decode('<a data="2"><error>x</error></a>')).toEqual({ error: "x" });
  expect(['<a data="2"/>', '<a data="2"><b/></a>'].map(decode)).toEqual([{ data: 2 }, { data: 2 }]);
});

describe.each([true, false])("with codegen %s", (codegen) => {
  test("a typed array is read with an id, and written without", () => {
    const type = t.tuple([t.int32Array, t.int32Array]);
    const text = '[{"$id":"1","$values":[7]},{"$ref":"1"}]';
    const codec = json(type, { ...preserve, codegen });
    const overPlain = plain(type, { ...preserve, codegen });
    for (const [first, second] of [codec.decode(text), overPlain.decode(JSON.parse(text))]) {
      expect(first).toStrictEqual(Int32Array.of(7));
      expect(second).toBe(first);
      expect(codec.stringify([first, second])).toBe("[[7],[7]]");
    }
    expect(failure(() => codec.decode('[{"$id":"1"},[]]'))).toMatchObject({
      code: "missing",
      path: [0, "$values"],
    });
  });

  test("plain reads getters and properties that are not enumerable", () => {
    class Entity {
      get id() {
        return 7;
      }
      get kind() {
        return "a";
      }
    }
    const View = t.object({ id: t.field(t.int, { default: 0 }) });
    const hidden = Object.defineProperty({}, "id", { value: 7 });
    for (const input of [new Entity(), hidden])
      expect(plain(View, { codegen }).decode(input)).toEqual({ id: 7 });
    for (const type of [
      t.union({ a: View }, { tag: "kind" }),
      t.union([t.object({ other: t.int }), t.object({ id: t.int })]),
    ])
      expect(plain(type, { codegen }).decode(new Entity())).toEqual({ id: 7 });
    const wrong = plain(t.object({ id: t.string }), { codegen });
    expect(failure(() => wrong.decode(new Entity()))).toMatchObject({ code: "type", path: ["id"] });
  });
});

test("raw JSON is no plain data", () => {
  const body = `const raw = [JSON.rawJSON("9007199254740993")];
    const actions = [true, false].flatMap((codegen) =>
      [json(t.unknown, { codegen }).stringify, plain(t.unknown, { codegen }).decode]);
    console.log(JSON.stringify(actions.map((action) => {
      try { return action(raw); } catch (error) { return error.code; }
    })));`;
  const flags = "rawJSON" in JSON ? [] : ["--harmony-json-parse-with-source"];
  expect(runInNode(body, flags)).toEqual(["type", "type", "type", "type"]);
});

describe("the option encoding", () => {
  const Name = t.object({ name: t.string });

  test.each([
    ["windows-1252", "é"],
    ["gbk", "中"],
  ])("a codec for %s reads its own output", (encoding, name) => {
    for (const format of [json, xml, csv]) {
      const { encode, decode } = format(Name, { encoding });
      const value = format === csv ? [{ name }] : { name };
      expect(decode(encode(value))).toEqual(value);
    }
  });

  test("a double-byte character that is also UTF-8 is read by the option", () => {
    const bytes = Uint8Array.of(0x22, 0xc5, 0xae, 0x22);
    expect(json(t.string, { encoding: "gbk" }).decode(bytes)).toBe("女");
  });

  test("it settles the byte order of UTF-16 without a mark", () => {
    const Row = t.object({ 一: t.int });
    const bytes = Buffer.from("一\n1", "utf16le");
    expect(csv(Row, { encoding: "utf-16le" }).decode(bytes)).toEqual([{ 一: 1 }]);
    expect(csv(Row, { encoding: "utf-16be" }).decode(bytes.swap16())).toEqual([{ 一: 1 }]);
  });
});
