// Seeded values, held against structuredClone, util.isDeepStrictEqual and lodash wherever those agree.
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import lodash from "lodash";
import { applyDiff, clone, diff, equals } from "typetape/objects";
import { expect, test } from "vitest";

const RUNS = { seed: 14, numRuns: Number(process.env.PROPERTY_RUNS ?? 600) };
const SYMBOL = Symbol("key");

class Box {}
class Tagged {
  get [Symbol.toStringTag]() {
    return "Tagged";
  }
}

/** A recipe makes a new value each time. Its choices are few, so that two recipes often make equal values. */
const bit = fc.integer({ min: 0, max: 1 });
const leaf = fc
  .tuple(
    fc.constantFrom(
      (n) => n,
      (n) => `${n}`,
      (n) => BigInt(n),
      (n) => (n ? null : Number.NaN),
      (n) => new Date(n),
      (n) => new RegExp("a", n ? "g" : ""),
      (n) => Object(n),
      (n) => Object(`${n}`),
      (n) => Uint8Array.of(n),
      (n) => Float64Array.of(n),
      (n) => Uint8Array.of(n).buffer,
      (n) => new DataView(Uint8Array.of(n).buffer),
      (n) => new (n ? TypeError : Error)("a"),
      (n) => new Error(`${n}`),
    ),
    bit,
  )
  .map(
    ([make, n]) =>
      () =>
        make(n),
  );

const named = (items) => Object.fromEntries(items.map((item, index) => ["abc"[index], item]));
const container = fc.constantFrom(
  (items) => items,
  named,
  (items) => Object.assign(new Box(), named(items)),
  (items) => Object.assign(new Tagged(), named(items)),
  (items) => ({ [SYMBOL]: items }),
  (items) => new Set(items),
  (items) => new Set(items.toReversed()),
  (items) => new Map(Object.entries(named(items))),
  // A path does not tell the type of a scalar key, so each of these keys is an object.
  (items) => new Map(items.map((item) => [[item], "value"])),
);
const build = (wrap, parts) => () => wrap(parts.map((part) => part()));

/** Two recipes that are the same but for a few places. */
const { twins } = fc.letrec((tie) => ({
  twins: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: leaf.map((recipe) => [recipe, recipe]) },
    fc.tuple(leaf, leaf),
    {
      weight: 6,
      arbitrary: fc
        .tuple(container, container, fc.nat(11), fc.array(tie("twins"), { maxLength: 3 }))
        .map(([wrap, other, roll, parts]) => [
          build(
            wrap,
            parts.map(([a]) => a),
          ),
          build(roll === 0 ? other : wrap, parts.map(([, b]) => b).slice(Number(roll === 1))),
        ]),
    },
  ),
}));

function objectsIn(value, found = new Set()) {
  if (Object(value) !== value) return found;
  found.add(value);
  const entries = value instanceof Map || value instanceof Set ? [...value.entries()].flat() : [];
  for (const part of [...entries, ...Object.values(value), value[SYMBOL], value.buffer])
    objectsIn(part, found);
  return found;
}

test("equals and diff answer as util and lodash do", () => {
  const answers = { true: 0, false: 0 };
  const holds = ([first, second]) => {
    const [a, b] = [first(), second()];
    const expected = isDeepStrictEqual(a, b);
    if (expected !== lodash.isEqual(a, b)) return;
    answers[expected]++;
    expect([equals(a, b), equals(b, a), diff(a, b).length === 0]).toEqual(Array(3).fill(expected));
  };
  fc.assert(fc.property(twins, holds), RUNS);
  expect(Math.min(answers.true, answers.false)).toBeGreaterThan(RUNS.numRuns / 5);
});

test("a clone is what structuredClone and lodash make, and shares no object", () => {
  let agreed = 0;
  const holds = ([recipe], references) => {
    const value = recipe();
    const copy = clone(value, { references });
    const theirs = structuredClone(value);
    if ([value, lodash.cloneDeep(value)].every((each) => isDeepStrictEqual(theirs, each))) {
      agreed++;
      expect(isDeepStrictEqual(copy, theirs)).toBe(true);
    }
    const own = objectsIn(value);
    expect([
      isDeepStrictEqual(copy, value),
      [...objectsIn(copy)].some((each) => own.has(each)),
    ]).toEqual([true, false]);
  };
  fc.assert(fc.property(twins, fc.constantFrom(undefined, "preserve"), holds), RUNS);
  expect(agreed).toBeGreaterThan(RUNS.numRuns / 5);
});

test("applying a diff gives the second value, and ignoring its paths makes the two equal", () => {
  const holds = ([first, second]) => {
    const [a, b] = [first(), second()];
    const found = diff(a, b);
    const ignore = found.map(({ path }) => path);
    expect([isDeepStrictEqual(applyDiff(a, found), b), isDeepStrictEqual(a, first())]).toEqual([
      true,
      true,
    ]);
    expect([equals(a, b, { ignore }), diff(a, b, { ignore })]).toEqual([true, []]);
    expect(equals(a, b, { ignore: ignore.slice(1) })).toBe(found.length === 0);
  };
  fc.assert(fc.property(twins, holds), RUNS);
});
