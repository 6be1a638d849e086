import { converter, converterFactory, field, model, t } from "typetape";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

const labelled = (label) => ({
  wire: t.string,
  decode: (text) => new Money(Number(text.replace(label, ""))),
  encode: (money) => `${label}${money.cents}`,
});

@model({ converter: labelled("class ") })
class Money {
  constructor(readonly cents: number) {
    if (Number.isNaN(cents)) throw new RangeError("not an amount");
  }
}

class Result {
  constructor(
    readonly ok,
    readonly value,
  ) {}
}
const results = converterFactory(Result, (value, error) => ({
  wire: t.union([t.object({ value }), t.object({ error })]),
  decode: (wire) =>
    "value" in wire ? new Result(true, wire.value) : new Result(false, wire.error),
  encode: (result) => (result.ok ? { value: result.value } : { error: result.value }),
}));

enum Level {
  Low,
  High,
  Top = High,
}
@model()
class Plugin {}
@model({ name: "zip" })
class Zip extends Plugin {}
@model({ name: "outsider" })
class Outsider {}

describeBehaviour("converters", (make) => {
  test("the member's goes first, then the codec's, then the class's, then the built-in", () => {
    const member = converter(Money, labelled("member "));
    const Order = t.object({
      own: t.field(t.array(Money), { converter: member }),
      other: t.array(Money),
      link: URL,
    });
    const order = { own: [new Money(1)], other: [new Money(2)], link: new URL("a:b") };
    const links = converter(URL, {
      wire: t.tuple([t.string]),
      decode: ([href]) => new URL(href),
      encode: ({ href }) => [href],
    });
    const custom = make(Order, {
      converters: [
        converter(Money, labelled("codec ")),
        converter(Money, labelled("later ")),
        links,
      ],
    });
    expect(custom.write(order)).toEqual({ own: ["member 1"], other: ["codec 2"], link: ["a:b"] });
    expect(custom.roundTrip(order)).toStrictEqual(order);
    expect(make(Order).write(order)).toEqual({
      own: ["member 1"],
      other: ["class 2"],
      link: "a:b",
    });
  });

  test("one of t's types can be replaced throughout a codec, by another or by itself", () => {
    const trimmed = converter(t.string, {
      wire: t.string,
      decode: (text) => text.trim(),
      encode: (text) => text,
    });
    const { read } = make(t.object({ at: t.nullable(t.date), name: t.string }), {
      converters: [converter(t.date, t.epochSeconds), trimmed],
    });
    expect(read({ at: 2, name: " a " })).toEqual({ at: new Date(2000), name: "a" });
  });

  test("a factory gets the resolved type arguments", () => {
    @model({ params: ["T"] })
    class Reply {
      @field(t.generic(Result, t.array(t.param("T")), t.string)) result;
    }
    const { read, write } = make(t.array(t.generic(Reply, t.date)), { converters: [results] });
    const wire = [{ result: { value: ["1970-01-01T00:00:00.000Z"] } }, { result: { error: "no" } }];
    expect(read(wire).map(({ result }) => result)).toStrictEqual([
      new Result(true, [new Date(0)]),
      new Result(false, "no"),
    ]);
    expect(write(read(wire))).toEqual(wire);
  });

  test("a generic class can have its own factory", () => {
    @model({
      params: ["T"],
      converter: (item) => ({
        wire: t.array(item),
        decode: (items) => new Stack(items),
        encode: (stack) => stack.items,
      }),
    })
    class Stack {
      constructor(readonly items) {}
    }
    expect(make(t.generic(Stack, Money)).read(["class 1"])).toStrictEqual(
      new Stack([new Money(1)]),
    );
  });

  test("they serve map keys", () => {
    const { read, write } = make(t.map(Money, t.int));
    expect(write(new Map([[new Money(1), 2]]))).toEqual({ "class 1": 2 });
    expect([...read({ "class 1": 2 })]).toStrictEqual([[new Money(1), 2]]);
    expect(failure(() => read({ x: 2 }))).toMatchObject({ code: "converter", path: ["x"] });
  });

  test("one that throws gives a converter error with the path and the cause", () => {
    const error = failure(() =>
      make(t.object({ prices: t.array(Money) })).read({ prices: ["class 1", "x"] }),
    );
    expect(error).toMatchObject({
      code: "converter",
      path: ["prices", 1],
      cause: new RangeError("not an amount"),
      message: expect.stringContaining("not an amount"),
    });
    const cause = new Error("no");
    const Broken = t.convert(t.int, {
      decode: Number,
      encode: () => {
        throw cause;
      },
    });
    expect(failure(() => make(t.array(Broken)).write([1]))).toMatchObject({
      code: "converter",
      path: [0],
      cause,
    });
  });

  test("what goes into one and what comes out are checked", () => {
    expect(failure(() => make(t.array(Money)).write([{ cents: 1 }]))).toMatchObject({
      code: "type",
      path: [0],
      expected: "Money",
    });
    expect(
      failure(() =>
        make(t.array(t.convert(t.int, { decode: String, encode: String }))).write(["1"]),
      ),
    ).toMatchObject({ code: "type", path: [0], expected: "int" });
  });

  test("a cycle through a converter is a cycle error", () => {
    const Chain = t.convert(t.array(t.lazy(() => Chain)), {
      decode: (next) => ({ next }),
      encode: ({ next }) => [...next],
    });
    const chain = { next: [] };
    expect(make(Chain).roundTrip({ next: [chain] })).toEqual({ next: [chain] });
    chain.next.push(chain);
    expect(failure(() => make(Chain).write(chain))).toMatchObject({ code: "cycle", path: [0] });
  });

  test.each([
    [t.url, new URL("https://example.com/a?b"), "https://example.com/a?b", "no url"],
    [t.epochSeconds, new Date(1_700_000_000_123), 1_700_000_000.123, 1e15],
    [t.epochMilliseconds, new Date(-1), -1, 9e15],
    [t.enumName(Level), Level.Top, "High", "1"],
    [t.bigintString, -(2n ** 64n), "-18446744073709551616", ""],
    [t.classOf(Plugin), Zip, "zip", "outsider"],
    [t.classOf(), Outsider, "outsider", "Object"],
  ])("built in: $name", (type, value, wire, wrong) => {
    const { read, write } = make(type);
    expect(write(value)).toBe(wire);
    expect(read(wire)).toStrictEqual(value);
    expect(["converter", "type"]).toContain(failure(() => read(wrong)).code);
    for (const other of [null, "a", new Date(Number.NaN), class {}])
      expect(failure(() => write(other)).code).toBe("type");
  });

  test("a converter with no use, no functions or a failing factory is a DefinitionError", () => {
    expect(
      badDefinition(() =>
        make(t.object({ a: t.field(t.int, { converter: converter(Money, labelled("")) }) })),
      ).message,
    ).toMatch(/a: its converter is for a type/);
    expect(badDefinition(() => make(t.convert(t.int, {}))).message).toMatch(/decode and encode/);
    expect(
      badDefinition(() =>
        make(Result, {
          converters: [
            converterFactory(Result, () => {
              throw new Error("no");
            }),
          ],
        }),
      ).message,
    ).toMatch(/factory failed/);
  });
});
