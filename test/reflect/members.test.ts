import { field, model, t } from "typetape";
import {
  annotate,
  attribute,
  findTypes,
  ReflectionError,
  reflect,
  signature,
} from "typetape/reflect";
import { expect, test } from "vitest";
import { failure } from "../support/errors.js";

const column = attribute<{ title: string; width?: number }>("column");
const secret = attribute("secret", { inherited: false });
const table = attribute<string>("table");

@table("accounts")
@secret()
@model()
class Account {
  @column({ title: "Owner" }) @field(t.string) owner = "";
  @secret() @field(t.check(t.int, { min: 0 })) #balance = 0;
  @column({ title: "Note" }) note = "";
  @column({ title: "Balance", width: 9 }) get balance() {
    return this.#balance;
  }
  @field(t.boolean) accessor open = true;
  @signature({ amount: t.int }, t.int) deposit(amount) {
    this.#balance += amount;
    return this.#balance;
  }
  @secret() #audit() {
    return "audited";
  }
  describe(_a, _b) {
    return `account, ${this.#audit()}`;
  }
  static rate = 2;
  static named(owner) {
    return Object.assign(new Account(), { owner });
  }
}

@model()
class Savings extends Account {
  @column({ title: "Saver" }) override owner = "";
  override describe() {
    return "savings";
  }
}

const names = (members) => members.map(({ name }) => name);
const account = reflect(Account);
const savings = reflect(Savings);

test("lists members by kind, with a predicate", () => {
  expect(names(account.fields())).toEqual(["owner", "#balance", "note", "rate"]);
  expect(names(account.properties())).toEqual(["open", "balance"]);
  expect(names(account.methods()).sort()).toEqual(["#audit", "deposit", "describe", "named"]);
  expect(names(savings.members((member) => !member.isInherited))).toEqual(["owner", "describe"]);
  expect(names(reflect(t.object({ a: t.int })).fields())).toEqual(["a"]);
});

test("a member tells what it is", () => {
  const facts = ({
    kind,
    type,
    declaringType,
    isStatic,
    isPrivate,
    isInherited,
    isReadable,
    isWritable,
  }) =>
    [
      kind,
      type?.name,
      declaringType.name,
      ...Object.entries({ isStatic, isPrivate, isInherited, isReadable, isWritable }).flatMap(
        ([name, is]) => (is ? name : []),
      ),
    ].join(" ");
  expect(
    ["#balance", "balance", "open", "rate", "deposit"].map((name) => facts(savings.member(name))),
  ).toEqual([
    "field int Account isPrivate isInherited isReadable isWritable",
    "property  Account isInherited isReadable",
    "property boolean Account isInherited isReadable isWritable",
    "field  Account isStatic isInherited isReadable isWritable",
    "method int Account isInherited isReadable",
  ]);
});

test("backing fields, by a convention that can be set", () => {
  expect(names(account.fields((each) => each.isBackingField()))).toEqual(["#balance"]);
  @model()
  class Old {
    @field(t.int) m_size = 0;
    get size() {
      return this.m_size;
    }
  }
  expect(
    [undefined, (name) => `m_${name}`].map((rule) =>
      reflect(Old).member("m_size").isBackingField(rule),
    ),
  ).toEqual([false, true]);
});

test("member throws on none or several; findMember and hasMember do not on none", () => {
  expect(() => account.member("ownr")).toThrow(
    new ReflectionError('Account has no member "ownr"; the nearest is "owner"'),
  );
  expect(() => account.member(() => false)).toThrow("Account has no such member");
  for (const find of ["member", "findMember"])
    expect(() => account[find]((each) => each.isPrivate)).toThrow(
      "several such members: #balance, #audit",
    );
  expect([
    account.findMember("constructor"),
    account.hasMember("toString"),
    account.hasMember((each) => each.isPrivate),
  ]).toEqual([undefined, false, true]);
});

test("signatures", () => {
  expect(["deposit", "describe"].map((name) => String(account.member(name).signature))).toEqual([
    "deposit(amount: int): int",
    "describe(arg0, arg1)",
  ]);
  expect(savings.member("describe").signature.parameterCount).toBe(0);
  @model({ construct: ["x"] })
  class Point {
    @field(t.number) x;
    constructor(x) {
      this.x = x;
    }
  }
  @signature({ item: t.param("T") })
  @model({ params: ["T"] })
  class Box {
    constructor(readonly item) {}
  }
  expect(
    [Point, t.generic(Box, t.date), Map].map((type) => String(reflect(type).constructorSignature)),
  ).toEqual(["new Point(x: number)", "new Box<Date>(item: Date)", "new Map()"]);
});

