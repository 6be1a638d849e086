import type { Type } from "typetape";

export type AnyType = Type | (new () => object);

export interface Workload {
  readonly name: string;
  readonly type: AnyType;
  /** Whether it is one of those that make up its set's geometric mean. */
  readonly isInMean?: boolean;
  /** Whether it races the built-ins alone. */
  readonly isOursOnly?: boolean;
  /** Whether it is only decoded, since another workload writes the same value. */
  readonly isReadOnly?: boolean;
  /** The class of the records, where they are instances. */
  readonly class?: new () => object;
  /** Each takes one call. */
  documents(): Buffer[];
  /** What the type keeps of a parsed document, where that is not all. */
  keep?(value: never): unknown;
}

export function minified(value: unknown): Buffer {
  return Buffer.from(JSON.stringify(value));
}
