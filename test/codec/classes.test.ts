import { define, field, model, t } from "typetape";
import { expect, test } from "vitest";
import { failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

@model()
class User {
  @field(t.int) id!: number;
  @field(t.string, { name: "full_name" }) name!: string;
  @field(t.array(t.string)) tags: string[] = [];
  @field(t.optional(t.lazy(() => User))) manager?: User;
}

@model()
class Admin extends User {
  @field(t.int) level = 1;
  @field(t.string, { name: "login" }) override name = "root";
}

@model()
class Account {
  @field(t.int) first = 0;
  @field(t.string) accessor owner = "";
  @field(t.int) #pin = 0;
  #celsius = 0;
  @field(t.number)
  get celsius() {
    return this.#celsius;
  }
  set celsius(value) {
    this.#celsius = value;
  }
  @field(t.number)
  get kelvin() {
    return this.#celsius + 273;
  }
  @field(t.int) last = 0;
  hasPin(pin) {
    return this.#pin === pin;
  }
}

describeBehaviour("classes", (make) => {
  test("decodes nested instances, with initial values for absent members", () => {
    const user = make(User).read({
      id: 1,
      full_name: "A",
      manager: { id: 2, full_name: "B", tags: ["x"] },
    });
    expect(user).toBeInstanceOf(User);
    expect(user.manager).toBeInstanceOf(User);
    expect(user).toEqual({
      id: 1,
      name: "A",
      tags: [],
      manager: { id: 2, name: "B", tags: ["x"] },
    });
  });

  test("a member with no initial value is required, under its wire name", () => {
    const error = failure(() => make(User).read({ id: 1, full_name: "A", manager: { id: 2 } }));
    expect(error).toMatchObject({
      code: "missing",
      path: ["manager", "full_name"],
      expected: "string",
    });
    expect(failure(() => make(User).write(new User()))).toMatchObject({
      code: "missing",
      path: ["id"],
    });
  });

  test("inherited members come first, and one declared again keeps its place", () => {
    const admin = make(Admin).read({ id: 1 });
    expect(admin).toBeInstanceOf(Admin);
    expect(Object.entries(make(Admin).write(admin))).toEqual([
      ["id", 1],
      ["login", "root"],
      ["tags", []],
      ["level", 1],
    ]);
    expect(Object.keys(make(User).write(admin))).toEqual(["id", "full_name", "tags"]);
  });

  test("a subclass with no decorators has its base's members", () => {
    class Guest extends User {}
    expect(make(Guest).read({ id: 1, full_name: "A" })).toBeInstanceOf(Guest);
  });

  test("private fields and accessors, in source order; a lone getter is only written", () => {
    const account = make(Account).read({ owner: "A", pin: 7, celsius: 20, kelvin: 0 });
    expect([account.owner, account.hasPin(7), account.celsius]).toEqual(["A", true, 20]);
    expect(JSON.stringify(make(Account).write(account))).toBe(
      '{"first":0,"owner":"A","pin":7,"celsius":20,"kelvin":293,"last":0}',
    );
  });

  test("a look-alike object is written, unless the class has private members", () => {
    expect(make(User).write({ id: 1, name: "A", tags: [] })).toEqual({
      id: 1,
      full_name: "A",
      tags: [],
    });
    expect(failure(() => make(Account).write({}))).toMatchObject({
      code: "type",
      expected: "Account",
    });
  });

  test("define describes a class without decorators, also a frozen one", () => {
    class Point {
      x = 0;
      y;
    }
    define(Object.freeze(Point), { x: t.number, y: t.field(t.number, { name: "Y", default: 5 }) });
    expect(make(Point).read({})).toStrictEqual(Object.assign(new Point(), { y: 5 }));
    expect(
      make(Point).write(
        new (class extends Point {
          y = 2;
        })(),
      ),
    ).toEqual({ x: 0, Y: 2 });
  });

  test("no two instances share a default", () => {
    const initial = {
      list: [new Date(0)],
      map: new Map([["a", new Set([1])]]),
      bytes: Uint8Array.of(1),
    };
    const Shape = t.object({
      list: t.array(t.date),
      map: t.map(t.string, t.set(t.int)),
      bytes: t.bytes,
    });
    let serial = 0;
    const { read } = make(
      t.object({
        a: t.field(Shape, { default: initial }),
        n: t.field(t.int, { default: () => ++serial }),
      }),
    );
    const [first, second] = [read({}), read({})];
    expect([first, second]).toStrictEqual([
      { a: initial, n: 1 },
      { a: initial, n: 2 },
    ]);
    expect(first.a.list[0]).not.toBe(second.a.list[0]);
    expect(first.a.map.get("a")).not.toBe(second.a.map.get("a"));
    expect(first.a.bytes.buffer).not.toBe(second.a.bytes.buffer);
  });
});
