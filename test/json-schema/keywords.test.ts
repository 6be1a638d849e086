// What a schema says of each type, word for word.
import { Temporal } from "temporal-polyfill";
import { define, t } from "typetape";
import { json } from "typetape/json";
import { toJsonSchema, toOpenApiSchemas } from "typetape/json-schema";
import { plain } from "typetape/plain";
import * as temporal from "typetape/temporal";
import { describe, expect, test, vi } from "vitest";
import { badDefinition } from "../support/errors.js";
import { validatorOf } from "./validators.js";

vi.stubGlobal("Temporal", Temporal);

function schemaOf(type, options?) {
  const { $schema: _, ...schema } = toJsonSchema(type, options);
  return schema;
}

const STRING = { type: "string" };
const BOOLEAN = { type: "boolean" };
const NULL = { type: "null" };
const trim = (text) => text.trim();

test.each([
  [t.email, { ...STRING, format: "email" }],
  [t.url, { ...STRING, format: "uri" }],
  [t.day, { ...STRING, format: "date" }],
  [temporal.instant, { ...STRING, format: "date-time" }],
  [temporal.plainDate, { ...STRING, format: "date" }],
  [temporal.plainTime, STRING],
  [t.raw, {}],
  [t.array(t.instanceOf(Blob)), { type: "array", items: {} }],
  [
    t.check(t.number, { greaterThan: 0, lessThan: 1, multipleOf: 0.25 }),
    { type: "number", exclusiveMinimum: 0, exclusiveMaximum: 1, multipleOf: 0.25 },
  ],
  [
    t.check(t.check(t.uint32, { greaterThan: 1, lessThan: 9 }), { min: 5 }),
    { type: "integer", minimum: 5, exclusiveMaximum: 9 },
  ],
  [
    t.check(t.bigint, { greaterThan: 0n, max: 2n ** 60n + 1n, multipleOf: 2n }),
    { type: "integer", exclusiveMinimum: 0, maximum: 2 ** 60 + 256, multipleOf: 2 },
  ],
  [
    t.check(t.bigintString, { min: 1n }),
    { ...STRING, pattern: "^-?[0-9]+$", description: "At least 1." },
  ],
  [t.check(t.epochSeconds, { min: new Date(1500) }), { type: "number", minimum: 1.5 }],
  [
    t.meta(t.check(t.date, { lessThan: new Date(0) }), { description: "Birth" }),
    { ...STRING, format: "date-time", description: "Birth\n\nLess than 1970-01-01T00:00:00.000Z." },
  ],
  [
    t.check(t.bytes, { minLength: 1, maxLength: 4 }),
    { ...STRING, contentEncoding: "base64", minLength: 4, maxLength: 8 },
  ],
  [
    t.check(t.normalize(t.check(t.email, { maxLength: 9 }), trim), { minLength: 3 }),
    { ...STRING, format: "email", minLength: 3, maxLength: 9 },
  ],
  [t.normalize(t.enum(["a", "b"]), trim), { enum: ["a", "b"] }],
  [t.check(t.string, { pattern: /^a/i }), { ...STRING, description: "Matches /^a/i." }],
  [t.check(t.nullable(t.number), { min: 0 }), { anyOf: [{ type: "number", minimum: 0 }, NULL] }],
  [
    t.check(t.set(t.string), { maxLength: 2 }),
    { type: "array", items: STRING, uniqueItems: true, maxItems: 2 },
  ],
  [
    t.check(t.uint8Array, { minLength: 1, unique: true }),
    {
      type: "array",
      items: { type: "integer", minimum: 0, maximum: 255 },
      uniqueItems: true,
      minItems: 1,
    },
  ],
  [t.bigUint64Array, { type: "array", items: { type: "integer", minimum: 0, maximum: 2 ** 64 } }],
  [
    t.map(t.uuid, t.boolean),
    { type: "object", propertyNames: { ...STRING, format: "uuid" }, additionalProperties: BOOLEAN },
  ],
  [
    t.map(t.meta(t.firstOf([t.ipv4, t.meta(t.hostname, {})]), { description: "Host" }), t.boolean),
    {
      type: "object",
      propertyNames: { ...STRING, description: "Host" },
      additionalProperties: BOOLEAN,
    },
  ],
  [
    t.union([t.meta(t.literal("a"), { description: "A" }), t.literal("b")]),
    { anyOf: [{ const: "a", description: "A" }, { const: "b" }] },
  ],
  [
    t.map(t.union([t.meta(t.literal("a"), {}), t.literal("b")]), t.boolean),
    { type: "object", propertyNames: { enum: ["a", "b"] }, additionalProperties: BOOLEAN },
  ],
  [
    t.check(t.firstOf([t.ipv4, t.hostname]), { maxLength: 9 }),
    { anyOf: ["ipv4", "hostname"].map((format) => ({ ...STRING, format, maxLength: 9 })) },
  ],
])("formats and bounds: %#", (type, schema) => {
  expect(schemaOf(type)).toEqual(schema);
});

