// Schemas against the codecs that they describe, with ajv as the judge.
import { Validator } from "@seriousme/openapi-schema-validator";
import fc from "fast-check";
import { DefinitionError, SerializationError, t } from "typetape";
import { json } from "typetape/json";
import { toJsonSchema, toOpenApiSchemas } from "typetape/json-schema";
import { plain } from "typetape/plain";
import { describe, expect, test } from "vitest";
import { sharedOptions, typedValues } from "../support/arbitrary-types.js";
import { damage } from "../support/damage.js";
import { randomSource } from "../support/random.js";
import { OPTION_SETS, SAMPLES } from "./samples.js";
import { TARGETS, validatorOf } from "./validators.js";

const numRuns = Number(process.env.PROPERTY_RUNS ?? 80);
const bare = (type) => type;
const worded = (type) => t.meta(type, { examples: [1], deprecated: true });

/** Undefined where the codec refuses a type or a value. */
function unlessRefused(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof DefinitionError || error instanceof SerializationError) return undefined;
    throw error;
  }
}

function parsed(text, options) {
  if (options.nonFinite !== "bare") return JSON.parse(text);
  return JSON.parse(text.replace(/NaN|-?Infinity/g, '"~$&"'), (_, value) =>
    value?.[0] === "~" ? Number(value.slice(1)) : value,
  );
}

/** Returns how many values were written. */
function expectAgreement(type, values, options, target, ways = ["output", "input"]) {
  const [text, parts] = [json, plain].map((make) => unlessRefused(() => make(type, options)));
  const forms = [
    text && [
      (value) => parsed(text.stringify(value), options),
      (io) => toJsonSchema(type, { ...options, target, io }),
    ],
    parts && [parts.encode, (io) => parts["~standard"].jsonSchema[io]({ target })],
  ].filter(Boolean);
  let count = 0;
  for (const [write, schemaFor] of forms) {
    const written = values.flatMap((value) => unlessRefused(() => [write(value)]) ?? []);
    count += written.length;
    for (const io of ways) {
      const schema = schemaFor(io);
      const accepts = validatorOf(schema, target);
      expect(
        written.filter((each) => !accepts(each)),
        `${io}: ${JSON.stringify(schema)}`,
      ).toEqual([]);
    }
  }
  return count;
}

describe.each(TARGETS)("%s", (target) => {
  test("the schemas of random types accept what is written", { timeout: 200 * numRuns }, () => {
    const holds = ({ type, value }, options) => {
      expect(expectAgreement(type, [value], options, target)).toBeGreaterThan(0);
    };
    fc.assert(fc.property(typedValues, sharedOptions, holds), { seed: target.length, numRuns });
  });

  test.each(Object.entries(SAMPLES))("the schemas accept what is written: %s", (_, make) => {
    const [type, source] = make(worded);
    const values = fc.sample(source, { seed: 16, numRuns: 30 });
    let count = 0;
    for (const options of OPTION_SETS) {
      // These write what they cannot read back: NaN as null, and a dictionary that has lost its entry.
      const isLossy = options.nonFinite === "null" || make === SAMPLES["absent entries"];
      count += expectAgreement(type, values, options, target, isLossy ? ["output"] : undefined);
    }
    expect(count).toBeGreaterThan(30);
  });
});

test("what the input schema accepts has the form that is read", { timeout: 200 * numRuns }, () => {
  let refused = 0;
  const leniency = fc.record({ nullAsAbsent: fc.boolean(), blankAsAbsent: fc.boolean() });
  const holds = ({ type, value }, shared, lenient, seed) => {
    const options = { ...shared, ...lenient, references: undefined };
    const codec = json(type, options);
    const accepts = validatorOf(toJsonSchema(type, { ...options, io: "input" }));
    const random = randomSource(seed);
    for (let round = 0; round < 8; round++) {
      const damaged = damage(JSON.parse(codec.stringify(value)), random) ?? null;
      const { error } = codec.tryDecode(JSON.stringify(damaged));
      // A schema does not say what is inside bytes or a key.
      if (!["type", "missing"].includes(error?.code) || /^(a key|bytes)/.test(error.expected))
        continue;
      refused++;
      expect(accepts(damaged), `${error.message} in ${JSON.stringify(damaged)}`).toBe(false);
    }
  };
  fc.assert(fc.property(typedValues, sharedOptions, leniency, fc.integer(), holds), {
    seed: 16,
    numRuns,
  });
  expect(refused).toBeGreaterThan(numRuns);
});

test.each(Object.entries(SAMPLES))("t.meta adds only its words: %s", (_, make) => {
  const withoutWords = (schema) =>
    JSON.stringify(schema, (key, value) =>
      key === "examples" || key === "deprecated" ? undefined : value,
    );
  const [without, withWords] = [bare, worded].map((m) => make(m)[0]);
  // References take a type with words apart from the same without, so one that holds itself is spelt out once more.
  const holdsItself = make === SAMPLES.recursion || make === SAMPLES.hierarchy;
  const sets = OPTION_SETS.filter(({ references }) => !references || !holdsItself);
  for (const options of sets) {
    for (const io of ["input", "output"]) {
      const expected = unlessRefused(() => toJsonSchema(without, { ...options, io }));
      const actual = unlessRefused(() => toJsonSchema(withWords, { ...options, io }));
      expect(actual && JSON.parse(withoutWords(actual))).toEqual(expected);
    }
  }
  expect(JSON.stringify(toJsonSchema(withWords))).toContain('"deprecated":true');
});

test.each([
  ["3.0.3", "openapi-3.0"],
  ["3.1.0", "draft-2020-12"],
])("an OpenAPI %s validator accepts the components of all of them", async (openapi, target) => {
  const random = fc.sample(typedValues, { seed: 16, numRuns: 60 }).map(({ type }) => type);
  const all = [...Object.values(SAMPLES).map((make) => make(worded)[0]), ...random];
  const types = Object.fromEntries(all.map((type, index) => [`T${index}`, type]));
  for (const io of ["input", "output"]) {
    const schemas = toOpenApiSchemas(types, { target, io, nullAsAbsent: true });
    const document = {
      openapi,
      info: { title: "", version: "" },
      paths: {},
      components: { schemas },
    };
    expect(await new Validator().validate(document)).toEqual({ valid: true });
    expect(Object.keys(schemas).slice(0, all.length)).toEqual(Object.keys(types));
  }
});
