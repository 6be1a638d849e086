// PROPERTY_RUNS=50000 makes a long run.
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { plain, table } from "typetape/plain";
import { xml } from "typetape/xml";
import { expect, test } from "vitest";
import { sharedOptions, textOptions, typedValues } from "./support/arbitrary-types.js";
import { damage } from "./support/damage.js";
import { parseXml } from "./support/parse-xml.js";
import { randomSource } from "./support/random.js";

const numRuns = Number(process.env.PROPERTY_RUNS ?? 600);
const timeout = 100 * numRuns;

// Node's comparison, since Vitest's takes a member named toString or constructor for a method.
function expectSame(actual, expected) {
  if (!isDeepStrictEqual(actual, expected)) expect.fail(actual, expected, "The values differ");
}

function attempt(action) {
  try {
    return { value: action() };
  } catch (error) {
    return { error };
  }
}

test("decode undoes encode, and both builders and all formats agree", { timeout }, () => {
  const holds = ({ type, value }, options) => {
    const [generated, closures] = [true, false].map((codegen) =>
      json(type, { ...options, codegen }),
    );
    const text = generated.stringify(value);
    expect(closures.stringify(value)).toBe(text);
    expectSame(generated.decode(generated.encode(value)), value);
    expectSame(closures.decode(text), value);
    expectSame(
      json(type, { ...options, maxErrors: 5, indent: 1, comments: true }).decode(text),
      value,
    );
    for (const layout of ["map", "array"]) {
      const packed = msgpack(type, { ...options, layout });
      const result = attempt(() => packed.encode(value));
      // MessagePack has no half surrogate pairs, and no integers beyond 64 bits.
      if (result.error) expect(result.error.message).toMatch(/surrogate|64 bits/);
      else expectSame(packed.decode(result.value), value);
    }
    const overPlain = plain(type, options);
    expectSame(overPlain.decode(JSON.parse(JSON.stringify(overPlain.encode(value)))), value);
  };
  fc.assert(fc.property(typedValues, sharedOptions, holds), { seed: 3, numRuns });
});

test("XML, CSV and tables give a value back, or say that they cannot", { timeout }, () => {
  const counts = { xml: 0, csv: 0, table: 0 };
  const holds = ({ type, value }, shared, { xml: ofXml, csv: ofCsv }) => {
    const { references: _, coerce: __, ...flat } = shared;
    const cases = {
      xml: [() => xml(type, { ...shared, ...ofXml }), value],
      csv: [() => csv(type, { ...flat, ...ofCsv }), [value, value]],
      table: [() => table(type, flat), [value, value]],
    };
    for (const [name, [make, given]] of Object.entries(cases)) {
      const codec = attempt(make);
      const written = codec.value && attempt(() => codec.value.encode(given));
      if (codec.error)
        expect(codec.error.message).toMatch(new RegExp(`^(- )?(${name}|plain): `, "m"));
      else if (written.error)
        expect(written.error.message).toMatch(/can hold|empty (cell|ones)|every key|no member has/);
      else {
        if (name === "xml") parseXml(Buffer.from(written.value).toString());
        expectSame(codec.value.decode(written.value), given);
        counts[name]++;
      }
    }
  };
  fc.assert(fc.property(typedValues, sharedOptions, textOptions, holds), {
    seed: 5,
    numRuns: 2 * numRuns,
  });
  for (const count of Object.values(counts)) expect(count).toBeGreaterThan(numRuns / 3);
});

test("damaged input gives the same value or the same error everywhere", { timeout }, () => {
  const outcome = ({ ok, value, error }) =>
    ok ? { value } : { code: error.code, path: error.path };
  const holds = ({ type, value }, options, seed) => {
    const text = JSON.stringify(
      damage(plain(type, options).encode(value), randomSource(seed)) ?? null,
    );
    // JSON has decimals as numbers and plain values as strings: with coerce, each reads both.
    const lenient = { ...options, coerce: true };
    const expected = json(type, lenient).tryDecode(text);
    const closures = json(type, { ...lenient, codegen: false }).tryDecode(text);
    expectSame(outcome(closures), outcome(expected));
    const gathered = json(type, { ...lenient, maxErrors: 100 }).tryDecode(text);
    const overPlain = plain(type, { ...lenient, maxErrors: 100 }).tryDecode(JSON.parse(text));
    for (const result of [gathered, overPlain]) {
      if (expected.ok) expectSame(outcome(result), outcome(expected));
      else expect(result.ok).toBe(false);
    }
    if (!expected.ok)
      expect(gathered.error.errors.map((error) => outcome({ error }))).toContainEqual(
        outcome(expected),
      );
  };
  fc.assert(fc.property(typedValues, sharedOptions, fc.integer(), holds), { seed: 4, numRuns });
});