test("bounds rule out the numbers that are not finite", () => {
  const positive = t.check(t.number, { min: 0 });
  const finite = { type: "number", minimum: 0 };
  expect(schemaOf(positive, { nonFinite: "string" })).toEqual({
    anyOf: [finite, { enum: ["Infinity"] }],
  });
  expect(schemaOf(positive, { nonFinite: "bare" })).toEqual(finite);
  expect(schemaOf(t.check(positive, { max: 1 }), { nonFinite: "null" })).toEqual({
    ...finite,
    maximum: 1,
  });
});

test("the length of a list holds where it holds itself, and under references", () => {
  const List = t.array(
    t.check(
      t.lazy(() => List),
      { maxLength: 1 },
    ),
  );
  expect([[[[]]], [[[], []]]].map((each) => validatorOf(toJsonSchema(List))(each))).toEqual([
    true,
    false,
  ]);
  const short = t.check(t.array(t.int), { maxLength: 1 });
  const accepts = validatorOf(toJsonSchema(short, { references: "preserve" }));
  const lists = [[1], [1, 2]].flatMap(($values) => [$values, { $id: "1", $values }]);
  expect(lists.map((each) => accepts(each))).toEqual([true, true, false, false]);
});

test("under references, a typed array has an id only where it is read", () => {
  const options = { references: "preserve" };
  expect(schemaOf(t.int8Array, options)).toEqual(schemaOf(t.int8Array));
  const accepts = validatorOf(toJsonSchema(t.int8Array, { ...options, io: "input" }));
  expect(accepts({ $id: "1", $values: [1] })).toBe(true);
});

const Address = define(class {}, { city: t.string }, { name: "Address", description: "A place" });
const ADDRESS = {
  type: "object",
  properties: { city: STRING },
  required: ["city"],
  description: "A place",
};

describe("words", () => {
  test("of types, members and classes", () => {
    const Order = t.object({
      to: t.meta(Address, { deprecated: true }),
      note: t.field(t.meta(t.nullable(t.string), { description: "Inner", examples: [null] }), {
        description: "Outer",
      }),
    });
    expect(schemaOf(Order)).toMatchObject({
      properties: {
        to: { $ref: "#/$defs/Address", deprecated: true },
        note: { anyOf: [STRING, NULL], description: "Outer", examples: [null] },
      },
      $defs: { Address: ADDRESS },
    });
  });

  test("of a hierarchy and its tag, which a subclass does not inherit", () => {
    const Pet = define(class Pet {}, {}, { tag: "kind", abstract: true, description: "Any pet" });
    define(class Cat extends Pet {}, { kind: t.field(t.literal("Cat"), { description: "Meow" }) });
    define(class Dog extends Pet {}, {});
    const { type, description, $defs } = schemaOf(Pet);
    expect([type, description, $defs.Dog.description]).toEqual(["object", "Any pet", undefined]);
    expect($defs.Cat.properties.kind).toEqual({ const: "Cat", description: "Meow" });
  });

  test("do not hide a type that is its own member", () => {
    const Loop = t.union([
      t.int,
      t.meta(
        t.lazy(() => Loop),
        { description: "" },
      ),
    ]);
    expect(badDefinition(() => toJsonSchema(Loop)).message).toMatch("one of its own members");
  });
});

