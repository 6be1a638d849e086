import type { Codec } from "typetape";
import { json } from "typetape/json";
import { BASELINE, OURS } from "../results.js";
import type { AnyType } from "../workloads/workload.js";

export interface Contender {
  readonly name: string;
  readonly "decode bytes"?: (bytes: Buffer) => unknown;
  readonly "decode text"?: (text: string) => unknown;
  readonly "decode and read"?: (text: string) => unknown;
  readonly encode?: (value: unknown) => Uint8Array;
  /** Gives the bytes, or their end in `target`. */
  readonly encodeInto?: (value: unknown) => Uint8Array | number;
  readonly "encode, pooled"?: (value: unknown) => Uint8Array;
  readonly stringify?: (value: unknown) => string;
  readonly "stringify and read"?: (value: unknown) => string;
}

/** What `encodeInto` writes into, again and again. */
export const target: Uint8Array = new Uint8Array(2 ** 22);

/** A library that works on text, with Node's own conversions from and to bytes around it. */
export function overText(
  name: string,
  parse?: (text: string) => unknown,
  stringify?: (value: unknown) => string,
): Contender {
  return {
    name,
    "decode bytes": parse && ((bytes) => parse(bytes.toString())),
    "decode text": parse,
    encode: stringify && ((value) => Buffer.from(stringify(value))),
    stringify,
  };
}

function overCodec(name: string, { decode, encode, stringify }: Codec<unknown>): Contender {
  return { name, "decode bytes": decode, "decode text": decode, encode, stringify };
}

/** Where the sums go, so that the reading cannot be optimised away. */
export let total = 0;

/** Reads every value. A string that is in pieces is joined when a character of it is read. */
function readAll(value: unknown): number {
  if (typeof value === "string") return value.charCodeAt(value.length >> 1) | 0;
  if (typeof value !== "object" || value === null) return Number(value);
  let sum = 0;
  if (Array.isArray(value)) for (const item of value) sum += readAll(item);
  else for (const key in value) sum += readAll((value as Record<string, unknown>)[key]);
  return sum;
}

/** With a pass over the result, so that deferred work counts. */
function alsoReading(contender: Contender): Contender {
  const thenRead =
    <I, R>(run?: (input: I) => R) =>
    (input: I): R => {
      const result = run?.(input) as R;
      total += readAll(result);
      return result;
    };
  return {
    ...contender,
    "decode and read": thenRead(contender["decode text"]),
    "stringify and read": thenRead(contender.stringify),
  };
}

export function builtIn(): Contender {
  const contender = alsoReading(overText(BASELINE, JSON.parse, JSON.stringify));
  return { ...contender, encodeInto: contender.encode, "encode, pooled": contender.encode };
}

export function ours(type: AnyType): Contender {
  const codec = json(type);
  return {
    ...alsoReading(overCodec(OURS, codec)),
    encodeInto: (value) => codec.encodeInto(value, target),
    "encode, pooled": json(type, { pooled: true }).encode,
  };
}

export function oursWithoutEval(type: AnyType): Contender {
  return overCodec("no eval", json(type, { codegen: false }));
}
