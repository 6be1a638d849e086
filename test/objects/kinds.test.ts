import { runInNewContext } from "node:vm";
import { define, field, model, t } from "typetape";
import {
  clone,
  copyWith,
  diff,
  emptyMembers,
  equals,
  flatten,
  getPath,
  mapTo,
  merge,
  setPath,
  sortBy,
  transform,
} from "typetape/objects";
import { expect, test } from "vitest";
import { failure } from "../support/errors.js";
import { Address, make } from "./models.js";

const key = Symbol("key");

test("one value does not decide what the next of its prototype is", () => {
  for (const odd of [
    Math,
    JSON,
    Object.setPrototypeOf([1], Object.prototype),
    Object.create(Map.prototype),
  ]) {
    // Describing a class drops what is known, so the odd value is the first of its prototype.
    define(class {}, {});
    clone([odd]);
    for (const value of [{ a: 1 }, new Map([[1, 2]])]) {
      expect(clone(value)).not.toBe(value);
      expect([clone(value), equals(value, structuredClone(value))]).toEqual([value, true]);
    }
  }
  expect([clone([Math])[0] === Math, equals(Math, JSON), equals({}, Math)]).toEqual([
    true,
    false,
    false,
  ]);
});

class Empty {
  greet() {}
}
class Tagged {
  constructor(readonly digits) {}
  toString() {
    return JSON.stringify(this);
  }
  get [Symbol.toStringTag]() {
    return "Tagged";
  }
}
class HttpError extends Error {
  constructor(readonly status) {
    super("failed");
  }
}
class Labelled extends Map {
  label = [""];
}
class Path extends Array {
  isClosed = false;
}
class Zoned extends Date {
  zone = "UTC";
}

test.each([
  ["an error's message", (n) => new TypeError(`${n}`)],
  ["an error's cause", (n) => new Error("", { cause: { n } })],
  ["an aggregate error", (n) => new AggregateError([new Error(`${n}`)])],
  ["an error's member", (n) => new HttpError(n)],
  ["a symbol key", (n) => ({ [key]: { n } })],
  ["a symbol key of an instance", (n) => make(Empty, { city: "a", [key]: [n] })],
  ["an empty instance", (n) => (n === 1 ? new Empty() : {})],
  ["a tagged instance", (n) => new Tagged([n])],
  ["a tagged plain object", (n) => ({ [Symbol.toStringTag]: "Map", n })],
  ["a boxed number", (n) => Object(n)],
  ["a boxed string", (n) => Object(`${n}`)],
  ["a boxed bigint", (n) => Object(BigInt(n))],
  ["a DataView", (n) => new DataView(Uint8Array.of(0, n).buffer, 1)],
  ["URLSearchParams", (n) => new URLSearchParams({ n })],
  ["Headers", (n) => new Headers({ n })],
  ["a Map's member", (n) => Object.assign(new Labelled([[1, 2]]), { label: [n] })],
  ["an array's member", (n) => Object.assign(Path.of(1, 2), { isClosed: n })],
  ["a Date's member", (n) => Object.assign(new Zoned(0), { zone: n })],
  ["an entry that is undefined", (n) => new Map([[n, undefined]])],
  ["an item that is undefined", (n) => Array(n).fill(undefined)],
])("%s is copied and compared", (_, of) => {
  const value = of(1);
  for (const copy of [
    clone(value),
    clone(value, { references: "preserve" }),
    transform(value, t.date, (date) => date),
  ]) {
    expect(copy).not.toBe(value);
    expect(Object.getPrototypeOf(copy)).toBe(Object.getPrototypeOf(value));
    expect([equals(copy, of(1)), diff(copy, of(1))]).toEqual([true, []]);
    expect([equals(copy, of(2)), equals(of(2), copy), diff(copy, of(2)).length > 0]).toEqual([
      false,
      false,
      true,
    ]);
  }
});

test("a copy of an error has its stack, and lists the same keys", () => {
  const error = new Error("a", { cause: [1] });
  const copy = clone(error);
  expect([copy.stack, Object.keys(copy), copy.cause === error.cause]).toEqual([
    error.stack,
    [],
    false,
  ]);
});

test("an error or a tagged instance is one value to flatten and diff", () => {
  expect(Object.keys(flatten({ a: new Tagged([1]), b: new HttpError(1) }))).toEqual(["a", "b"]);
  expect(diff([new Tagged([1])], [new Tagged([2])]).map(({ path }) => path)).toEqual(["[0]"]);
});

test("what cannot be copied is shared, and equals only itself", () => {
  const secrets = new WeakMap();
  class Kept {
    constructor() {
      secrets.set(this, 1);
    }
  }
  class Coded extends Error {
    #code = 1;
    get code() {
      return this.#code;
    }
  }
  const all = () => [
    new Coded(),
    new Kept(),
    new WeakMap(),
    [].values(),
    new AbortController(),
    new Blob([]),
    new Proxy(new Map(), {}),
  ];
  const [first, second] = [all(), all()];
  for (const [index, value] of first.entries())
    expect([clone(value) === value, equals(value, second[index])], String(index)).toEqual([
      true,
      false,
    ]);
});