describe("targets", () => {
  test("a class is an object at its root, and in draft 2020-12 keeps its reference", () => {
    expect(schemaOf(Address)).toEqual({
      type: "object",
      $ref: "#/$defs/Address",
      $defs: { Address: ADDRESS },
    });
    expect(toJsonSchema(Address, { target: "draft-07" })).toEqual({
      $schema: "http://json-schema.org/draft-07/schema#",
      ...ADDRESS,
    });
    expect(toJsonSchema(Address, { target: "openapi-3.0" })).toEqual(ADDRESS);
  });

  const Mixed = t.object({
    pair: t.tuple([t.string, t.boolean]),
    to: t.meta(Address, { description: "Where" }),
    from: t.nullable(Address),
    size: t.meta(t.nullable(t.enum(["S", "M"])), { examples: ["S", "M"] }),
    share: t.check(t.number, { greaterThan: 0 }),
    data: t.bytes,
  });
  const address = { $ref: "#/definitions/Address" };

  test("draft-07", () => {
    expect(schemaOf(Mixed, { target: "draft-07" }).properties).toEqual({
      pair: { type: "array", items: [STRING, BOOLEAN], additionalItems: false, minItems: 2 },
      to: { allOf: [address], description: "Where" },
      from: { anyOf: [address, NULL] },
      size: { anyOf: [{ ...STRING, enum: ["S", "M"] }, NULL], examples: ["S", "M"] },
      share: { type: "number", exclusiveMinimum: 0 },
      data: { ...STRING, contentEncoding: "base64" },
    });
  });

  test("openapi-3.0", () => {
    expect(schemaOf(Mixed, { target: "openapi-3.0" }).properties).toEqual({
      pair: { type: "array", items: { anyOf: [STRING, BOOLEAN] }, minItems: 2, maxItems: 2 },
      to: { allOf: [address], description: "Where" },
      from: { anyOf: [address, { type: "object", nullable: true, enum: [null] }] },
      size: { ...STRING, nullable: true, enum: ["S", "M", null], example: "S" },
      share: { type: "number", minimum: 0, exclusiveMinimum: true },
      data: { ...STRING, format: "byte" },
    });
  });

  test("any other is an error", () => {
    const { input } = plain(Address)["~standard"].jsonSchema;
    for (const make of [(options) => toJsonSchema(Address, options), input])
      expect(badDefinition(() => make({ target: "draft-04" })).message).toMatch("option target");
  });
});

