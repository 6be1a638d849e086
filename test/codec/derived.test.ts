import { field, model, t } from "typetape";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

const Plain = t.object({
  id: t.field(t.int, { readOnly: true, default: 0 }),
  name: t.field(t.check(t.string, { minLength: 1 }), { name: "full_name" }),
  role: t.field(t.enum(["user", "admin"]), { default: "user" }),
  age: t.check(t.optional(t.int), { min: 0 }),
});

@model()
class Base {
  @field(t.int, { readOnly: true }) id = 0;
}

@model()
class Classy extends Base {
  @field(t.check(t.string, { minLength: 1 }), { name: "full_name" }) name!: string;
  @field(t.enum(["user", "admin"])) role = "user";
  @field(t.check(t.optional(t.int), { min: 0 })) age?: number;
}

describeBehaviour("derived types", (make, { isText }) => {
  for (const [kind, User] of [
    ["t.object", Plain],
    ["a class", Classy],
  ]) {
    const read = (type, wire) => ({ ...make(type).read(wire) });

    test(`pick and omit of ${kind} keep the members' options and defaults`, () => {
      expect(read(t.pick(User, ["name", "role"]), { full_name: "a", age: 1 })).toStrictEqual({
        name: "a",
        role: "user",
      });
      expect(read(t.omit(User, ["name"]), { id: 5, age: 1 })).toStrictEqual({
        id: 0,
        role: "user",
        age: 1,
      });
      expect(failure(() => read(t.pick(User, ["age"]), { age: -1 })).code).toBe("constraint");
    });

    test(`a partial value of ${kind} changes only what was sent`, () => {
      const stored = { id: 7, name: "a", role: "admin", age: 1 };
      expect({ ...stored, ...read(t.partial(User), { id: 1, age: 2 }) }).toStrictEqual({
        ...stored,
        age: 2,
      });
      expect(make(t.partial(User)).write({ name: "b" })).toEqual({ full_name: "b" });
    });

    test(`required and extend of ${kind}`, () => {
      expect(failure(() => read(t.required(User), { full_name: "a" })).code).toBe("missing");
      expect(failure(() => read(t.required(User), { full_name: "a", age: -1 })).code).toBe(
        "constraint",
      );
      const Name = t.pick(User, ["name"]);
      expect(
        read(t.extend(Name, { kind: t.int, name: t.int }), { kind: 1, name: 2 }),
      ).toStrictEqual({ name: 2, kind: 1 });
      for (const other of [Plain, Classy])
        expect(read(t.extend(Name, t.pick(other, ["role"])), { full_name: "a" })).toStrictEqual({
          name: "a",
          role: "user",
        });
    });
  }

  test("a computed member need not be there", () => {
    class Named {
      @field(t.string) name = "a";
      @field(t.string) get upper() {
        return this.name.toUpperCase();
      }
    }
    const { read, write } = make(t.omit(Named, []));
    expect(write(read({ name: "b" }))).toEqual({ name: "b" });
  });

  test("a derived class can be extended", () => {
    class Update extends t.partial(t.omit(Classy, ["id"])) {
      @field(t.int) revision = 1;
    }
    const update = make(Update).read({ age: 2 });
    expect([update.constructor, { ...update }]).toEqual([Update, { revision: 1, age: 2 }]);
  });

  test("the members of a generic base keep their arguments", () => {
    @model({ params: ["T"] })
    class Box {
      @field(t.optional(t.param("T"))) value;
    }
    @model({ baseArgs: [t.int] })
    class Counted extends Box {}
    for (const type of [Counted, t.generic(Box, t.int)]) {
      expect(make(t.required(type)).read({ value: 1 }).value).toBe(1);
      expect(failure(() => make(t.required(type)).write({})).code).toBe("missing");
    }
  });

  if (isText) return;

  test("a partial value has no rest where the input had no key for it", () => {
    const Open = t.object({ a: t.int, more: t.field(t.record(t.int), { rest: true }) });
    for (const type of [t.partial(Open), t.pick(t.partial(Open), ["a", "more"])]) {
      expect(make(type).read({ a: 1 })).toStrictEqual({ a: 1 });
      expect(make(type).read({ b: 1 })).toStrictEqual({ more: { b: 1 } });
    }
  });
});

test("what cannot be derived says why", () => {
  @model()
  class Hidden {
    // biome-ignore lint/correctness/noUnusedPrivateClassMembers: a codec uses it
    @field(t.int) #secret = 1;
    @field(t.int) open = 2;
  }
  expect(badDefinition(() => t.pick(Plain, ["nmae"])).message).toBe(
    't.pick: "nmae" is no described member',
  );
  expect(badDefinition(() => t.partial(t.int)).message).toMatch("t.object or a described class");
  expect(badDefinition(() => t.partial(t.check(Plain, {}))).message).toMatch("the type inside it");
  expect(badDefinition(() => t.partial(Hidden)).message).toMatch("only Hidden can hold #secret");
  expect({ ...new (t.omit(Hidden, ["#secret"]))() }).toEqual({ open: 2 });
});