test("accessors and methods of an undecorated class", () => {
  const map = reflect(Map);
  expect([
    map.member("size").kind,
    map.get(new Map([[1, 2]]), "size"),
    map.invoke(new Map([[1, 2]]), "get", 1),
  ]).toEqual(["property", 1, 2]);
});

test("get and set, on fields, private fields, accessors and statics alike", () => {
  const saver = new Savings();
  for (const [name, value] of [
    ["owner", "Ada"],
    ["#balance", 5],
    ["open", false],
    ["note", 1],
  ]) {
    savings.set(saver, name, value);
    expect(savings.get(saver, name)).toBe(value);
  }
  expect([saver.balance, savings.get(undefined, "rate")]).toEqual([5, 2]);
});

test("what cannot be done throws, or is returned by the other form", () => {
  const mine = new Account();
  expect(failure(() => account.set(mine, "#balance", -1))).toMatchObject({
    code: "constraint",
    path: ["#balance"],
  });
  expect(() => account.set(mine, "balance", 1)).toThrow("Account.balance cannot be set");
  expect(() => account.get({}, "#balance")).toThrow(
    "Account.#balance needs an instance of Account, not object",
  );
  expect([account.tryGet(mine, "balance"), account.trySet(mine, "owner", "a")]).toEqual([
    { ok: true, value: 0 },
    { ok: true, value: undefined },
  ]);
  for (const result of [
    account.tryGet(mine, "nope"),
    account.trySet(mine, "owner", 1),
    account.member("balance").trySet(mine, 1),
  ])
    expect(result).toMatchObject({ ok: false, error: expect.any(Error) });
  expect(mine.owner).toBe("a");
});

test("invokes inherited, overridden, private and static methods", () => {
  const saver = new Savings();
  expect([
    savings.invoke(saver, "deposit", 3),
    account.invoke(saver, "describe"),
    savings.invoke(saver, "#audit"),
  ]).toEqual([3, "savings", "audited"]);
  expect(savings.invoke(undefined, "named", "Ada").owner).toBe("Ada");
  expect(() => account.invoke(saver, "owner")).toThrow("Account.owner is not a method");
});

test("creates instances, with the constructor or without", () => {
  expect(reflect(Set).create([1])).toEqual(new Set([1]));
  const bare = account.createUninitialized();
  expect([bare instanceof Account, Object.keys(bare)]).toEqual([true, []]);
  @model({ abstract: true })
  class Vague {}
  expect(() => reflect(Vague).create()).toThrow("Vague is abstract");
  expect(() => reflect(t.int).create()).toThrow("int is not a class");
});

test("attributes are queried by attribute, value, kind and name", () => {
  const titles = (found) => found.map(({ member, value }) => `${member.name}: ${value.title}`);
  expect(titles(savings.membersWith(column))).toEqual([
    "owner: Saver",
    "balance: Balance",
    "note: Note",
  ]);
  expect(titles(account.membersWith(column, ({ width }) => width > 5))).toEqual([
    "balance: Balance",
  ]);
  expect(
    titles(account.membersWith(column, (_, { kind, name }) => kind === "field" && name !== "note")),
  ).toEqual(["owner: Owner"]);
  expect(account.member("owner").attribute(column)).toEqual({ title: "Owner" });
  expect(names(account.members((each) => each.hasAttribute(secret)))).toEqual([
    "#balance",
    "#audit",
  ]);
});

test("attributes are inherited or not, and may repeat", () => {
  expect([
    savings.attribute(table),
    account.hasAttribute(secret),
    savings.hasAttribute(secret),
  ]).toEqual(["accounts", true, false]);
  expect(account.attributes().map((use) => use.attribute.name)).toEqual(["table", "secret"]);
  expect(findTypes({ attribute: table }).map(String)).toEqual(["Account", "Savings"]);
  @table("a")
  @table("b")
  class Twice {}
  expect([reflect(Twice).attributes(table), reflect(Twice).isDescribed]).toEqual([
    ["a", "b"],
    false,
  ]);
});

test("attributes without decorators, and as legacy decorators call them", () => {
  class Plain {
    a = 0;
    static make() {}
  }
  expect(reflect(Plain).membersWith(column)).toEqual([]);
  annotate(annotate(Plain, table("plain")), "a", column({ title: "A" }));
  column({ title: "B" })(Plain.prototype, "b");
  secret()(Plain, "make");
  table("legacy")(Plain);
  expect(
    reflect(Plain)
      .membersWith(column)
      .map(({ value }) => value.title),
  ).toEqual(["A", "B"]);
  expect([
    reflect(Plain).attributes(table).sort(),
    reflect(Plain).member("make").hasAttribute(secret),
  ]).toEqual([["legacy", "plain"], true]);
});
