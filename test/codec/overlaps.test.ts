import { define, t } from "typetape";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

const { literal, object } = t;

describeBehaviour("unions told apart by their parts", (make, { isText, isBinary }) => {
  if (isText)
    return test("the kind of a value has no form here", () => {
      const Id = t.union([object({ id: t.string }), object({ id: t.int })]);
      expect(badDefinition(() => make(Id)).message).toMatch("in this format");
    });

  const both = (type, ...values) => {
    const { read, write, roundTrip } = make(type);
    for (const value of values) {
      expect(read(value)).toStrictEqual(value);
      expect(write(value)).toStrictEqual(value);
      expect(roundTrip(value)).toStrictEqual(value);
    }
  };
  const Literals = t.union([
    object({ a: literal(1), x: t.int }),
    object({ a: literal(2), b: literal(1), x: t.int }),
    object({ a: literal(2), b: literal(2), x: t.boolean }),
  ]);

  test("several literals together", () => {
    both(Literals, { a: 1, x: 5 }, { a: 2, b: 1, x: 5 }, { a: 2, b: 2, x: true });
    const { read } = make(Literals);
    expect(read({ b: 2, a: 1, x: 1 })).toEqual({ a: 1, x: 1 });
    expect(read({ x: true, b: 2, a: 2 })).toEqual({ a: 2, b: 2, x: true });
    expect(failure(() => read({ a: 2, b: 3, x: 1 }))).toMatchObject({
      path: ["b"],
      expected: "1 | 2",
    });
    expect(failure(() => read({ a: 2, x: 1 }))).toMatchObject({ path: ["b"], code: "missing" });
  });

  test("the kind of a member's value", () => {
    const Id = t.union([
      object({ id: t.string, n: t.string }),
      object({ id: t.number, n: t.int }),
      t.boolean,
    ]);
    both(Id, { id: "7", n: "a" }, { id: 7, n: 1 }, true);
    expect(failure(() => make(Id).read({ n: 1, id: null }))).toMatchObject({
      path: ["id"],
      expected: "string | number",
    });
    expect(failure(() => make(Id).write({ id: 7, n: "a" })).path).toEqual(["n"]);
  });

  test("a tuple's literal, wherever it stands, and its length", () => {
    const Step = t.union([t.tuple([literal("add"), t.int]), t.tuple([literal("say"), t.string])]);
    both(Step, ["add", 1], ["say", "a"]);
    expect(failure(() => make(Step).read(["mul", 1]))).toMatchObject({
      path: [0],
      expected: '"add" | "say"',
    });
    expect(failure(() => make(Step).read([])).code).toBe("type");
    const Sum = t.union([
      t.int,
      t.tuple([t.lazy(() => Sum), literal("+"), t.lazy(() => Sum)]),
      t.tuple([t.lazy(() => Sum), literal("!")]),
    ]);
    both(Sum, [[1, "!"], "+", [2, "+", 3]]);
    both(t.union([t.tuple([t.int]), t.tuple([t.int, t.int])]), [1], [1, 2]);
  });

  test("a list's elements", () => {
    const Cat = object({ name: t.string, is: literal("cat") });
    const Dog = object({ name: t.string, is: literal("dog") });
    const Pets = t.union([t.array(Cat), t.array(Dog)]);
    // By position, nothing says which item of a record is the literal.
    if (isBinary) expect(badDefinition(() => make(Pets)).message).toMatch("cannot be told apart");
    else both(Pets, [], [{ name: "a", is: "dog" }], [{ name: "a", is: "cat" }]);
    const Lists = t.union([t.array(t.string), t.array(t.int), t.array(Cat)]);
    both(Lists, [], ["a"], [1, 2]);
    expect(failure(() => make(Lists).read([1, "a"])).path).toEqual([1]);
    both(t.union([t.check(t.array(t.string), { minLength: 1 }), t.array(t.int)]), [], ["a"]);
  });

  test("classes that share their keys", () => {
    class Named {}
    class Numbered {}
    define(Named, { id: t.string });
    define(Numbered, { id: t.int });
    const { read, write } = make(t.union([Named, Numbered]));
    expect(read({ id: 1 })).toBeInstanceOf(Numbered);
    expect(write(read({ id: "a" }))).toEqual({ id: "a" });
  });

  test.each([
    [t.union([object({ id: t.int }), object({ id: t.number })])],
    [t.union([object({ v: t.array(t.int) }), object({ v: t.array(t.string) })])],
    [t.union([t.array(t.int), t.set(t.string)])],
    [t.union([object({ id: t.bigint }), object({ id: t.string })])],
    [t.union([t.email, t.uuid])],
  ])("members that overlap point to t.firstOf (%#)", (type) => {
    expect(badDefinition(() => make(type)).message).toMatch(/members 1 .* and 2 .*t\.firstOf/);
  });
});

