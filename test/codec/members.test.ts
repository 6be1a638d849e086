import { field, model, t } from "typetape";
import { expect, test } from "vitest";
import { badDefinition, failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

@model()
class Audit {
  @field(t.string) by!: string;
  @field(t.int) revision = 1;
}
const flat = (type) => t.field(type, { flatten: true });
const rest = (type) => t.field(type, { rest: true });

describeBehaviour("members", (make) => {
  test("aliases are read, and the name is written", () => {
    const { read, write } = make(
      t.array(t.object({ colour: t.field(t.string, { aliases: ["color", "färg"] }) })),
    );
    expect(write(read([{ color: "a" }, { färg: "b" }, { colour: "c" }]))).toEqual([
      { colour: "a" },
      { colour: "b" },
      { colour: "c" },
    ]);
  });

  test("read-only members are never taken from the input, and write-only ones never written", () => {
    @model()
    class Login {
      @field(t.string, { readOnly: true }) role = "guest";
      @field(t.int, { readOnly: true, default: 7 }) id!: number;
      @field(t.string, { writeOnly: true }) password!: string;
    }
    const { read, write } = make(Login, { unknownFields: "error" });
    const login = read({ role: "admin", id: "x", password: "secret" });
    expect(login).toEqual({ role: "guest", id: 7, password: "secret" });
    expect(write(login)).toStrictEqual({ role: "guest", id: 7 });
    expect(failure(() => read({})).path).toEqual(["password"]);
  });

  test("a flattened object's members stand in its parent, at any depth", () => {
    const { read, write } = make(
      t.object({
        id: t.int,
        meta: flat(t.object({ audit: flat(Audit), note: t.string })),
        last: t.int,
      }),
    );
    const wire = { id: 1, by: "a", revision: 2, note: "n", last: 3 };
    const value = read(wire);
    expect(value).toEqual({ id: 1, meta: { audit: { by: "a", revision: 2 }, note: "n" }, last: 3 });
    expect(value.meta.audit).toBeInstanceOf(Audit);
    expect(JSON.stringify(write(value))).toBe(JSON.stringify(wire));
    expect(failure(() => read({ id: 1, last: 3 }))).toMatchObject({
      code: "missing",
      path: ["by"],
    });
    value.meta.audit.by = 1;
    expect(failure(() => write(value))).toMatchObject({ code: "type", path: ["by"] });
  });

  test("an optional flattened object is there where one of its members is", () => {
    const { read, write } = make(t.object({ audit: flat(t.optional(Audit)) }));
    expect(write(read({}))).toStrictEqual({});
    expect(read({})).toStrictEqual({});
    expect(failure(() => read({ revision: 2 })).path).toEqual(["by"]);
  });

  test("the rest takes unknown keys and writes them back", () => {
    const { read, write } = make(
      t.array(t.object({ extra: rest(t.record(t.unknown)), audit: flat(Audit) })),
      { unknownFields: "error" },
    );
    const wire = JSON.parse(
      '[{"a":[1,{"b":2}],"by":"x","revision":1,"__proto__":"é","extra":0},{"by":"y","revision":1}]',
    );
    const value = read(wire);
    expect(value.map(({ extra }) => Object.keys(extra))).toEqual([["a", "__proto__", "extra"], []]);
    expect(write(value)).toStrictEqual(wire);
    value[1].extra.by = "z";
    expect(failure(() => write(value))).toMatchObject({ code: "constraint", path: [1, "by"] });
  });

  test("the rest is checked by its type", () => {
    const { read } = make(t.object({ name: t.string, years: rest(t.map(t.int, t.number)) }));
    expect(read({ 2024: 1.5, name: "a" })).toEqual({ name: "a", years: new Map([[2024, 1.5]]) });
    expect(failure(() => read({ name: "a", x: 1 }))).toMatchObject({
      path: ["x"],
      expected: "a key of type int",
    });
    expect(failure(() => read({ name: "a", 1: "1" })).path).toEqual(["1"]);
  });

  test.each([
    [{ by: t.int, audit: flat(Audit) }, /both have the wire name "by"/],
    [{ a: t.int, b: t.field(t.int, { aliases: ["a"] }) }, /wire name "a"/],
    [{ a: rest(t.record(t.int)), b: rest(t.record(t.int)) }, /both take the rest/],
    [{ a: flat(t.int) }, /flatten needs/],
    [{ a: t.field(t.int, { default: "1" }) }, /its default does not fit: Expected int/],
    [{ a: rest(t.array(t.int)) }, /rest needs/],
    [{ a: t.field(t.int, { readOnly: true, writeOnly: true }) }, /cannot be both/],
  ])("members that clash are a DefinitionError (%#)", (shape, message) => {
    expect(badDefinition(() => make(t.object(shape))).message).toMatch(message);
  });

  test("an object cannot be flattened into itself", () => {
    const Loop = t.object({ self: flat(t.lazy(() => Loop)) });
    expect(badDefinition(() => make(Loop)).message).toMatch(/into itself/);
  });
});
