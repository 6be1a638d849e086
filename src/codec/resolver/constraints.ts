import type { Path, Problem } from "../../errors.js";
import { builtInName } from "../../types/plain-objects.js";
import type { Constraints } from "../../types/type.js";
import { type Code, js, type Program } from "../generator/program.js";
import {
  arrayOf,
  BOOLEAN,
  checkOptions,
  either,
  FUNCTION,
  type Rule,
  type Rules,
  STRING,
} from "../options.js";
import type { CheckNode, Node } from "../resolved-type/node.js";
import { nameOf, wireOf, withoutNull } from "../resolved-type/queries.js";
import { factsOf, type ScalarFacts } from "../resolved-type/scalars.js";
import { show, thrownBy } from "../wording/faults.js";
import { ACCEPTED_BY_TEST, betrays, discreet, echoes } from "../wording/secrets.js";
import { firstRepeat, isMultiple } from "./comparisons.js";
import type { OwnResolver } from "./own-resolvers.js";
import type { Place } from "./place.js";
import type { Resolver } from "./resolver.js";

type Check = (value: never) => Problem | undefined;
type Group = ScalarFacts["takes"][number] | "items";
type Bound = number | bigint | Date;

const BOUND: Rule = [
  "a number, a bigint or a Date",
  (value: unknown) =>
    (typeof value === "number" || typeof value === "bigint" || value instanceof Date) &&
    !Number.isNaN(Number(value)),
];
const LENGTH: Rule = [
  "a whole number from zero",
  (value: number) => Number.isInteger(value) && value >= 0,
];
const RULES: Rules<Constraints> = {
  min: BOUND,
  max: BOUND,
  greaterThan: BOUND,
  lessThan: BOUND,
  multipleOf: [
    "a number or a bigint above zero",
    (value: number) => (Number.isFinite(value) || typeof value === "bigint") && value > 0,
  ],
  unique: BOOLEAN,
  minLength: LENGTH,
  maxLength: LENGTH,
  pattern: ["a RegExp", (value: unknown) => value instanceof RegExp],
  test: FUNCTION,
  message: STRING,
  at: either(STRING, arrayOf(either(STRING, LENGTH))),
};

const GROUPS: Readonly<Record<string, Group>> = {
  greaterThan: "bounds",
  lessThan: "bounds",
  multipleOf: "steps",
  unique: "items",
  min: "bounds",
  max: "bounds",
  minLength: "length",
  maxLength: "length",
  pattern: "pattern",
};

function groupsOf(node: Node): readonly Group[] {
  if (node.kind === "array") return ["length", "items"];
  if (node.kind === "tuple") return ["items"];
  return node.kind === "map" ? ["length"] : (factsOf(node)?.takes ?? []);
}

function showBound(value: Bound): string {
  return value instanceof Date ? value.toISOString() : show(value);
}

/** A string counts in characters, as JSON Schema has it, and not in code units. */
function charactersIn(text: string): number {
  let count = text.length;
  for (let index = 0; index < text.length; index++)
    if ((text.codePointAt(index) as number) > 0xffff) count--;
  return count;
}

