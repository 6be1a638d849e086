// Paths as text: `job.address.city`, `items[2].name`, `labels["a.b"]`.
import { kindOf } from "../../codec/wording/faults.js";
import { quote } from "../../errors.js";
import { ReflectionError } from "../../reflect/errors.js";
import { isBuiltIn } from "./anatomy.js";

export type Step = string | number;

const STEP = /(?:^|(?<!^)\.)([^.[\]"]+)|\[(0|[1-9]\d{0,14})\]|\["((?:[^"\\]|\\["\\])*)"\]/y;

const MAX_STEPS = 256;

export function parsePath(path: string, maxSteps = MAX_STEPS): Step[] {
  if (typeof path !== "string")
    throw new ReflectionError(`A path is text such as "items[0].name", not ${kindOf(path)}`);
  const steps: Step[] = [];
  for (let at = 0; at < path.length; at = STEP.lastIndex) {
    if (steps.length === maxSteps)
      throw new ReflectionError(`${quote(path)} has more than ${maxSteps} steps`);
    STEP.lastIndex = at;
    const [, name, index, quoted] = STEP.exec(path) ?? [];
    if ((name ?? index ?? quoted) === undefined)
      throw new ReflectionError(`${quote(path)} is not a path: see character ${at + 1}`);
    steps.push(index === undefined ? (name ?? quoted.replace(/\\(.)/g, "$1")) : Number(index));
  }
  return steps;
}

/** A path with one more step. */
export function extendPath(path: string, step: Step): string {
  if (typeof step === "number") return `${path}[${step}]`;
  return /^[^.[\]"]+$/.test(step)
    ? `${path}${path && "."}${step}`
    : `${path}["${step.replace(/["\\]/g, "\\$&")}"]`;
}

/** The step for the key of a Map or of an object, or for an index. A key with no text gets its position. */
export function stepFor(key: unknown, position: number, isIndex: boolean): Step {
  if (isBuiltIn(key, "Date")) return key.toISOString();
  return isIndex || Object(key) === key ? position : String(key);
}

type Dotted<P> = P extends `${infer Head}[${infer Index}]${infer Tail}`
  ? Dotted<`${Head}.${Index}${Tail}`>
  : P extends `.${infer Rest}`
    ? Rest
    : P;

/** Stands for a step that the type does not have. */
interface NoSuchStep {
  readonly "no such step": true;
}

type StepValue<T, K extends string> = unknown extends T
  ? unknown
  : T extends null | undefined
    ? undefined
    : T extends ReadonlyMap<infer Key, infer V>
      ? K extends "size"
        ? number | (K extends Key ? V : never)
        : V | undefined
      : K extends keyof T
        ? string extends keyof T
          ? T[K] | undefined
          : T[K]
        : T extends ArrayLike<infer E> | ReadonlySet<infer E>
          ? K extends `${number}`
            ? E | undefined
            : NoSuchStep
          : NoSuchStep;

/** A step that only some members of a union have gives undefined for the others. */
type Stepped<T, K extends string, V = StepValue<T, K>> = unknown extends V
  ? unknown
  : NoSuchStep extends Extract<V, NoSuchStep>
    ? [Exclude<V, NoSuchStep | undefined>] extends [never]
      ? NoSuchStep
      : Exclude<V, NoSuchStep> | undefined
    : V;

type Walk<T, P> = P extends `${infer K}.${infer Rest}`
  ? Walk<Stepped<T, K>, Rest>
  : P extends string
    ? Stepped<T, P>
    : never;

/** The type of what stands at a path. Paths that are no literals, or hold quotes or `#`, give unknown. */
export type PathValue<T, P extends string> = string extends P
  ? unknown
  : P extends `${string}${'"' | "#"}${string}` | ""
    ? unknown
    : Walk<T, Dotted<P>>;

/** `P` where the type has that path, and otherwise a text that no path equals. */
export type CheckedPath<T, P extends string> =
  unknown extends PathValue<T, P>
    ? P
    : [PathValue<T, P>] extends [NoSuchStep]
      ? `no such path: ${P}`
      : P;