/** The same data, with the keys of each object in another order. */
function shuffled(data, random) {
  if (Array.isArray(data)) return data.map((item) => shuffled(item, random));
  if (Object(data) !== data) return data;
  const entries = [];
  for (const [key, value] of Object.entries(data))
    entries.splice(random.below(entries.length + 1), 0, [key, shuffled(value, random)]);
  return Object.fromEntries(entries);
}

/** What each format and each builder makes of some data. */
function readEverywhere(type, options, data) {
  return [true, false].flatMap((codegen) => [
    json(type, { ...options, codegen }).tryDecode(JSON.stringify(data)),
    plain(type, { ...options, codegen }).tryDecode(data),
  ]);
}

test("the result depends neither on the order of keys nor on the builder", { timeout }, () => {
  const holds = ({ type, value }, { references: _, ...shared }, seed) => {
    const options = { ...shared, coerce: true };
    const data = shuffled(plain(type, options).encode(value), randomSource(seed));
    for (const result of readEverywhere(type, options, data))
      expectSame(result, { ok: true, value });
  };
  fc.assert(fc.property(typedValues, sharedOptions, fc.integer(), holds), { seed: 6, numRuns });
});

test("a union by keys is its first member that has one, whatever the members hold", {
  timeout,
}, () => {
  const members = fc.array(fc.tuple(typedValues, fc.boolean(), fc.boolean()), {
    minLength: 2,
    maxLength: 4,
  });
  const holds = (drawn, seed) => {
    const variants = drawn.map(([{ type, value }, isFlat, isPresent], index) => {
      const own = t.object({ [`key${index}`]: t.tuple([type]) });
      const held = { [`key${index}`]: [value] };
      return {
        type: isFlat ? t.object({ [`flat${index}`]: t.field(own, { flatten: true }) }) : own,
        value: isFlat ? { [`flat${index}`]: held } : held,
        isPresent: isPresent || index === drawn.length - 1,
      };
    });
    const union = t.union(variants.map(({ type }) => type));
    const present = variants.filter(({ isPresent }) => isPresent).map(({ value }) => value);
    const merged = Object.assign({}, ...present.map((value) => plain(union).encode(value)));
    const data = shuffled(merged, randomSource(seed));
    for (const result of readEverywhere(union, { coerce: true }, data))
      expectSame(result, { ok: true, value: present[0] });
  };
  fc.assert(fc.property(members, fc.integer(), holds), { seed: 7, numRuns: numRuns / 3 });
});

test.each([
  [
    t.date,
    [
      "2024-02-29T23:59:59.123+05:30",
      "-000001-12-31 00:00Z",
      "+275760-09-13T00:00:00Z",
      "0099-01-31",
    ],
    "0123456789-+:.TZtz ",
  ],
  [t.bytes, ["AQID/+8=", "AA==", "-_8"], "AZaz09+/-_= é"],
])("Wasm and plain read the text of $kind alike", (type, seeds, alphabet) => {
  const { below, pick } = randomSource(7);
  for (let round = 0; round < 5000; round++) {
    const characters = [...pick(seeds)];
    for (let edits = below(3); edits > 0; edits--)
      characters.splice(
        below(characters.length + 1),
        below(3),
        ...(below(4) ? [pick(alphabet)] : []),
      );
    const text = characters.join("");
    expect(plain(type).tryDecode(text).value, text).toStrictEqual(
      json(type).tryDecode(JSON.stringify(text)).value,
    );
  }
});
