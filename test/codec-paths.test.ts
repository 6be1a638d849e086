// Generated code against closures: the same values, the same errors, and user code that runs as often.
import fc from "fast-check";
import { DefinitionError, define, field, model, t } from "typetape";
import { json } from "typetape/json";
import { plain } from "typetape/plain";
import { describe, expect, test } from "vitest";
import { sharedOptions, typedValues } from "./support/arbitrary-types.js";
import { damageValue } from "./support/damage-value.js";
import { randomSource } from "./support/random.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 300);

let calls = [];
const noting =
  (name, run) =>
  (...args) => {
    calls.push(name);
    return run(...args);
  };
const refuse = (message) => {
  throw new Error(message);
};

class Money {
  constructor(cents, currency = "EUR") {
    calls.push("Money");
    Object.assign(this, { cents: cents === 7 ? refuse("unlucky") : cents, currency });
  }
}
define(
  Money,
  {
    cents: t.check(t.int, { min: 0 }),
    currency: t.optional(t.enum(["EUR", "USD"])),
    note: t.optional(t.string),
  },
  { construct: ["cents", "currency"] },
);

const Bare = define(
  class {},
  { a: t.field(t.int, { default: noting("default", () => 4) }) },
  { construct: "none" },
);
class Made {}
define(
  Made,
  { n: t.int },
  {
    construct: ["n"],
    factory: noting("factory", (n) => (n === 7 ? {} : Object.assign(new Made(), { n }))),
  },
);

@model({
  afterDecode: noting("afterDecode", (line) => line.count === 7 && refuse("seven")),
  beforeEncode: noting("beforeEncode", (line) => line.count === 7 && refuse("seven")),
})
class Line {
  @field(t.check(t.string, { minLength: 2, maxLength: 3, pattern: /^[^x]/ }), { aliases: ["SKU"] })
  sku;
  @field(t.check(t.int, { max: 9, test: noting("test", (count) => count !== 1) })) count = 2;
  @field(t.optional(t.string)) #secret;
  @field(Money) price;
  @field(t.string, { readOnly: true }) shown = "s";
  get secret() {
    return this.#secret;
  }
}

const upper = t.convert(t.string, {
  decode: noting("decode", (text) => (text === "x" ? refuse("no x") : text.toUpperCase())),
  encode: noting("encode", (text) => text.toLowerCase()),
});

const Order = t.object({
  lines: t.check(t.array(Line), {
    minLength: 1,
    test: noting("lines", (lines) => lines.length < 3),
  }),
  tags: t.check(t.set(upper), { maxLength: 2 }),
  byKey: t.map(upper, t.nullable(t.check(t.date, { min: new Date(0) }))),
  pairs: t.map(t.tuple([t.int]), Bare),
  made: t.union([Made, t.string, t.literal(null), t.array(t.unknown)]),
  audit: t.field(t.optional(t.object({ by: upper, at: t.optional(t.bigint) })), { flatten: true }),
  more: t.field(t.record(t.check(t.number, { min: 0 })), { rest: true }),
});

const ORDER = {
  lines: [
    { sku: "ab", count: 3, secret: "s", price: { cents: 5, currency: "USD", note: "n" } },
    { SKU: "😀😀😀", price: { cents: 0 } },
  ],
  tags: ["a", "b"],
  byKey: { k: "2024-02-29", l: null },
  pairs: [[[1], {}]],
  made: { n: 1 },
  by: "me",
  at: 12,
  other: 0.5,
};

function outcome(action) {
  calls = [];
  try {
    return { value: action(), calls };
  } catch (error) {
    return {
      errors: (error.errors ?? [error]).map(({ message, code, path }) => [message, code, path]),
      calls,
    };
  }
}

const textOf = (input) =>
  JSON.stringify([input], (_, each) => (typeof each === "bigint" ? 5 : each)).slice(1, -1);

function pairOf(make, type, options) {
  return [true, false].map((codegen) => make(type, { ...options, codegen }));
}

const count = (list, name) => list.filter((each) => each === name).length;

test.each([
  {},
  { maxErrors: 3 },
  { maxErrors: 50, unknownFields: "error" },
  { caseInsensitive: true, coerce: true, maxErrors: 50 },
  { maxDepth: 3, maxErrors: 2 },
])("a model with every feature, under %o", (options) => {
  const random = randomSource(1);
  const [texts, values] = [json, plain].map((make) => pairOf(make, Order, options));
  let faulty = 0;
  for (let run = 0; run < 5 * RUNS; run++) {
    const input = damageValue(ORDER, run % 4, random);
    const [fast, slow] = texts.map(({ decode }) => outcome(() => decode(textOf(input))));
    expect(fast, textOf(input)).toStrictEqual(slow);

    const [direct, detour] = values.map(({ decode }) => outcome(() => decode(input)));
    // With no reader before it, direct code has built the parts before a wrong one. It builds none twice.
    if (detour.errors)
      for (const name of ["lines", "factory"]) expect(count(direct.calls, name)).toBeLessThan(2);
    expect(
      { ...direct, calls: direct.errors ? detour.calls : direct.calls },
      textOf(input),
    ).toStrictEqual(detour);

    faulty += Number(Boolean(fast.errors));
    if (fast.errors) continue;
    const value = damageValue(fast.value, run % 3, random);
    const [written, reference] = texts.map(({ stringify }) => outcome(() => stringify(value)));
    expect(written).toStrictEqual(reference);
  }
  expect(faulty).toBeGreaterThan(RUNS);
});

