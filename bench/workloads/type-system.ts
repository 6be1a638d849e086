// A class hierarchy with a tag, and a generic page.
import { field, model, t } from "typetape";
import { Person, people } from "./people.js";

@model({ tag: "type", abstract: true })
export abstract class Activity {
  @field(t.int) user!: number;
  @field(t.int) at!: number;
}

@model({ name: "view" })
export class View extends Activity {
  @field(t.string) path!: string;
  @field(t.nullable(t.string)) referrer!: string | null;
}

@model({ name: "purchase" })
export class Purchase extends Activity {
  @field(t.string) sku!: string;
  @field(t.int) quantity!: number;
  @field(t.number) price!: number;
}

@model({ name: "signup" })
export class Signup extends Activity {
  @field(Person) person!: Person;
}

@model({ params: ["T"] })
export class Page<T> {
  @field(t.int) total!: number;
  @field(t.nullable(t.string)) next!: string | null;
  @field(t.array(t.param("T"))) items!: T[];
}

/** Plain activities of the three kinds, in no regular order. */
export function activities(count: number, tag: "first" | "last"): object[] {
  return people(count).map((person, index) => {
    const { id, score, address, tags } = person;
    const common = { user: id, at: 1_760_000_000 + 7 * index };
    const [type, own] = [
      [
        "view",
        {
          path: `/shop/${address.zip}`,
          referrer: tags.length > 0 ? `https://example.com/${tags[0]}` : null,
        },
      ],
      ["purchase", { sku: `SKU-${address.zip}`, quantity: 1 + tags.length, price: score }],
      ["signup", { person }],
    ][Number(address.zip) % 3] as [string, object];
    return tag === "first" ? { type, ...common, ...own } : { ...common, ...own, type };
  });
}
