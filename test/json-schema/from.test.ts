import { DefinitionError } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { fromJsonSchema, toJsonSchema } from "typetape/json-schema";
import { msgpack } from "typetape/msgpack";
import { describe, expect, test } from "vitest";

const codecOf = (schema, options) => json(fromJsonSchema(schema, options));
const object = (properties, more = {}) => ({ type: "object", properties, ...more });
const [string, integer] = [{ type: "string" }, { type: "integer" }];

function expectVerdicts(schema, valid, invalid, options) {
  const codec = codecOf(schema, options);
  expect([...valid, ...invalid].filter((text) => codec.tryDecode(text).ok)).toEqual(valid);
}

describe("values", () => {
  test("a default fills an optional member, and hides no required one", () => {
    const schema = object(
      { a: { default: 1 }, b: { default: [2] }, c: { ...string, default: 3 } },
      { required: ["a"] },
    );
    expect(codecOf(schema).decode('{"a":0}')).toEqual({ a: 0, b: [2] });
    expectVerdicts(schema, [], ["{}"]);
  });

  test("members without a name are dropped, kept or refused, as the schema says", () => {
    const text = '{"a":1,"rest":2,"__proto__":3}';
    const [dropping, keeping] = [undefined, integer].map((additionalProperties) =>
      codecOf(object({ a: integer }, { additionalProperties })),
    );
    expect(dropping.decode(text)).toEqual({ a: 1 });
    expect(Object.entries(keeping.decode(text))).toEqual(Object.entries(JSON.parse(text)));
    expect(keeping.stringify(keeping.decode(text))).toBe(text);
    expect(keeping.tryDecode('{"b":"x"}').error.path).toEqual(["b"]);
    expect(
      codecOf(object({ a: integer }, { additionalProperties: false })).tryDecode(text).error.code,
    ).toBe("unknown-field");
  });

  test("overlapping options lose no member that one of them names", () => {
    const codec = codecOf({ anyOf: [object({ a: integer }), object({ b: integer })] });
    expect(codec.decode('{"a":1,"b":2}')).toEqual({ a: 1, b: 2 });
  });

  test("a codec's naming leaves the schema's keys alone", () => {
    const type = fromJsonSchema(object({ userId: integer }));
    expect(json(type, { naming: "snake_case" }).decode('{"userId":1}')).toEqual({ userId: 1 });
  });

  test("an integer is never rounded", () => {
    const big = "9007199254740993";
    for (const schema of [integer, { ...integer, not: { const: 1 } }, { not: { not: integer } }])
      expectVerdicts(schema, ["2", "2.0"], [big, "2.5", '"2"']);
    expect(codecOf({ ...integer, maximum: 1e19 }).decode(big)).toBe(BigInt(big));
    const int64 = { ...integer, format: "int64" };
    expectVerdicts(int64, [big], [`"${big}"`, "9223372036854775808"], { formats: true });
    const either = codecOf({ type: "array", items: { anyOf: [int64, string] } }, { formats: true });
    expect(either.decode('["1",1]')).toEqual(["1", 1n]);
    expectVerdicts({ anyOf: [int64, { const: "none" }] }, ['"none"', "1"], ['"1"'], {
      formats: true,
    });
  });

  test("a date-time has one spelling, and stays as it was written", () => {
    const schema = { ...string, format: "date-time" };
    const text = "2024-02-29T01:02:03.123456+05:30";
    expect(codecOf(schema, { formats: true }).decode(`"${text}"`)).toBe(text);
    expectVerdicts(schema, [], ['"2024-02-29"', '"2024-02-29T01:02:03"'], { formats: true });
    expectVerdicts(schema, ['"soon"'], []);
  });

  test("a part that no type expresses is checked both ways, with the path of its fault", () => {
    const codec = codecOf(object({ list: { prefixItems: [object({ a: integer })] } }));
    expect(codec.tryDecode('{"list":[{"a":"1"}]}').error.path).toEqual(["list", 0, "a"]);
    expect(() => codec.encode({ list: [{ a: "1" }] })).toThrow("$.list[0].a");
  });

  test("other formats take the type", () => {
    const row = fromJsonSchema(object({ a: integer, b: string }, { additionalProperties: false }));
    expect(csv(row).decode("a,b\n1,x\n")).toEqual([{ a: 1, b: "x" }]);
    expect(msgpack(row).decode(msgpack(row).encode({ a: 1 }))).toEqual({ a: 1 });
  });
});

