import "reflect-metadata";
import { pathToFileURL } from "node:url";
import { instanceToPlain, plainToInstance, Type } from "class-transformer";
import fastJsonStringify from "fast-json-stringify";
import type { Codec } from "typetape";
import { json } from "typetape/json";
import * as z from "zod";
import { settle } from "../src/codec/options.js";
import { resolve } from "../src/codec/resolver/index.js";
import { jsonSchema, typiaSource, zodSchema } from "./peer-schemas.js";
import { sideInstall } from "./side-install.js";
import type { Workload } from "./workloads/index.js";
import { Address, Person } from "./workloads/people.js";

export const OPERATIONS = [
  "decode bytes",
  "decode text",
  "encode",
  "stringify",
  "decode and read",
  "stringify and read",
] as const;
export type Operation = (typeof OPERATIONS)[number];

export interface Contender {
  readonly name: string;
  readonly "decode bytes"?: (bytes: Buffer) => unknown;
  readonly "decode text"?: (text: string) => unknown;
  readonly encode?: (value: unknown) => Uint8Array;
  readonly stringify?: (value: unknown) => string;
  readonly "decode and read"?: (text: string) => unknown;
  readonly "stringify and read"?: (value: unknown) => string;
}

export const BASELINE = "built-in";

Type(() => Address)(Person.prototype, "address");

/** A library that works on text, with Node's own conversions from and to bytes around it. */
function overText(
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

function ours(name: string, { decode, encode, stringify }: Codec<unknown>): Contender {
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

export async function contendersFor(workload: Workload, withPeers: boolean): Promise<Contender[]> {
  const contenders = [
    overText(BASELINE, JSON.parse, JSON.stringify),
    ours("typetape", json(workload.type)),
  ].map(alsoReading);
  if (!withPeers || workload.isOursOnly) return contenders;
  contenders.push(ours("no eval", json(workload.type, { codegen: false })));

  const { root } = resolve(workload.type, settle({}));
  const schema = z.compile(zodSchema(root));
  contenders.push(
    overText("zod", (text) => schema.parse(JSON.parse(text))),
    overText("fast-json-stringify", undefined, fastJsonStringify(jsonSchema(root))),
  );
  const Class = workload.class;
  if (Class) {
    const parse = (text: string): unknown => plainToInstance(Class, JSON.parse(text));
    contenders.push(
      overText("class-transformer", parse, (value) => JSON.stringify(instanceToPlain(value))),
    );
  }
  if (sideInstall("bench/typia")) {
    const { compile } = await import(pathToFileURL("bench/typia/compile.js").href);
    const { parse, stringify } = await compile(
      workload.name.replace(/\W+/g, "-"),
      typiaSource(root),
    );
    contenders.push(overText("typia", parse, stringify));
  } else console.error("typia does not install here, and is left out");
  return contenders;
}
