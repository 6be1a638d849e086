// What the golden files of days, raw text, formats and the newer unions hold.
import { t } from "typetape";

const { object } = t;

export const TEXTS = {
  day: [t.day, new Date("2024-02-29")],
  email: [t.email, "ada@example.com"],
  contact: [t.firstOf([t.uuid, t.ipv4]), "10.0.0.1"],
  payment: [
    t.field(
      t.union({ card: object({ last: t.int }), cash: object({ change: t.int }) }, { tag: "by" }),
      { flatten: true },
    ),
    { last: 42 },
  ],
};

export const OVERLAPS = {
  many: [t.oneOrMany(t.int), [1]],
  byKind: [t.union([object({ id: t.string }), object({ id: t.int })]), { id: 7 }],
  first: [t.firstOf([object({ a: t.int, b: t.int }), object({ a: t.int })]), { a: 1 }],
};

export const ONLY_JSON = {
  raw: [t.raw, '{"a": 1.10}'],
  bigints: [t.unknown, [2n ** 64n]],
  bare: [t.array(t.number), [Number.NaN, -Infinity]],
};
