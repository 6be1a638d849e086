import { define, t } from "typetape";
import { applyDiff, clone, copyWith, diff, equals, merge, ReflectionError } from "typetape/objects";
import { expect, test } from "vitest";
import { failure } from "../support/errors.js";
import { Address, ada, make, Person, Point, pair } from "./models.js";

const paths = (...args) => diff(...args).map(({ path }) => path);

test("a pair that is reached twice is reported twice, and a cycle once", () => {
  const [x, y] = [{ n: 1 }, { n: 2 }];
  expect(paths({ a: x, b: x }, { a: y, b: y })).toEqual(["a.n", "b.n"]);
  [x.self, y.self] = [x, y];
  expect(paths({ a: x, b: x }, { a: y, b: y })).toEqual(["a.n", "b.n"]);
  const dense = (n) => {
    const all = Array.from({ length: 40 }, () => ({ n }));
    for (const each of all) each.all = [...all];
    return all[0];
  };
  expect(diff(dense(1), dense(2))).toHaveLength(40);
});

const order = (n) => ({
  at: n,
  items: [
    { id: n, name: "a" },
    { id: n + 1, name: "b" },
  ],
  byName: new Map([["a", { id: n }]]),
  tags: new Set([{ id: n, name: "a" }]),
  ...(n > 1 && { "a.b": 1 }),
});
const ALL = ["at", "items[*].id", "byName.*.id", "tags[*].id", '["a.b"]'];

test("ignore leaves out the paths that it lists, and no others", () => {
  expect([
    equals(order(1), order(5), { ignore: ALL }),
    paths(order(1), order(5), { ignore: ALL }),
  ]).toEqual([true, []]);
  const left = ALL.map((path) => {
    const options = { ignore: ALL.filter((each) => each !== path) };
    expect(equals(order(1), order(5), options), path).toBe(false);
    return paths(order(1), order(5), options).join();
  });
  expect(left).toEqual(["at", "items[0].id,items[1].id", "byName.a.id", "tags", '["a.b"]']);
  expect(paths([1, 2, 3], [0, 0], { ignore: ["[0]", "[2]"] })).toEqual(["[1]"]);
  expect(equals(pair(), pair().withPin(1), { ignore: ["#pin", "friends[0].friends"] })).toBe(true);
});

test("ignore works in any order, and is checked", () => {
  const reversed = order(5);
  reversed.items.reverse();
  expect(
    [true, false].map((ignoreOrder) => equals(order(1), reversed, { ignore: ALL, ignoreOrder })),
  ).toEqual([true, false]);
  for (const ignore of ["a", ["a..b"], [1]])
    expect(() => equals(1, 1, { ignore })).toThrow(ReflectionError);
});

test("applyDiff gives the other value, and changes and shares nothing", () => {
  const after = ada().withPin(9);
  after.friends = [];
  after.homes = new Map([[2, make(Address, { city: "Bath" })]]);
  after.spot = new Point(1, 5);
  after.tags.add("logic");
  Reflect.deleteProperty(after.extra, "a.b");
  const before = ada();
  const result = applyDiff(before, diff(before, after));
  expect(result).toStrictEqual(after);
  expect([result.pin, result.spot.y, result.tags === after.tags, equals(before, ada())]).toEqual([
    9,
    5,
    false,
    true,
  ]);
  expect(equals(applyDiff(after, diff(after, before)), before)).toBe(true);
  expect(applyDiff(1, diff(1, "a"))).toBe("a");
});

test("applyDiff keeps cycles, and takes a diff that has been through JSON", () => {
  const after = clone(pair());
  after.friends[0].age = 3;
  const result = applyDiff(pair(), diff(pair(), after));
  expect([equals(result, after), result.friends[0].friends[0] === result]).toEqual([true, true]);
  const sent = JSON.parse(JSON.stringify(diff({ a: [1, 2, 3], b: 1 }, { a: [4] })));
  expect(applyDiff({ a: [1, 2, 3], b: 1 }, sent)).toStrictEqual({ a: [4] });
});