function lengthOf(value: string | object): number {
  if (typeof value === "string") return charactersIn(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return (value as unknown[]).length;
  const isSized = ["Map", "Set"].includes(builtInName(value));
  return isSized ? (value as Set<unknown>).size : Object.keys(value).length;
}

function broken(expected: string, actual: string): Problem {
  return { code: "constraint", expected, actual };
}

/** A global or sticky pattern would remember where its last match ended. */
function withoutState(pattern: RegExp): RegExp {
  return new RegExp(pattern, pattern.flags.replace(/[gy]/g, ""));
}

const BOUNDS: readonly [
  name: "min" | "max" | "greaterThan" | "lessThan",
  words: string,
  holds: (value: Bound, bound: Bound) => boolean,
][] = [
  ["min", "at least", (value, bound) => value >= bound],
  ["max", "at most", (value, bound) => value <= bound],
  ["greaterThan", "more than", (value, bound) => value > bound],
  ["lessThan", "less than", (value, bound) => value < bound],
];

/** Each is written so that a value which does not compare, such as NaN, fails. */
function checksOf(constraints: Constraints, node: Node): Check[] {
  const { multipleOf, unique, minLength, maxLength, pattern, test } = constraints;
  const checks: Check[] = [];
  for (const [name, words, holds] of BOUNDS) {
    const bound = constraints[name];
    if (bound !== undefined)
      checks.push((value: Bound) =>
        holds(value, bound) ? undefined : broken(`${words} ${showBound(bound)}`, showBound(value)),
      );
  }
  if (multipleOf)
    checks.push((value: number | bigint) =>
      isMultiple(value, multipleOf)
        ? undefined
        : broken(`a multiple of ${multipleOf}`, show(value)),
    );
  if (unique)
    checks.push((items: Iterable<unknown>) => {
      const index = firstRepeat(items);
      return index < 0 ? undefined : broken("items that differ", `a repeat at index ${index}`);
    });
  if (minLength !== undefined || maxLength !== undefined) {
    checks.push((value: string | object) => {
      const length = lengthOf(value);
      if (length < (minLength ?? 0))
        return broken(`a length of at least ${minLength}`, String(length));
      return length > (maxLength ?? Infinity)
        ? broken(`a length of at most ${maxLength}`, String(length))
        : undefined;
    });
  }
  if (pattern) {
    const stateless = withoutState(pattern);
    checks.push((value: string) =>
      stateless.test(value) ? undefined : broken(`a match of ${pattern}`, show(value)),
    );
  }
  if (test) {
    checks.push((value) => {
      try {
        const verdict = test(value);
        if (verdict === true) return undefined;
        if (typeof verdict !== "string" || betrays(verdict, node, value))
          return broken(ACCEPTED_BY_TEST, show(value));
        const problem = broken(verdict, show(value));
        return echoes(verdict, value) ? { ...problem, reason: "echo" } : problem;
      } catch (error) {
        return discreet(thrownBy("constraint", "its test", value, error), node, value);
      }
    });
  }
  return checks;
}

/** The node whose kind the values have; none where only user code knows. */
function valuesOf(node: Node): Node | undefined {
  if (node.kind === "convert") return node.content && valuesOf(node.content);
  return node.kind === "check" ? valuesOf(node.inner) : node;
}

/** Conditions that together show `x` to be within the constraints, apart from `test`. The compiler asks for one of each. */
function conditions(
  {
    min,
    max,
    greaterThan,
    lessThan,
    multipleOf,
    unique,
    minLength,
    maxLength,
    pattern,
  }: Constraints,
  values: Node,
  x: Code,
  program: Program<Node>,
): Code[] {
  const bound = (value: Bound): Code =>
    typeof value === "bigint" ? program.refer(value) : js`${Number(value)}`;
  const amount = values.kind === "date" ? js`${x}.getTime()` : x;
  const isSized =
    "container" in values && (values.container === "Set" || values.container === "Map");
  const length = isSized
    ? js`${x}.size`
    : values.kind === "map"
      ? js`Object.keys(${x}).length`
      : js`${x}.length`;
  // A character has one code unit or two, so only lengths near a bound have to be counted.
  const counted = js`${program.refer(charactersIn)}(${x})`;
  const isText = values.kind === "string";
  const all: Record<Exclude<keyof Constraints, "test" | "message" | "at">, Code | false> = {
    min: min !== undefined && js`${amount} >= ${bound(min)}`,
    max: max !== undefined && js`${amount} <= ${bound(max)}`,
    greaterThan: greaterThan !== undefined && js`${amount} > ${bound(greaterThan)}`,
    lessThan: lessThan !== undefined && js`${amount} < ${bound(lessThan)}`,
    multipleOf:
      multipleOf !== undefined && js`${program.refer(isMultiple)}(${x}, ${bound(multipleOf)})`,
    unique: unique === true && js`${program.refer(firstRepeat)}(${x}) < 0`,
    minLength:
      minLength !== undefined &&
      (isText
        ? js`(${length} >= ${2 * minLength - 1} || ${counted} >= ${minLength})`
        : js`${length} >= ${minLength}`),
    maxLength:
      maxLength !== undefined &&
      (isText
        ? js`(${length} <= ${maxLength} || ${counted} <= ${maxLength})`
        : js`${length} <= ${maxLength}`),
    pattern: pattern !== undefined && js`${program.refer(withoutState(pattern))}.test(${x})`,
  };
  return Object.values(all).filter((condition) => condition !== false);
}

/** A path of members' names as it is on the wire; undefined where it leads nowhere. */
function wirePath(node: Node, [step, ...rest]: Path): Path | undefined {
  const values = valuesOf(withoutNull(node));
  if (step === undefined || !values) return step === undefined ? [] : [step, ...rest];
  if (values.kind === "union")
    return values.variants.map((variant) => wirePath(variant, [step, ...rest])).find(Boolean);
  const member =
    values.kind === "record" ? values.members.find(({ key }) => key === step) : undefined;
  const part =
    member?.type ??
    (values.kind === "array"
      ? values.element
      : values.kind === "tuple"
        ? values.items[Number(step)]
        : values.kind === "map" && values.value);
  const below = part && wirePath(part, rest);
  return below
    ? member && member.role !== "value"
      ? below
      : [member?.name ?? step, ...below]
    : undefined;
}

/** The checks that a node starts with, saying `message` where they have no words of their own. */
function saying(node: Node, message: string | undefined): Node {
  if (message === undefined || node.kind !== "check") return node;
  const { check, inline } = node;
  const reword = (problem: Problem | undefined): Problem | undefined =>
    problem &&
    (problem.reason === "own-words"
      ? problem
      : { ...problem, expected: message, reason: "own-words" });
  return {
    ...node,
    inner: node.constraints?.at === undefined ? saying(node.inner, message) : node.inner,
    check: (value) => reword(check(value)),
    inline: inline && ((x, program) => js`${program.refer(reword)}(${inline(x, program)})`),
  };
}

function constrain(resolver: Resolver, node: Node, given: Constraints, place: Place): Node {
  if (node.kind === "nullable")
    return { kind: "nullable", inner: constrain(resolver, node.inner, given, place) };
  const report = (problem: string): unknown => resolver.report(place, `t.check: ${problem}`);
  const constraints = checkOptions(given, RULES, report);
  const values = valuesOf(node);
  for (const [name, group] of Object.entries(GROUPS)) {
    const isGiven = constraints[name as keyof Constraints] !== undefined;
    if (isGiven && values && !groupsOf(values).includes(group))
      report(`${name} does not apply to ${nameOf(values) || "a union"}; test does`);
  }
  const {
    min = -Infinity,
    max = Infinity,
    greaterThan = -Infinity,
    lessThan = Infinity,
    minLength = 0,
    maxLength = Infinity,
    message,
    at,
  } = constraints;
  const isOpen = constraints.greaterThan !== undefined || constraints.lessThan !== undefined;
  if (
    min > max ||
    minLength > maxLength ||
    (isOpen && (greaterThan >= lessThan || greaterThan >= max || min >= lessThan))
  )
    report("no value lies within its bounds");
  let path: Path | undefined;
  if (at !== undefined)
    resolver.atEnd(() => {
      path = wirePath(node, [at].flat());
      if (!path) report(`at names ${[at].flat().join(".")}, which is no member`);
    });

  const checks = checksOf(constraints, node);
  const check: Check = (value) => {
    if (value === null) return undefined;
    for (const each of checks) {
      const problem = each(value);
      if (problem) return path ? { ...problem, at: path } : problem;
    }
    return undefined;
  };
  const inline: CheckNode["inline"] = (x, program) => {
    const all = conditions(constraints, values as Node, x, program).map((each) => js`&& ${each}`);
    const rest = constraints.test ? js`${program.refer(checks.at(-1))}(${x})` : js`undefined`;
    return js`(true ${all} ? ${rest} : ${program.refer(check)}(${x}))`;
  };
  // What a converter gives may be anything.
  const isInLine =
    values && groupsOf(values).length > 0 && at === undefined && wireOf(node) === values;
  return saying(
    { kind: "check", inner: node, check, constraints, inline: isInLine ? inline : undefined },
    message,
  );
}

export const resolveCheck: OwnResolver<"check"> = (resolver, { inner, constraints }, place) => {
  const { node, optional } = resolver.optional(inner, place);
  return { node: constrain(resolver, node, constraints, place), optional };
};
