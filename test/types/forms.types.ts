import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { initTRPC } from "@trpc/server";
import { useForm } from "react-hook-form";
import {
  type Constraints,
  converter,
  define,
  field,
  type Infer,
  model,
  type Type,
  type TypeLike,
  t,
} from "typetape";
import { json } from "typetape/json";
import { type PlainOptions, plain } from "typetape/plain";

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function same<A, B>(...proof: Same<A, B> extends true ? [] : [never]): void;

const Role = t.enum(["user", "admin"]);
const User = t.object({
  name: t.string,
  joined: t.date,
  role: t.field(Role, { default: "user" }),
  login: t.field(t.string, { name: "handle", aliases: ["nick"] }),
  home: t.optional(t.object({ city: t.string })),
});

@model()
class Member {
  @field(t.string) name!: string;
  @field(t.epochSeconds) joined!: Date;
  @field(t.string, { name: "handle" }) login = "";
  @field(t.optional(t.int)) age?: number;
  greet(): void {}
}

// Members and values
same<typeof User.shape.joined, typeof t.date>();
same<typeof Role.values, readonly ("user" | "admin")[]>();

// Derived types
const Picked = t.pick(User, ["name", "home"]);
same<Infer<typeof Picked>, { name: string; home?: { city: string } }>();
const Omitted = t.omit(User, ["name", "login", "home"]);
same<Infer<typeof Omitted>, { joined: Date; role: "user" | "admin" }>();
const Patch = t.partial(Omitted);
same<Infer<typeof Patch>, { joined?: Date; role?: "user" | "admin" }>();
const Whole = t.required(Picked);
same<Infer<typeof Whole>, { name: string; home: { city: string } }>();
const More = t.extend(t.extend(Omitted, { role: t.int, kind: t.string }), t.pick(User, ["name"]));
same<Infer<typeof More>, { joined: Date; role: number; kind: string; name: string }>();
// @ts-expect-error: no such member
t.pick(User, ["nmae"]);

const MemberPatch = t.partial(t.omit(Member, ["login"]));
same<Infer<typeof MemberPatch>, { name?: string; joined?: Date; age?: number }>();
const Aged = t.extend(t.required(t.pick(Member, ["age"])), { note: t.optional(t.string) });
same<Infer<typeof Aged>, { age: number; note?: string }>();
class Update extends MemberPatch {
  @field(t.int) revision = 0;
}
same<Update["name"], string | undefined>();
// @ts-expect-error: a method is no member
t.pick(Member, ["greet"]);

// Unions
const Either = t.firstOf([t.email, t.oneOrMany(t.int)]);
same<Infer<typeof Either>, string | number[]>();

// tRPC
const { router, procedure } = initTRPC.create();
const options: PlainOptions = {};
const caller = router({
  user: procedure.input(plain(User)).query(({ input }) => input.joined.getTime()),
  member: procedure.input(plain(Member)).query(({ input }) => input.greet()),
  coerced: procedure.input(plain(t.object({ n: t.int }), { coerce: true })).query(() => 1),
  converted: procedure
    .input(
      plain(t.object({ at: t.field(t.date, { converter: converter(t.date, t.epochSeconds) }) })),
    )
    .query(() => 1),
  snake: procedure.input(plain(t.object({ aB: t.int }), { naming: "snake_case" })).query(() => 1),
  any: procedure.input(plain(User, options)).query(() => 1),
  wide: procedure
    .input(
      plain(
        t.object({
          at: t.epochSeconds,
          ids: t.set(t.bigint),
          by: Member,
          rest: t.field(t.record(t.int), { rest: true }),
        }),
      ),
    )
    .query(() => 1),
}).createCaller({});
caller.user({ name: "a", joined: "2024-02-29", handle: "a" });
caller.user({ name: "a", joined: new Date(), nick: "a", role: "admin", home: undefined });
caller.member({ name: "a", joined: 1, handle: "a" });
caller.member(new Member());
caller.coerced({ n: "1" });
caller.converted({ at: 5 });
caller.snake({ a_b: 1 });
caller.any({ NAME: "a" });
caller.wide({ at: 1, ids: ["1", 2], by: { name: "a" }, other: 1 });
// @ts-expect-error: a misspelled key
caller.user({ name: "a", joined: "", rol: "admin" });
// @ts-expect-error: further in
caller.user({ name: "a", joined: "", home: { city: "a", cty: "a" } });
// @ts-expect-error: a wrong value
caller.user({ name: 1, joined: "" });
// @ts-expect-error: a misspelled key of a class
caller.member({ nmae: "a", joined: 1 });
caller.member({ nam: "a", joined: 1 });
// @ts-expect-error: a misspelled key under coerce
caller.coerced({ m: 1 });

// react-hook-form
const form = useForm({
  resolver: standardSchemaResolver(plain(User)),
  defaultValues: { name: "" },
});
form.register("home.city");
// @ts-expect-error: no such field
form.register("nmae");
form.handleSubmit((user) => same<typeof user, Infer<typeof User>>());
useForm({ resolver: standardSchemaResolver(plain(Member, { coerce: true })) }).handleSubmit(
  (member) => member.greet(),
);
useForm({ resolver: standardSchemaResolver(plain(Member)) }).register("name");
useForm({
  resolver: standardSchemaResolver(
    plain(t.check(User, { test: ({ name }) => name !== "", at: "name" })),
  ),
});

useForm({ resolver: standardSchemaResolver(plain(User, { coerce: true })) }).formState.errors.home
  ?.city;

// Static checks
export class Wrong {
  // @ts-expect-error: t.date is the type
  @field(Date) at!: Date;
  @field<TypeLike<Date>>(Date) converted!: Date;
}
// @ts-expect-error: a pattern is for strings
t.check(t.int, { pattern: /a/ });
// @ts-expect-error: min is for numbers
t.check(t.optional(t.string), { min: 1 });
// @ts-expect-error: no such constraint
t.check(t.date, { min: new Date(), mni: 1 });
declare const loose: Type;
declare const constraints: Constraints<number>;
t.check(loose, { minLength: 1 });
t.check(t.int, constraints);
t.check(t.date, { min: new Date(), test: (date) => date.getDay() > 0 });
export const filled = <S extends TypeLike<string>>(type: S) => t.check(type, { minLength: 1 });
export const tested = <S extends TypeLike>(type: S) => t.check(type, { test: () => true });
export const fieldOf = <S extends TypeLike>(type: S) => field(type);

// Branded and read-only types
type UserId = string & { readonly brand: unique symbol };
interface Account {
  readonly id: UserId;
  readonly friends: readonly UserId[];
}
const UserId = t.brand<UserId>(t.uuid);
const Account: Type<Account> = t.object({
  id: UserId,
  friends: t.field(t.array(UserId), { default: [] as readonly UserId[] }),
});
json(Account).encode(json(Account).decode(""));
// @ts-expect-error: a number is no string
t.brand<UserId>(t.int);
export class Branded {
  @field(t.uuid) id!: UserId;
  @field(t.array(UserId)) friends!: readonly UserId[];
  // @ts-expect-error: a brand does not make a literal of a string
  @field(t.string) role!: "a" | "b";
}
define(Branded, { id: t.string });