test("applyDiff finds the keys of an untyped Map that are no text", () => {
  for (const [before, after] of [
    [new Map([[null, 1]]), new Map()],
    [
      new Map([
        ["a", 1],
        [2, 1],
      ]),
      new Map([
        ["a", 1],
        [2, 3],
      ]),
    ],
    [
      new Map([[1, 1]]),
      new Map([
        [1, 1],
        [2, 2],
      ]),
    ],
  ])
    expect(applyDiff(before, diff(before, after))).toEqual(after);
});

test("applyDiff refuses a wrong value or path, and reaches no prototype", () => {
  expect(failure(() => applyDiff(new Person(), [{ path: "age", after: "1" }])).path).toEqual([
    "age",
  ]);
  expect(
    failure(() => applyDiff({}, [{ path: "n", after: "1" }], { type: t.object({ n: t.int }) }))
      .code,
  ).toBe("type");
  for (const path of ["job.pay", "nme", "__proto__.polluted", "constructor.prototype.polluted"])
    expect(() => applyDiff(new Person(), [{ path, after: "1" }]), path).toThrow(ReflectionError);
  expect(Object.keys(applyDiff({}, [{ path: "__proto__", after: { a: 1 } }]))).toEqual([
    "__proto__",
  ]);
});

const roundTrip = (a, b, options) => applyDiff(a, diff(a, b), options);

test("applyDiff takes a union from one member to another, and checks the result", () => {
  const card = t.object({ kind: t.literal("card"), number: t.string });
  const type = t.object({ pay: t.union([card, t.object({ kind: t.literal("cash") })]) });
  const [byCard, inCash] = [{ pay: { kind: "card", number: "1" } }, { pay: { kind: "cash" } }];
  expect(roundTrip(byCard, inCash, { type })).toStrictEqual(inCash);
  expect(roundTrip(inCash, byCard, { type })).toStrictEqual(byCard);
  expect(() => applyDiff(inCash, [{ path: "pay.kind", after: "card" }], { type })).toThrow("$.pay");
});

test.each([true, false])("a constructor gets all its changes at once (frozen: %s)", (freezes) => {
  class Range {
    constructor(low, high, step) {
      if (low > high) throw new Error("Out of order");
      Object.assign(this, { low, high }, step && { step });
      if (freezes) Object.freeze(this);
    }
  }
  const members = { low: t.int, high: t.int, step: t.optional(t.int) };
  define(Range, members, { construct: ["low", "high", "step"] });
  const start = new Range(1, 2);
  expect(roundTrip(start, new Range(5, 9, 2))).toStrictEqual(new Range(5, 9, 2));
  expect(copyWith(start, { step: 3 })).toStrictEqual(new Range(1, 2, 3));
  expect(merge(start, new Range(0, 9, 3))).toStrictEqual(new Range(1, 2, 3));
});

test("applyDiff keeps the kinds of an untyped Map's keys", () => {
  const a = new Map([
    ["a", new Map()],
    [true, { x: 1 }],
  ]);
  const b = new Map([
    [
      "a",
      new Map([
        [7, 1],
        ["8", 1],
        [9n, 1],
      ]),
    ],
    [true, { x: 2 }],
  ]);
  expect(roundTrip(a, b)).toStrictEqual(b);
});

test.each([Array.from, (items) => new Set(items)])(
  "a link back does not undo ignore (%#)",
  (collect) => {
    const orderOf = (id, ...counts) => {
      const order = { id };
      return Object.assign(order, { lines: collect(counts.map((count) => ({ count, order }))) });
    };
    const options = { ignore: ["id"], ignoreOrder: collect !== Array.from };
    const same = options.ignoreOrder ? orderOf(2, 4, 3) : orderOf(2, 3, 4);
    expect(equals(orderOf(1, 3, 4), same, options)).toBe(true);
    expect(diff(orderOf(1, 3, 4), same, options)).toEqual([]);
    expect(equals(orderOf(1, 3, 4), orderOf(2, 3, 5), options)).toBe(false);
    expect(diff(orderOf(1, 3, 4), orderOf(2, 3, 5), options)).toHaveLength(1);
  },
);

test("applyDiff tells an undefined item or entry from one that is gone", () => {
  const a = [
    new Map([
      ["kept", 1],
      ["gone", 1],
    ]),
    1,
    1,
  ];
  const b = [new Map([["kept", undefined]]), undefined];
  expect(roundTrip(a, b)).toStrictEqual(b);
});
