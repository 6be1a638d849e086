// From values that are parsed already to checked copies or instances.
import "reflect-metadata";
import { plainToInstance } from "class-transformer";
import { type TypeLike, t } from "typetape";
import { plain } from "typetape/plain";
import * as z from "zod";
import { Bounded, Simple } from "../features/models.js";
import { records } from "../features/records.js";
import { race } from "../race.js";
import { type Measured, OURS } from "../results.js";
import type { Jobs, Settings } from "../sets.js";

interface Model {
  readonly type: TypeLike;
  readonly schema: z.ZodType;
  /** Set where class-transformer can do the job, which is where there is nothing to check. */
  readonly class?: new () => object;
}

const simple = z.object({
  id: z.int(),
  name: z.string(),
  email: z.string(),
  tags: z.array(z.string()),
});
const bounded = z.object({
  id: z.int().min(0),
  name: z.string().min(1).max(100),
  email: z.string().min(3).max(254),
  tags: z.array(z.string()).max(10),
});

const MODELS: Readonly<Record<string, Model>> = {
  "t.object": {
    type: t.object({ id: t.int, name: t.string, email: t.string, tags: t.array(t.string) }),
    schema: simple,
  },
  "t.object, constraints": {
    type: t.object({
      id: t.check(t.int, { min: 0 }),
      name: t.check(t.string, { minLength: 1, maxLength: 100 }),
      email: t.check(t.string, { minLength: 3, maxLength: 254 }),
      tags: t.check(t.array(t.string), { maxLength: 10 }),
    }),
    schema: bounded,
  },
  class: { type: Simple, schema: simple, class: Simple },
  "class, constraints": { type: Bounded, schema: bounded },
};

function run(model: Model, count: number, settings: Settings): Measured {
  const isOne = count === 1;
  const input: unknown = JSON.parse(JSON.stringify(isOne ? records(1)[0] : records(count)));
  const codec = plain(isOne ? model.type : t.array(model.type));
  const schema = isOne ? model.schema : z.array(model.schema);
  const compiled = z.compile(schema, { strict: true });
  const Class = model.class;
  const decoders = {
    [OURS]: () => codec.decode(input),
    zod: () => schema.parse(input),
    "z.compile": () => compiled.parse(input),
    ...(Class && { "class-transformer": () => plainToInstance(Class, input) }),
  };
  const validators = {
    [OURS]: () => codec["~standard"].validate(input),
    zod: () => schema["~standard"].validate(input),
    "z.compile": () => compiled["~standard"].validate(input),
  };
  const races = {
    ...race<unknown>("decode", decoders, structuredClone, input, settings),
    ...race<unknown>("Standard Schema", validators, structuredClone, { value: input }, settings),
  };
  return { races };
}

export const JOBS: Jobs = Object.fromEntries(
  Object.entries({ "one record": 1, "2,000 records": 2000 }).flatMap(([size, count]) =>
    Object.entries(MODELS).map(([name, model]) => [
      `${size}, ${name}`,
      (settings: Settings) => run(model, count, settings),
    ]),
  ),
);