describe("dialects", () => {
  const api = (schemas, openapi = "3.0.3") => ({ openapi, components: { schemas } });
  const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
  const at = "#/components/schemas/Main";

  test("draft 7", () => {
    const $schema = "http://json-schema.org/draft-07/schema#";
    expectVerdicts(
      { $schema, items: [string], additionalItems: integer },
      ['["a",1]', "[]"],
      ["[1]", '["a","b"]'],
    );
    expectVerdicts({ $schema, dependencies: { a: ["b"] } }, ['{"a":1,"b":1}'], ['{"a":1}']);
    const beside = { $ref: "#/definitions/a", maximum: 1, definitions: { a: integer } };
    expectVerdicts({ $schema, ...beside }, ["2"], ["null"]);
    expectVerdicts(beside, ["1"], ["2"]);
  });

  test("nullable and exclusive bounds in OpenAPI", () => {
    const Main = { ...integer, nullable: true, minimum: 1, exclusiveMinimum: true };
    expectVerdicts(api({ Main }), ["null", "2"], ["1"], { at });
    expectVerdicts(api({ Main }, "3.1.0"), ["2"], ["null"], { at });
    expectVerdicts(api({ Main: { ...Main, enum: [2] } }), ["2"], ["null"], { at });
    expectVerdicts(
      api({ A: integer, Main: { nullable: true, allOf: [ref("A")] } }),
      ["null", "1"],
      ["true"],
      { at },
    );
  });

  test("a discriminator chooses by name or by mapping, also among options that extend it", () => {
    const discriminator = { propertyName: "is", mapping: { hound: "Dog" } };
    const document = api({
      Main: object({ is: string }, { oneOf: [ref("Cat"), ref("Dog")], discriminator }),
      Cat: { allOf: [ref("Main"), object({ lives: integer })] },
      Dog: { allOf: [ref("Main"), object({ bark: string })] },
    });
    const invalid = ['{"is":"Dog"}', "{}", '{"is":"Cat","lives":"9"}'];
    expectVerdicts(document, ['{"is":"Cat","lives":9}', '{"is":"hound"}'], invalid, { at });
    expect(JSON.stringify(toJsonSchema(fromJsonSchema(document, { at })))).toContain('"bark"');
  });
});

