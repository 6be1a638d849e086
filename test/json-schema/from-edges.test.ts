import { Ajv2020 } from "ajv/dist/2020.js";
import { DefinitionError, t } from "typetape";
import { json } from "typetape/json";
import { fromJsonSchema, toJsonSchema } from "typetape/json-schema";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";

const string = { type: "string" };
const object = (properties, more = {}) => ({ type: "object", properties, ...more });
const API = {
  openapi: "3.1.0",
  components: { schemas: { title: string }, responses: { A: { description: "Fine" } } },
};

describe("what is no schema", () => {
  test.each([
    [z.object({ a: z.string() }), "#", "z.toJSONSchema"],
    [object({ a: z.string() }), "#", "#/properties/a: this is the schema of a library"],
    [v.object({ a: v.string() }), "#", "the schema of a library"],
    [Promise.resolve(string), "#", "await it"],
    [Buffer.from("{}"), "#", "parse them"],
    [{ default: string }, "#", "default export"],
    [t.object({ a: t.string }), "#", "no schema"],
    [API, "#/components/responses/A", "is no schema"],
    [API, "#/components/schemas", "name one of them"],
  ])("case %# is refused with its cause", (document, at, words) => {
    expect(() => fromJsonSchema(document, { at })).toThrow(DefinitionError);
    expect(() => fromJsonSchema(document, { at })).toThrow(words);
  });

  test("a converted schema and one of notes pass", () => {
    for (const schema of [z.toJSONSchema(z.object({ a: z.string() })), {}, { title: "Any" }])
      expect(json(fromJsonSchema(schema)).decode('{"a":"x"}')).toEqual({ a: "x" });
  });
});

test.each([
  object({ a: { $ref: "#" } }, { default: {} }),
  object({ a: { $ref: "#", default: {} } }),
])("a default that holds itself is passed over", (schema) => {
  expect(json(fromJsonSchema(schema)).decode('{"a":{}}')).toEqual({ a: {} });
});

test.each(["9007199254740993", "9223372036854775807"])("a judged %s names bigints", (digits) => {
  const id = { type: "integer", format: "int64" };
  const type = fromJsonSchema(object({ id }, { dependentRequired: { a: ["b"] } }), {
    formats: true,
  });
  const text = `{"id":${digits}}`;
  expect(() => json(type).decode(text)).toThrow("bigints: true");
  expect(json(type, { bigints: true }).decode(text)).toEqual({ id: BigInt(digits) });
});

describe("a judged part is published", () => {
  const patterned = object(
    { a: string },
    { required: ["a"], patternProperties: { "^x-": string } },
  );
  const overlapping = { oneOf: [object({ a: string }), object({ b: string })] };

  test.each([patterned, overlapping])("with its keywords", (schema) => {
    const { $schema: _, ...published } = toJsonSchema(fromJsonSchema(schema));
    expect(published).toEqual({ type: "object", ...schema });
  });

  test("more loosely for an older target", () => {
    const type = fromJsonSchema({ ...patterned, additionalProperties: false });
    expect(toJsonSchema(type, { target: "openapi-3.0" })).toEqual(
      object({ a: string }, { required: ["a"] }),
    );
  });

  test("with its references, and with no oneOf that rests on a format", () => {
    const check = (schema) =>
      new Ajv2020({ strict: false, validateFormats: false }).compile(
        toJsonSchema(fromJsonSchema(schema, { formats: true })),
      );
    const tree = check(object({ a: { $ref: "#" } }, { not: { required: ["b"] } }));
    expect([{ a: { a: {} } }, { a: { a: { b: 1 } } }].map((each) => tree(each))).toEqual([
      true,
      false,
    ]);
    const either = check({ ...string, oneOf: [{ format: "email" }, { format: "uuid" }] });
    expect(["a@b.org", 1].map((each) => either(each))).toEqual([true, false]);
  });
});
