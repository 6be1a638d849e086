// Records of about 150 bytes, as decorated classes.
import { field, model, t } from "typetape";
import { randomSource } from "./random.js";

@model()
export class Address {
  @field(t.string) city!: string;
  @field(t.string) zip!: string;
}

@model()
export class Person {
  @field(t.int) id!: number;
  @field(t.string) name!: string;
  @field(t.string) email!: string;
  @field(t.boolean) active!: boolean;
  @field(t.number) score!: number;
  @field(t.array(t.string)) tags!: string[];
  @field(Address) address!: Address;
}

/** A person without the list, which CSV has no form for. */
@model()
export class FlatPerson {
  @field(t.int) id!: number;
  @field(t.string) name!: string;
  @field(t.string) email!: string;
  @field(t.boolean) active!: boolean;
  @field(t.number) score!: number;
  @field(Address) address!: Address;
}

const GIVEN = ["Ana", "Bruno", "Chen", "Dmitri", "Esther", "Farid", "Grace", "Hiro", "Ingrid"];
const FAMILY = ["Silva", "Okafor", "Nguyen", "Ivanov", "Li", "Haddad", "Kowalski"];
const CITIES = ["Lisbon", "Lagos", "Hanoi", "Oslo", "San Francisco", "Kyoto"];
const TAGS = ["new", "admin", "beta", "billing", "vip"];

/** The same plain records on every run. */
export function people(count: number): Person[] {
  const { below, pick } = randomSource();
  return Array.from({ length: count }, (_, index) => {
    const given = pick(GIVEN);
    return {
      id: 10000 + index,
      name: `${given} ${pick(FAMILY)}`,
      email: `${given.toLowerCase()}${below(1000)}@example.com`,
      active: below(3) > 0,
      score: below(10000) / 100,
      tags: Array.from({ length: (index + 2) % 4 }, () => pick(TAGS)),
      address: { city: pick(CITIES), zip: String(10000 + below(90000)) },
    };
  });
}
