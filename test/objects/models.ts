import { field, model, t } from "typetape";

export enum Level {
  Low,
  High,
}

@model()
export class Address {
  @field(t.string) city!: string;
  @field(t.nullable(t.string)) zip: string | null = null;
}

@model()
export class Job {
  @field(t.optional(Address)) address?: Address;
  @field(t.decimal) pay = "0";
}

@model({ construct: ["x", "y"] })
export class Point {
  @field(t.int) readonly x: number;
  #y: number;
  @field(t.int) get y() {
    return this.#y;
  }
  constructor(x, y) {
    this.x = x;
    this.#y = y;
    Object.freeze(this);
  }
}

@model()
export class Person {
  @field(t.string) name = "";
  @field(t.int) age = 0;
  @field(t.enum(Level)) level = Level.Low;
  @field(t.nullable(t.date)) born: Date | null = null;
  @field(t.nullable(Job)) job: Job | null = null;
  @field(t.array(t.lazy(() => Person))) friends: Person[] = [];
  @field(t.map(t.int, Address)) homes = new Map<number, Address>();
  @field(t.set(t.string)) tags = new Set<string>();
  @field(t.record(t.unknown)) extra: Record<string, unknown> = {};
  @field(t.optional(Point)) spot?: Point;
  @field(t.int) #pin = 0;
  get pin() {
    return this.#pin;
  }
  withPin(pin) {
    this.#pin = pin;
    return this;
  }
}

@model({ tag: "kind", abstract: true })
export abstract class Shape {}
@model({ name: "circle" })
export class Circle extends Shape {
  @field(t.number) radius = 1;
}
@model({ name: "dot" })
export class Dot extends Shape {}

export const make = (Class, members = {}) => Object.assign(new Class(), members);

/** A person with every kind of member filled in. */
export const ada = () =>
  make(Person, {
    name: "Ada",
    age: 36,
    born: new Date(0),
    job: make(Job, { address: make(Address, { city: "London" }) }),
    friends: [make(Person, { name: "Charles" })],
    homes: new Map([[1, make(Address, { city: "Surrey" })]]),
    tags: new Set(["maths"]),
    extra: { "a.b": [1] },
    spot: new Point(1, 2),
  }).withPin(7);

/** Two people who are each other's friends. */
export function pair() {
  const first = ada();
  first.friends[0].friends.push(first);
  return first;
}
