// Holds a plain value against a schema, keyword by keyword. It serves where no type says what the schema does.
import { firstRepeat, isMultiple } from "../../codec/resolver/comparisons.js";
import { show } from "../../codec/wording/faults.js";
import { type Problem, quote } from "../../errors.js";
import { INTEGER_FORMATS, STRING_FORMATS } from "./formats.js";
import { type Choice, holdsBigint, kindOf, type Schema } from "./schema.js";

type Verdict = Problem | undefined;
type Step = string | number;
/** The keys or indexes that some keyword has looked at. It is only kept where an `unevaluated` keyword asks. */
type Marks = Set<Step> | undefined;
type Dictionary = Readonly<Record<string, unknown>>;

const MOST_LISTED = 8;

/** It shows no number, since the one at hand is not the one that was sent. */
const INEXACT: Problem = {
  code: "constraint",
  expected: "an integer in the safe range",
  actual: "one beyond it, which needs a bigint and the codec option bigints: true",
};

function broken(expected: string, value: unknown): Problem {
  return { code: "constraint", expected, actual: show(value) };
}

function below(step: Step, verdict: Verdict): Verdict {
  return verdict && { ...verdict, at: [step, ...(verdict.at ?? [])] };
}

function countProblem(noun: string, count: number, min = 0, max = Infinity): Verdict {
  if (count < min) return broken(`${noun} of at least ${min}`, count);
  return count > max ? broken(`${noun} of at most ${max}`, count) : undefined;
}

function numberProblem(schema: Schema, value: number | bigint): Verdict {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf, format = "" } = schema;
  const range = INTEGER_FORMATS.get(format);
  if ((schema.isWhole || range) && typeof value === "number" && !Number.isInteger(value))
    return { code: "type", expected: "an integer", actual: show(value) };
  if (range && (value < range.min || value > range.max)) return broken(format, value);
  if (minimum !== undefined && !(value >= minimum)) return broken(`at least ${minimum}`, value);
  if (maximum !== undefined && !(value <= maximum)) return broken(`at most ${maximum}`, value);
  if (exclusiveMinimum !== undefined && !(value > exclusiveMinimum))
    return broken(`more than ${exclusiveMinimum}`, value);
  if (exclusiveMaximum !== undefined && !(value < exclusiveMaximum))
    return broken(`less than ${exclusiveMaximum}`, value);
  return multipleOf && !isMultiple(value, multipleOf)
    ? broken(`a multiple of ${multipleOf}`, value)
    : undefined;
}

function stringProblem(
  { minLength, maxLength, pattern, format = "" }: Schema,
  text: string,
): Verdict {
  const isCounted = minLength !== undefined || maxLength !== undefined;
  const length = isCounted
    ? countProblem("a length", [...text].length, minLength, maxLength)
    : undefined;
  if (length) return length;
  if (pattern && !pattern.test(text)) return broken(`a match of ${pattern}`, text);
  return STRING_FORMATS.get(format)?.(text) === false
    ? broken(`the format ${format}`, text)
    : undefined;
}

const valueSets = new WeakMap<object, { all: Set<unknown>; containers: unknown[] }>();

function isAmong(values: readonly unknown[], value: unknown): boolean {
  const known = valueSets.get(values) ?? {
    all: new Set(values),
    containers: values.filter((each) => Object(each) === each),
  };
  valueSets.set(values, known);
  if (Object(value) !== value) return known.all.has(value);
  return known.containers.some((each) => firstRepeat([each, value]) > 0);
}

/** The keywords that need no other schema and no part of the value. */
export function ownProblem(schema: Schema, value: unknown): Verdict {
  const { kinds, values } = schema;
  const kind = kindOf(value);
  if (kinds && !(kind && kinds.includes(kind)))
    return { code: "type", expected: kinds.join(" | ") || "no value", actual: show(value) };
  if (values && !isAmong(values, value)) {
    const listed = values
      .slice(0, MOST_LISTED)
      .map((each) => (holdsBigint(each) ? show(each) : JSON.stringify(each)));
    return broken(
      [...listed, ...(values.length > MOST_LISTED ? ["…"] : [])].join(" | ") || "no value",
      value,
    );
  }
  if (kind === "number") return numberProblem(schema, value as number);
  return kind === "string" ? stringProblem(schema, value as string) : undefined;
}

class Hearing {
  /** An integer that has lost digits as a double. No `not` may turn that into a success. */
  inexact: Verdict;
  readonly #path: Step[] = [];
  /** Without this, shared schemas could take exponential time. */
  readonly #known = new Map<Schema, Map<unknown, { verdict: Verdict; marks: Marks }>>();

  judge(schema: Schema, value: unknown, outer?: Marks): Verdict {
    let known = schema.isShared ? this.#known.get(schema)?.get(value) : undefined;
    if (!known || (outer && !known.marks)) {
      const isAsked = outer ?? schema.unevaluatedItems ?? schema.unevaluatedProperties;
      known = { verdict: undefined, marks: isAsked && new Set() };
      if (schema.isShared)
        this.#known.set(schema, (this.#known.get(schema) ?? new Map()).set(value, known));
      known.verdict = this.#hear(schema, value, known.marks);
    }
    if (outer && !known.verdict) for (const step of known.marks ?? []) outer.add(step);
    return known.verdict;
  }

