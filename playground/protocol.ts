// What the page and its worker send each other.

export const FORMAT_NAMES = { json: "JSON", ndjson: "NDJSON", xml: "XML", csv: "CSV" } as const;
export type Format = keyof typeof FORMAT_NAMES;

export interface Input {
  /** Equal for equal inputs, so that a race need not infer the model again. */
  readonly serial: number;
  /** A file is kept as its bytes. */
  readonly data: string | File;
  /** Undefined where the start of the data is to tell. */
  readonly format: Format | undefined;
  /** A key of EXAMPLES. Without it, the model is inferred. */
  readonly example: string | undefined;
}

export interface Fault {
  readonly message: string;
  readonly excerpt?: readonly [before: string, marked: string, after: string];
}

export interface Conversion {
  readonly name: string;
  /** Undefined where the format has no form for the value. `text` then says why. */
  readonly size?: number;
  readonly text: string;
}

export interface Report {
  readonly format: Format;
  readonly size: number;
  readonly source: string;
  readonly notes: readonly string[];
  readonly outcome: Fault | { readonly value: string; readonly conversions: Conversion[] };
}

/** In megabytes a second. */
export interface Heat {
  readonly title: string;
  readonly ours: number;
  readonly builtIn?: number;
}

export interface RaceResult {
  readonly heats: readonly Heat[];
  /** What was run, and what was checked before. */
  readonly method: readonly string[];
}

export interface Jobs {
  inspect(input: Input): Promise<Report>;
  race(input: Input): Promise<RaceResult>;
  /** The records of an example as text in another format. */
  rewrite(input: Input, to: Format): Promise<string>;
}

export type Request = { [J in keyof Jobs]: [job: J, ...args: Parameters<Jobs[J]>] }[keyof Jobs];
export type Reply = { readonly value: unknown } | { readonly failure: string };
