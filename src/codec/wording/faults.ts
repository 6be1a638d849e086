// Faults are what is thrown inside a codec. They hold next to nothing of their place, so that good data pays
// nothing for it. The codec catches them, works out the place and throws a SerializationError.
import {
  type Path,
  type Position,
  type Problem,
  quote,
  SerializationError,
  shorten,
} from "../../errors.js";
import { Limit, Status } from "../../wasm/layout.js";
import { StatusFault } from "../../wasm/status-fault.js";

/** A fault in the input that JavaScript has found and worded: in a builder, a header or an envelope. */
export class InputFault {
  constructor(
    readonly problem: Problem,
    /** Where the value starts. For a header, which has no bytes in a table, the position of the cell. */
    readonly offset = 0,
    /** The member that this value lacks. */
    readonly member?: { readonly key: string; readonly name: string },
    /** Set where the offset does not lead to it. */
    readonly path: Path = [],
  ) {}
}

/** A fault that knows its path already. */
export function faultAt(problem: Problem, path: Path, offset = 0): InputFault {
  return new InputFault(problem, offset, undefined, path);
}

/** A fault of a reader or a builder, with its offset counted from `start`. */
export function movedBack(
  fault: StatusFault | InputFault,
  start: number,
): StatusFault | InputFault {
  return Object.assign(Object.create(Object.getPrototypeOf(fault)), fault, {
    offset: fault.offset - start,
  });
}

export interface Limits {
  readonly maxDepth: number;
  readonly maxBytes: number;
  readonly references?: "preserve";
}

/** A fault in a value that is being written. It gathers its path on the way out. */
export class ValueFault {
  /** From the inside out: each container, and the steps from it towards the fault. */
  readonly trail: { readonly container: unknown; readonly steps: Path }[] = [];

  /** A status stands for one of the limits. */
  constructor(readonly problem: Problem | Status) {}

  toError(limits: Limits, position?: Position): SerializationError {
    let problem =
      typeof this.problem === "number" ? limitProblem(this.problem, limits) : this.problem;
    let trail = this.trail.toReversed();
    // A cycle shows as running into a limit, so values without one pay nothing to look for it.
    const seen = new Set<unknown>();
    const repeat = trail.findIndex(({ container }) => seen.size === seen.add(container).size);
    if (problem.code === "limit" && repeat >= 0) {
      problem = {
        code: "cycle",
        expected: "a value without cycles",
        actual: "an object inside itself",
        hint: limits.references
          ? undefined
          : 'Among described objects, the option references: "preserve" keeps cycles',
      };
      trail = trail.slice(0, repeat);
    }
    return new SerializationError(
      problem,
      trail.flatMap(({ steps }) => steps),
      position,
    );
  }
}

export function limit(expected: string, option?: string): Problem {
  return {
    code: "limit",
    expected,
    actual: "more",
    hint: option && `The option ${option} raises this limit`,
  };
}

/** The problem of a status from `Status.TooManyDigits` on. */
export function limitProblem(status: Status, { maxDepth, maxBytes }: Limits): Problem {
  switch (status) {
    case Status.TooManyDigits:
      return limit(`a bigint of at most ${Limit.BigIntDigits} digits`);
    case Status.TooDeep:
      return limit(`at most ${maxDepth} levels of nesting`, "maxDepth");
    case Status.TooMuchTape:
      return limit(
        "no more values, absent members included, than maxBytes has room for",
        "maxBytes",
      );
    default:
      return limit(`at most ${maxBytes} bytes`, "maxBytes");
  }
}

/**
 * How the engines' messages start, so that a RangeError of the user's own is not taken for one. This is
 * no regular expression, since compiling one fails on a full stack.
 */
const ENGINE_MESSAGES: readonly string[] = [
  "Maximum call stack size exceeded",
  "too much recursion",
  "Invalid string length",
  "Invalid array length",
  "Map maximum size exceeded",
  "Set maximum size exceeded",
  "Array buffer allocation failed",
  "Out of memory",
  "WebAssembly",
];

/** The limit that an error of the engine stands for, if any: stack, memory, or a collection's size. */
export function engineLimit(error: unknown): Problem | undefined {
  const isEngine =
    error instanceof RangeError || (error as Error | undefined)?.name === "InternalError";
  const { message } = Object(error) as Error;
  if (!isEngine || !ENGINE_MESSAGES.some((start) => message.startsWith(start))) return undefined;
  return { ...limit("no more than the engine can hold"), hint: message, cause: error };
}

/** An error of the engine's as one of ours. Others, which user code threw, stay as they are. */
export function limitError(error: unknown): unknown {
  const problem = engineLimit(error);
  return problem ? new SerializationError(problem) : error;
}

/** What was thrown while writing, as a fault; undefined where it is user code's own. */
export function asValueFault(error: unknown): ValueFault | undefined {
  if (error instanceof ValueFault) return error;
  const problem = error instanceof StatusFault ? error.status : engineLimit(error);
  return problem === undefined ? undefined : new ValueFault(problem);
}

/** Adds to the path of a fault that passes by, and returns what is to be thrown on. */
export function within(error: unknown, container: unknown, ...steps: Path): unknown {
  const fault = asValueFault(error);
  fault?.trail.push({ container, steps });
  return fault ?? error;
}

/** The problem of user code that threw. An exhausted stack is not that code's doing. */
export function thrownBy(
  code: "converter" | "constraint",
  what: string,
  value: unknown,
  cause: unknown,
): Problem {
  if (engineLimit(cause)) throw cause;
  const hint = String(Object(cause).message ?? show(cause));
  return { code, expected: `a value that ${what} accepts`, actual: show(value), hint, cause };
}

/** A value's kind, as an error's `actual` names it. */
export function kindOf(value: unknown): string {
  if (value === null) return "null";
  if (typeof value !== "object") return typeof value;
  if (Array.isArray(value)) return "array";
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name === "string" && name !== "" && name !== "Object" ? name : "object";
}

/** A scalar itself, or else its kind. */
export function show(value: unknown): string {
  if (value instanceof Date && Number.isNaN(value.getTime())) return "an invalid Date";
  if (typeof value === "string") return quote(value);
  return Object(value) === value || typeof value === "symbol"
    ? kindOf(value)
    : shorten(String(value));
}
