import { type Codec, type Infer, type Type, type TypeLike, t } from "typetape";
import { json } from "typetape/json";
import { expectTypeOf } from "vitest";

enum Level {
  Low,
  High,
}
declare class User {
  id: bigint;
}

const All = t.object({
  string: t.string,
  int: t.int,
  bigint: t.bigint,
  decimal: t.decimal,
  date: t.date,
  bytes: t.bytes,
  unknown: t.unknown,
  literal: t.literal("a"),
  list: t.enum(["a", 1]),
  level: t.enum(Level),
  users: t.array(User),
  set: t.set(t.boolean),
  tuple: t.tuple([t.string, User]),
  floats: t.float64Array,
  record: t.record(t.int),
  map: t.map(t.int, User),
  nullable: t.nullable(t.string),
  optional: t.optional(t.lazy(() => User)),
  both: t.nullable(t.optional(t.int)),
  anything: t.optional(t.unknown),
  renamed: t.field(t.int, { name: "n", default: 1 }),
});

expectTypeOf<Infer<typeof All>>().branded.toEqualTypeOf<{
  string: string;
  int: number;
  bigint: bigint;
  decimal: string;
  date: Date;
  bytes: Uint8Array;
  unknown: unknown;
  literal: "a";
  list: "a" | 1;
  level: Level;
  users: User[];
  set: Set<boolean>;
  tuple: [string, User];
  floats: Float64Array;
  record: Record<string, number>;
  map: Map<number, User>;
  nullable: string | null;
  optional?: User;
  both?: number | null;
  anything?: unknown;
  renamed: number;
}>();

expectTypeOf(json(t.array(User))).toEqualTypeOf<Codec<User[]>>();
expectTypeOf<Infer<typeof User>>().toEqualTypeOf<User>();

interface Tree {
  children: Tree[];
}
const Tree: Type<Tree> = t.object({ children: t.array(t.lazy(() => Tree)) });

const result = json(Tree).tryDecode("");
if (result.ok) expectTypeOf(result.value).toEqualTypeOf<Tree>();
else expectTypeOf(result.error.line).toEqualTypeOf<number | undefined>();

// @ts-expect-error a value of another type
json(t.int).encode("1");
// @ts-expect-error a default of another type
t.field(t.int, { default: "1" });
// @ts-expect-error not a type
t.array("string");

json(t.array(t.string)).encode([] as readonly string[]);

export function unwrap<T>(data: TypeLike<T>, text: string): T {
  return json(t.object({ data })).decode(text).data;
}
