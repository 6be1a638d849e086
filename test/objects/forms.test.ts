import { field, model, t } from "typetape";
import { fill, getPath, mapTo, pluck, ReflectionError, setPath } from "typetape/objects";
import { expect, test } from "vitest";
import { failure } from "../support/errors.js";
import { Address, Circle, make, Person, Shape } from "./models.js";

@model()
class Search {
  @field(t.int) pageSize = 10;
  @field(t.check(t.array(t.int), { maxLength: 2 })) ids: number[] = [];
  @field(t.nullable(t.set(t.string))) tags: Set<string> | null = null;
  @field(t.check(t.record(t.int), { maxLength: 2 })) counts = {};
  @field(t.optional(Address)) home?: Address;
  @field(t.check(t.object({ from: t.int, to: t.int }), { test: ({ from, to }) => from <= to }))
  range = { from: 0, to: 0 };
}

const filled = (query, options) => {
  const search = new Search();
  expect(fill(search, new URLSearchParams(query), options).unknownKeys).toEqual([]);
  return search;
};
const mapped = (query, options) => mapTo(Search, new URLSearchParams(query), options);

test.each([filled, mapped])(
  "a list takes all values of a key, and a scalar the last (%#)",
  (read) => {
    expect(read("ids=1&pageSize=1&ids=2&pageSize=2&tags=a")).toStrictEqual(
      make(Search, { ids: [1, 2], pageSize: 2, tags: new Set(["a"]) }),
    );
    expect(read("tags=").tags).toBe(null);
    expect(failure(() => read("ids=1&ids=x")).path).toEqual(["ids", 1]);
    expect(failure(() => read("ids=1&ids=2&ids=3")).code).toBe("constraint");
  },
);

test.each([filled, mapped])(
  "caseInsensitive matches members, and leaves the keys of a record (%#)",
  (read) => {
    expect(
      read("PAGESIZE=3&Ids=1&IDS=2&Home.CITY=Bath&Counts.A=1&counts.a=2", {
        caseInsensitive: true,
      }),
    ).toStrictEqual(
      make(Search, {
        pageSize: 3,
        ids: [1, 2],
        home: make(Address, { city: "Bath" }),
        counts: { A: 1, a: 2 },
      }),
    );
  },
);

test("names are exact by default, and an exact name comes first", () => {
  expect(fill(new Search(), { PageSize: 1 }).unknownKeys).toEqual(["PageSize"]);
  expect(mapTo(Search, { PageSize: 1 }).pageSize).toBe(10);
  const options = { caseInsensitive: true };
  expect(mapTo(Search, { PageSize: 1, pageSize: 2, HOME: { City: "a" } }, options)).toMatchObject({
    pageSize: 2,
    home: { city: "a" },
  });
  expect(mapTo(Shape, { Kind: "circle", Radius: 2 }, options)).toStrictEqual(
    make(Circle, { radius: 2 }),
  );
});

test("mapTo reads FormData, tags and untyped places, and gives a function the form itself", () => {
  const form = new FormData();
  form.append("extra.a[0]", "1");
  form.append("years", "36");
  form.append("first", "Ada");
  form.append("unused[3]", "a gap");
  const members = { age: "years", name: (source) => source.get("first") };
  expect(mapTo(Person, form, { members })).toStrictEqual(
    make(Person, { age: 36, name: "Ada", extra: { a: ["1"] } }),
  );
  expect(mapTo(Shape, new URLSearchParams("kind=circle&radius=2"))).toStrictEqual(
    make(Circle, { radius: 2 }),
  );
});

test.each([
  ["ids[0]=1&ids[1]=2&ids[2]=3", ["ids"]],
  ["counts.a=1&counts.b=1&counts.c=1", ["counts"]],
  ["home.city=Bath&range.from=5", ["range"]],
])("fill refuses %s, which breaks a container's constraint, and changes nothing", (query, path) => {
  const search = new Search();
  expect(failure(() => fill(search, new URLSearchParams(`pageSize=1&${query}`)))).toMatchObject({
    code: "constraint",
    path,
  });
  expect(search).toStrictEqual(new Search());
});

test("a constraint is held against the whole of a fill, and setPath keeps to maxLength", () => {
  const search = filled("range.from=5&range.to=6&ids=1&ids=2");
  setPath(search, "ids[1]", 3);
  expect(failure(() => setPath(search, "ids[2]", 4)).code).toBe("constraint");
  expect([search.range, search.ids]).toEqual([{ from: 5, to: 6 }, [1, 3]]);
});

test("fill goes through a setter of private state, once, and not where a value is wrong", () => {
  @model()
  class Account {
    #names;
    @field(t.int) age = 0;
    constructor(name) {
      this.#names = [name];
    }
    @field(t.string) get name() {
      return this.#names.join();
    }
    set name(name) {
      this.#names.push(name);
    }
  }
  const account = new Account("a");
  fill(account, { name: "b" });
  expect(failure(() => fill(account, { name: "c", age: "x" })).path).toEqual(["age"]);
  expect(account.name).toBe("a,b");
});

test.each([
  [/a/g, "flags", "g"],
  [new TypeError("a"), "name", "TypeError"],
  [new ArrayBuffer(3), "byteLength", 3],
  [Int16Array.of(1, 2), "byteLength", 4],
  [Int16Array.of(1, 2), "[1]", 2],
  [Int16Array.of(1, 2), "[2]", undefined],
  [new URL("a:b?c=1"), "searchParams.size", 1],
  [new Blob(["ab"]), "size", 2],
  ["abc", "[1]", "b"],
])("a path reads a built-in's member (%#)", (value, path, expected) => {
  expect(getPath({ value }, `value${path[0] === "[" ? "" : "."}${path}`)).toBe(expected);
});

test("a path to a method, and a path that is no text, are errors", () => {
  const root = { at: new Date(), list: [], a: { b: 1 } };
  for (const path of ["at.getTime", "list.map", ["a", "b"], 0]) {
    expect(() => getPath(root, path)).toThrow(ReflectionError);
    expect(() => pluck([root], path)).toThrow(ReflectionError);
  }
  expect(() => setPath(root, ["a", "b"], 2)).toThrow("A path is text");
});

test("a typed array takes only what it can hold", () => {
  for (const [list, value] of [
    [Int8Array.of(0), 200],
    [Uint32Array.of(0), -1],
    [Int16Array.of(0), 1.5],
    [Float32Array.of(0), "x"],
    [BigInt64Array.of(0n), 2n ** 63n],
  ]) {
    expect(failure(() => setPath({ list }, "list[0]", value)).path).toEqual(["list", 0]);
    expect(Number(list[0])).toBe(0);
  }
  const root = { floats: Float32Array.of(0), bytes: Uint8Array.of(0) };
  fill(root, { "floats[0]": "0.1", "bytes[0]": "7" });
  expect([root.floats[0], root.bytes[0]]).toEqual([Math.fround(0.1), 7]);
});

test("mapTo sets a readOnly member from an object, and not from a form", () => {
  const role = t.field(t.string, { readOnly: true, default: "guest" });
  const type = t.object({ role, friend: t.object({ name: t.string, role }) });
  const form = new URLSearchParams("role=admin&friend.name=Ada&friend.role=admin");
  expect(mapTo(type, form)).toEqual({ role: "guest", friend: { name: "Ada", role: "guest" } });
  expect(mapTo(type, { role: "admin", friend: { name: "Ada" } }).role).toBe("admin");
});
