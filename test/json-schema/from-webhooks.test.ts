// GitHub's webhook schemas, with ajv as the reference.
import { createRequire } from "node:module";
import { Ajv } from "ajv";
import { json } from "typetape/json";
import { fromJsonSchema, toJsonSchema } from "typetape/json-schema";
import { expect, test } from "vitest";
import { randomSource } from "../support/random.js";
import { damageJson } from "./from-support.js";

const require = createRequire(import.meta.url);
const schema = require("@octokit/webhooks-schemas");
const examples = new Map(
  require("@octokit/webhooks-examples").map(({ name, examples }) => [name, examples]),
);
const ajv = new Ajv({
  strict: false,
  validateFormats: false,
  inlineRefs: false,
  code: { optimize: false },
});
ajv.addSchema(schema, "webhooks");

const DAMAGED_COPIES = 6;
const pointers = schema.oneOf.map(({ $ref }) => $ref);
const eventOf = (at) => /([^/]+)[_$]event$/.exec(at)[1];

test("every example has its event", () => {
  expect(pointers.map(eventOf)).toEqual(expect.arrayContaining([...examples.keys()]));
});

test("every event agrees with ajv, on its examples and on damaged copies", () => {
  const random = randomSource(16);
  const counts = { valid: 0, invalid: 0 };
  for (const at of pointers) {
    const codec = json(fromJsonSchema(schema, { at }));
    for (const example of examples.get(eventOf(at)) ?? []) {
      const validate = ajv.getSchema(`webhooks${at}`);
      const copies = Array.from({ length: DAMAGED_COPIES }, () => damageJson(example, random));
      for (const value of [example, ...copies]) {
        const result = codec.tryDecode(JSON.stringify(value));
        expect(result.ok, `${at}: ${result.error?.message}`).toBe(validate(value));
        counts[result.ok ? "valid" : "invalid"]++;
        if (!result.ok || value !== example) continue;
        expect(result.value).toMatchObject(example);
        expect(validate(JSON.parse(codec.stringify(result.value)))).toBe(true);
      }
    }
  }
  expect(Math.min(counts.valid, counts.invalid)).toBeGreaterThan(300);
});

test("the whole document is one type too", () => {
  const codec = json(fromJsonSchema(schema));
  const validate = ajv.getSchema("webhooks");
  for (const example of [examples.get("issues")[1], examples.get("push")[1]])
    expect(codec.tryDecode(JSON.stringify(example)).ok).toBe(validate(example));
});

test("an event gets typed members, and is not left to be judged as plain JSON", () => {
  const text = JSON.stringify(
    toJsonSchema(fromJsonSchema(schema, { at: "#/definitions/pull_request_event" })),
  );
  expect(text).toContain('"requested_reviewer"');
});
