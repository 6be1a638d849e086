import { field, model, t } from "typetape";
import {
  accessor,
  distinctBy,
  getPath,
  maxBy,
  minBy,
  pluck,
  ReflectionError,
  resolvePath,
  select,
  setPath,
  sortBy,
} from "typetape/objects";
import { expect, test } from "vitest";
import { failure } from "../support/errors.js";
import { Address, ada, Circle, Dot, Job, make, Person, Shape } from "./models.js";

test.each([
  ["job.address.city", "London"],
  ["friends[0].name", "Charles"],
  ["friends[0].job.address.city", undefined],
  ["friends[5].name", undefined],
  ["friends.length", 1],
  ["homes[1].city", "Surrey"],
  ["homes.1.city", "Surrey"],
  ["homes[2].city", undefined],
  ["tags[0]", "maths"],
  ['extra["a.b"][0]', 1],
  ["extra.none.more", undefined],
  ["spot.y", 2],
  ["#pin", 7],
  ["name.length", 3],
])("reads %s", (path, value) => {
  expect(getPath(ada(), path)).toBe(value);
  expect(accessor(Person, path).get(ada())).toBe(value);
});

test("writing creates what is missing, with the right classes", () => {
  for (const set of [setPath, (root, path, value) => accessor(Person, path).set(root, value)]) {
    const person = new Person();
    for (const path of [
      "job.address.city",
      "job.address.zip",
      "friends[0].name",
      "homes[3].city",
      "extra.list[0].a",
    ])
      set(person, path, "x");
    set(person, "#pin", 1);
    expect(person).toStrictEqual(
      make(Person, {
        job: make(Job, { address: make(Address, { city: "x", zip: "x" }) }),
        friends: [make(Person, { name: "x" })],
        homes: new Map([[3, make(Address, { city: "x" })]]),
        extra: { list: [{ a: "x" }] },
      }),
    );
    expect(person.pin).toBe(1);
  }
});

test("a plain object or a generic class is given its type", () => {
  @model({ params: ["T"] })
  class Box<T> {
    @field(t.optional(t.param("T"))) item?: T;
  }
  for (const [root, type] of [
    [{}, t.object({ item: t.optional(Address) })],
    [new Box(), t.generic(Box, Address)],
  ]) {
    setPath(root, "item.city", "x", { type });
    expect(root.item).toBeInstanceOf(Address);
  }
});

test("a write that fails changes nothing", () => {
  const person = new Person();
  expect(failure(() => setPath(person, "job.address.city", 1))).toMatchObject({
    code: "type",
    path: ["job", "address", "city"],
  });
  expect(() => setPath(person, "job.pay", "1", { create: false })).toThrow(
    "the option create is off",
  );
  expect(() => setPath(person, "friends[2].name", "x")).toThrow(
    '"2" is no index to set in a list of 0',
  );
  expect(() => setPath(person, "spot.y", 1)).toThrow("Point.y cannot be set");
  expect(() => setPath(person, "name.first", "x")).toThrow("cannot be set on string");
  expect(() => setPath({}, "shape.radius", 1, { type: t.object({ shape: Shape }) })).toThrow(
    "no telling which kind of Shape",
  );
  expect(person).toStrictEqual(new Person());
});

test("a wrong name is an error with the type and the nearest member", () => {
  const message = 'Job has no member "adress"; the nearest is "address"';
  for (const action of [
    () => getPath(ada(), "job.adress"),
    () => setPath(new Person(), "job.adress.city", ""),
    () => resolvePath(Person, "job.adress"),
    () => accessor(Person, "job.adress"),
  ]) {
    expect(action).toThrow(new ReflectionError(message));
  }
  for (const path of ["a..b", "a[", "a[-1]", ".a", "a[0]b"])
    expect(() => getPath({}, path)).toThrow("is not a path");
});

test.each([
  "__proto__.polluted",
  "constructor.prototype.polluted",
  "toString.polluted",
  '["__proto__"].polluted',
])("%s reaches no prototype", (path) => {
  class Bare {}
  for (const root of [{}, new Bare(), [], new Map(), ada(), { f() {} }.f]) {
    const prototype = Object.getPrototypeOf(root);
    for (const action of [
      () => expect(getPath(root, path.replace(".polluted", ""))).toBeUndefined(),
      () => setPath(root, path, true),
      () => accessor(t.record(t.unknown), path).set(root, true),
    ]) {
      try {
        action();
      } catch (error) {
        expect(error).toBeInstanceOf(ReflectionError);
      }
    }
    expect(Object.getPrototypeOf(root)).toBe(prototype);
    expect([prototype.polluted, {}.polluted, {}.toString.polluted]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  }
  expect(getPath({ Bare }, "Bare.prototype")).toBeUndefined();
});

test("a path resolves to its chain of members", () => {
  const steps = resolvePath(Person, "friends[2].job.pay");
  expect(steps.map(({ key, member, type }) => [key, member && String(member), type.name])).toEqual([
    ["friends", "Person.friends", "Person[]"],
    [2, undefined, "Person"],
    ["job", "Person.job", "Job | null"],
    ["pay", "Job.pay", "decimal"],
  ]);
});

const staff = [
  ["b", 2, "10"],
  ["a", 2, "9.5"],
  ["Z", 1, null],
  ["c", 3, "10"],
].map(([name, age, pay]) => make(Person, { name, age, job: pay && make(Job, { pay }) }));
const names = (people) => pluck(people, "name").join("");

test("pluck and select", () => {
  expect(pluck(new Set(staff), "job.pay")).toEqual(["10", "9.5", undefined, "10"]);
  expect(select(staff, { who: "name", pay: "job.pay" })[1]).toStrictEqual({ who: "a", pay: "9.5" });
});

test("sortBy is stable, puts nulls last, takes decimals as numbers and ignores the locale", () => {
  const orders = [
    "name",
    "age",
    "job.pay",
    [{ descending: "job.pay" }],
    [{ descending: "age" }, "name"],
  ];
  expect(orders.map((by) => names(sortBy(staff, by)))).toEqual([
    "Zabc",
    "Zbac",
    "abcZ",
    "bcaZ",
    "cabZ",
  ]);
  expect(names(staff)).toBe("baZc");
});

test("distinctBy, minBy and maxBy", () => {
  expect([names(distinctBy(staff, "age")), names(distinctBy(staff, "job"))]).toEqual([
    "bZc",
    "baZ",
  ]);
  expect(distinctBy([{ at: new Date(1) }, { at: new Date(1) }, { at: 1 }], "at")).toHaveLength(2);
  expect([
    minBy(staff, "job.pay"),
    maxBy(staff, "job.pay"),
    maxBy(staff, "born"),
    minBy([], "a"),
  ]).toEqual([staff[1], staff[0], undefined, undefined]);
});

test("a member of another class of the hierarchy is absent; a URL, a size and a byte", () => {
  expect(pluck([new Circle(), new Dot()], "radius")).toEqual([1, undefined]);
  expect([
    getPath({ u: new URL("https://a.example") }, "u.host"),
    getPath(ada(), "homes.size"),
  ]).toEqual(["a.example", 1]);
  expect(failure(() => setPath({ b: new Uint8Array(1) }, "b[0]", 300)).code).toBe("range");
  expect(() => getPath({}, "a.".repeat(300))).toThrow("more than 256 steps");
});