test("a subclass of a built-in with private state is made by its constructor", () => {
  class Totals extends Map {
    #sum = 0;
    set(name, amount) {
      this.#sum += amount;
      return super.set(`<${name}>`, amount);
    }
    get sum() {
      return this.#sum;
    }
  }
  class Stamp extends Date {
    #unit = "ms";
    get text() {
      return `${this.getTime()} ${this.#unit}`;
    }
  }
  const [totals, stamp] = clone([new Totals().set("a", 2).set("b", 3), new Stamp(5)]);
  expect([totals.sum, [...totals.keys()], stamp.text]).toEqual([5, ["<a>", "<b>"], "5 ms"]);
});

test("a stand-in for a Map, and a proxy that passes its calls on, are copied through their methods", () => {
  class Observable {
    data = new Map();
    get [Symbol.toStringTag]() {
      return "Map";
    }
    get size() {
      return this.data.size;
    }
    set(name, value) {
      this.data.set(name, value);
    }
    get(name) {
      return this.data.get(name);
    }
    has(name) {
      return this.data.has(name);
    }
    [Symbol.iterator]() {
      return this.data.entries();
    }
  }
  const get = (map, name) =>
    typeof map[name] === "function" && name !== "constructor" ? map[name].bind(map) : map[name];
  for (const map of [new Observable(), new Proxy(new Map(), { get })]) {
    map.set("a", [1]);
    const copy = clone(map);
    expect([equals(copy, map), getPath(copy, "a[0]")]).toEqual([true, 1]);
    copy.get("a").push(2);
    expect([map.get("a"), equals(copy, map)]).toEqual([[1], false]);
  }
});

test("data from another realm is what it is at home", () => {
  const source = `({ list: [{ a: 1 }], map: new Map([["k", new Set([1])]]), at: new Date(0), bytes: Uint8Array.of(1), error: new TypeError("a"), none: {} })`;
  const [foreign, own] = [runInNewContext(source), new Function(`return ${source}`)()];
  expect([equals(foreign, own), equals(own, clone(foreign)), diff(foreign, own)]).toEqual([
    true,
    true,
    [],
  ]);
  expect([getPath(foreign, "map.k[0]"), emptyMembers(foreign)]).toEqual([1, ["none"]]);
  setPath(foreign, "map.k", 2);
  expect(diff(own, foreign).map(({ path }) => path)).toEqual(["map.k"]);
  const dates = runInNewContext("[{ at: new Date(NaN) }, { at: new Date(1) }]");
  expect(sortBy(dates, "at")[0]).toBe(dates[1]);
  expect(equals(runInNewContext('new RangeError("a")'), new TypeError("a"))).toBe(false);
});

test("equals runs no constructor, and clone one for each copy", () => {
  let count = 0;
  @model()
  class Counted {
    @field(t.int) n = 0;
    constructor() {
      count++;
    }
  }
  const [a, b] = [new Counted(), new Counted()];
  expect([equals(a, b), count]).toEqual([true, 2]);
  clone(a);
  expect(count).toBe(3);
});

test("no copy has a key that only its constructor sets", () => {
  @model()
  class Pair {
    @field(t.int) a = 0;
    @field(t.optional(t.int)) b? = 0;
  }
  const sparse = new Pair();
  Reflect.deleteProperty(sparse, "b");
  expect(clone([sparse, sparse]).map(Object.keys)).toEqual([["a"], ["a"]]);
});

test("a class that is described later is copied as its description says", () => {
  class Late {
    n = 1;
  }
  clone(new Late());
  let count = 0;
  define(Late, { n: t.int }, { factory: () => Object.assign(new Late(), { n: count++ }) });
  expect([clone(new Late()).n, count]).toEqual([1, 1]);
});

test("mapTo reads an entity that has only getters, and takes no built-in for an object", () => {
  class Entity {
    #city = "Bath";
    get city() {
      return this.#city;
    }
  }
  expect(mapTo(Address, new Entity())).toStrictEqual(make(Address, { city: "Bath" }));
  expect(mapTo(t.array(t.union([Address, t.int])), [new Entity()])).toStrictEqual([
    make(Address, { city: "Bath" }),
  ]);
  class Converted extends Entity {}
  define(
    Converted,
    {},
    { converter: { wire: t.string, decode: () => new Converted(), encode: ({ city }) => city } },
  );
  expect(mapTo(Address, new Converted())).toStrictEqual(make(Address, { city: "Bath" }));
  expect(mapTo(t.object({ message: t.string }), new Error("a"))).toStrictEqual({ message: "a" });
  expect(failure(() => mapTo(t.object({ a: t.optional(t.int) }), Promise.resolve())).code).toBe(
    "type",
  );
});

test("merge and copyWith keep symbols, subclasses, and each partner of a shared object", () => {
  expect([merge({}, { [key]: 1 })[key], copyWith({ [key]: 1 }, { [key]: 2 })[key]]).toEqual([1, 2]);
  expect(merge(new Labelled(), new Map([[1, 2]]))).toStrictEqual(new Labelled([[1, 2]]));
  expect(merge(Path.of(1), [2], { lists: "append" })).toStrictEqual(Path.of(1, 2));
  const shared = { n: null };
  expect(merge({ a: shared, b: shared }, { a: { n: 1 }, b: { n: 2 } })).toEqual({
    a: { n: 1 },
    b: { n: 2 },
  });
});