  #part(schema: Schema, value: unknown, step: Step, marks: Marks): Verdict {
    this.#path.push(step);
    const verdict = this.judge(schema, value);
    this.#path.pop();
    if (!verdict) marks?.add(step);
    return below(step, verdict);
  }

  #hear(schema: Schema, value: unknown, marks: Marks): Verdict {
    let verdict = ownProblem(schema, value);
    const range = INTEGER_FORMATS.get(schema.format ?? "");
    if ((schema.isWhole || range) && typeof value === "number" && !Number.isSafeInteger(value)) {
      if (!verdict) this.inexact ??= { ...INEXACT, at: [...this.#path] };
      // The largest integers of a format are rounded to just beyond it.
      else if (range && value === Number(range.max)) verdict = INEXACT;
    }
    for (const each of schema.all) verdict ??= this.judge(each, value, marks);
    for (const choice of schema.choices) verdict ??= this.#choose(choice, value, marks);
    if (verdict) return verdict;
    if (schema.not && !this.judge(schema.not, value))
      return broken(`no match of ${schema.not.pointer}`, value);
    const next = schema.if && (this.judge(schema.if, value, marks) ? schema.ifNot : schema.ifSo);
    verdict = next && this.judge(next, value, marks);
    const kind = kindOf(value);
    if (verdict || !kind || !schema.speaksOf.has(kind)) return verdict;
    if (kind === "array") return this.#array(schema, value as unknown[], marks);
    return kind === "object" ? this.#object(schema, value as Dictionary, marks) : undefined;
  }

  #choose({ keyword, pointer, options }: Choice, value: unknown, marks: Marks): Verdict {
    const problems: Problem[] = [];
    for (const option of options) {
      const verdict = this.judge(option, value, marks);
      if (verdict) problems.push(verdict);
      else if (keyword === "anyOf" && !marks) return undefined;
    }
    const matches = options.length - problems.length;
    if (matches > 1 && keyword === "oneOf")
      return { code: "constraint", expected: `one match in ${pointer}`, actual: `${matches}` };
    if (matches > 0) return undefined;
    const depthOf = ({ at = [] }: Problem): number => at.length;
    const [deepest, second] = problems.sort((a, b) => depthOf(b) - depthOf(a));
    const standsOut = deepest && (!second || depthOf(deepest) > depthOf(second));
    return standsOut ? deepest : broken(`a match in ${pointer}`, value);
  }

  #array(schema: Schema, items: readonly unknown[], marks: Marks): Verdict {
    const { prefixItems, contains, minContains = 1, maxContains, unevaluatedItems } = schema;
    let verdict = countProblem("a length", items.length, schema.minItems, schema.maxItems);
    let matches = 0;
    for (const [index, item] of items.entries()) {
      const own = prefixItems?.[index] ?? schema.items;
      verdict ??= own && this.#part(own, item, index, marks);
      if (contains && !this.#part(contains, item, index, marks)) matches++;
      if (unevaluatedItems && !marks?.has(index))
        verdict ??= this.#part(unevaluatedItems, item, index, marks);
      if (verdict) return verdict;
    }
    if (contains)
      verdict ??= countProblem(`a count of ${contains.pointer}`, matches, minContains, maxContains);
    const repeat = schema.uniqueItems ? firstRepeat(items) : -1;
    if (verdict || repeat < 0) return verdict;
    return {
      code: "constraint",
      expected: "items that differ",
      actual: `a repeat at index ${repeat}`,
    };
  }

  #object(schema: Schema, object: Dictionary, marks: Marks): Verdict {
    const { propertyNames, unevaluatedProperties } = schema;
    // What is undefined is not written.
    const has = (key: string): boolean => Object.hasOwn(object, key) && object[key] !== undefined;
    const keys = Object.keys(object).filter(has);
    const missing = schema.required?.find((key) => !has(key));
    if (missing !== undefined)
      return { code: "constraint", expected: "a value", actual: "no such member", at: [missing] };
    let verdict = countProblem("a size", keys.length, schema.minProperties, schema.maxProperties);
    for (const each of schema.dependencies ?? [])
      if (has(each.key)) verdict ??= this.judge(each.schema, object, marks);
    for (const key of keys) {
      if (verdict) break;
      const name = propertyNames && this.judge(propertyNames, key);
      if (name) return { ...name, actual: `the key ${quote(key)}` };
      for (const each of schemasOfKey(schema, key))
        verdict ??= this.#part(each, object[key], key, marks);
      if (unevaluatedProperties && !marks?.has(key))
        verdict ??= this.#part(unevaluatedProperties, object[key], key, marks);
    }
    return verdict;
  }
}

/** What one schema asks of the value under a key. */
export function schemasOfKey(schema: Schema, key: string): Schema[] {
  const named = schema.properties?.get(key);
  const found = named ? [named] : [];
  for (const [pattern, each] of schema.patternProperties ?? [])
    if (pattern.test(key)) found.push(each);
  return found.length === 0 && schema.additionalProperties ? [schema.additionalProperties] : found;
}

/** The first problem of a value, or undefined where it fits all the schemas. */
export function judge(schemas: readonly Schema[], value: unknown): Verdict {
  const hearing = new Hearing();
  let verdict: Verdict;
  for (const schema of schemas) verdict ??= hearing.judge(schema, value);
  return verdict ?? hearing.inexact;
}
