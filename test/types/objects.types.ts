import { field, model, t } from "typetape";
import {
  accessor,
  applyDiff,
  changeType,
  copyWith,
  diff,
  getPath,
  mapTo,
  pluck,
  select,
  setPath,
  sortBy,
} from "typetape/objects";
import { attribute, defineClass, defineInterface, implementing, reflect } from "typetape/reflect";
import { expectTypeOf } from "vitest";

declare class Person {
  name: string;
  job: { address?: { city: string } } | null;
  items: { price: number }[];
  homes: Map<number, { city: string }>;
  extra: Record<string, unknown>;
  shape: { radius: number } | { side: number };
}
declare const person: Person;

expectTypeOf(getPath(person, "name")).toEqualTypeOf<string>();
expectTypeOf(getPath(person, "job.address.city")).toEqualTypeOf<string | undefined>();
expectTypeOf(getPath(person, "items[2].price")).toEqualTypeOf<number | undefined>();
expectTypeOf(getPath(person, "homes[1].city")).toEqualTypeOf<string | undefined>();
expectTypeOf(getPath(person, "shape.side")).toEqualTypeOf<number | undefined>();
expectTypeOf(getPath(person, "extra.a.b")).toBeUnknown();
expectTypeOf(getPath(person, "name" as string)).toBeUnknown();
expectTypeOf(accessor(Person, "items.length").get(person)).toEqualTypeOf<number>();
expectTypeOf(pluck([person], "name")).toEqualTypeOf<string[]>();
expectTypeOf(select([person], { who: "name" })).toEqualTypeOf<{ who: string }[]>();
expectTypeOf(changeType("1", t.nullable(t.int))).toEqualTypeOf<number | null>();
expectTypeOf(getPath(person, "homes.size")).toEqualTypeOf<number>();
expectTypeOf(applyDiff(person, diff(person, person, { ignore: ["name"] }))).toEqualTypeOf<Person>();
setPath(person, "job.address.city", "Bath");
sortBy([person], ["name", { descending: "items.length" }]);
mapTo(Person, { title: "" }, { members: { name: (source) => source.title } });

// @ts-expect-error no such member
getPath(person, "job.adress.city");
// @ts-expect-error no such member of an element
accessor(Person, "items[0].cost");
// @ts-expect-error a value of another type
setPath(person, "name", 1);
// @ts-expect-error no such member
pluck([person], "nme");
// @ts-expect-error no such member
sortBy([person], ["name", "nme"]);
// @ts-expect-error no such member
select([person], { who: "nme" });
// @ts-expect-error no such member
copyWith(person, { nme: "" });
// @ts-expect-error no such member of the target
mapTo(Person, {}, { members: { nme: "a" } });

const column = attribute<{ title: string }>("column");
const key = attribute("key");
const Named = defineInterface<{ name: string }>("Named");

@model()
@implementing(Named)
class Row {
  @key() @column({ title: "Name" }) @field(t.string) name = "";
  // @ts-expect-error a value of another type
  @column({ title: 1 }) other = 0;
}

// @ts-expect-error it has no name
@implementing(Named)
export class Nameless {}

expectTypeOf(reflect(Row).membersWith(column)[0]?.value).toEqualTypeOf<
  { title: string } | undefined
>();
expectTypeOf(reflect(Row).create()).toEqualTypeOf<Row>();
expectTypeOf(reflect(Row).get(new Row(), "name")).toEqualTypeOf<string>();
expectTypeOf(new (defineClass("Made", { n: t.int }, { extends: Row }))().n).toEqualTypeOf<number>();
expectTypeOf(reflect(new Row()).create()).toEqualTypeOf<Row>();