describeBehaviour("t.firstOf", (make, { isText }) => {
  const Phone = t.check(t.string, { pattern: /^\+\d+$/ });

  test("email or phone", () => {
    const { read, write } = make(object({ to: t.firstOf([t.email, Phone]) }));
    for (const to of ["a@example.com", "+123"]) expect(write(read({ to }))).toEqual({ to });
    for (const run of [read, write])
      expect(failure(() => run({ to: "x" }))).toMatchObject({
        path: ["to"],
        expected: "an email address or a match of /^\\+\\d+$/",
      });
  });

  test("conversions of one scalar", () => {
    const { read, write } = make(object({ v: t.firstOf([t.url, t.bigintString, Phone]) }));
    const wires = ["https://example.com/", "12", "+12"];
    const values = wires.map((v) => read({ v }));
    expect(values).toEqual([{ v: new URL(wires[0]) }, { v: 12n }, { v: "+12" }]);
    expect(values.map((value) => write(value).v)).toEqual(wires);
  });

  if (isText) return;

  const Id = t.union([t.int, t.string]);
  const version = { jsonrpc: literal("2.0") };
  const Message = t.firstOf([
    object({ ...version, id: Id, method: t.string, params: t.optional(t.unknown) }),
    object({ ...version, method: t.string, params: t.optional(t.unknown) }),
    object({ ...version, id: Id, result: t.unknown }),
    object({ ...version, id: t.nullable(Id), error: object({ code: t.int, message: t.string }) }),
  ]);

  test("JSON-RPC messages", () => {
    const messages = [
      { jsonrpc: "2.0", id: 1, method: "sum", params: [1, 2] },
      { jsonrpc: "2.0", method: "ping" },
      { jsonrpc: "2.0", id: "a", result: null },
      { jsonrpc: "2.0", id: null, error: { code: -32700, message: "é" } },
    ];
    const { read, write, roundTrip } = make(t.array(Message));
    expect(read(messages)).toStrictEqual(messages);
    expect(write(messages)).toStrictEqual(messages);
    expect(roundTrip(messages)).toStrictEqual(messages);
  });

  test.each([
    [{ id: 1, method: 5 }, ["method"], "type"],
    [{ id: 1, error: { code: "x", message: "" } }, ["error", "code"], "type"],
    [{ id: 1, error: { code: 1 } }, ["error", "message"], "missing"],
  ])("the error is that of the member that came furthest (%#)", (message, path, code) => {
    const { read, write } = make(t.array(Message));
    for (const run of [read, write])
      expect(failure(() => run([{ jsonrpc: "2.0", ...message }]))).toMatchObject({
        path: [0, ...path],
        code,
      });
  });

  test("a tag inside a member", () => {
    const of = (kind, size) => object({ size, meta: object({ kind: literal(kind) }) });
    const { read, write } = make(t.firstOf([of("a", t.string), of("b", t.int)]));
    expect(write(read({ size: 1, meta: { kind: "b" } }))).toEqual({ size: 1, meta: { kind: "b" } });
    for (const run of [read, write])
      expect(failure(() => run({ size: true, meta: { kind: "b" } }))).toMatchObject({
        path: ["size"],
        expected: "int",
      });
  });

  test("a later member is taken where a check, a range or a default decides", () => {
    class Small {}
    class Large {}
    class Blank {
      note = "none";
    }
    define(Small, { n: t.check(t.int, { max: 9 }) });
    define(Large, { n: t.int32 });
    define(Blank, { note: t.string });
    const { read, write } = make(t.array(t.firstOf([Small, Large, Blank, t.unknown])), {
      maxErrors: 5,
    });
    const values = read([{ n: 1 }, { n: 10 }, { n: 2 ** 40 }, { note: 1 }]);
    expect(values.map((each) => each.constructor)).toEqual([Small, Large, Blank, Object]);
    expect(write(values)).toEqual([{ n: 1 }, { n: 10 }, { note: "none" }, { note: 1 }]);
    expect(make(t.firstOf([t.day, t.date, t.string])).read("2024-02-29T10:00Z")).toEqual(
      new Date("2024-02-29T10:00Z"),
    );
  });

  test("nested ones do not take exponential time", () => {
    let checks = 0;
    const of = (n) =>
      object({
        next: t.optional(t.lazy(() => Chain)),
        n: t.check(t.int, { test: (x) => ++checks > 0 && x === n }),
      });
    const Chain = t.firstOf([of(1), of(2), of(3)]);
    const chain = (last) =>
      Array(40)
        .fill()
        .reduce((next) => ({ next, n: 3 }), { n: last });
    const { read, write } = make(Chain);
    for (const run of [read, write]) {
      checks = 0;
      expect(run(chain(3))).toEqual(chain(3));
      expect(failure(() => run(chain(4))).path).toEqual([...Array(40).fill("next"), "n"]);
      expect(checks).toBeLessThan(40 ** 2 * 10);
    }
  });

  test("a member that takes any key does not write another's secret", () => {
    const Login = object({
      password: t.field(t.string, { writeOnly: true }),
      n: t.check(t.int, { min: 1 }),
    });
    const { write } = make(t.firstOf([Login, t.unknown]));
    expect([write({ password: "a", n: 1 }), write({ n: 0 })]).toEqual([{ n: 1 }, { n: 0 }]);
    for (const value of [{ password: "a", n: 0 }, { password: "a" }])
      expect(failure(() => write(value)).path).toEqual(["n"]);
  });

  test("a value that holds itself", () => {
    const Loop = t.firstOf([object({ next: t.lazy(() => Loop) }), t.int]);
    const loop = {};
    loop.next = loop;
    expect(failure(() => make(Loop).write(loop)).code).toBe("cycle");
  });

  test("what it cannot do is refused", () => {
    expect(badDefinition(() => make(t.firstOf([]))).message).toMatch("an array of types");
    expect(badDefinition(() => make(Message, { references: "preserve" })).message).toMatch(
      "under references",
    );
    const Self = t.firstOf([t.int, t.lazy(() => Self)]);
    expect(badDefinition(() => make(Self)).message).toMatch("one of its own members");
  });
});

