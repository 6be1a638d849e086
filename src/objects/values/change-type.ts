// Converting single values, by the rules of `plain` with `coerce`: the same in every locale.

import { settle } from "../../codec/options.js";
import { hasTextForm, withoutNull } from "../../codec/resolved-type/queries.js";
import { resolve } from "../../codec/resolver/index.js";
import { errorsIn } from "../../codec/validate.js";
import { show } from "../../codec/wording/faults.js";
import { DefinitionError, findingOf, type Path, SerializationError } from "../../errors.js";
import { type PlainCodec, plain } from "../../formats/plain/index.js";
import { reflect } from "../../reflect/intern.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import type { Converter, TypeLike } from "../../types/type.js";
import { isBuiltIn } from "../structure/anatomy.js";
import { allowOptions } from "../structure/options.js";

export interface ConverterOption {
  /** Converters for classes or for `t`'s types, as a codec takes them. The first one for a type counts. */
  readonly converters?: readonly Converter[];
}

const NONE: readonly Converter[] = [];
const codecs = new WeakMap<readonly Converter[], WeakMap<TypeInfo, PlainCodec<unknown>>>();

function codecFor(type: TypeInfo, converters = NONE): PlainCodec<unknown> {
  const byType = codecs.get(converters) ?? new WeakMap<TypeInfo, PlainCodec<unknown>>();
  const codec = byType.get(type) ?? plain(type.type, { coerce: true, converters, codegen: false });
  codecs.set(converters, byType.set(type, codec));
  return codec;
}

/** What to hand the codec for a value: the spellings that people use, as those that it reads. */
function spell(value: unknown, type: TypeInfo): unknown {
  const { kind, enumNames, enumValues } = type.underlyingType;
  if (kind === "string") {
    if (isBuiltIn(value, "Date") && !Number.isNaN(value.getTime())) return value.toISOString();
    return ["number", "boolean", "bigint"].includes(typeof value) || isBuiltIn(value, "URL")
      ? String(value)
      : value;
  }
  if (typeof value === "bigint" && kind === "number" && !Number.isSafeInteger(Number(value)))
    return value;
  if (typeof value === "bigint" && kind !== "bigint") return String(value);
  if (typeof value !== "string" || kind === "unknown" || enumValues.includes(value)) return value;
  const text = value.trim();
  if (text === "" && (type.isNullable || type.isOptional))
    return type.isNullable ? null : undefined;
  if (kind === "boolean") return text.toLowerCase();
  if (kind === "enum" && !enumValues.includes(text)) {
    const alike = enumNames.filter((name) => name.toLowerCase() === text.toLowerCase());
    const name = enumNames.includes(text) ? text : alike.length === 1 ? alike[0] : undefined;
    return name === undefined ? text : enumValues[enumNames.indexOf(name)];
  }
  // What a converter or a union makes of spaces is its own affair.
  return kind === "class" || kind === "convert" || kind === "union" ? value : text;
}

/** As `changeType`, with the errors' paths starting at `path`. */
export function convertValue(
  value: unknown,
  type: TypeInfo,
  path: Path,
  { converters }: ConverterOption,
): unknown {
  const present = type.withoutOptional;
  if (value !== undefined && errorsIn(present.type, value).length === 0) return value;
  const spelled =
    spell(value, type) ??
    (type.isNullable && value !== undefined ? null : type.isOptional ? undefined : value);
  if (spelled === undefined && (type.isOptional || type.isNullable))
    return type.isOptional ? undefined : null;
  const result = codecFor(present, converters).tryDecode(spelled);
  if (result.ok) return result.value;
  const { code, expected, actual, cause } = result.error;
  throw new SerializationError(
    {
      code,
      expected,
      reason: findingOf(result.error).problem.reason,
      actual: actual === "string" ? show(spelled) : actual,
      ...(cause ? { cause, hint: String(Object(cause).message) } : {}),
    },
    [...path, ...result.error.path],
  );
}

/**
 * Converts a value to another type. One that fits already is returned as it is.
 *
 * Text becomes a number, a boolean, a date, an enum's value (also by its name) or what a converter makes of it.
 * Blank text becomes null or undefined where the type has those. Scalars become text.
 *
 * @throws {SerializationError} If the value could only be converted by rounding or guessing, or not at all.
 * @example
 * ```ts
 * changeType(" 42 ", t.int); // => 42
 * changeType("", t.nullable(t.int)); // => null
 * changeType(42, t.string); // => '42'
 * ```
 */
export function changeType<T>(
  value: unknown,
  type: TypeLike<T> | TypeInfo<T>,
  options: ConverterOption = {},
): T {
  allowOptions(options, "converters");
  return convertValue(value, reflect(type), [], options) as T;
}

/** Whether `changeType` can make the type's values from text. */
export function canParse(type: TypeLike | TypeInfo, options: ConverterOption = {}): boolean {
  allowOptions(options, "converters");
  const { converters } = options;
  try {
    const root = withoutNull(
      resolve(reflect(type).withoutOptional.type, settle({ converters })).root,
    );
    return (
      root.kind === "enum" ||
      (root.kind === "union"
        ? root.variants.map(withoutNull).every(hasTextForm)
        : hasTextForm(root))
    );
  } catch (error) {
    if (error instanceof DefinitionError) return false;
    throw error;
  }
}
