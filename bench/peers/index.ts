// The libraries that race typetape on JSON.
import "reflect-metadata";
import { instanceToPlain, plainToInstance, Type } from "class-transformer";
import { type Contender, overText } from "../json/contenders.js";
import { Address, Person } from "../workloads/people.js";
import type { Workload } from "../workloads/workload.js";
import { formOf } from "./form.js";
import { jsonSchema } from "./json-schema.js";
import { surySteps } from "./sury.js";
import { typiaSteps } from "./typia.js";
import { zodCheck } from "./zod.js";

Type(() => Address)(Person.prototype, "address");

/** A library that checks what the built-in parses, and what it writes unless it has a writer of its own. */
function checking(
  name: string,
  is: (value: unknown) => boolean,
  stringify?: (value: unknown) => string,
): Contender {
  const checked = (value: unknown): unknown => {
    if (!is(value)) throw new Error(`The value does not fit the schema for ${name}`);
    return value;
  };
  return overText(
    name,
    (text) => checked(JSON.parse(text)),
    stringify ?? ((value) => JSON.stringify(checked(value))),
  );
}

/** `withUnchecked` adds the libraries that check nothing. */
export async function peersFor(workload: Workload, withUnchecked: boolean): Promise<Contender[]> {
  const form = formOf(workload.type);
  const [typia, zod, sury] = [await typiaSteps(form), zodCheck(form), surySteps(form)];
  const peers = [
    ...(typia ? [overText("typia", typia.parse, typia.stringify)] : []),
    checking("zod", zod),
    checking("sury", sury.is, sury.stringify),
  ];
  if (!withUnchecked) return peers;

  if (typia) peers.push(overText("typia, unchecked", undefined, typia.stringifyUnchecked));
  const { default: fastJsonStringify } = await import("fast-json-stringify");
  peers.push(overText("fast-json-stringify", undefined, fastJsonStringify(jsonSchema(form))));
  const Class = workload.class;
  if (Class) {
    const parse = (text: string): unknown => plainToInstance(Class, JSON.parse(text));
    peers.push(
      overText("class-transformer", parse, (value) => JSON.stringify(instanceToPlain(value))),
    );
  }
  return peers;
}
