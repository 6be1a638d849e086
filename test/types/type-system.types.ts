import { converter, converterFactory, define, field, type Infer, model, t } from "typetape";
import { json } from "typetape/json";
import { plain } from "typetape/plain";
import { expectTypeOf } from "vitest";

@model()
class User {
  @field(t.int) id = 0;
}

@model({ params: ["T"] })
class Page<T> {
  @field(t.array(t.param("T"))) items: T[] = [];
  @field(t.array(t.param("T"))) pinned: readonly T[] = [];
  @field(t.param("T")) first!: T;
  @field(t.optional(t.param("T"))) last?: T;
  @field(t.map(t.string, t.param("T"))) index = new Map<string, T>();
  @field(t.optional(t.lazy(() => t.generic(Page<T>, t.param("T"))))) next?: Page<T>;
  @field(t.int) total = 0;
}

expectTypeOf(json(t.generic(Page<User>, User)).decode("")).toEqualTypeOf<Page<User>>();
expectTypeOf(
  plain(t.generic(Page<Page<Date>>, t.generic(Page<Date>, t.date))).decode({}).first.first,
).toEqualTypeOf<Date>();

const Listed = t.union([t.int, User, t.literal("a")]);
expectTypeOf<Infer<typeof Listed>>().toEqualTypeOf<number | User | "a">();
const Named = t.union({ n: t.int, user: User }, { wrap: true, fallback: t.record(t.string) });
expectTypeOf<Infer<typeof Named>>().toEqualTypeOf<number | User | Record<string, string>>();

enum Level {
  Low,
}
const Converted = t.object({
  set: t.convert(t.string, { decode: (text) => new Set(text), encode: (set) => [...set].join("") }),
  url: URL,
  level: t.enumName(Level),
  checked: t.check(t.optional(t.string), { test: (text) => text.length > 0 }),
});
expectTypeOf<Infer<typeof Converted>["set"]>().toEqualTypeOf<Set<string>>();
expectTypeOf<Infer<typeof Converted>["level"]>().toEqualTypeOf<Level>();
json(Converted).encode({ set: new Set(), url: new URL("a:b"), level: Level.Low });

@model({ construct: ["cents"], factory: (cents: number) => Money.of(cents) })
class Money {
  @field(t.int) readonly cents: number;
  private constructor(cents: number) {
    this.cents = cents;
  }
  static of(cents: number): Money {
    return new Money(cents);
  }
}
expectTypeOf(json(t.array(Money)).decode("")).toEqualTypeOf<Money[]>();

converter(Money, { wire: t.int, decode: Money.of, encode: (money) => money.cents });
converter(t.date, t.epochSeconds);
converterFactory(Page, (item) => ({
  wire: t.array(item),
  decode: (items) => Object.assign(new Page(), { items }),
  encode: (page) => page.items,
}));
converter(Money, {
  wire: t.string,
  decode: (text) => Money.of(+text),
  // @ts-expect-error it writes no string
  encode: (money) => money.cents,
});
// @ts-expect-error it reads no Money
converter(Money, { wire: t.int, decode: (cents) => cents, encode: () => 1 });
// @ts-expect-error not a type of dates
converter(t.date, t.bigintString);

@model({ afterDecode: (self: Hooked) => self.ready() })
export class Hooked {
  ready(): void {}
}

@model({ afterDecode: (self) => self.ready() })
export class Untyped {
  ready(): void {}
}

define(
  class {
    n = 0;
  },
  { n: t.int },
  { beforeEncode: (self) => expectTypeOf(self.n).toBeNumber() },
);
t.upgrade(t.object({ name: t.string }), (old) => ({ names: old.name.split(" ") }));

expectTypeOf(json(User).decodeInto(new User(), "")).toEqualTypeOf<User>();
// @ts-expect-error no such style
json(User, { naming: "snake" });
