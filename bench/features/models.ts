// The simple model, and the same with one feature each.
import { field, model, t } from "typetape";

const strings = t.array(t.string);

@model()
export class Simple {
  @field(t.int) id!: number;
  @field(t.string) name!: string;
  @field(t.string) email!: string;
  @field(strings) tags!: string[];
}

@model()
export class Bounded {
  @field(t.check(t.int, { min: 0 })) id!: number;
  @field(t.check(t.string, { minLength: 1, maxLength: 100 })) name!: string;
  @field(t.check(t.string, { minLength: 3, maxLength: 254 })) email!: string;
  @field(t.check(strings, { maxLength: 10 })) tags!: string[];
}

@model()
export class Patterned {
  @field(t.int) id!: number;
  @field(t.string) name!: string;
  @field(t.check(t.string, { pattern: /^[^@\s]+@[^@\s]+$/ })) email!: string;
  @field(strings) tags!: string[];
}

@model()
export class EmptyRest {
  @field(t.int) id!: number;
  @field(t.string) name!: string;
  @field(t.string) email!: string;
  @field(strings) tags!: string[];
  @field(t.record(t.unknown), { rest: true }) extra!: Record<string, unknown>;
}

/** The email is no member, and goes to the rest. */
@model()
export class UsedRest {
  @field(t.int) id!: number;
  @field(t.string) name!: string;
  @field(strings) tags!: string[];
  @field(t.record(t.unknown), { rest: true }) extra!: Record<string, unknown>;
}

@model({ construct: ["id", "name", "email", "tags"] })
export class Constructed {
  @field(t.int) readonly id: number;
  @field(t.string) readonly name: string;
  @field(t.string) readonly email: string;
  @field(strings) readonly tags: string[];

  constructor(id: number, name: string, email: string, tags: string[]) {
    this.id = id;
    this.name = name;
    this.email = email;
    this.tags = tags;
  }
}

@model()
export class Converted {
  @field(t.convert(t.int, { decode: (id) => id - 1, encode: (index) => index + 1 })) id!: number;
  @field(t.string) name!: string;
  @field(t.string) email!: string;
  @field(strings) tags!: string[];
}

@model()
export class Dated {
  @field(t.epochSeconds) id!: Date;
  @field(t.string) name!: string;
  @field(t.string) email!: string;
  @field(strings) tags!: string[];
}

@model()
export class WithSet {
  @field(t.int) id!: number;
  @field(t.string) name!: string;
  @field(t.string) email!: string;
  @field(t.set(t.string)) tags!: Set<string>;
}

@model()
export class WithMap {
  @field(t.int) id!: number;
  @field(t.string) name!: string;
  @field(t.string) email!: string;
  @field(t.map(t.string, t.string)) tags!: Map<string, string>;
}

@model()
export class Private {
  @field(t.int) #id!: number;
  @field(t.string) #name!: string;
  @field(t.string) #email!: string;
  @field(strings) #tags!: string[];

  toString(): string {
    return `${this.#id} ${this.#name} <${this.#email}> ${this.#tags}`;
  }
}

function requireId({ id }: Hooked): void {
  if (id === 0) throw new Error("The id is not set");
}

@model({ afterDecode: requireId, beforeEncode: requireId })
export class Hooked {
  @field(t.int) id!: number;
  @field(t.string) name!: string;
  @field(t.string) email!: string;
  @field(strings) tags!: string[];
}

@model()
class Contact {
  @field(t.string) name!: string;
  @field(t.string) email!: string;
}

@model()
export class Flattened {
  @field(t.int) id!: number;
  @field(Contact, { flatten: true }) contact!: Contact;
  @field(strings) tags!: string[];
}
