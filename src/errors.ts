/**
 * The kind of fault that a `SerializationError` reports.
 * - `syntax`: the input is not well formed in its format.
 * - `encoding`: bytes are not text in their encoding, or the format cannot hold a text.
 * - `type`: the value is of another kind, or is an unknown tag or constant.
 * - `range`: a number does not fit, a `Date` is invalid, or a version is unknown.
 * - `missing`: a required member or a tag is absent, or a `$ref` leads nowhere.
 * - `unknown-field`: a key is not a member, under `unknownFields: "error"`.
 * - `constraint`: a `t.check`, a hook or a constructor refused the value.
 * - `converter`: a converter or an upgrade threw.
 * - `cycle`: the value holds itself.
 * - `limit`: a limit such as `maxDepth` or `maxBytes` was passed.
 */
export type ErrorCode =
  | "syntax"
  | "encoding"
  | "type"
  | "range"
  | "missing"
  | "unknown-field"
  | "constraint"
  | "converter"
  | "cycle"
  | "limit";

/** The keys and indexes that lead from the root to a value, such as `["items", 2, "name"]`. */
export type Path = readonly (string | number)[];

/** Where in the input something stands. */
export interface Position {
  readonly offset?: number;
  readonly line?: number;
  readonly column?: number;
  readonly record?: number;
}

/**
 * What code needs to know of a problem beyond its `code`. No code looks at a problem's words.
 * - `cut-off`: the input ends too soon. `no-value`: it does so where a value should start.
 * - `is-array`: an array stands where the type has none.
 * - `quoted-non-finite`: a string spells NaN or an infinity.
 * - `ambiguous`: the input can be read in two ways, and an option says which.
 * - `echo`: `expected` has the words of a user's test, and those repeat the value.
 * - `literal`: the value is not the one constant that its type has.
 * - `own-words`: `expected` is the whole message, as the user has given it.
 */
export type Reason =
  | "cut-off"
  | "no-value"
  | "is-array"
  | "quoted-non-finite"
  | "ambiguous"
  | "echo"
  | "literal"
  | "own-words";

/** What went wrong, apart from where. */
export interface Problem {
  readonly code: ErrorCode;
  readonly expected: string;
  readonly actual: string;
  /** A sentence on what would help. */
  readonly hint?: string;
  readonly cause?: unknown;
  readonly reason?: Reason;
  readonly needed?: number;
  /** The steps from the value that was refused to the part of it that is at fault. */
  readonly at?: Path;
}

export const INPUT_END = "the end of the input";

/** The problem of input that ends before what is expected. */
export function cutOff(expected: string): Problem {
  return { code: "syntax", expected, actual: INPUT_END, reason: "cut-off" };
}

/** A message shows these many steps from each end of a longer path. */
const SHOWN_STEPS = 12;
const SHOWN_CHARACTERS = 60;

/** Cuts text from the data to a length that suits a message. */
export function shorten(text: string): string {
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
}

/** Text from the data, quoted so that it cannot pass for part of the message. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text));
}

/** The first character of a text, as `U+0041`. */
export function codePointName(text: string): string {
  return `U+${(text.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}`;
}

function formatSteps(path: Path): string {
  const format = (step: string | number): string => {
    if (typeof step === "number") return `[${step}]`;
    return /^[A-Za-z_$][\w$]{0,60}$/.test(step) ? `.${step}` : `[${quote(step)}]`;
  };
  return path.map(format).join("");
}

function formatPath(path: Path): string {
  if (path.length <= 2 * SHOWN_STEPS) return `$${formatSteps(path)}`;
  return `$${formatSteps(path.slice(0, SHOWN_STEPS))} … ${formatSteps(path.slice(-SHOWN_STEPS))}`;
}

/** The message for one problem. */
export function messageOf({ problem, path, position = {} }: Finding): string {
  const { offset, line, column, record } = position;
  const within =
    line === undefined
      ? offset !== undefined && `byte ${offset}`
      : `line ${line}, column ${column}`;
  const parts = [record && `record ${record}`, within].filter(Boolean);
  const place = parts.length > 0 ? ` (${parts.join(", ")})` : "";
  const hint = problem.hint ? `. ${problem.hint}` : "";
  const at = `at ${formatPath(path.concat(problem.at ?? []))}${place}`;
  if (problem.reason === "own-words") return `${problem.expected} - ${at}`;
  return `Expected ${problem.expected} ${at}, found ${problem.actual}${hint}`;
}

const FINDING: unique symbol = Symbol.for("typetape.finding");

/** What an error was made from. It may come from another copy of this package. */
export function findingOf(error: SerializationError): Finding {
  return Reflect.get(error, FINDING) ?? { problem: error, path: error.path, position: error };
}

