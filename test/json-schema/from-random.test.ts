// Random schemas and values, with ajv as the reference. Few keys and values make the parts overlap often.
import { Ajv2020 } from "ajv/dist/2020.js";
import { json } from "typetape/json";
import { fromJsonSchema } from "typetape/json-schema";
import { plain } from "typetape/plain";
import { expect, test } from "vitest";
import { randomSource } from "../support/random.js";

const SCHEMAS = Number(process.env.TYPETAPE_SCHEMAS ?? 200);
const KEYS = ["a", "b", "c"];
const SCALARS = [null, true, false, 0, 1, 2, 1.5, "", "a", "b", "1", "ab"];
const TYPES = ["string", "integer", "number", "boolean", "null", "array", "object"];

function makers({ below, pick }) {
  const some = (items) => items.filter(() => below(2));
  const several = (make) => Array.from({ length: 2 + below(2) }, make);
  const value = (depth) => {
    const way = depth > 0 ? below(5) : 0;
    if (way < 2) return pick(SCALARS);
    if (way === 2) return Array.from({ length: below(3) }, () => value(depth - 1));
    const keys = below(2) ? KEYS : KEYS.toReversed();
    return Object.fromEntries(some(keys).map((key) => [key, value(depth - 1)]));
  };
  const leaf = () =>
    pick([
      () => ({ type: pick(TYPES) }),
      () => ({ type: [...new Set([pick(TYPES), pick(TYPES)])] }),
      () => ({ const: pick(SCALARS) }),
      () => ({ const: pick(["a", "b"]) }),
      () => ({ enum: [...new Set(several(() => pick(SCALARS)))] }),
      () => ({
        type: pick(["integer", "number"]),
        [pick(["minimum", "exclusiveMaximum"])]: below(3),
      }),
      () => ({ type: "string", ...pick([{ minLength: 2 }, { maxLength: 1 }, { pattern: "^a" }]) }),
    ])();
  const member = (depth) =>
    below(12) === 0
      ? { $ref: "#" }
      : { ...schema(depth - 1), ...(below(6) === 0 && { default: value(1) }) };
  const object = (depth) => ({
    ...(below(8) > 0 && { type: "object" }),
    properties: Object.fromEntries(some(KEYS).map((key) => [key, member(depth)])),
    required: some(some(KEYS).concat("a")).filter((key, index, all) => all.indexOf(key) === index),
    ...pick([
      {},
      {},
      { additionalProperties: false },
      { additionalProperties: false },
      { additionalProperties: leaf() },
    ]),
    ...(below(12) === 0 && pick([{ minProperties: 2 }, { maxProperties: 1 }])),
  });
  const list = (depth) => ({
    type: "array",
    ...(below(3)
      ? { items: schema(depth - 1) }
      : { prefixItems: [schema(depth - 1)], minItems: 1, maxItems: 1 }),
    ...pick([{}, { minItems: 1 }, { uniqueItems: true }]),
  });
  const schema = (depth) => {
    if (depth <= 0) return leaf();
    const keyword = pick(["anyOf", "oneOf", "oneOf", "allOf"]);
    return pick([
      leaf,
      object,
      list,
      () => ({ [keyword]: several(() => schema(depth - 1)) }),
      () => ({ [keyword]: several(() => object(depth - 1)) }),
      () => ({ ...object(depth), [keyword]: several(() => object(depth - 1)) }),
    ])(depth);
  };
  return { schema, value };
}

test("every verdict is ajv's, and what is read is written as a valid value", () => {
  const make = makers(randomSource(2020));
  const ajv = new Ajv2020({ strict: false, validateSchema: false, code: { optimize: false } });
  const faults = [];
  let valid = 0;
  for (let round = 0; round < SCHEMAS; round++) {
    const schema = make.schema(1 + (round % 3));
    const validate = ajv.compile(schema);
    const values = Array.from({ length: 40 }, () => make.value(2));
    let text = "";
    try {
      const type = fromJsonSchema(schema);
      const [codec, objects] = [json(type), plain(type)];
      for (const value of values) {
        text = JSON.stringify(value);
        const result = codec.tryDecode(text);
        if (result.ok !== validate(value)) throw new Error(`json says ${result.ok}`);
        if (objects.tryDecode(value).ok !== result.ok) throw new Error("plain disagrees");
        if (!result.ok) continue;
        valid++;
        if (!validate(JSON.parse(codec.stringify(result.value))))
          throw new Error("wrote an invalid value");
      }
    } catch (error) {
      faults.push(`${error.message}: ${text} under ${JSON.stringify(schema)}`);
    }
  }
  expect(faults.sort((a, b) => a.length - b.length).slice(0, 8)).toEqual([]);
  expect(valid).toBeGreaterThan(2 * SCHEMAS);
});
