import { define, t } from "typetape";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

describeBehaviour("checks for forms and schemas", (make, { isText }) => {
  const member = (type, options) => {
    const { read, write } = make(t.object({ v: type }), options);
    return { read: (v) => read({ v }).v, write: (v) => write({ v }).v };
  };

  test.each([
    [t.number, { greaterThan: 0 }, 0.5, 0, "more than 0"],
    [t.int, { lessThan: 5 }, 4, 5, "less than 5"],
    [t.int, { multipleOf: 5 }, -10, 11, "a multiple of 5"],
    [t.number, { multipleOf: 0.1 }, 0.3, 0.35, "a multiple of 0.1"],
    [t.number, { multipleOf: 1e-8 }, 12391239123, 1e-9, "a multiple of 1e-8"],
    [t.array(t.int), { unique: true }, [1, 2], [1, 2, 1], "items that differ"],
    [t.email, {}, "a@example.com", "a@", "an email address"],
  ])("a constraint holds both ways (%#)", (type, constraints, good, bad, expected) => {
    for (const run of Object.values(member(t.check(type, constraints)))) {
      expect(run(good)).toEqual(good);
      expect(failure(() => run(bad))).toMatchObject({ code: "constraint", path: ["v"], expected });
    }
  });

  test.each([
    [t.string, { multipleOf: 2 }, "does not apply"],
    [t.int, { unique: true }, "does not apply"],
    [t.int, { multipleOf: 0 }, "above zero"],
    [t.int, { greaterThan: 1, max: 1 }, "no value lies"],
    [t.object({ a: t.int }), { test: () => true, at: "b" }, "at names b"],
  ])("a wrong constraint is a DefinitionError (%#)", (type, constraints, message) => {
    expect(badDefinition(() => member(t.check(type, constraints))).message).toMatch(message);
  });

  test("a message stands for the checks inside it that have none", () => {
    const Mail = t.check(t.check(t.email, { maxLength: 9, message: "Too long" }), {
      pattern: /^a/,
      message: "Start with a",
    });
    for (const run of Object.values(member(Mail))) {
      expect(
        ["a", "a@example.com", "b@c.d"].map((text) => failure(() => run(text)).expected),
      ).toEqual(["Too long", "Too long", "Start with a"]);
      expect(failure(() => run("b@c.d")).message).toMatch(/^Start with a - at \$.*v/);
    }
  });

  test("a value is normalized before its checks, and only when it is read", () => {
    const tidy = (text) => text.trim().toLowerCase();
    const { read, write } = member(
      t.normalize(t.nullable(t.check(t.email, { maxLength: 5 })), tidy),
    );
    expect(read(" A@B.C ")).toBe("a@b.c");
    expect(write("A@B.C")).toBe("A@B.C");
    expect(failure(() => write(" a@b")).code).toBe("constraint");
    expect(
      failure(() => member(t.check(t.normalize(t.string, tidy), { minLength: 2 })).read(" a "))
        .code,
    ).toBe("constraint");
    const size = member(t.normalize(t.enum(["s", "m"]), tidy));
    expect(size.read(" M")).toBe("m");
    for (const run of Object.values(size))
      expect(failure(() => run("X")).expected).toBe('"s" | "m"');
    expect(failure(() => member(t.normalize(t.string, () => undefined)).read("a")).message).toMatch(
      "returned undefined",
    );
  });

  test("t.meta changes nothing for a codec", () => {
    const of = (kind) =>
      t.meta(t.object({ kind: t.meta(t.literal(kind), { description: "a" }) }), {
        deprecated: true,
      });
    expect(make(t.union([of("a"), of("b")], { tag: "kind" })).roundTrip({ kind: "b" })).toEqual({
      kind: "b",
    });
    expect(badDefinition(() => member(t.meta(t.int, { title: "a" }))).message).toMatch(
      "no option title",
    );
  });

  if (isText) return;

  test("unique compares content, in any order of keys", () => {
    const { read } = member(t.check(t.array(t.unknown), { unique: true }));
    const differing = [
      1,
      "1",
      true,
      null,
      [1],
      [true],
      [1, 2],
      [2, 1],
      { a: 1 },
      { a: "1" },
      { b: 1 },
      {},
      [],
    ];
    expect(read(differing)).toEqual(differing);
    expect(failure(() => read([{ a: 1, b: [{}] }, 2, { b: [{}], a: 1 }])).actual).toBe(
      "a repeat at index 2",
    );
    for (const [type, one, other] of [
      [t.date, "2024-02-29", "2024-03-01"],
      [t.bigint, 1, 2],
      [t.url, "a:b", "a:c"],
      [t.set(t.int), [1], [2]],
    ]) {
      const list = member(t.check(t.array(type), { unique: true }));
      expect(list.read([one, other])).toHaveLength(2);
      expect(failure(() => list.read([one, one])).code).toBe("constraint");
    }
  });

  test("a rule across members lands on one of them, under its wire name", () => {
    class Signup {}
    define(Signup, { password: t.string, oneMore: t.string });
    const Checked = t.check(Signup, {
      test: (form) => form.password === form.oneMore,
      at: "oneMore",
      message: "They differ",
    });
    const { read, write } = make(t.array(Checked), { naming: "snake_case" });
    const expected = { path: [0, "one_more"], expected: "They differ" };
    expect(failure(() => read([{ password: "a", one_more: "b" }]))).toMatchObject(expected);
    expect(failure(() => write([{ password: "a", oneMore: "b" }]))).toMatchObject(expected);
  });
});