describe("input", () => {
  const Account = define(
    class Account {
      page = 1;
      token = Math.random();
      created = new Date();
      password = "secret";
    },
    {
      id: t.field(t.int, { readOnly: true }),
      userName: t.field(t.string, { aliases: ["login"] }),
      password: t.field(t.string, { writeOnly: true }),
      pin: t.field(t.string, { writeOnly: true }),
      page: t.int,
      token: t.number,
      created: t.date,
      tags: t.field(t.oneOrMany(t.string), { default: [] }),
      since: t.field(t.object({ firstDay: t.day }), { default: { firstDay: new Date(0) } }),
      nonce: t.field(t.number, { default: Math.random }),
    },
  );

  test("has the defaults that are constant and no secret, as they stand on the wire", () => {
    const { properties } = schemaOf(Account, { io: "input", naming: "snake_case" }).$defs.Account;
    const defaults = Object.entries(properties).filter(([, schema]) => "default" in schema);
    expect(Object.fromEntries(defaults.map(([key, schema]) => [key, schema.default]))).toEqual({
      page: 1,
      tags: [],
      since: { first_day: "1970-01-01" },
    });
    expect(Object.keys(properties)).not.toContain("id");
  });

  test.each([
    {},
    { unknownFields: "error" },
    { nullAsAbsent: true },
    { blankAsAbsent: true },
    { coerce: true },
  ])("agrees with the reader under %o", (options) => {
    const accepts = validatorOf(toJsonSchema(Account, { ...options, io: "input" }));
    const changes = [
      {},
      { userName: undefined },
      { userName: undefined, login: "ada" },
      { userName: null },
      { pin: undefined },
      { id: "any" },
      { other: 1 },
      ...[null, "", "2", "x", 1.5].map((page) => ({ page })),
      ...["a", ["a"], 1, null].map((tags) => ({ tags })),
    ];
    const texts = changes.map((change) => JSON.stringify({ userName: "ada", pin: "1", ...change }));
    const { tryDecode } = json(Account, options);
    expect(texts.filter((text) => accepts(JSON.parse(text)) !== tryDecode(text).ok)).toEqual([]);
  });

  test("plain has bigints and decimals as strings, and also reads numbers", () => {
    const { jsonSchema } = plain(t.tuple([t.bigint, t.decimal]))["~standard"];
    const verdicts = (io) => {
      const accepts = validatorOf(jsonSchema[io]({ target: "draft-2020-12" }));
      return [
        ["1", "1.5"],
        [1, 1.5],
        [2 ** 60, 1],
        ["x", "1"],
      ].map((each) => accepts(each));
    };
    expect(verdicts("output")).toEqual([true, false, false, false]);
    expect(verdicts("input")).toEqual([true, true, false, false]);
  });
});

describe("toOpenApiSchemas", () => {
  const to = (name) => ({ $ref: `#/components/schemas/${name}` });

  test("types refer to each other by the given names, and classes are added", () => {
    const Size = t.enum(["S", "M"]);
    const Item = t.meta(t.object({ size: Size, name: t.string }), { description: "A thing" });
    const Order = t.object({ items: t.array(Item), to: Address });
    const schemas = toOpenApiSchemas({ Order, Item, Size, Name: t.string, Thing: Item });
    expect(Object.keys(schemas)).toEqual(["Order", "Item", "Size", "Name", "Thing", "Address"]);
    expect(schemas).toMatchObject({
      Order: { properties: { items: { items: { allOf: [to("Item")] } }, to: to("Address") } },
      Item: { description: "A thing", properties: { size: to("Size"), name: STRING } },
      Size: { ...STRING, enum: ["S", "M"] },
      Name: STRING,
      Thing: { allOf: [to("Item")] },
      Address: ADDRESS,
    });
  });

  test("a given name goes before a class's own, and the members of unions are not repeated", () => {
    const Pet = define(class Pet {}, {}, { tag: "kind", abstract: true });
    const Cat = define(class Cat extends Pet {}, {}, { name: "cat" });
    define(class Dog extends Pet {}, {});
    const Dot = t.object({ x: t.int, kind: t.literal("dot") });
    const Shape = t.union([Dot, t.object({ kind: t.literal("none") })], { tag: "kind" });
    const schemas = toOpenApiSchemas({ Pets: t.array(Pet), Cat, Shape, Dot, Dog: Address });
    expect(Object.keys(schemas)).toEqual(["Pets", "Cat", "Shape", "Dot", "Dog", "Pet", "Dog2"]);
    expect([schemas.Pets.items, schemas.Pet.anyOf, schemas.Shape.anyOf[0], schemas.Dog]).toEqual([
      to("Pet"),
      [to("Cat"), to("Dog2")],
      to("Dot"),
      ADDRESS,
    ]);
  });

  test("wrong names, types and options are errors", () => {
    const { message } = badDefinition(() => toOpenApiSchemas({ "a/b": Date }, { io: "both" }));
    expect(message).toMatch(/option io.*"a\/b" is no name.*Date is not described/s);
    expect(badDefinition(() => toOpenApiSchemas(t.int)).message).toMatch("an object of types");
  });
});