test("random types, with damaged values", () => {
  const random = randomSource(2);
  fc.assert(
    fc.property(
      typedValues,
      sharedOptions,
      fc.constantFrom(1, 2, 100),
      ({ type, value }, shared, maxErrors) => {
        let codecs = [];
        try {
          codecs = pairOf(plain, type, { ...shared, maxErrors });
        } catch (error) {
          return fc.pre(!(error instanceof DefinitionError));
        }
        const wire = outcome(() => codecs[1].encode(value)).value;
        for (let changes = 0; changes < 4; changes++) {
          const [input, output] = [wire, value].map((each) => damageValue(each, changes, random));
          const [direct, detour] = codecs.map(({ decode }) => outcome(() => decode(input)));
          expect(direct).toStrictEqual(detour);
          const [written, reference] = codecs.map(({ encode }) => outcome(() => encode(output)));
          expect(written).toStrictEqual(reference);
        }
      },
    ),
    { seed: 13, numRuns: RUNS },
  );
});

test("a getter of plain input is read once, and one that changes gives no wrong value", () => {
  const { decode } = plain(t.object({ a: t.int }));
  const answers = (...all) => ({
    get a() {
      return all.shift();
    },
  });
  expect(decode(answers(1, "x"))).toEqual({ a: 1 });
  expect(() => decode(answers("x", 1))).toThrow("input that stays the same while it is read");
});

test("a member's length counts characters in generated code too", () => {
  const { tryDecode } = json(t.array(t.check(t.string, { minLength: 2, maxLength: 2 })));
  const fits = (text) => tryDecode(JSON.stringify([text])).ok;
  expect(["a", "😀", "ab", "a😀", "😀😀", "abc", "ab😀"].map(fits)).toEqual([
    false,
    false,
    true,
    true,
    true,
    false,
    false,
  ]);
});

describe.each([
  ["json", json, JSON.stringify],
  ["plain", plain, (value) => value],
])("%s", (_, format, toInput) => {
  describe.each([true, false])("with codegen %s", (codegen) => {
    const read = (type, value, options) =>
      format(type, { codegen, ...options }).tryDecode(toInput(value));

    test("an object is constructed before the members that are not its arguments", () => {
      let count = 0;
      class Folder {
        constructor(name) {
          Object.assign(this, { name, id: ++count });
        }
      }
      define(
        Folder,
        { name: t.string, child: t.optional(t.lazy(() => Folder)) },
        { construct: ["name"] },
      );
      const { value } = read(Folder, { name: "outer", child: { name: "inner" } });
      expect([value.id, value.child.id]).toEqual([1, 2]);
    });

    test.each([[["a"]], ["none"]])("members are taken in turn with construct: %j", (construct) => {
      const Pair = define(class {}, { a: t.int, b: t.check(t.int, { min: 1 }) }, { construct });
      expect(read(Pair, { b: 0 }).error).toMatchObject({ code: "missing", path: ["a"] });
    });

    test("no user code sees a typed array with a wrong item", () => {
      const seen = [];
      const type = t.check(t.float32Array, { test: (items) => seen.push(items) > 0 });
      expect(read(type, [1, "a"], { maxErrors: 9 }).error.errors).toHaveLength(1);
      expect(seen).toEqual([]);
    });
  });
});

test.each([true, false])("no user code sees a wrong value under t.unknown (%s)", (codegen) => {
  const seen = [];
  class Box {
    constructor(content) {
      seen.push(content);
    }
  }
  define(Box, { content: t.unknown }, { construct: ["content"] });
  const Converted = t.convert(t.unknown, { decode: (wire) => seen.push(wire), encode: String });
  const { tryDecode } = plain(t.tuple([Box, Converted]), { codegen, maxErrors: 9 });
  const wrong = { list: [Symbol.iterator] };
  expect(tryDecode([{ content: wrong }, wrong]).error.errors).toHaveLength(2);
  expect(seen).toEqual([]);
});

test.each([true, false])("a member that is not enumerable hides no other key (%s)", (codegen) => {
  const input = Object.defineProperty({ extra: 2 }, "a", { value: 1 });
  const strict = plain(t.object({ a: t.int }), { codegen, unknownFields: "error" });
  expect(strict.tryDecode(input).error).toMatchObject({ code: "unknown-field", path: ["extra"] });
  const open = t.object({ a: t.int, rest: t.field(t.record(t.int), { rest: true }) });
  expect(plain(open, { codegen }).decode(input)).toEqual({ a: 1, rest: { extra: 2 } });
});
