// From the arguments to the records of the input.

import { resolve as resolvePath } from "node:path";
import { pathToFileURL } from "node:url";
import type { BinaryCodec } from "../codec/codec.js";
import { ENGINE } from "../codec/engine/wasm-codec.js";
import type { WasmEngine } from "../codec/engine/wasm-engine.js";
import type { Node } from "../codec/resolved-type/node.js";
import { wireOf } from "../codec/resolved-type/queries.js";
import { secretsOf } from "../codec/wording/secrets.js";
import { type Path, quote, SerializationError } from "../errors.js";
import { csv } from "../formats/csv/index.js";
import { json } from "../formats/json/index.js";
import { msgpack } from "../formats/msgpack/index.js";
import { alternativesOf } from "../formats/text/scalars.js";
import { xml } from "../formats/xml/index.js";
import { defaultName } from "../formats/xml/placement.js";
import { type DecodeOptions, decodeBatches } from "../stream/index.js";
import * as t from "../t.js";
import { descriptionOf } from "../types/scope.js";
import type { TypeLike } from "../types/type.js";
import { EXACT_JSON } from "./any-json.js";
import type { Input } from "./input.js";
import { type Arguments, type FormatName, UsageError } from "./usage.js";

/** The type of one record. A list stands for its items. */
export async function loadType(specifier: string): Promise<TypeLike> {
  const [, file, name = "default"] = /^(.*?)(?:#([^#/\\]+))?$/s.exec(specifier) as string[];
  let exports: Record<string, unknown>;
  try {
    exports = await import(pathToFileURL(resolvePath(file)).href);
  } catch (error) {
    const hint = /\.[cm]?ts$/.test(file)
      ? "Compile it first, or take the output of typetape infer --js"
      : (error as Error).message.split(" imported from")[0];
    throw new UsageError(`${file} cannot be loaded. ${hint}`);
  }
  // Node may see the exports of CommonJS only as the default.
  const type = (exports[name] ?? Object(exports.default)[name]) as TypeLike | undefined;
  if (type === undefined)
    throw new UsageError(
      `${file} exports no ${name}, only: ${Object.keys(exports).join(", ")}. Name one as ${file}#NAME`,
    );
  if (Object.hasOwn(Object(type), "tryDecode"))
    throw new UsageError(
      `${name} is a codec. Name a class or a type, and give the options with --read`,
    );
  const description = descriptionOf(type);
  return description.kind === "array" ? description.element : type;
}

export function codecFor(
  format: FormatName,
  type: TypeLike | undefined,
  options: object,
): BinaryCodec<unknown> {
  if (format === "json" || format === "ndjson") return json(type ?? EXACT_JSON, options);
  if (format === "msgpack") return msgpack(type ?? t.unknown, options);
  if (!type)
    throw new UsageError(
      `${format.toUpperCase()} needs --type. typetape infer --js makes one from a sample`,
    );
  return (format === "xml" ? xml(type, options) : csv(type, options)) as BinaryCodec<unknown>;
}

export interface Records {
  /** Whether they are the items of a list in a document, and not values one after another. */
  readonly isList: boolean;
  /** Whether a single value would be a document by itself. A line of NDJSON never is. */
  readonly mayBeDocument: boolean;
  readonly batches: AsyncIterable<unknown[]>;
}

/** The local names of the elements whose names have ended in a text. */
function elementNames(start: string): string[] {
  return [
    ...start.replace(/<!--.*?(-->|$)/gs, "").matchAll(/<(?:[^\s/>!?]+:)?([^\s/>!?:]+)(?=[\s/>])/g),
  ].map(([, name]) => name);
}

/** A stream's end says nothing of an empty file. That is no document, and the codec has the words for it. */
async function* notEmpty(
  batches: AsyncIterable<unknown[]>,
  input: Input,
  codec: BinaryCodec<unknown>,
): AsyncGenerator<unknown[]> {
  let isEmpty = (await input.start()) === "";
  for await (const batch of batches) {
    isEmpty = false;
    yield batch;
  }
  if (isEmpty) codec.decode(await input.head());
}

function rootOf(codec: BinaryCodec<unknown>): Node {
  return (Reflect.get(codec, ENGINE) as WasmEngine).current().root;
}

async function isList(
  input: Input,
  format: FormatName,
  codec: BinaryCodec<unknown>,
  { type, read }: Arguments,
): Promise<boolean> {
  const root = rootOf(codec);
  const takesArrays =
    type !== undefined &&
    (alternativesOf(root).some(({ kind }) => kind === "array" || kind === "tuple") ||
      read.layout === "array");
  if (format === "msgpack") {
    const [first] = await input.head();
    return !takesArrays && (first >> 4 === 9 || first === 0xdc || first === 0xdd);
  }
  if (format === "json") return !takesArrays && (await input.start()).startsWith("[");
  if (format !== "xml") return format === "csv";
  // Records are known by the name that they are written with.
  const name = read.root ?? defaultName(wireOf(root), "item", read);
  const [outer, child] = elementNames(await input.start((text) => elementNames(text).length > 1));
  const hasItems = outer !== name && (child === name || (child === undefined && outer === "root"));
  if (!hasItems && child && outer.toLowerCase() !== String(name).toLowerCase())
    console.error(
      `typetape: ${quote(outer)} is read as one record. With --at NAME, its children of that name are the records`,
    );
  return hasItems;
}

/** In XML, a mistyped path looks like an empty list. */
async function* atLeastOne(
  batches: AsyncIterable<unknown[]>,
  at: Path,
  hasFaults: () => boolean,
): AsyncGenerator<unknown[]> {
  let count = 0;
  for await (const batch of batches) {
    count += batch.length;
    yield batch;
  }
  if (count === 0 && !hasFaults())
    throw new SerializationError(
      { code: "missing", expected: "a record", actual: "nothing at that path" },
      at,
    );
}

export function isRelaxed({ read }: Arguments): boolean {
  return Boolean(read.comments || read.trailingCommas);
}

export async function readRecords(
  input: Input,
  format: FormatName,
  type: TypeLike | undefined,
  args: Arguments,
  onError?: DecodeOptions["onError"],
): Promise<Records> {
  const codec = codecFor(format, type, args.read);
  input.mayHoldSecrets = secretsOf(rootOf(codec)).length > 0;
  const { at } = args;
  const hasItems = at !== undefined || (await isList(input, format, codec, args));
  if ((format === "xml" && !hasItems) || (format === "json" && isRelaxed(args) && !at)) {
    const whole = hasItems ? codecFor(format, t.array(type ?? EXACT_JSON), args.read) : codec;
    const batches = async function* (): AsyncGenerator<unknown[]> {
      const value = whole.decode(await input.whole());
      yield hasItems ? (value as unknown[]) : [value];
    };
    return { isList: hasItems, mayBeDocument: !hasItems, batches: batches() };
  }
  const framing =
    format === "xml" || format === "csv"
      ? undefined
      : hasItems
        ? "array"
        : format === "ndjson"
          ? "lines"
          : "concatenated";
  let hasFaults = false;
  const batches = decodeBatches(codec, input, {
    framing,
    at,
    onError:
      onError &&
      ((...fault) => {
        hasFaults = true;
        return onError(...fault);
      }),
  });
  if (format === "xml" && at)
    return {
      isList: true,
      mayBeDocument: false,
      batches: atLeastOne(batches, at, () => hasFaults),
    };
  const mayBeDocument = !hasItems && format !== "ndjson";
  return {
    isList: hasItems,
    mayBeDocument,
    batches: mayBeDocument && format === "json" ? notEmpty(batches, input, codec) : batches,
  };
}
