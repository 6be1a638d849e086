// From the arguments to the records of the input.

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
import { unescapeName } from "../formats/xml/names.js";
import { defaultName } from "../formats/xml/placement.js";
import { type DecodeOptions, decodeBatches } from "../stream/index.js";
import * as t from "../t.js";
import type { TypeLike } from "../types/type.js";
import { EXACT_JSON } from "./any-json.js";
import { className, singular } from "./infer/names.js";
import type { Input } from "./input.js";
import type { Model } from "./load.js";
import { watchFooter } from "./margins.js";
import { type Arguments, type FormatName, UsageError } from "./usage.js";

export function codecFor(
  format: FormatName,
  type: TypeLike | undefined,
  options: object,
): BinaryCodec<unknown> {
  if (format === "json" || format === "ndjson") return json(type ?? EXACT_JSON, options);
  if (format === "msgpack") return msgpack(type ?? t.unknown, options);
  if (!type) throw new UsageError("XML needs --type. typetape infer --js makes one from a sample");
  return (format === "xml" ? xml(type, options) : csv(type, options)) as BinaryCodec<unknown>;
}

export interface Records {
  /** Whether they are the items of a list in a document, and not values one after another. */
  readonly isList: boolean;
  /** Whether a single value would be a document by itself. A line of NDJSON never is. */
  readonly mayBeDocument: boolean;
  readonly batches: AsyncIterable<unknown[]>;
}

/** The local names of the root and of its children, as far as they have ended in a text. */
function outerNames(start: string): string[] {
  const tags = start
    .replace(/<!--.*?(-->|$)|<!\[CDATA\[.*?(\]\]>|$)|<\?.*?(\?>|$)/gs, "")
    .matchAll(/<(\/?)(?:[^\s/>!?]+:)?([^\s/>!?:]+)(?=[\s/>])(?:[^>"']|"[^"]*"|'[^']*')*/g);
  const names: string[] = [];
  let depth = 0;
  for (const [tag, slash, name] of tags) {
    if (!slash && depth < 2) names.push(unescapeName(name));
    depth += slash ? -1 : Number(!tag.endsWith("/"));
  }
  return names;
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

function readsArrays(codec: BinaryCodec<unknown>, { read }: Arguments): boolean {
  return (
    alternativesOf(rootOf(codec)).some(({ kind }) => kind === "array" || kind === "tuple") ||
    read.layout === "array"
  );
}

/** The model for this input. Where each line of NDJSON is the list of a JSON codec, that list is the record. */
export async function modelFor(
  model: Model,
  input: Input,
  format: FormatName,
  args: Arguments,
): Promise<Model> {
  const { list, type } = model;
  if (!list || format !== "ndjson" || args.at || !(await input.start()).startsWith("["))
    return model;
  return readsArrays(codecFor(format, type, args.read), args)
    ? model
    : { ...model, type: list, list: undefined };
}

async function isList(
  input: Input,
  format: FormatName,
  codec: BinaryCodec<unknown>,
  model: Model | undefined,
  args: Arguments,
): Promise<boolean> {
  const takesArrays = model !== undefined && !model.list && readsArrays(codec, args);
  if (format === "msgpack") {
    const [first] = await input.head();
    return !takesArrays && (first >> 4 === 9 || first === 0xdc || first === 0xdd);
  }
  if (format === "json") return !takesArrays && (await input.start()).startsWith("[");
  return format === "csv";
}

/** Where the records of an XML document are: at a path, as all the root's children (true), or nowhere but in the root. */
async function xmlRecords(
  input: Input,
  codec: BinaryCodec<unknown>,
  { read }: Arguments,
): Promise<Path | boolean> {
  const wire = wireOf(rootOf(codec));
  // Records are known by the name that they are written with, or that `infer` has named their class after.
  const name = String(read.root ?? defaultName(wire, "item", read));
  const members =
    wire.kind === "record" ? wire.members.map((each) => each.xml?.name ?? each.name) : [];
  const isRecord = (each: string): boolean =>
    name !== "item" &&
    !members.includes(each) &&
    [each, className(each), className(singular(each))].includes(name);
  const isSettled = ([outer, ...children]: string[]): boolean =>
    children.length > 0 && (outer === name || children[0] === name || children.some(isRecord));
  const [outer = "", ...children] = outerNames(
    await input.start((text) => isSettled(outerNames(text))),
  );
  if (outer === name || (className(outer) === name && children[0] !== name)) return false;
  // The members of a union may each have an element of their own name.
  if (children[0] === name && wire.kind === "union") return true;
  const child = children[0] === name ? name : children.find(isRecord);
  if (child !== undefined) {
    const other = children.find((each) => each !== child);
    if (other)
      console.error(
        `typetape: The records are the elements ${quote(child)}. Others, such as ${quote(other)}, are passed over`,
      );
    return [outer, child];
  }
  if (children.length === 0) return outer === "root";
  if (outer.toLowerCase() !== name.toLowerCase())
    console.error(
      `typetape: ${quote(outer)} is read as one record. With --at NAME, its children of that name are the records`,
    );
  return false;
}

function holdsNothing(value: unknown): boolean {
  if (value === undefined || value === null) return true;
  if (value instanceof Map || value instanceof Set) return value.size === 0;
  if (Array.isArray(value)) return value.length === 0;
  const isObject = Object.prototype.toString.call(value) === "[object Object]";
  return isObject && Object.values(value).every(holdsNothing);
}

/** In XML, a mistyped path looks like an empty list, and the wrong type like empty records. */
async function* atLeastOne(
  batches: AsyncIterable<unknown[]>,
  at: Path,
  hasFaults: () => boolean,
): AsyncGenerator<unknown[]> {
  let count = 0;
  let areEmpty = true;
  for await (const batch of batches) {
    count += batch.length;
    areEmpty &&= batch.every(holdsNothing);
    yield batch;
  }
  if (count > 0 && areEmpty)
    console.error(
      `typetape: The type reads nothing from any ${quote(String(at.at(-1)))}, and all that they hold is skipped. With --at, name the type of one record as --type MODULE#NAME`,
    );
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
  model: Model | undefined,
  args: Arguments,
  onError?: DecodeOptions["onError"],
): Promise<Records> {
  const type = model?.type;
  const codec = codecFor(format, type, args.read);
  input.mayHoldSecrets = secretsOf(rootOf(codec)).length > 0;
  const found =
    args.at ??
    (await (format === "xml"
      ? xmlRecords(input, codec, args)
      : isList(input, format, codec, model, args)));
  const at = typeof found === "boolean" ? undefined : found;
  const hasItems = found !== false;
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
  const read = (chunks: AsyncIterable<Uint8Array>) =>
    decodeBatches(codec, chunks, {
      framing,
      at,
      onError:
        onError &&
        ((...fault) => {
          hasFaults = true;
          return onError(...fault);
        }),
    });
  const batches =
    format === "csv" && args.read.footerRows
      ? watchFooter(input, read, codecFor(format, type, { ...args.read, footerRows: 0 }))
      : read(input);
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
