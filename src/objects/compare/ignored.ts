// The option `ignore`: the paths that a comparison leaves out, followed step by step.
import { kindOf } from "../../codec/wording/faults.js";
import { ReflectionError } from "../../reflect/errors.js";
import { parsePath, stepFor } from "../structure/path-syntax.js";

/** What is left of each path that leads through a place. Undefined where none does. */
export type Ignored = readonly (readonly string[])[] | undefined;

/** Stands for every key or index. As a key, for an item that has no place: only a `*` leads to it. */
export const ANY_STEP = "*";

export function parseIgnored(paths: readonly string[] | undefined): Ignored {
  if (paths === undefined) return undefined;
  if (!Array.isArray(paths))
    throw new ReflectionError(`The option ignore must be a list of paths, not ${kindOf(paths)}`);
  // Quoted keys are matched first, so that a `[*]` inside one stays as it is.
  const spelled = (path: string): string =>
    typeof path === "string"
      ? path.replace(/\["(?:[^"\\]|\\.)*"\]|\[\*\]/g, (step) => (step === "[*]" ? '["*"]' : step))
      : path;
  return paths.length > 0 ? paths.map((path) => parsePath(spelled(path)).map(String)) : undefined;
}

/** What is ignored below a key. */
export function ignoredAt(ignored: Ignored, key: unknown): Ignored {
  if (!ignored) return undefined;
  const step = String(stepFor(key, -1, false));
  const left = ignored.filter(([first]) => first === step || first === ANY_STEP);
  return left.length > 0 ? left.map((steps) => steps.slice(1)) : undefined;
}

/** Whether a path ends here. */
export function isIgnored(ignored: Ignored): boolean {
  return ignored?.some((steps) => steps.length === 0) ?? false;
}

/** The pairs around a place that ignored paths lead through, from the innermost on. */
export interface Around {
  readonly a: object;
  readonly b: object;
  readonly outer: Around | undefined;
}

/** A link back to such a pair is not followed, or what is ignored in it would show at the longer path. */
export function leadsBack(around: Around | undefined, a: unknown, b: unknown): boolean {
  let pair = around;
  while (pair && (pair.a !== a || pair.b !== b)) pair = pair.outer;
  return pair !== undefined;
}
