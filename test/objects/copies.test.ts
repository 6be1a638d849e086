import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { field, model, t } from "typetape";
import {
  clone,
  copyWith,
  diff,
  equals,
  getPath,
  mapTo,
  merge,
  transform,
  validate,
} from "typetape/objects";
import { expect, test } from "vitest";
import { typedValues } from "../support/arbitrary-types.js";
import { failure } from "../support/errors.js";
import { Address, ada, Circle, Dot, Job, Level, make, Person, Point, pair } from "./models.js";

test("a clone keeps classes, collections, dates and private members, and shares nothing", () => {
  const original = Object.assign(ada(), {
    undescribed: {
      bytes: Buffer.from("a"),
      link: new URL("a:b"),
      pattern: /a/g,
      bare: Object.create(null),
    },
  });
  const copy = clone(original);
  expect(copy).toStrictEqual(original);
  expect([copy.pin, copy.spot.y, Object.isFrozen(copy.spot)]).toEqual([7, 2, true]);
  for (const path of [
    "born",
    "job.address",
    "friends",
    "friends[0]",
    "homes",
    "homes[1]",
    "tags",
    'extra["a.b"]',
    "spot",
    "undescribed.link",
  ])
    expect(getPath(copy, path), path).not.toBe(getPath(original, path));
  copy.undescribed.bytes[0] = 0;
  expect(original.undescribed.bytes.toString()).toBe("a");
});

test("instances of one class with other keys than the first one's", () => {
  const all = [
    make(Address, { city: "a" }),
    make(Address, { city: "a", more: [1] }),
    make(Address, { city: "a" }),
    { constructor: Address, city: "a", zip: null },
  ];
  Reflect.deleteProperty(all[2], "zip");
  expect(all.map((a) => all.map((b) => Number(equals(a, b))).join(""))).toEqual([
    "1000",
    "0100",
    "0010",
    "0001",
  ]);
  expect(all.map((each) => equals(clone(each), each))).toEqual([true, true, true, true]);
});

test("cycles stay cycles, and sharing stays where that is asked for", () => {
  const copy = clone(pair());
  expect(copy.friends[0].friends[0]).toBe(copy);
  const shared = {};
  const [a, b] = clone([shared, shared], { references: "preserve" });
  expect([a === b, a === shared]).toEqual([true, false]);
  const dense = Array.from({ length: 60 }, () => ({}));
  for (const each of dense) each.all = [...dense];
  expect(equals(clone(dense), dense)).toBe(true);
});

test("what shows no members is shared; a class's converter copies it", () => {
  class Hidden {
    #n = 1;
    n() {
      return this.#n;
    }
  }
  @model({ converter: { wire: t.int, decode: (n) => new Cents(n), encode: (cents) => cents.n } })
  class Cents {
    #n;
    constructor(n) {
      this.#n = n;
    }
    get n() {
      return this.#n;
    }
  }
  const value = [new Hidden(), Promise.resolve(), new Cents(5)];
  expect(clone(value).map((each, index) => each === value[index])).toEqual([true, true, false]);
  expect([
    equals(clone(value), value),
    equals(new Hidden(), new Hidden()),
    equals(new Cents(1), new Cents(2)),
  ]).toEqual([true, false, false]);
});

test("a clone's bound functions are its own, and __proto__ stays a key", () => {
  @model()
  class Button {
    @field(t.int) clicks = 0;
    click = () => this.clicks++;
  }
  const button = new Button();
  const copy = clone(button);
  expect(equals(copy, button)).toBe(true);
  copy.click();
  expect([button.clicks, copy.clicks]).toEqual([0, 1]);
  const data = JSON.parse('{"__proto__":{"a":1}}');
  expect(Object.entries(clone(data))).toEqual([["__proto__", { a: 1 }]]);
  expect([
    equals(JSON.parse('{"__proto__":{}}'), { b: 1 }),
    equals({ constructor: Object }, { b: 1 }),
  ]).toEqual([false, false]);
});

test("copyWith changes members of a shallow copy, of a frozen class too", () => {
  const original = ada();
  const copy = copyWith(original, { age: 37 });
  expect([copy.age, original.age, copy.job === original.job, copy.pin]).toEqual([37, 36, true, 7]);
  expect(copyWith(new Point(1, 2), { y: 5 })).toSatisfy(
    (point) => point instanceof Point && point.x === 1 && point.y === 5,
  );
  expect(copyWith({ a: 1 }, { b: 2 })).toEqual({ a: 1, b: 2 });
  expect(() => copyWith(original, { nme: "" })).toThrow(
    'Person has no member "nme"; the nearest is "name"',
  );
  expect(failure(() => copyWith(original, { age: "1" })).path).toEqual(["age"]);
});

test.each([
  [ada(), ada()],
  [pair(), pair()],
  [Number.NaN, Number.NaN],
  [{ a: undefined }, {}],
  [
    { a: 1, b: 2 },
    { b: 2, a: 1 },
  ],
  [new Set([{ a: 1 }, { a: 2 }]), new Set([{ a: 2 }, { a: 1 }])],
  [
    new Map([
      [[1], 2],
      [[3], 4],
    ]),
    new Map([
      [[3], 4],
      [[1], 2],
    ]),
  ],
])("equal values (%#)", (a, b) => {
  expect([equals(a, b), equals(b, a), diff(a, b)]).toEqual([true, true, []]);
});

