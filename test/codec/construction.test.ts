import { define, field, model, t } from "typetape";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

@model({ construct: ["low", "high", "unit"] })
class Range {
  @field(t.int) readonly low: number;
  @field(t.int, { default: 10 }) readonly high: number;
  #unit: string;
  @field(t.optional(t.string)) get unit() {
    return this.#unit;
  }
  @field(t.int) get size() {
    return this.high - this.low;
  }
  constructor(low, high, unit = "m") {
    if (low > high) throw new RangeError("low is above high");
    this.low = low;
    this.high = high;
    this.#unit = unit;
    Object.freeze(this);
  }
}

@model()
class Settings {
  @field(t.string) theme!: string;
  @field(t.int, { default: 12 }) size!: number;
  @field(t.array(t.string)) plugins: string[] = [];
}

describeBehaviour("construction", (make) => {
  test("members go to the constructor, for a frozen class with getters", () => {
    const { read, write } = make(Range);
    expect(write(read({ low: 1, size: 99 }))).toEqual({ low: 1, high: 10, unit: "m", size: 9 });
    expect(read({ unit: "s", high: 2, low: 1 })).toSatisfy(
      (range) => Object.isFrozen(range) && range.unit === "s" && range instanceof Range,
    );
    expect(failure(() => read({}))).toMatchObject({ code: "missing", path: ["low"] });
  });

  test("a constructor that refuses its arguments gives an error with the path", () => {
    const error = failure(() => make(t.array(Range)).read([{ low: 11 }]));
    expect(error).toMatchObject({
      code: "constraint",
      path: [0],
      cause: new RangeError("low is above high"),
    });
  });

  test("a factory, and then the other members", () => {
    @model({ construct: ["code"], factory: (code) => (code === "none" ? {} : Currency.of(code)) })
    class Currency {
      @field(t.string) code!: string;
      @field(t.int) digits = 2;
      static of(code) {
        return Object.assign(new Currency(), { code: code.toUpperCase() });
      }
    }
    expect(make(Currency).read({ code: "jpy", digits: 0 })).toStrictEqual(
      Object.assign(new Currency(), { code: "JPY", digits: 0 }),
    );
    expect(failure(() => make(Currency).read({ code: "none" })).message).toMatch(
      /It returned object/,
    );
  });

  test("no constructor at all", () => {
    class Connection {
      port = 80;
      constructor() {
        throw new Error("connects");
      }
    }
    const { read } = make(define(Connection, { port: t.int }, { construct: "none" }));
    expect(read({ port: 1 })).toSatisfy((value) => value instanceof Connection && value.port === 1);
    expect(failure(() => read({})).code).toBe("missing");
  });

  test("construct must name members, and cannot make private ones", () => {
    @model({ construct: ["b"] })
    class Typo {
      @field(t.int) a = 0;
    }
    @model({ construct: "none" })
    class Secret {
      @field(t.int) #a = 0;
      get a() {
        return this.#a;
      }
    }
    expect(badDefinition(() => make(t.tuple([Typo, Secret]))).problems).toHaveLength(2);
  });

  test("hooks run after decoding and before encoding, the base class's first", () => {
    const calls = [];
    @model({
      afterDecode: (self) => calls.push(`base ${self.n}`),
      beforeEncode: (self) => self.n++,
    })
    class Base {
      @field(t.int) n = 0;
    }
    @model({
      afterDecode(self) {
        if (self.n < 0) throw new Error("negative");
        calls.push("derived");
      },
      beforeEncode(self) {
        if (self.n > 9) throw new Error("large");
        self.n *= 2;
      },
    })
    class Derived extends Base {}
    const { read, write } = make(t.array(Derived));
    expect(write(read([{ n: 2 }]))).toEqual([{ n: 6 }]);
    expect(calls).toEqual(["base 2", "derived"]);
    expect(failure(() => read([{ n: -1 }]))).toMatchObject({
      code: "constraint",
      path: [0],
      cause: new Error("negative"),
    });
    expect(failure(() => write(read([{ n: 9 }])))).toMatchObject({
      code: "constraint",
      path: [0],
      cause: new Error("large"),
    });
  });

  test("decodeInto replaces what the input has, and keeps the rest", () => {
    const existing = Object.assign(new Settings(), { theme: "dark", size: 20, plugins: ["a"] });
    expect(make(Settings).readInto(existing, { plugins: ["b"] })).toBe(existing);
    expect(existing).toEqual({ theme: "dark", size: 20, plugins: ["b"] });
    expect(make(Settings).readInto(new Settings(), { theme: "a" })).toEqual({
      theme: "a",
      size: 12,
      plugins: [],
    });
    expect(make(t.object({ a: t.int, b: t.int })).readInto({ a: 1, c: 3 }, { b: 2 })).toEqual({
      a: 1,
      b: 2,
      c: 3,
    });
  });

  test.each([1, 10])(
    "decodeInto changes nothing where it fails, with maxErrors %i",
    (maxErrors) => {
      const existing = new Settings();
      const { readInto } = make(Settings, { maxErrors, unknownFields: "error" });
      for (const wire of [{ size: 1 }, { theme: "a", plugins: [1] }, { theme: "a", other: 1 }])
        failure(() => readInto(existing, wire));
      expect(existing).toStrictEqual(new Settings());
    },
  );

  test("decodeInto needs an object of the input's class, and a type that can be filled", () => {
    @model({ tag: "t" })
    class Base {
      @field(t.int) n = 0;
    }
    @model()
    class Derived extends Base {}
    expect(make(Base).readInto(new Derived(), { t: "Derived", n: 1 }).n).toBe(1);
    for (const target of [new Base(), {}, null])
      expect(failure(() => make(Base).readInto(target, { t: "Derived" })).code).toBe("type");
    for (const type of [Range, t.array(t.int)])
      expect(badDefinition(() => make(type).readInto({}, {})).message).toMatch(/cannot fill/);
  });

  test("decodeInto keeps the rest and the flattened members that the input lacks", () => {
    const type = t.object({
      flat: t.field(Settings, { flatten: true }),
      rest: t.field(t.record(t.int), { rest: true }),
    });
    const existing = {
      flat: Object.assign(new Settings(), { theme: "dark", size: 1 }),
      rest: { a: 1 },
    };
    expect(make(type).readInto(existing, { size: 2, b: 2 })).toEqual({
      flat: { theme: "dark", size: 2, plugins: [] },
      rest: { a: 1, b: 2 },
    });
  });

  test("decodeInto takes its changes back where a hook or a later member refuses", () => {
    @model({
      afterDecode: ({ low }) => {
        if (low > 5) throw new Error("too high");
      },
    })
    class Limits {
      @field(Settings, { flatten: true }) settings = Object.assign(new Settings(), {
        theme: "a",
        size: 1,
      });
      @field(t.check(t.int, { min: 0 })) low = 0;
    }
    const existing = new Limits();
    for (const low of [9, -1])
      expect(failure(() => make(Limits).readInto(existing, { theme: "b", low })).code).toBe(
        "constraint",
      );
    expect(existing).toStrictEqual(new Limits());
  });

  test("a subclass whose constructor takes more needs its own construct", () => {
    @model()
    class Named extends Range {
      constructor(
        readonly name,
        low,
        high,
        unit,
      ) {
        super(low, high, unit);
      }
    }
    expect(badDefinition(() => make(Named)).message).toMatch("a construct of its own");
  });
});
