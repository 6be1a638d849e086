// From schemas to shapes. A shape stands for a list of schemas that all hold, so `allOf` needs no merged copy, and
// a schema that holds itself leads back to the same list.
import type { Constant } from "../../../types/type.js";
import { ownProblem } from "../judge.js";
import type { Budget } from "../limits.js";
import { hasOwnRules, isEmpty, type Kind, kindOf, type Schema } from "../schema.js";
import type { Form, Gap, Shape } from "../shape.js";
import { type Branch, branchesOf } from "./branches.js";
import { arrayForm, gapsAt, objectForm } from "./containers.js";
import { guardUnique, type Option, settleUnion } from "./exactness.js";
import { numberForm, stringForm } from "./scalars.js";

/** The steps that a new shape or form counts for. */
const MAKING = 8;

/** The schema that a mere reference stands for. */
function targetOf(schema: Schema): Schema {
  const parts = hasOwnRules(schema) ? [] : schema.all.filter((each) => !isEmpty(each));
  return parts.length === 1 ? targetOf(parts[0]) : schema;
}

function keyOf(schemas: readonly Schema[]): string {
  return String(schemas.map(({ id }) => id).sort((a, b) => a - b));
}

export class Analysis {
  readonly #shapes = new Map<string, Shape>();
  readonly #forms = new Map<string, Form | undefined>();

  /**
   * With `isForSource`, it follows what the author has meant where a schema is looser than that: one without `type`
   * is of the kinds that its keywords are for.
   */
  constructor(
    readonly budget: Budget,
    readonly isForSource: boolean,
  ) {}

  /** It is called once. */
  analyse(roots: readonly Schema[]): Shape[] {
    const shapes = roots.map((root) => this.shapeOf([root]));
    const options = new Map<Shape, Option[]>();
    // The map grows while this goes through it.
    for (const shape of this.#shapes.values()) options.set(shape, this.#fill(shape));
    for (const [shape, own] of options) {
      const spend = (steps: number): void => this.spend(steps, shape.schemas);
      if (own.length > 1) settleUnion(shape, own, spend);
      guardUnique(shape, spend);
    }
    return shapes;
  }

  spend(steps: number, schemas: readonly Schema[]): void {
    this.budget.spend(steps, schemas[0]?.pointer ?? "#");
  }

  /** It is filled later. */
  shapeOf(given: readonly Schema[]): Shape {
    const schemas = [...new Set(given.map(targetOf))].filter((each) => !isEmpty(each));
    const key = keyOf(schemas);
    let shape = this.#shapes.get(key);
    if (!shape) {
      this.spend(MAKING, schemas);
      const { name, title, description, deprecated } =
        schemas.length === 1 ? schemas[0] : ({} as Schema);
      shape = { forms: [], gaps: [], schemas, name, title, description, deprecated };
      this.#shapes.set(key, shape);
    }
    return shape;
  }

  #fill(shape: Shape): Option[] {
    const branches = branchesOf(shape.schemas, shape.schemas[0]?.pointer ?? "#", this.budget);
    const options = branches.flatMap((branch) =>
      this.#formsOf(branch, shape.gaps).map((form): Option => [form, branch]),
    );
    shape.forms = [...new Set(options.map(([form]) => form))];
    return branches.length > 1 ? options : [];
  }

  #once(label: string, schemas: readonly Schema[], make: () => Form | undefined): Form[] {
    const key = `${label} ${keyOf(schemas)}`;
    if (!this.#forms.has(key)) {
      this.spend(MAKING, schemas);
      this.#forms.set(key, make());
    }
    const form = this.#forms.get(key);
    return form ? [form] : [];
  }

  #formsOf({ schemas, kinds }: Branch, gaps: Gap[]): Form[] {
    for (const gap of gapsAt(schemas, "not", "if")) gaps.push(gap);
    const listing = schemas.find(({ values }) => values);
    if (listing) return this.#listed(listing, schemas, gaps);
    const spoken = kinds.filter((kind) => schemas.some(({ speaksOf }) => speaksOf.has(kind)));
    const isImplied = this.isForSource && spoken.length > 0 && !schemas.some((each) => each.kinds);
    return (isImplied ? spoken : kinds).flatMap((kind) => this.#ofKind(kind, schemas));
  }

  #listed({ values = [], pointer }: Schema, schemas: readonly Schema[], gaps: Gap[]): Form[] {
    this.spend(values.length * schemas.length, schemas);
    const left = values.filter((value) => !schemas.some((schema) => ownProblem(schema, value)));
    const containers = new Set(left.filter((value) => Object(value) === value).map(kindOf));
    if (containers.size > 0) gaps.push({ keyword: "enum", pointer });
    const all = [...new Set(left.filter((value) => Object(value) !== value && value !== null))];
    const hasBigint = all.some((value) => typeof value === "bigint");
    const isWide = (value: unknown): value is number | bigint =>
      hasBigint && (typeof value === "bigint" || Number.isSafeInteger(value));
    const scalars = all.filter((value) => !isWide(value));
    const only = all.filter(isWide).map(BigInt);
    const constants = (): Form | undefined =>
      scalars.length > 0 ? { kind: "constants", values: scalars as Constant[] } : undefined;
    return [
      ...this.#once(
        JSON.stringify(scalars),
        schemas.filter((each) => each.values),
        constants,
      ),
      ...(hasBigint
        ? this.#once(`${only}`, [], () => ({ kind: "number", type: "bigint", only }))
        : []),
      ...[...containers, ...(left.includes(null) ? ["null"] : [])].flatMap((kind) =>
        this.#ofKind(kind as Kind, schemas),
      ),
    ];
  }

  #ofKind(kind: Kind, all: readonly Schema[]): Form[] {
    const schemas = all.filter(({ speaksOf }) => speaksOf.has(kind));
    const makers: Record<Kind, () => Form | undefined> = {
      null: () => ({ kind: "constants", values: [null] }),
      boolean: () => ({ kind: "boolean", type: "boolean" }),
      string: () => stringForm(schemas),
      number: () => numberForm(schemas),
      array: () => arrayForm(this, schemas),
      object: () => objectForm(this, schemas),
    };
    return this.#once(kind, schemas, () => {
      const form = makers[kind]();
      return form && { ...form, isWholeKind: schemas.length === 0 };
    });
  }
}
