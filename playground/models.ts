// The models to pick from. Each has the source that the page shows for it.
import { field, model, type TypeLike, t } from "typetape";

export interface Example {
  readonly record: TypeLike;
  readonly source: string;
  /** A list of records, as JSON. */
  readonly input: string;
}

@model()
class User {
  @field(t.bigint) id!: bigint;
  @field(t.string, { name: "full_name" })
  name!: string;
  @field(t.date) joined!: Date;
  @field(t.check(t.int, { min: 0 }))
  posts = 0;
}

@model({ tag: "kind", abstract: true })
abstract class Shape {}

@model({ name: "circle" })
export class Circle extends Shape {
  @field(t.number) radius = 1;
}

@model({ name: "box" })
export class Box extends Shape {
  @field(t.tuple([t.number, t.number]))
  size!: [number, number];
}

@model()
class Order {
  @field(t.enum(["open", "paid"]))
  status!: "open" | "paid";
  @field(t.decimal) total!: string;
  @field(t.map(t.string, t.int))
  items!: Map<string, number>;
  @field(t.set(t.string))
  tags = new Set<string>();
}

export const EXAMPLES: Readonly<Record<string, Example>> = {
  Users: {
    record: User,
    source: `@model()
class User {
  @field(t.bigint) id!: bigint;
  @field(t.string, { name: "full_name" })
  name!: string;
  @field(t.date) joined!: Date;
  @field(t.check(t.int, { min: 0 }))
  posts = 0;
}

const codec = json(t.array(User));`,
    input: `[{"id":9007199254740993,"full_name":"Ada","joined":"2024-02-29","posts":12},
      {"id":2,"full_name":"Zoë","joined":"2025-06-01T09:30:00Z"}]`,
  },
  Shapes: {
    record: Shape,
    source: `@model({ tag: "kind", abstract: true })
abstract class Shape {}

@model({ name: "circle" })
class Circle extends Shape {
  @field(t.number) radius = 1;
}

@model({ name: "box" })
class Box extends Shape {
  @field(t.tuple([t.number, t.number]))
  size!: [number, number];
}

const codec = json(t.array(Shape));`,
    input: '[{"kind":"circle","radius":2.5},{"kind":"box","size":[3,4]}]',
  },
  Orders: {
    record: Order,
    source: `@model()
class Order {
  @field(t.enum(["open", "paid"]))
  status!: "open" | "paid";
  @field(t.decimal) total!: string;
  @field(t.map(t.string, t.int))
  items!: Map<string, number>;
  @field(t.set(t.string))
  tags = new Set<string>();
}

const codec = json(t.array(Order));`,
    input: '[{"status":"paid","total":19.90,"items":{"tea":2,"cup":1},"tags":["gift"]}]',
  },
};
