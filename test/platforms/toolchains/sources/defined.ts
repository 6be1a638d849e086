import { define, t } from "typetape";
import { json } from "typetape/json";

class Person {
  name = "";
}
define(Person, { name: t.field(t.string, { name: "full_name" }) });

class User extends Person {
  id!: bigint;
  tags: string[] = [];
  get initial(): string {
    return this.name.charAt(0);
  }
}
define(User, { id: t.bigint, initial: t.string, tags: t.array(t.string) });

const codec = json(t.object({ user: User }));
const value = codec.decode('{"user":{"id":9007199254740993,"full_name":"Zoë"}}');
const refused = codec.tryDecode('{"user":{"full_name":""}}');

export const result: string = [
  value.user instanceof User,
  codec.stringify(value),
  refused.ok || refused.error.path.join("."),
].join(" ");
