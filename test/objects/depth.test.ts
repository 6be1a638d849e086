import { field, model, t } from "typetape";
import { json } from "typetape/json";
import {
  applyDiff,
  clone,
  diff,
  emptyMembers,
  equals,
  flatten,
  mapTo,
  merge,
  transform,
  validate,
} from "typetape/objects";
import { expect, test } from "vitest";

@model()
class Link {
  @field(t.nullable(t.lazy(() => Link))) next: Link | null = null;
  @field(t.int) n = 0;
}

const nest = (levels, wrap, leaf) => Array.from({ length: levels }).reduce(wrap, leaf);

test("every operation takes the 999 levels that a codec reads", () => {
  const codec = json(Link);
  const text = (n) => nest(998, (inner) => `{"next":${inner},"n":0}`, `{"next":null,"n":${n}}`);
  const [one, two] = [1, 2].map((n) => codec.decode(text(n)));
  const copies = [
    clone(two),
    clone(two, { references: "preserve" }),
    merge(two, one),
    mapTo(Link, JSON.parse(text(2))),
    transform(one, t.int, (n) => n * 2),
    applyDiff(one, diff(one, two)),
  ];
  expect(copies.map((copy) => codec.stringify(copy) === text(2))).toEqual(Array(6).fill(true));
  expect([equals(one, two), equals(two, copies[0]), validate(Link, one)]).toEqual([
    false,
    true,
    [],
  ]);
  expect([Object.keys(flatten(one)).length, emptyMembers(one, { deep: true }).length]).toEqual([
    1000, 1,
  ]);
});

test("so do those that check each level against a union and a constraint", () => {
  const Tree = t.union([t.int, t.check(t.array(t.lazy(() => Tree)), { maxLength: 1 })]);
  const codec = json(Tree);
  const text = (n) => nest(999, (inner) => `[${inner}]`, n);
  const tree = codec.decode(text(1));
  expect(codec.stringify(mapTo(Tree, tree))).toBe(text(1));
  expect(codec.stringify(transform(tree, t.int, (n) => n + 1, { type: Tree }))).toBe(text(2));
});

test.each([
  ["arrays", (inner) => [[], inner]],
  ["objects", (inner) => ({ inner })],
  ["Sets", (inner) => new Set([inner, {}])],
  ["Maps", (inner) => new Map([["a", inner]])],
  ["keys of Maps", (inner) => new Map([[inner, 1]])],
  ["causes", (cause) => new Error("", { cause })],
])("5,000 levels of %s are copied and compared", (_, wrap) => {
  const [one, two] = [1, 2].map((n) => nest(5000, wrap, [n]));
  for (const ignoreOrder of [false, true])
    expect([
      equals(clone(one), one, { ignoreOrder }),
      equals(merge(one, one), one, { ignoreOrder }),
      equals(one, two, { ignoreOrder }),
      diff(one, two, { ignoreOrder }).length,
    ]).toEqual([true, true, false, 1]);
});

test("a long cycle, and one through Sets, stay cycles", () => {
  const end = {};
  const start = nest(500, (next) => ({ next }), end);
  end.next = start;
  const copy = clone(start);
  expect([
    nest(501, (each) => each.next, copy) === copy,
    copy === start,
    equals(copy, start),
  ]).toEqual([true, false, true]);
  const set = new Set();
  set.add([set]).add({ set });
  expect(equals(clone(set), set)).toBe(true);
});

const tower = (levels, leaf = {}) => nest(levels, (part) => ({ a: part, b: part }), leaf);

test("shared parts are copied apart, unless they would multiply", () => {
  const isShared = ({ a, b }) => a === b;
  expect([10, 16, 22, 60, 200].map((levels) => isShared(clone(tower(levels))))).toEqual([
    false,
    false,
    true,
    true,
    true,
  ]);
  const [first, second] = clone(Array(1_010_000).fill({}));
  expect(first).not.toBe(second);
});

test("diff passes equal shared parts once, and refuses to list endless paths", () => {
  expect(diff(tower(60), tower(60))).toEqual([]);
  expect(diff(tower(3, [1]), tower(3, [2]))).toHaveLength(8);
  expect(() => diff(tower(60, [1]), tower(60, [2]))).toThrow("too many paths");
});