test.each([
  [ada(), ada().withPin(8)],
  [pair(), ada()],
  [new Dot(), {}],
  [new Dot(), new Circle()],
  [{ a: null }, {}],
  [{ a: 1 }, { a: 1, b: 2 }],
  [[1], [1, 2]],
  [[], {}],
  [1, "1"],
  [new Date(0), new Date(1)],
  [Uint8Array.of(1), Int8Array.of(1)],
  [new Map([[1, 2]]), new Map([[2, 1]])],
  [new Set([1]), new Set([2])],
  [new Point(1, 2), new Point(1, 3)],
  [
    [1, 2],
    [2, 1],
  ],
])("unequal values (%#)", (a, b) => {
  expect([equals(a, b), equals(b, a), diff(a, b).length > 0]).toEqual([false, false, true]);
});

test("ignoreOrder counts items, at any depth", () => {
  const same = (a, b) => equals(a, b, { ignoreOrder: true });
  expect([
    same([[1, 2], { a: [3, 4] }], [{ a: [4, 3] }, [2, 1]]),
    same([1, 1, 2], [1, 2, 2]),
    same(new Map([[1, 2]]), new Map([[2, 1]])),
    same(Uint8Array.of(1, 2), Uint8Array.of(2, 1)),
  ]).toEqual([true, false, false, false]);
});

test("diff gives paths and both values", () => {
  const after = pair().withPin(8);
  after.job.address.city = "Paris";
  after.friends.push(new Person());
  after.homes.delete(1);
  after.extra["a.b"][0] = 2;
  const found = diff(pair(), after);
  expect(found.map(({ path }) => path)).toEqual([
    "job.address.city",
    "friends[1]",
    "homes.1",
    'extra["a.b"][0]',
    "#pin",
  ]);
  for (const each of found)
    expect([getPath(pair(), each.path), getPath(after, each.path)]).toEqual([
      each.before,
      each.after,
    ]);
});

test("merge fills what is null, and keeps, replaces or appends lists", () => {
  const first = make(Person, {
    name: "First",
    job: new Job(),
    friends: [make(Person, { name: "A" })],
    homes: new Map([[2, make(Address, { city: "Bath" })]]),
  });
  const merged = merge(first, ada());
  expect(merged).toBeInstanceOf(Person);
  expect([
    merged.name,
    merged.age,
    merged.born,
    merged.job.address.city,
    [...merged.homes.keys()],
    merged.extra,
    merged.spot.y,
  ]).toEqual(["First", 0, new Date(0), "London", [2, 1], { "a.b": [1] }, 2]);
  expect([first.born, first.job.address]).toEqual([null, undefined]);
  expect(
    [undefined, "replace", "append"].map((lists) =>
      merge(first, ada(), { lists }).friends.map(({ name }) => name),
    ),
  ).toEqual([["A"], ["Charles"], ["A", "Charles"]]);
  const looped = merge(first, pair(), { lists: "replace" });
  expect(looped.friends[0].friends[0]).toBe(looped);
});

test("transform changes every value of one declared type, in a copy", () => {
  const original = Object.assign(pair(), {
    name: " Ada ",
    tags: new Set([" a "]),
    extra: { note: " b " },
  });
  const trimmed = transform(original, t.string, (text) => `<${text.trim()}>`);
  expect([
    trimmed.name,
    [...trimmed.tags],
    trimmed.extra.note,
    trimmed.homes.get(1).city,
    trimmed.job.pay,
    trimmed.job.address.zip,
  ]).toEqual(["<Ada>", ["<a>"], "<b>", "<Surrey>", "0", null]);
  expect([trimmed.friends[0].friends[0] === trimmed, original.name]).toEqual([true, " Ada "]);
  const filled = transform(ada(), t.nullable(t.string), (text) => text ?? "");
  expect([filled.job.address.zip, filled.friends[0].job, filled.friends[0].born]).toEqual([
    "",
    null,
    null,
  ]);
  const raised = transform(ada(), t.int, (n) => n + 1);
  expect([raised.age, raised.level, raised.spot.y, raised.pin]).toEqual([37, Level.Low, 3, 8]);
  expect(
    transform(ada(), Address, (address) => Object.assign(address, { zip: address.city })).job
      .address.zip,
  ).toBe("London");
});

test("for random types: a clone is equal and valid, and mapping onto the same type gives it back", () => {
  const holds = ({ type, value }) => {
    const copy = clone(value);
    expect([
      isDeepStrictEqual(copy, value),
      equals(copy, value),
      diff(copy, value),
      validate(type, copy),
    ]).toEqual([true, true, [], []]);
    expect(diff(mapTo(type, value), value)).toEqual([]);
  };
  fc.assert(fc.property(typedValues, holds), { seed: 5, numRuns: 400 });
});

test("a described getter is compared, and a callback is kept", () => {
  @model()
  class Cart {
    #items = [];
    @field(t.array(t.int)) get items() {
      return this.#items;
    }
    onChange;
  }
  const cart = Object.assign(new Cart(), { onChange: () => 1 });
  expect(clone(cart).onChange).toBe(cart.onChange);
  cart.items.push(1);
  expect([equals(cart, new Cart()), diff(cart, new Cart()).map(({ path }) => path)]).toEqual([
    false,
    ["items[0]"],
  ]);
});

test("merge gives plain data its classes, and joins equal keys", () => {
  expect(merge(new Person(), { job: { address: { city: "Bath" } } }).job.address).toStrictEqual(
    make(Address, { city: "Bath" }),
  );
  expect(failure(() => merge(new Person(), { job: { pay: "x" } })).path).toEqual(["job", "pay"]);
  expect([...merge(new Map([[new Date(0), null]]), new Map([[new Date(0), 1]]))]).toEqual([
    [new Date(0), 1],
  ]);
  expect(() => merge([], [], { lists: "apend" })).toThrow("The option lists");
});

test("shared parts do not multiply the work of equals without end", () => {
  const tower = () => Array.from({ length: 31 }).reduce((part) => ({ a: part, b: part }), {});
  expect(equals(tower(), tower())).toBe(true);
});
