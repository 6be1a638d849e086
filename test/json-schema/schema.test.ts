import Ajv from "ajv/dist/2020.js";
import fc from "fast-check";
import { field, model, t } from "typetape";
import { json } from "typetape/json";
import { toJsonSchema } from "typetape/json-schema";
import { expect, test } from "vitest";
import { sharedOptions, typedValues } from "../support/arbitrary-types.js";
import { damage } from "../support/damage.js";
import { badDefinition } from "../support/errors.js";
import { randomSource } from "../support/random.js";

const ajv = new Ajv({
  strict: true,
  validateFormats: false,
  ownProperties: true,
  code: { optimize: false },
});
const numRuns = Number(process.env.PROPERTY_RUNS ?? 600);

test("ajv accepts what is written, and refuses a value of the wrong kind", {
  timeout: 100 * numRuns,
}, () => {
  let refused = 0;
  const holds = ({ type, value }, { coerce: _, caseInsensitive: __, ...options }, seed) => {
    const codec = json(type, options);
    const schema = toJsonSchema(type, options);
    const accepts = ajv.compile(schema);
    const text = codec.stringify(value);
    expect(accepts(JSON.parse(text)), text).toBe(true);
    const damaged = damage(JSON.parse(text), randomSource(seed)) ?? null;
    const { error } = codec.tryDecode(JSON.stringify(damaged));
    // A schema does not say what is inside a date, bytes or a key, nor where a reference leads.
    if (
      error?.code !== "type" ||
      /^(a key|date|bytes)/.test(error.expected) ||
      error.actual.includes("$ref")
    )
      return;
    refused++;
    expect(accepts(damaged), `${JSON.stringify(damaged)} for ${JSON.stringify(schema)}`).toBe(
      false,
    );
  };
  fc.assert(fc.property(typedValues, sharedOptions, fc.integer(), holds), { seed: 6, numRuns });
  expect(refused).toBeGreaterThan(numRuns / 2);
});

@model({ tag: "kind", abstract: true })
abstract class Shape {}
@model({ name: "group" })
class Group extends Shape {
  @field(t.check(t.array(Shape), { maxLength: 2 })) subShapes: Shape[] = [];
  @field(t.check(t.string, { minLength: 1, pattern: /^\w/ })) label!: string;
  @field(t.nullable(t.check(t.uint32, { min: 1 })), { writeOnly: true }) pin!: number | null;
}
@model({ params: ["T"] })
class Page {
  @field(t.array(t.param("T"))) items!: unknown[];
}

test("recursion, generics, tags, naming and constraints", () => {
  const group = { $ref: "#/$defs/group" };
  const schema = toJsonSchema(t.generic(Page, Shape), {
    naming: "snake_case",
    unknownFields: "error",
  });
  const accepts = ajv.compile(schema);
  const of = (members) => accepts({ items: [{ kind: "group", label: "a", ...members }] });
  expect(schema).toMatchObject({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    $ref: "#/$defs/Page",
    $defs: {
      Page: { required: ["items"] },
      group: { required: ["kind", "label"], properties: { pin: { writeOnly: true } } },
    },
  });
  expect(JSON.stringify(schema)).toContain(JSON.stringify(group));
  expect(of({ sub_shapes: [{ kind: Group.name.toLowerCase(), label: "b" }], pin: null })).toBe(
    true,
  );
  const wrong = [
    { kind: "x" },
    { kind: undefined },
    { label: "" },
    { label: " " },
    { pin: 0 },
    { subShapes: [] },
    { sub_shapes: [{}] },
  ];
  expect(wrong.filter(of)).toEqual([]);
});

test("a schema is the caller's own, and a wrong option is an error", () => {
  const type = t.enum(["a", "b"]);
  toJsonSchema(type).enum.pop();
  expect(toJsonSchema(type).enum).toEqual(["a", "b"]);
  expect(badDefinition(() => toJsonSchema(type, { indent: 2 })).message).toMatch(
    "no option indent",
  );
});
