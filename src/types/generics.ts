// Type arguments along a line of inheritance.
import { lineage, optionsOf } from "./registry.js";
import { type Bound, descriptionOf, type Scope, TOP_SCOPE, type TypeKeys } from "./scope.js";
import type { Class, TypeLike } from "./type.js";

/** A class's type arguments, by the position of its parameters. Unbound ones are missing. */
export type TypeArguments = readonly (Bound | undefined)[];

/** What working with type arguments needs. */
export interface Context {
  readonly keys: TypeKeys;
  report(place: { readonly where: string }, problem: string): unknown;
}

export function paramsOf(type: Class): readonly string[] {
  const { params } = optionsOf(type);
  return Array.isArray(params) ? params : [];
}

function scopeOf(type: Class, args: TypeArguments): Scope {
  const bound = paramsOf(type).flatMap((name, index) =>
    args[index] ? [[name, args[index]] as const] : [],
  );
  return bound.length > 0 ? { params: new Map(bound) } : TOP_SCOPE;
}

/** What a class hands to its base class, written in its own parameters. */
function baseArgsOf(type: Class, base: Class): readonly TypeLike[] {
  const { baseArgs } = optionsOf(type);
  return Array.isArray(baseArgs)
    ? baseArgs
    : paramsOf(base).map((name) => ({ kind: "param", name }) as TypeLike);
}

/** The scope of each class in a lineage, from the most basic one on. */
export function scopesOf(context: Context, type: Class, args: TypeArguments): [Class, Scope][] {
  const scope = scopeOf(type, args);
  const base = lineage(type).at(-2);
  if (!base) return [[type, scope]];
  const given = baseArgsOf(type, base);
  if (given.length !== paramsOf(base).length) {
    context.report(
      { where: type.name },
      `baseArgs has ${given.length} types, and ${base.name} takes ${paramsOf(base).length}`,
    );
  }
  return [
    ...scopesOf(
      context,
      base,
      given.map((arg) => context.keys.bind(arg, scope)),
    ),
    [type, scope],
  ];
}

export function checkArgumentCount(
  context: Context,
  type: Class,
  args: TypeArguments,
  where: string,
): void {
  const params = paramsOf(type);
  if (args.length === params.length) return;
  const problem =
    args.length === 0
      ? `the type parameter ${params[0]} of ${type.name} is not bound; t.generic binds it`
      : `${type.name} takes ${params.length} type arguments, not ${args.length}`;
  context.report({ where }, problem);
}

/** Notes what stands in `actual` where `pattern` has a parameter. */
function matchParams(
  keys: TypeKeys,
  pattern: unknown,
  actual: Bound | undefined,
  found: Map<string, Bound>,
): void {
  if (!actual) return;
  const wanted = descriptionOf(pattern);
  const there = descriptionOf(actual.type);
  if (wanted.kind === "param") found.set(wanted.name, found.get(wanted.name) ?? actual);
  if (wanted.kind !== there.kind || wanted.kind === "lazy") return;
  const parts = keys.partsOf(there);
  for (const [index, part] of keys.partsOf(wanted).entries()) {
    if (parts[index])
      matchParams(keys, part, keys.bind(parts[index] as TypeLike, actual.scope), found);
  }
}

/**
 * The arguments that make `type` a subclass of `base` with `args`, or undefined where none do. A base
 * argument of `t.unknown` fits any, as for a subclass that has no use for it.
 */
export function argumentsAsSubclass(
  context: Context,
  type: Class,
  base: Class,
  args: TypeArguments,
): TypeArguments | undefined {
  if (type === base) return args;
  const parent = lineage(type).at(-2) as Class;
  const parentArgs = argumentsAsSubclass(context, parent, base, args);
  if (!parentArgs) return undefined;
  const given = baseArgsOf(type, parent).map((arg) => ({ arg, description: descriptionOf(arg) }));
  const found = new Map<string, Bound>();
  for (const [index, { arg }] of given.entries())
    matchParams(context.keys, arg, parentArgs[index], found);
  const own = paramsOf(type).map((name) => found.get(name));
  const scope = scopeOf(type, own);
  const { keys } = context;
  const fits = given.every(({ arg, description }, index) => {
    const isFree =
      description.kind === "unknown" ||
      (description.kind === "param" && !scope.params.has(description.name));
    return (
      isFree ||
      !parentArgs[index] ||
      keys.keyOf(arg, scope) === keys.keyOf(parentArgs[index], TOP_SCOPE)
    );
  });
  return fits ? own : undefined;
}
