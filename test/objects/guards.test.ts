import { define, t } from "typetape";
import {
  clone,
  equals,
  getPath,
  maxBy,
  minBy,
  pluck,
  ReflectionError,
  sortBy,
} from "typetape/objects";
import { expect, test } from "vitest";

test("decimals are ordered exactly, however long and however spelled", () => {
  const rising = [
    "-1e400",
    "-9007199254740993",
    "-9007199254740992",
    "-0.5",
    "0.0",
    "1e-400",
    "0.09",
    "0.10",
    "0.1000000000000000000001",
    "1.5E+1",
    "9007199254740992",
    "9007199254740993",
    "1e400",
    "2e400",
  ];
  const options = { type: t.object({ d: t.decimal }) };
  const items = rising.toReversed().map((d) => ({ d }));
  expect(pluck(sortBy(items, "d", options), "d")).toEqual(rising);
  expect(sortBy(items.toReversed(), [{ descending: "d" }], options)).toEqual(items);
  expect([minBy(items, "d", options).d, maxBy(items.toReversed(), "d", options).d]).toEqual([
    "-1e400",
    "2e400",
  ]);
  const ties = ["1.50", "0", "15e-1", "-0.00", "1.5"].map((d) => ({ d }));
  expect(pluck(sortBy(ties, "d", options), "d")).toEqual(["0", "-0.00", "1.50", "15e-1", "1.5"]);
});

test("a factory that gives one instance makes no copy, and the source stays as it is", () => {
  class Only {
    list = [1];
  }
  const one = new Only();
  const { list } = one;
  define(Only, { list: t.array(t.int) }, { factory: () => one });
  expect(() => clone(one)).toThrow("the same instance");
  expect(one.list).toBe(list);
});

test.each([
  [() => equals(1, 1, { ignoreorder: true }), "There is no option ignoreorder, only ignoreOrder"],
  [() => clone(1, { references: "no" }), 'The option references must be "preserve"'],
  [() => getPath({}, "a", { create: true }), "no option create"],
])("a wrong option is refused (%#)", (action, words) => {
  expect(action).toThrow(ReflectionError);
  expect(action).toThrow(words);
});