describeBehaviour("a flattened union", (make) => {
  const Circle = object({ kind: literal("circle"), radius: t.int });
  const Square = object({ kind: literal("square"), side: t.int });
  const Shape = t.union([Circle, Square], { tag: "kind" });
  const flat = (type, more) => t.field(type, { flatten: true, ...more });

  test("its tag and members stand among the parent's", () => {
    const { read, write, roundTrip } = make(object({ id: t.int, shape: flat(Shape) }));
    const value = { id: 1, shape: { kind: "square", side: 2 } };
    expect(read({ side: 2, id: 1, kind: "square" })).toStrictEqual(value);
    expect(write(value)).toEqual({ id: 1, kind: "square", side: 2 });
    expect(roundTrip(value)).toStrictEqual(value);
    expect(failure(() => read({ id: 1, kind: "star" })).expected).toBe('"circle" | "square"');
    expect(failure(() => write({ id: 1 })).code).toBe("missing");
    expect(failure(() => write({ id: 1, shape: { kind: "star" } })).code).toBe("type");
  });

  test("a hierarchy in a class, which may be absent", () => {
    class Pay {}
    class Card extends Pay {}
    class Order {}
    define(Pay, {}, { tag: "by", abstract: true });
    define(Card, { last: t.int }, { name: "card" });
    define(Order, { id: t.int, pay: flat(t.optional(Pay)) });
    const { read, write } = make(Order);
    const order = read({ id: 1, by: "card", last: 42 });
    expect([order.constructor, order.pay.constructor, order.pay.last]).toEqual([Order, Card, 42]);
    expect(write(order)).toEqual({ id: 1, by: "card", last: 42 });
    expect(write(read({ id: 2 }))).toEqual({ id: 2 });
    expect(read({ id: 2 }).pay).toBeUndefined();
    expect(failure(() => read({ id: 2, last: 42 })).expected).toBe('the tag "by" beside it');
  });

  test("a key that the parent has too, and a union without a tag, are refused", () => {
    expect(badDefinition(() => make(object({ side: t.int, shape: flat(Shape) }))).message).toMatch(
      "both have the wire name",
    );
    expect(
      badDefinition(() => make(object({ v: flat(t.union([t.int, Circle])) }))).message,
    ).toMatch("with a tag inside");
  });
});

describeBehaviour("t.oneOrMany", (make, { isText }) => {
  test("reads one item or a list, and writes a list", () => {
    const { read, write } = make(object({ tag: t.oneOrMany(t.string) }));
    expect(read({ tag: ["a", "b"] })).toEqual({ tag: ["a", "b"] });
    expect(write({ tag: ["a"] })).toEqual({ tag: ["a"] });
    expect(failure(() => write({ tag: "a" })).code).toBe("type");
    if (isText) return;
    expect(read({ tag: "a" })).toEqual({ tag: ["a"] });
    expect(failure(() => read({ tag: 1 }))).toMatchObject({ path: ["tag"], expected: "string" });
    const Tree = object({ child: t.optional(t.oneOrMany(t.lazy(() => Tree))) });
    expect(make(Tree).read({ child: { child: [{}, {}] } })).toEqual({
      child: [{ child: [{}, {}] }],
    });
  });
});
