// What has been seen at one place of a sample, and the type that takes all of it.
import { parseDate } from "../../formats/plain/text-forms.js";

export type ScalarName = "string" | "boolean" | "int" | "bigint" | "number" | "decimal" | "date";

export interface Member {
  readonly shape: Shape;
  /** In XML. */
  place?: "attribute" | "text";
  isRepeated?: boolean;
  /** How many objects have it. */
  count: number;
}

export class Shape {
  hasNull = false;
  readonly scalars = new Set<ScalarName>();
  /** Of the arrays here. */
  items: Shape | undefined;
  objects = 0;
  readonly members = new Map<string, Member>();

  member(name: string): Member {
    const member = this.members.get(name) ?? { shape: new Shape(), count: 0 };
    this.members.set(name, member);
    return member;
  }

  /** Takes in all that another has seen. */
  merge(other: Shape): this {
    this.hasNull ||= other.hasNull;
    for (const scalar of other.scalars) this.scalars.add(scalar);
    if (other.items) this.items = (this.items ?? new Shape()).merge(other.items);
    this.objects += other.objects;
    for (const [name, { shape, count }] of other.members) {
      const member = this.member(name);
      member.shape.merge(shape);
      member.count += count;
    }
    return this;
  }
}

/** The kind of a JSON number. One that a double would change is a bigint or a decimal. */
export function numberKind(literal: string): ScalarName {
  const value = Number(literal);
  if (/^-?\d+$/.test(literal)) return Number.isSafeInteger(value) ? "int" : "bigint";
  return Number.isFinite(value) &&
    literal.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "").length <= 17
    ? "number"
    : "decimal";
}

export function isDate(text: string): boolean {
  return /^\d{4}-/.test(text) && !Number.isNaN(parseDate(text));
}

/** The one kind of number that holds all of these, if there are any. */
export function widestNumber(scalars: ReadonlySet<ScalarName>): ScalarName | undefined {
  if (scalars.has("decimal") || (scalars.has("bigint") && scalars.has("number"))) return "decimal";
  return (["bigint", "number", "int"] as const).find((kind) => scalars.has(kind));
}
