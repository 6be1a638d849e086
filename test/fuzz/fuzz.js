// Damages valid documents, and holds each result against: an independent parser; the other builder; the shipped
// build, where the checked one runs; a stream and a string of the same bytes; and its own round trip.
import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import { inspect, isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { DefinitionError, SerializationError, t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { decodeBatches } from "typetape/stream";
import { xml } from "typetape/xml";
import { sharedOptions, textOptions, typedValues } from "../support/arbitrary-types.ts";
import { randomSource } from "../support/random.ts";
import { FORMATS, NO_CLAIM, REFUSED } from "./formats.js";
import { cut, mutate } from "./mutate.js";
import { rearrange } from "./rearrange.js";
import { checkInnerWriting, FORM_TOKENS, xmlFormCase } from "./xml-forms.js";

const FACTORIES = { json, msgpack, xml, csv };
const TYPES_PER_RUN = 100;
const STREAMED_SHARE = 32;
const REARRANGED_SHARE = 8;
const XML_FORMS_SHARE = 3;

const outcomeOf = ({ ok, value, error }) => (ok ? { value } : { message: error.message });

function expectSame(actual, expected, what) {
  if (!isDeepStrictEqual(actual, expected))
    throw new Error(
      `${what}: ${inspect(actual, { depth: 9 })} against ${inspect(expected, { depth: 9 })}`,
    );
}

/** A list of a random type, with a few valid documents; undefined where the format has no form for them. */
function randomCase(name, seed, shipped) {
  const [[{ type, value }, shared, text, layout, maxErrors]] = fc.sample(
    fc.tuple(
      typedValues,
      sharedOptions,
      textOptions,
      fc.constantFrom("map", "array"),
      fc.constantFrom(1, 1, 3),
    ),
    { seed, numRuns: 1 },
  );
  // A stream has ids for each record, and a list for all.
  const { references, ...flat } = shared;
  const options = {
    ...flat,
    maxErrors,
    ...(name === "csv" ? {} : { references }),
    ...text[name],
    ...(name === "msgpack" && { layout }),
  };
  const [make, other] = [FACTORIES[name], shipped ?? FACTORIES[name]];
  const list = name === "csv" ? type : t.array(type);
  try {
    const codec = make(list, options);
    const samples = [[value], [value, value]].map((values) => Buffer.from(codec.encode(values)));
    return {
      type,
      options,
      codec,
      fresh: () => make(list, { ...options, codegen: false }),
      twin: other(list, { ...options, codegen: false }),
      one: references && name !== "csv" ? undefined : make(type, options),
      samples,
    };
  } catch (error) {
    if (error instanceof DefinitionError || error instanceof SerializationError) return undefined;
    throw error;
  }
}

/** The same for one of the models with forms that only XML has. */
function formCase(random, shipped = xml) {
  const { type, value, options, document } = xmlFormCase(random);
  const all = { ...options, maxErrors: random.pick([1, 3]) };
  const codec = xml(t.array(type), all);
  return {
    type,
    options: all,
    codec,
    twin: shipped(t.array(type), { ...all, codegen: false }),
    one: all.references ? undefined : xml(type, all),
    samples: [Buffer.from(codec.encode([value])), Buffer.from(document)],
    tokens: FORM_TOKENS,
    hasNamespaces: all.dataContract || all.namespace !== undefined,
  };
}

function checkUntyped(format, codec, input) {
  const result = codec.tryDecode(input);
  const expected = format.reference(input);
  if (expected === NO_CLAIM || format.mayDiffer?.(input)) return result;
  if (result.ok) expectSame(result.value, expected, "Against the independent parser");
  else if (expected !== REFUSED && !format.mayRefuse?.(result.error))
    throw new Error(`The independent parser reads it: ${result.error.message}`);
  return result;
}

function checkTyped(name, { codec, twin }, input) {
  const result = codec.tryDecode(input);
  expectSame(outcomeOf(twin.tryDecode(input)), outcomeOf(result), "One builder against the other");
  if (!result.ok) return result;
  if (name !== "csv" && FORMATS[name].reference(input) === REFUSED)
    throw new Error("It is read, and is not well formed");
  let again;
  try {
    again = codec.encode(result.value);
  } catch (error) {
    // Such as half a surrogate pair, or a number past the doubles under t.unknown.
    if (error instanceof SerializationError) return result;
    throw error;
  }
  expectSame(codec.encode(codec.decode(again)), again, "After a round trip");
  return result;
}

function checkAsText(codec, input, result) {
  const text = input.toString();
  // Bytes may show or declare an encoding, which a string has left behind.
  if (!isUtf8(input) || /^.?\0|encoding(?!="UTF-8"\?>)/s.test(text)) return;
  expectSame(outcomeOf(codec.tryDecode(text)), outcomeOf(result), "As text against as bytes");
}

/** What a JSON reader has learnt from earlier documents changes nothing: a new codec has learnt none. */
function checkRearranged({ codec, fresh, samples, options }, random) {
  const sample = random.pick(samples);
  const inputs = [0, 1].map(() => rearrange(sample, random, Boolean(options.references)));
  for (const input of inputs)
    for (const form of [input, input.toString()])
      expectSame(
        outcomeOf(codec.tryDecode(form)),
        outcomeOf(codec.tryDecode(sample)),
        `Rearranged as ${JSON.stringify(String(input))}`,
      );
  const damaged = mutate(inputs[1], inputs[0], FORMATS.json.tokens, random);
  expectSame(
    outcomeOf(codec.tryDecode(damaged)),
    outcomeOf(fresh().tryDecode(damaged)),
    `A used codec against a new one, on ${JSON.stringify(damaged.toString("latin1"))}`,
  );
}

async function checkStream(name, { one: codec, hasNamespaces }, input, whole, random) {
  const read = async (chunks) => {
    const records = [];
    const errors = [];
    const onError = ({ code, line, column, record }) => errors.push([code, line, column, record]);
    try {
      for await (const batch of decodeBatches(codec, chunks, { ...FORMATS[name].stream, onError }))
        records.push(...batch);
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      errors.push([error.code, error.line, error.column, error.record]);
    }
    return { records, errors };
  };
  const inOne = await read([input]);
  expectSame(await read(cut(input, random)), inOne, "In chunks against in one");
  // A stream holds each record to its namespace, and a list only its root.
  if (hasNamespaces) return;
  // Text between the records of XML, and what their parent says of itself, count only in a whole document.
  if (whole.ok) expectSame(inOne, { records: whole.value, errors: [] }, "Streamed against whole");
  else if (
    inOne.errors.length === 0 &&
    (name !== "xml" || whole.error.path.length > 0 || whole.error.code === "syntax")
  )
    throw new Error(`The stream takes it: ${whole.error.message}`);
}

/** Returns how many of the inputs were read. It throws on the first finding. */
export async function fuzz(name, { inputs, seed, isChecked }) {
  const format = FORMATS[name];
  const random = randomSource(seed);
  const shipped = isChecked ? createRequire(import.meta.url)(`typetape/${name}`)[name] : undefined;
  const untyped = FACTORIES[name](format.type, format.options);
  let [done, read] = [0, 0];
  while (done < inputs) {
    const typed =
      name === "xml" && random.below(XML_FORMS_SHARE) === 0
        ? formCase(random, shipped)
        : randomCase(name, random.next() | 0, shipped);
    if (!typed) continue;
    for (let round = 0; round < inputs / TYPES_PER_RUN; round++, done++) {
      const isTyped = round % 2 === 0;
      const samples =
        isTyped || (name !== "csv" && round % 8 === 1) ? typed.samples : format.samples;
      const input = mutate(
        random.pick(samples),
        random.pick(samples),
        typed.tokens ?? format.tokens,
        random,
      );
      try {
        const result = isTyped
          ? checkTyped(name, typed, input)
          : checkUntyped(format, untyped, input);
        if (round % 16 < 2 && name !== "msgpack")
          checkAsText(isTyped ? typed.codec : untyped, input, result);
        if (round % STREAMED_SHARE === 0 && typed.one)
          await checkStream(name, typed, input, result, random);
        if (round % REARRANGED_SHARE === 0 && name === "json") checkRearranged(typed, random);
        if (round % 8 === 3 && name === "xml") checkInnerWriting(input);
        read += Number(result.ok);
      } catch (cause) {
        const what = isTyped
          ? inspect([typed.type, typed.options], { depth: 7, breakLength: 200 })
          : "untyped";
        throw new Error(
          `${name}, seed ${seed}, input ${done}: ${cause.message}\n${JSON.stringify(input.toString("latin1"))}\n${what}`,
          { cause },
        );
      }
    }
  }
  return read;
}

/** In the shortest documents, a look at the bytes beside a text runs off the output or the input. */
export function writeShortest(name) {
  const codec = FACTORIES[name](t.string, name === "xml" ? { declaration: false } : {});
  const characters = ["", "a", " ", '"', "=", "\n", "\u00a0", "€", "😀"];
  for (const text of characters.flatMap((first) => characters.map((second) => first + second))) {
    const value = name === "csv" ? [text] : text;
    expectSame(codec.decode(codec.encode(value)), value, "A round trip");
  }
}
