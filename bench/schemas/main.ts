// GitHub's webhooks, checked against their published JSON Schema: an imported type against JSON.parse with ajv.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { Ajv, type Options, type ValidateFunction } from "ajv";
import { json } from "typetape/json";
import { fromJsonSchema } from "typetape/json-schema";
import { describeMachine } from "../machine.js";
import { measure } from "../measure.js";
import { formatTime, printTable } from "../table.js";

const require = createRequire(import.meta.url);
const schema: { definitions: object } = require("@octokit/webhooks-schemas");
const events: { name: string; examples: unknown[] }[] = require("@octokit/webhooks-examples");

/** ajv at its fastest: it stops at the first fault, words no message, fills in nothing and checks no format. */
const FASTEST: Options = {
  strict: false,
  validateFormats: false,
  messages: false,
  allErrors: false,
};
const EFFORT = { rounds: 7, time: 60 };
/** In milliseconds. With all the events in turn, each side has thousands of functions to be optimised. */
const LONG_WARM_UP = 4000;

const ALL = "all";
const titles =
  process.argv.length > 2 ? process.argv.slice(2) : ["pull_request", "issues", "push", ALL];

function validators(options: Options): (at: string) => ValidateFunction {
  const ajv = new Ajv(options).addSchema(schema, "webhooks");
  return (at) => ajv.getSchema(`webhooks${at}`) as ValidateFunction;
}

function pointerOf(event: string): string {
  return `#/definitions/${event}${`${event}_event` in schema.definitions ? "_event" : "$event"}`;
}

const plainly = validators(FASTEST);
const byCalls = validators({ ...FASTEST, inlineRefs: false });
const decoder = new TextDecoder();

/** An object without the members that the input did not have. Those are the schema's defaults, which ajv leaves out. */
function withoutDefaults(value: unknown, input: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const given = Object(input);
  if (Array.isArray(value)) return value.map((item, index) => withoutDefaults(item, given[index]));
  const entries = Object.entries(value).filter(([key]) => Object.hasOwn(given, key));
  return Object.fromEntries(entries.map(([key, each]) => [key, withoutDefaults(each, given[key])]));
}

const deliveries = events.flatMap(({ name, examples }) => {
  if (!titles.includes(ALL) && !titles.includes(name)) return [];
  const at = pointerOf(name);
  const codec = json(fromJsonSchema(schema, { at }));
  const [validate, validateByCalls] = [plainly(at), byCalls(at)];
  return examples.flatMap((example) => {
    const text = JSON.stringify(example);
    const bytes = Buffer.from(text);
    const result = codec.tryDecode(bytes);
    assert.equal(result.ok, validate(example), name);
    if (!result.ok) return [];
    assert.deepEqual(withoutDefaults(result.value, example), example);
    return { name, bytes, codec, validate, validateByCalls };
  });
});

type Delivery = (typeof deliveries)[number];

function checked(text: string, validate: ValidateFunction): unknown {
  const value = JSON.parse(text);
  if (!validate(value)) throw new Error("It is not valid");
  return value;
}

const CONTENDERS: Record<string, (delivery: Delivery) => unknown> = {
  inline: ({ bytes, validate }) => checked(decoder.decode(bytes), validate),
  calls: ({ bytes, validateByCalls }) => checked(decoder.decode(bytes), validateByCalls),

  ours: ({ bytes, codec }) => codec.decode(bytes),
};

const rows = titles.map((title) => {
  const own = deliveries.filter(({ name }) => title === ALL || name === title);
  if (own.length === 0) throw new Error(`There is no valid example of ${title}`);
  const tasks = Object.entries(CONTENDERS).map(([name, read]) => [name, () => own.map(read)]);
  const effort = title === ALL ? { ...EFFORT, warmUp: LONG_WARM_UP } : EFFORT;
  const { inline, calls, ours } = measure(Object.fromEntries(tasks), effort);
  const ajv = Math.min(inline.time, calls.time);
  const times = [ajv, ours.time].map((time) => formatTime(time / own.length));
  return [
    title,
    String(own.length),
    ...times,
    (ajv / ours.time).toFixed(2),
    `${Math.round(100 * ours.spread)}%`,
  ];
});

const { cpu, cores } = describeMachine();
printTable(
  `One valid delivery, from bytes (Node ${process.versions.node}, ${cores} cores of ${cpu})`,
  ["Events", "Deliveries", "JSON.parse and ajv", "typetape", "Times as fast", "Spread"],
  rows,
);
