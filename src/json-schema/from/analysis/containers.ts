// The lists and the objects that a list of schemas leaves. Each function gives undefined where there are none.
import { judge, schemasOfKey } from "../judge.js";
import { addClosure, isEmpty, type Schema } from "../schema.js";
import type { Form, Gap, Member } from "../shape.js";
import type { Analysis } from "./index.js";
import { checksOf, given, highest, lengths, lowest } from "./scalars.js";

const DIRECTIONS = ["readOnly", "writeOnly"] as const;

function isFalse({ kinds }: Schema): boolean {
  return kinds?.length === 0;
}

export function gapsAt(schemas: readonly Schema[], ...keywords: (keyof Schema)[]): Gap[] {
  return schemas.flatMap((schema) =>
    keywords
      .filter((keyword) => schema[keyword])
      .map((keyword) => ({ keyword, pointer: schema.pointer })),
  );
}

export function arrayForm(analysis: Analysis, schemas: readonly Schema[]): Form | undefined {
  const prefixOf = ({ prefixItems = [] }: Schema): number => prefixItems.length;
  const min = highest(schemas, "minItems", 0);
  const max = schemas
    .filter(({ items }) => items && isFalse(items))
    .reduce((most, each) => Math.min(most, prefixOf(each)), lowest(schemas, "maxItems"));
  if (min > max) return undefined;
  const gaps = gapsAt(schemas, "contains", "unevaluatedItems");
  const unique = schemas.some(({ uniqueItems }) => uniqueItems) ? { unique: true } : {};
  const prefix = schemas.reduce((most, each) => Math.max(most, prefixOf(each)), 0);
  if (min === max && max <= prefix) {
    const items = Array.from({ length: max }, (_, index) =>
      analysis.shapeOf(schemas.flatMap((each) => each.prefixItems?.[index] ?? each.items ?? [])),
    );
    return { kind: "tuple", items, gaps, checks: checksOf(unique) };
  }
  const uniform = schemas.filter((each) => prefixOf(each) === 0);
  return {
    kind: "array",
    element: analysis.shapeOf(max === 0 ? [] : given(uniform, "items")),
    gaps: [...gaps, ...gapsAt(schemas.filter(prefixOf), "prefixItems")],
    checks: checksOf({ ...lengths(min, max), ...unique }),
  };
}

/** The keys that `unevaluatedProperties` leaves alone, where those are the same for every value. */
function evaluatedKeys(schema: Schema): Set<string> | undefined {
  const closure = [...addClosure(schema, new Set())];
  const varies = closure.some(
    (each) =>
      each.choices.length > 0 ||
      (each.if ?? each.dependencies ?? each.patternProperties ?? each.additionalProperties) ||
      (each !== schema && each.unevaluatedProperties),
  );
  return varies
    ? undefined
    : new Set(given(closure, "properties").flatMap((each) => [...each.keys()]));
}

function takesAnyString(schema: Schema): boolean {
  return [...addClosure(schema, new Set())].every(
    (each) =>
      !each.speaksOf.has("string") &&
      each.choices.length === 0 &&
      !(each.values ?? each.not ?? each.if) &&
      (each.kinds?.includes("string") ?? true),
  );
}

function memberOf(analysis: Analysis, key: string, schemas: Schema[], isRequired: boolean): Member {
  // What stands nearer goes first, and so does what an extension says.
  const nearest = schemas.flatMap((each) => [...addClosure(each, new Set())]).reverse();
  analysis.spend(nearest.length, schemas);
  const [value] = isRequired ? [] : given(nearest, "default");
  return {
    key,
    shape: analysis.shapeOf(schemas),
    isRequired,
    default: value === undefined || judge(schemas, value) ? undefined : value,
    directions: DIRECTIONS.filter((keyword) => nearest.some((each) => each[keyword])),
    description: given(schemas, "description").at(-1),
    deprecated: schemas.some(({ deprecated }) => deprecated),
  };
}

/** What holds of every key that is no member. */
function restOf(
  { patternProperties = [], additionalProperties }: Schema,
  guesses: boolean,
): Schema[] {
  if (patternProperties.length === 0) return additionalProperties ? [additionalProperties] : [];
  const isAlone = additionalProperties ? isFalse(additionalProperties) : guesses;
  return patternProperties.length === 1 && isAlone ? [patternProperties[0][1]] : [];
}

export function objectForm(analysis: Analysis, schemas: readonly Schema[]): Form | undefined {
  const [min, max] = [highest(schemas, "minProperties"), lowest(schemas, "maxProperties")];
  if (min > max) return undefined;
  const required = new Set(given(schemas, "required").flat());
  const keys = new Set([
    ...given(schemas, "properties").flatMap((each) => [...each.keys()]),
    ...required,
  ]);
  const patterns = given(schemas, "patternProperties").flat();
  analysis.spend(keys.size * (schemas.length + patterns.length), schemas);
  const sealing = schemas
    .filter(({ unevaluatedProperties }) => unevaluatedProperties)
    .map((schema) => ({
      schema,
      rule: schema.unevaluatedProperties as Schema,
      keys: evaluatedKeys(schema),
    }));
  const gaps = [
    ...gapsAt(schemas, "patternProperties"),
    ...gapsAt(
      schemas.filter((each) => each.propertyNames && !takesAnyString(each.propertyNames)),
      "propertyNames",
    ),
    ...gapsAt(
      sealing.flatMap((each) => (each.keys ? [] : each.schema)),
      "unevaluatedProperties",
    ),
    ...schemas.flatMap(({ dependencies = [], pointer }) =>
      dependencies.map(({ keyword }) => ({ keyword, pointer })),
    ),
  ];
  const rest = [
    ...schemas.flatMap((schema) => restOf(schema, analysis.isForSource)),
    ...sealing.flatMap((each) => (each.keys ? each.rule : [])),
  ];
  const isClosed = rest.some(isFalse);
  if (keys.size === 0 && !isClosed)
    return {
      kind: "record",
      value: analysis.shapeOf(rest),
      gaps,
      checks: checksOf(lengths(min, max)),
    };

  const members = new Map<string, Member>();
  for (const key of keys) {
    const own = [
      ...schemas.flatMap((schema) => schemasOfKey(schema, key)),
      ...sealing.flatMap((each) => (each.keys?.has(key) === false ? each.rule : [])),
    ];
    if (own.some(isFalse) && required.has(key)) return undefined;
    if (!(own.some(isFalse) && isClosed))
      members.set(key, memberOf(analysis, key, own, required.has(key)));
  }
  if (min > required.size) gaps.push(...gapsAt(schemas, "minProperties"));
  if (max < (isClosed ? members.size : Infinity))
    gaps.push({ keyword: "maxProperties", pointer: schemas[0].pointer });
  const keepsOthers = rest.length + patterns.length > 0 || schemas.at(-1)?.isBase;
  const others = isClosed
    ? "refused"
    : keepsOthers
      ? analysis.shapeOf(rest.filter((each) => !isEmpty(each)))
      : "dropped";
  return { kind: "object", members, others, gaps };
}
