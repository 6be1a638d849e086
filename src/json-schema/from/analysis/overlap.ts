// Proofs that no value has two forms. Where none is found, the forms count as overlapping.
import type { Constant, Constraints } from "../../../types/type.js";
import { kindOf } from "../schema.js";
import { type Form, type FormOf, type Shape, wireKindsOf } from "../shape.js";

/** How far into two values a difference is looked for. */
const DEEPEST = 4;

type Keyed = FormOf<"object" | "record">;
type Listed = FormOf<"array" | "tuple">;

function boundsOf({ checks }: Form): Constraints {
  return checks?.[0] ?? {};
}

function lengthsOf(form: Form): [number, number] {
  const { minLength = 0, maxLength = Infinity } = boundsOf(form);
  return form.kind === "tuple" ? [form.items.length, form.items.length] : [minLength, maxLength];
}

function liesBelow(a: Constraints, b: Constraints): boolean {
  const [high, low] = [a.max ?? a.lessThan ?? Infinity, b.min ?? b.greaterThan ?? -Infinity];
  return high < low || (high === low && (a.max === undefined || b.min === undefined));
}

function mayHold(form: Form, value: Constant): boolean {
  if (form.kind === "constants") return form.values.includes(value);
  if (form.kind !== kindOf(value)) return false;
  if (typeof value === "string") {
    const [[min, max], { length }] = [lengthsOf(form), [...value]];
    const patterns = (form.checks ?? []).flatMap(({ pattern }) => pattern ?? []);
    return length >= min && length <= max && patterns.every((pattern) => pattern.test(value));
  }
  if (typeof value !== "number") return true;
  const point = { min: value, max: value };
  return !liesBelow(point, boundsOf(form)) && !liesBelow(boundsOf(form), point);
}

/** Undefined where it may be anything, and no forms where the key is refused. */
function under(form: Keyed, key: string): Pick<Shape, "forms"> | undefined {
  if (form.kind === "record") return form.value;
  const part = form.members.get(key)?.shape ?? form.others;
  return part === "dropped" ? undefined : part === "refused" ? { forms: [] } : part;
}

export class Overlaps {
  constructor(readonly spend: (steps: number) => void) {}

  /** A near difference is looked for first, since most objects differ in a tag. */
  areDisjoint(a: Form, b: Form): boolean {
    return this.#forms(a, b, 1) || this.#forms(a, b, DEEPEST);
  }

  #shapes(a: Pick<Shape, "forms">, b: Pick<Shape, "forms"> | undefined, depth: number): boolean {
    if (!b) return false;
    return a.forms.every((x) => b.forms.every((y) => this.#forms(x, y, depth)));
  }

  #forms(a: Form, b: Form, depth: number): boolean {
    if (a === b) return false;
    this.spend(1 / 8);
    if (a.kind === "constants") {
      this.spend((a.values.length * (b.kind === "constants" ? b.values.length : 8)) / 64);
      return !a.values.some((value) => mayHold(b, value));
    }
    if (b.kind === "constants") return this.#forms(b, a, depth);
    const [kind] = wireKindsOf(a);
    if (kind !== wireKindsOf(b)[0]) return true;
    if (kind === "number")
      return liesBelow(boundsOf(a), boundsOf(b)) || liesBelow(boundsOf(b), boundsOf(a));
    const [[minA, maxA], [minB, maxB]] = [lengthsOf(a), lengthsOf(b)];
    if (maxA < minB || maxB < minA) return true;
    if (depth === 0) return false;
    if (kind === "array")
      return this.#lists(a as Listed, b as Listed, Math.max(minA, minB), depth - 1);
    return (
      kind === "object" &&
      (this.#keys(a as Keyed, b as Keyed, depth - 1) ||
        this.#keys(b as Keyed, a as Keyed, depth - 1))
    );
  }

  #lists(a: Listed, b: Listed, length: number, depth: number): boolean {
    const item = (form: Listed, index: number): Shape =>
      form.kind === "tuple" ? form.items[index] : form.element;
    const count = a.kind === "tuple" || b.kind === "tuple" ? length : Math.min(length, 1);
    for (let index = 0; index < count; index++)
      if (this.#shapes(item(a, index), item(b, index), depth)) return true;
    return false;
  }

  /** Whether `a` requires a member that `b` cannot have. */
  #keys(a: Keyed, b: Keyed, depth: number): boolean {
    if (a.kind === "record") return false;
    for (const { key, shape, isRequired } of a.members.values()) {
      this.spend(1 / 8);
      if (isRequired && this.#shapes(shape, under(b, key), depth)) return true;
    }
    return false;
  }
}