describe("refusals", () => {
  test.each([
    [
      object({ "a/b": { minLength: "1" } }),
      "#/properties/a~1b/minLength: it must be a whole number from zero",
    ],
    [
      { items: { $ref: "https://example.com/a" } },
      '#/items/$ref: "https://example.com/a" is outside the document',
    ],
    [{ $ref: "#/constructor" }, '#/$ref: there is nothing at "#/constructor"'],
    [{ type: "int" }, '#/type: there is no type "int"'],
    [{ $dynamicRef: "#a" }, "#/$dynamicRef: $dynamicRef is not supported"],
    [{ pattern: "(" }, "#/pattern: it is no regular expression"],
    [{ anyOf: [{ $ref: "#" }] }, "#: the schema refers to itself without end"],
    [{ openapi: "3.1.0" }, "#: this is an OpenAPI document"],
    ['{"type":"string"}', "#: a schema must be an object, true or false"],
  ])("%j", (schema, words) => {
    expect(() => fromJsonSchema(schema)).toThrow(DefinitionError);
    expect(() => fromJsonSchema(schema)).toThrow(words);
  });

  const range = (length) => [...Array(length).keys()];
  const to = (index) => ({ $ref: `#/$defs/${index}` });
  const chain = (length, link) => ({
    ...to(0),
    $defs: { ...[...range(length).map((index) => link(to(index + 1), index)), integer] },
  });
  const endless = [];
  endless.push(endless);

  test.each([
    ["deep", () => range(50_000).reduce((items) => ({ items }), {})],
    ["a long chain", () => chain(5000, (next) => next)],
    [
      "choices that multiply",
      () => ({
        allOf: range(40).map((n) => ({
          anyOf: [{ required: [`a${n}`] }, { required: [`b${n}`] }],
        })),
      }),
    ],
    [
      "choices that multiply through references",
      () => chain(40, (next) => ({ oneOf: [next, { ...next }] })),
    ],
    [
      "members that multiply",
      () =>
        chain(40, (next, n) =>
          object({ a: n === 0 ? { allOf: [to(0), next] } : next, b: n === 0 ? to(0) : next }),
        ),
    ],
    ["huge", () => ({ anyOf: range(300_000).map(() => ({})) })],
    ["a huge enum", () => ({ enum: range(2_000_000) })],
    ["a default that holds itself", () => ({ default: endless })],
  ])("a hostile schema: %s", (_, make) => {
    const schema = make();
    const start = process.cpuUsage();
    expect(() => fromJsonSchema(schema)).toThrow(DefinitionError);
    expect(process.cpuUsage(start).user).toBeLessThan(4e6);
  });

  test.each([
    ["allOf", (next) => ({ allOf: [next, { ...next }] }), "1"],
    ["if", (next) => ({ if: next, else: { ...next }, not: { not: { ...next } } }), "1"],
    ["members", (next) => object({ a: next, b: { ...next } }), "{}"],
    [
      "tuples",
      (next) => ({ type: "array", prefixItems: [next, { ...next }], minItems: 2, maxItems: 2 }),
      undefined,
    ],
  ])("sharing through %s takes no exponential time", (_, link, valid) => {
    expectVerdicts(chain(40, link), valid ? [valid] : [], ["true"]);
  });

  test("a long row of definitions stays off the stack", () => {
    expectVerdicts(
      chain(600, (next) => object({ next })),
      ['{"next":{}}'],
      ['{"next":1}'],
    );
  });

  test.each([
    "^(a+)+$",
    "(a|a)*b",
    "^(\\w+\\s?)*$",
    "^(a|aa)+$",
    "(a?){30}a{30}",
    `${"a?".repeat(30)}${"a".repeat(30)}`,
    "a*a*a*a*a*b",
    "(?=(a+)+b)",
    "^(\\p{Script=Tamil}+)+$",
    `${"(|){8}".repeat(5)}b`,
  ])("the pattern %s", (pattern) => {
    expect(() => fromJsonSchema({ pattern })).toThrow("#/pattern: ");
    expect(() => fromJsonSchema({ patternProperties: { [pattern]: {} } })).toThrow(DefinitionError);
  });

  test.each([
    ["^\\S+@\\S+\\.\\S+$", "a@b.c"],
    ["^[a-z]([-a-z]*[a-z])?(\\.[a-z]([-a-z]*[a-z])?)*$", "a-b.c"],
    ["^(?=.*[a-z])(?=.*\\d).{3,}$", "ab1"],
    ["^((25[0-5]|2[0-4]\\d|[01]?\\d\\d?)(\\.|$)){4}$", "10.0.0.1"],
    ["^[а-я]+(\\s[а-я]+)*$", "да нет"],
    ["^(?:\\w{4})*(?:\\w{2}==)?$", "abcdab=="],
    ["^[\\w-.]\\_$", "._"],
  ])("but not the pattern %s", (pattern, text) => {
    expectVerdicts({ pattern }, [JSON.stringify(text)], ['"?"']);
  });
});
