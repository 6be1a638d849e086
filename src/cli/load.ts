// What --type names: a type, or a codec with its options.
import { resolve as resolvePath } from "node:path";
import { pathToFileURL } from "node:url";
import { ENGINE } from "../codec/engine/wasm-codec.js";
import type { WasmEngine } from "../codec/engine/wasm-engine.js";
import { CSV_RULES } from "../formats/csv/options.js";
import { JSON_RULES } from "../formats/json/options.js";
import { XML_RULES } from "../formats/xml/options.js";
import { descriptionOf } from "../types/scope.js";
import type { TypeLike } from "../types/type.js";
import { writingOptions } from "./infer/csv/samples.js";
import { type Arguments, type FormatName, UsageError } from "./usage.js";

const RULES = { json: JSON_RULES, xml: XML_RULES, csv: CSV_RULES } as const;

interface Exported {
  readonly type: TypeLike;
  readonly list?: TypeLike;
  readonly format: keyof typeof RULES;
  readonly options: Record<string, unknown>;
}

export interface Model {
  /** That of one record. A list stands for its items. */
  readonly type: TypeLike;
  /** The type of a JSON codec that reads a list of these records. */
  readonly list?: TypeLike;
  /** The format that the options are for. */
  readonly format?: Exported["format"];
  readonly read?: Exported["options"];
  readonly write?: object;
}

function recordType(type: TypeLike): TypeLike {
  const description = descriptionOf(type);
  return description.kind === "array" ? description.element : type;
}

function exportedCodec(value: unknown): Exported | undefined {
  const engine = Object(value)[ENGINE] as WasmEngine | undefined;
  const format = engine?.format.name.toLowerCase();
  if (!engine || (format !== "json" && format !== "xml" && format !== "csv")) return undefined;
  const options = Object.entries(engine.settings).filter(([name]) =>
    Object.hasOwn(RULES[format], name),
  );
  const whole = engine.current().type;
  const type = recordType(whole);
  const list = format === "json" && type !== whole ? whole : undefined;
  return { type, list, format, options: Object.fromEntries(options) };
}

export async function loadModel(specifier: string): Promise<Model> {
  const [, file, name] = /^(.*?)(?:#([^#/\\]+))?$/s.exec(specifier) as (string | undefined)[];
  let exports: Record<string, unknown>;
  try {
    exports = await import(pathToFileURL(resolvePath(file as string)).href);
  } catch (error) {
    const hint = /\.[cm]?ts$/.test(file as string)
      ? "Compile it first, or take the output of typetape infer --js"
      : (error as Error).message.split(" imported from")[0];
    throw new UsageError(`${file} cannot be loaded. ${hint}`);
  }
  // Node may see the exports of CommonJS only as the default.
  const exported = (key: string): unknown => exports[key] ?? Object(exports.default)[key];
  const value = name ? exported(name) : (exported("default") ?? exported("codec"));
  if (value === undefined)
    throw new UsageError(
      `${file} exports no ${name ?? "default"}, only: ${Object.keys(exports).join(", ")}. Name one as ${file}#NAME`,
    );
  const codec = exportedCodec(value);
  if (codec) return { ...codec, read: codec.options, write: writingOptions(codec.options) };
  if (Object.hasOwn(Object(value), "tryDecode"))
    throw new UsageError(
      `${name ?? "default"} is no codec of JSON, XML or CSV. Name a class or a type, and give the options with --read`,
    );
  const type = recordType(value as TypeLike);
  // Only a module that is printed as `infer` does it asks for this. Any other may have its codec for another purpose.
  const main = exports.default === exports.codec ? exportedCodec(exports.codec) : undefined;
  if (!main) return { type };
  const { format, options } = main;
  if (main.type === type)
    return { type, format, read: options, write: format === "xml" ? options : {} };
  // The names in a choice rely on the prefixes.
  const shared = options.prefixes ? { prefixes: options.prefixes } : {};
  return { type, format, read: shared, write: shared };
}

/** The arguments with the model's options, on each side that has its format. Those of the flags go first. */
export function withOptions(
  args: Arguments,
  model: Model | undefined,
  from: FormatName | undefined,
  to?: FormatName,
): Arguments {
  const fits = (format?: FormatName): boolean =>
    model?.format === (format === "ndjson" ? "json" : format);
  return {
    ...args,
    read: { ...(fits(from) && model?.read), ...args.read },
    write: { ...(fits(to) && model?.write), ...args.write },
  };
}