const BRAND: unique symbol = Symbol.for("typetape.error");

/** An error that `instanceof` knows in every copy of this package, such as those of `import` and `require`. */
export class SharedError extends Error {
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: it is the class on the right of `instanceof`
    const { prototype } = this;
    const isBranded =
      Object.hasOwn(prototype, BRAND) && Object(value)[BRAND] === Reflect.get(prototype, BRAND);
    return isBranded || Object.prototype.isPrototypeOf.call(prototype, value as object);
  }

  protected static brand(prototype: object, name: string): void {
    Object.defineProperty(prototype, BRAND, { value: name });
    // Node prints an uncaught error under the name of its class, which bundlers change.
    Object.defineProperty(prototype.constructor, "name", { value: name });
  }
}

/**
 * Input that does not fit the type, or a value that cannot be written. It says what was expected, and where. The
 * codec that threw it stays usable.
 *
 * @example
 * ```ts
 * const result = json(t.object({ ages: t.array(t.int) })).tryDecode('{"ages":[31,4.5]}');
 * const error = result.ok ? undefined : result.error;
 * error?.message; // => 'Expected int at $.ages[1] (line 1, column 13), found 4.5'
 * error?.code; // => 'type'
 * error?.path; // => [ 'ages', 1 ]
 * ```
 */
export class SerializationError extends SharedError {
  static {
    SharedError.brand(SerializationError.prototype, "SerializationError");
  }

  /** The name of the class, which a minifier does not change. */
  override readonly name = "SerializationError";
  /** The kind of fault. Branch on this, and not on the words of the message. */
  readonly code: ErrorCode;
  /** The wire keys and indexes from the document's root to the fault. */
  readonly path: Path;
  /** What should have been there, in the words of the message, such as `int` or `at least 18`. */
  readonly expected: string;
  /** What was found, in the words of the message. It never shows the value of a `writeOnly` member. */
  readonly actual: string;
  /** Where the fault is in the input, from 0. It counts bytes for bytes, and code units for a string. */
  readonly offset: number | undefined;
  /** The line of the fault in text input, from 1. For a missing member, it is that of its object. */
  readonly line: number | undefined;
  /** The column of the fault in text input, from 1, in UTF-16 code units. */
  readonly column: number | undefined;
  /** In a stream: the number of the record, from 1. The path starts at that record. */
  readonly record: number | undefined;
  /** Where the target of `encodeInto` is too small: the length that it must have. */
  declare readonly needed?: number;

  readonly #others: readonly SerializationError[];

  constructor(
    problem: Problem,
    path: Path = [],
    position: Position = {},
    others: readonly SerializationError[] = [],
  ) {
    const { offset, line, column, record } = position;
    const finding = { problem, path, position };
    const more = others.length > 0 ? ` (and ${others.length} more)` : "";
    super(messageOf(finding) + more, "cause" in problem ? { cause: problem.cause } : undefined);
    this.code = problem.code;
    this.path = path.concat(problem.at ?? []);
    this.expected = problem.expected;
    this.actual = problem.actual;
    this.offset = offset;
    this.line = line;
    this.column = column;
    this.record = record;
    if (problem.needed !== undefined) this.needed = problem.needed;
    this.#others = others;
    Object.defineProperty(this, FINDING, { value: finding });
  }

  /** This error and, under the option `maxErrors`, the later ones of the same document. */
  get errors(): readonly SerializationError[] {
    return [this, ...this.#others];
  }
}

/** A problem with its place. */
export interface Finding {
  readonly problem: Problem;
  readonly path: Path;
  readonly position?: Position;
}

/** The error for the first finding, which holds those for the others. */
export function errorOf([first, ...rest]: readonly Finding[]): SerializationError {
  const others = rest.map(
    ({ problem, path, position }) => new SerializationError(problem, path, position),
  );
  return new SerializationError(first.problem, first.path, first.position, others);
}

/**
 * A type or options that no codec can be made from. It is a mistake in the program, and not in the input.
 *
 * @example
 * ```ts
 * json(t.int, { maxDepth: 0 });
 * // throws json: the option maxDepth must be a whole number above zero, not 0
 * ```
 */
export class DefinitionError extends SharedError {
  static {
    SharedError.brand(DefinitionError.prototype, "DefinitionError");
  }

  /** The name of the class, which a minifier does not change. */
  override readonly name = "DefinitionError";
  /** Everything that is wrong, one sentence each. */
  readonly problems: readonly string[];

  constructor(problems: readonly string[]) {
    const list = problems.map((problem) => `\n- ${problem}`).join("");
    super(
      problems.length === 1 ? problems[0] : `The definition has ${problems.length} faults:${list}`,
    );
    this.problems = problems;
  }
}
