// The short ways of the reader and the writer, beside the built-ins.
import { t } from "typetape";
import { json } from "typetape/json";
import { expect, test } from "vitest";
import { randomSource } from "../../support/random.js";

test("keys of every length around those of a step, whatever came before", () => {
  const keys = Array.from({ length: 60 }, (_, length) => "k".repeat(length));
  const { decode, stringify } = json(
    t.object(Object.fromEntries(keys.map((key) => [key, t.optional(t.int)]))),
  );
  for (const [index, key] of keys.entries()) {
    for (const value of [{ [key]: index }, { [key]: 1, [`${key}k`.slice(0, 59)]: 2 }]) {
      for (const text of [JSON.stringify(value), JSON.stringify(value, null, 1)])
        expect([decode(text), decode(text)]).toEqual([value, value]);
      expect([stringify(value), stringify(value)]).toEqual([0, 1].map(() => JSON.stringify(value)));
    }
    // It differs from a known key in its last letter only.
    expect(decode(`{"${key.slice(1)}x":1}`)).toEqual({});
  }
});

test("unknown keys are passed over, however many and wherever they stand", () => {
  const random = randomSource(3);
  const Inner = t.object({ id: t.optional(t.int) });
  const { decode, tryDecode } = json(t.object({ id: t.nullable(t.int), inner: t.optional(Inner) }));
  for (let round = 0; round < 500; round++) {
    const entries = Array.from({ length: round % 90 }, (_, index) => [
      `i${index}`,
      random.pick([null, 1, "id", { id: "x" }, [true]]),
    ]);
    const value = { id: random.pick([null, round]), inner: { id: round } };
    for (const [key, own] of Object.entries(value))
      entries.splice(random.below(entries.length + 1), 0, [
        key,
        key === "id" ? own : { i0: null, ...own },
      ]);
    expect(
      decode(JSON.stringify(Object.fromEntries(entries), null, round % 7 === 0 ? 1 : 0)),
    ).toEqual(value);
  }
  expect(tryDecode('{"i0":1,"i1":tru,"id":1}').error.code).toBe("syntax");
});

test("a key outside ASCII is not taken for another of its length", () => {
  const { decode } = json(t.object({ é: t.optional(t.int), ü: t.optional(t.int) }));
  for (const form of [String, Buffer.from])
    for (const key of "ééüüéxü")
      expect(decode(form(`{"${key}":1}`))).toEqual(key === "x" ? {} : { [key]: 1 });
});

test("a step that was learnt accepts no wrong punctuation", () => {
  const { tryDecode } = json(t.object({ a: t.optional(t.int), b: t.optional(t.int) }));
  const wrong = [
    '{,"b":2}',
    '{"x":0"a":1}',
    '{"a":1"b":2}',
    '{"a":1,}',
    '{"x":0,}',
    '{"a":}',
    '{"a": ,"b":2}',
  ];
  for (const text of wrong) {
    for (const good of ['{"x":0,"b":2}', '{"a":1,"b":2}', "{}"])
      expect(tryDecode(good).ok).toBe(true);
    expect(tryDecode(text).error.code, text).toBe("syntax");
  }
});

test("short numbers in every spelling, in a record and in a list", () => {
  const random = randomSource(5);
  const digits = (most) =>
    Array.from({ length: random.below(most + 1) }, () => random.pick("00123456789")).join("");
  const codecs = [t.number, t.int].map((type) => json(t.object({ one: type, all: t.array(type) })));
  let valid = 0;
  for (let round = 0; round < 20_000; round++) {
    const literal = `${random.pick(["", "", "-"])}${digits(random.pick([3, 9, 17]))}${random.pick(["", `.${digits(9)}`])}${random.pick(["", "", "", "e1", "E-2", "-"])}`;
    const isNumber = /^-?(0|[1-9]\d*)(\.\d+)?([eE]-?\d)?$/.test(literal);
    const [number, int] = codecs.map(
      ({ tryDecode }) => tryDecode(`{"one":${literal},"all":[${literal}]}`).value,
    );
    const value = Number(literal);
    expect(number, literal).toEqual(isNumber ? { one: value, all: [value] } : undefined);
    if (!isNumber || /^-?\d+$/.test(literal))
      expect(int, literal).toEqual(
        isNumber && Number.isSafeInteger(value) ? { one: value + 0, all: [value + 0] } : undefined,
      );
    if (!isNumber) continue;
    valid++;
    expect(codecs[0].stringify(number)).toBe(JSON.stringify(number));
  }
  expect(valid).toBeGreaterThan(5000);
});

test("decimals at the edges of the short way are written as String writes them", () => {
  const edges = [
    1e-6,
    1e-7,
    1.5e-6,
    9.9e-7,
    1e-8,
    0.1 + 0.2,
    9_999_999.99999999,
    10_000_000.5,
    0.99999999,
    0.999999999,
    9999.5,
    10_000.5,
    2 ** 53,
    1e21,
  ];
  const values = edges.flatMap((value) => [value, -value, value * (1 + Number.EPSILON)]);
  expect(json(t.array(t.number)).stringify(values)).toBe(JSON.stringify(values));
});

test("long strings, and text outside ASCII at every place around the cuts of the output", () => {
  const { stringify, encode } = json(t.array(t.string));
  for (let length = 32_755; length < 32_772; length++) {
    for (const last of ["😀€é", '"\n', "\ud800"]) {
      const value = ["a".repeat(length), last, "b".repeat(511), "c".repeat(512), last];
      expect(stringify(value)).toBe(JSON.stringify(value));
      expect(Buffer.from(encode(value)).toString()).toBe(JSON.stringify(value));
    }
  }
});

test("dictionaries of every size keep their keys, in order", () => {
  const { decode } = json(t.array(t.record(t.int)));
  const sizes = [0, 16, 17, 17, 17, 64, 64, 20, 65, 129];
  const text = JSON.stringify(
    sizes.map((size) =>
      Object.fromEntries(
        Array.from({ length: size }, (_, index) => [
          index === 9 ? "__proto__" : `k${index * size}`,
          index,
        ]),
      ),
    ),
  );
  expect(decode(text)).toStrictEqual(JSON.parse(text));
  expect(JSON.stringify(decode(text))).toBe(text);
});
