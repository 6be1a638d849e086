import { field, model, t } from "typetape";
import { json } from "typetape/json";

@model()
class Person {
  @field(t.string, { name: "full_name" }) name = "";
}

@model()
class User extends Person {
  @field(t.bigint) id!: bigint;
  @field(t.string) get initial(): string {
    return this.name.charAt(0);
  }
  @field(t.array(t.string)) tags: string[] = [];
}

const codec = json(t.object({ user: User }));
const value = codec.decode('{"user":{"id":9007199254740993,"full_name":"Zoë"}}');
const refused = codec.tryDecode('{"user":{"full_name":""}}');

export const result: string = [
  value.user instanceof User,
  codec.stringify(value),
  refused.ok || refused.error.path.join("."),
].join(" ");
