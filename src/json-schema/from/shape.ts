// What the analysis gives: the values of a schema in the terms of `t`. Types and source code are both made from it.
import type { Constant, Constraints } from "../../types/type.js";
import { KINDS, type Kind, kindOf, type Schema } from "./schema.js";

/** A keyword that a shape does not express. With one, the shape has more values than its schema. */
export interface Gap {
  readonly keyword: string;
  readonly pointer: string;
}

export interface Words {
  readonly description?: string;
  readonly deprecated?: boolean;
}

export interface Member extends Words {
  readonly key: string;
  readonly shape: Shape;
  readonly isRequired: boolean;
  /** As it stands in JSON. It fits the schema, and a required member has none. */
  readonly default?: unknown;
  /** Those of `readOnly` and `writeOnly` that it has. */
  readonly directions?: readonly string[];
}

export type Form = {
  /** Each applies. Two patterns need two entries. */
  readonly checks?: readonly Constraints[];
  readonly gaps?: readonly Gap[];
  /** It has all the values of its kind. */
  readonly isWholeKind?: boolean;
} & (
  | { readonly kind: "constants"; readonly values: readonly Constant[] }
  | {
      readonly kind: "string" | "number" | "boolean";
      /** Its name in `t`. */
      readonly type: string;
      readonly format?: string;
      /** All the values of a bigint, since no constant of `t` is one. */
      readonly only?: readonly bigint[];
    }
  | { readonly kind: "array" | "set"; readonly element: Shape }
  | { readonly kind: "tuple"; readonly items: readonly Shape[] }
  | { readonly kind: "record"; readonly value: Shape; readonly hasNumberKeys?: boolean }
  | { readonly kind: "map"; readonly key: Shape; readonly value: Shape }
  | {
      readonly kind: "object";
      readonly members: ReadonlyMap<string, Member>;
      /** What becomes of the keys that are no member. With a shape, they are kept. */
      readonly others: "refused" | "dropped" | Shape;
    }
);

export type FormOf<K extends Form["kind"]> = Form & { readonly kind: K };

export interface Shape extends Words {
  /** A value has one of these. */
  forms: readonly Form[];
  readonly gaps: Gap[];
  /** The schemas that all hold of its values. */
  readonly schemas: readonly Schema[];
  /** The name that the document defines it under. */
  readonly name?: string;
  readonly title?: string;
}

export function wireKindsOf(form: Form): Kind[] {
  switch (form.kind) {
    case "constants":
      return [...new Set(form.values.map((value) => kindOf(value) as Kind))];
    case "tuple":
    case "set":
      return ["array"];
    case "record":
      return ["object"];
    case "map":
      return ["object", "array"];
    default:
      return [form.kind];
  }
}

export function gapsOf({ gaps, forms }: Shape): Gap[] {
  return [...gaps, ...forms.flatMap((form) => form.gaps ?? [])];
}

export function isAnything({ forms }: Shape): boolean {
  return forms.length === KINDS.length && forms.every(({ isWholeKind }) => isWholeKind);
}

/** The constants of a shape that has nothing else. */
export function onlyConstants({ forms }: Shape): Constant[] | undefined {
  return forms.every((form) => form.kind === "constants")
    ? forms.flatMap(({ values }) => values)
    : undefined;
}

export function partsOf(form: Form): readonly Shape[] {
  switch (form.kind) {
    case "array":
    case "set":
      return [form.element];
    case "tuple":
      return form.items;
    case "record":
      return [form.value];
    case "map":
      return [form.key, form.value];
    case "object": {
      const shapes = [...form.members.values()].map(({ shape }) => shape);
      return typeof form.others === "string" ? shapes : [...shapes, form.others];
    }
    default:
      return [];
  }
}
