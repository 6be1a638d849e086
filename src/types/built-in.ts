// The types whose wire form is another type. All that this file exports is a member of `t`.
import { Limit } from "../wasm/layout.js";
import { enumNames, type TsEnum } from "./enums.js";
import { isRedefinition, isSubclass, modelName, models } from "./registry.js";
import { type Class, type Description, described, type Type } from "./type.js";

/** `is` tells its values from others. */
function conversion<T, Wire>(
  name: string,
  wire: Description,
  is: (value: unknown) => boolean,
  decode: (wire: Wire) => T,
  encode: (value: T) => Wire,
  more?: { readonly emptiest?: Wire; readonly coerced?: object },
): Type<T> {
  return described({ kind: "convert", name, wire, is, decode, encode, ...more });
}

/**
 * A `URL`, written as its `href`. Only an absolute URL is read.
 *
 * @example
 * ```ts
 * json(t.url).decode('"https://example.com/a"').pathname; // => '/a'
 * ```
 */
export const url: Type<URL> = /* @__PURE__ */ conversion(
  "URL",
  { kind: "string" },
  (value) => value instanceof URL,
  (text: string) => new URL(text),
  (value) => value.href,
  { emptiest: "about:blank" },
);

function epoch(wire: "number" | "int", unit: number): Type<Date> {
  const isValid = (value: unknown): boolean =>
    value instanceof Date && !Number.isNaN(value.getTime());
  const decode = (count: number): Date => {
    const date = new Date(Math.round(count * unit));
    if (!isValid(date)) throw new RangeError("No Date lies that far from 1970");
    return date;
  };
  return conversion("Date", { kind: wire }, isValid, decode, (date) => date.getTime() / unit);
}

/**
 * A `Date`, written as seconds since 1970, with a fraction where it has milliseconds.
 *
 * @example
 * ```ts
 * json(t.epochSeconds).stringify(new Date(1500)); // => '1.5'
 * ```
 */
export const epochSeconds: Type<Date> = /* @__PURE__ */ epoch("number", 1000);
/**
 * A `Date`, written as whole milliseconds since 1970.
 *
 * @example
 * ```ts
 * json(t.epochMilliseconds).decode("1500"); // => 1970-01-01T00:00:01.500Z
 * ```
 */
export const epochMilliseconds: Type<Date> = /* @__PURE__ */ epoch("int", 1);

function checkDigits(text: string): string {
  const digits = /^-?(\d+)$/.exec(text)?.[1].length ?? 0;
  if (digits > 0 && digits <= Limit.BigIntDigits) return text;
  throw new RangeError(`A bigint is 1 to ${Limit.BigIntDigits} digits`);
}

/**
 * A `bigint`, written as digits in quotes, for readers that would round a number.
 *
 * @example
 * ```ts
 * json(t.bigintString).stringify(7n); // => '"7"'
 * ```
 */
export const bigintString: Type<bigint> = /* @__PURE__ */ conversion(
  "bigint",
  { kind: "string" },
  (value) => typeof value === "bigint",
  (text: string) => BigInt(checkDigits(text)),
  (value) => checkDigits(String(value)),
  { emptiest: "0", coerced: { takesIntegers: true } },
);

/**
 * A value of a TypeScript enum, written as its name. A value with several names is written as the first.
 *
 * @example
 * ```ts
 * enum Level { Low, High }
 * json(t.enumName(Level)).stringify(Level.High); // => '"High"'
 * ```
 */
export function enumName<const E extends TsEnum>(members: E): Type<E[keyof E]> {
  const names = enumNames(members);
  const nameOf = new Map<unknown, string>(names.toReversed().map((name) => [members[name], name]));
  return conversion(
    names.join(" | "),
    { kind: "enum", values: names },
    (value) => nameOf.has(value),
    (wire: string | number) => (typeof wire === "string" ? members[wire] : wire) as E[keyof E],
    (value) => nameOf.get(value) as string,
    { coerced: { values: [...names, ...[...nameOf.keys()].filter(Number.isFinite)] } },
  );
}

/**
 * A described class itself, rather than an instance, written as its model's name.
 *
 * @param base The class must be this one or a subclass. Without it, input may name any described class.
 * @example
 * ```ts
 * class Exporter {}
 * class PdfExporter extends Exporter {}
 * define(PdfExporter, {}, { name: "pdf" });
 * json(t.classOf(Exporter)).decode('"pdf"') === PdfExporter; // => true
 * ```
 */
export function classOf<T extends object = object>(base?: Class<T>): Type<Class<T>> {
  const candidates = (): Class[] => models.filter((type) => !base || isSubclass(type, base));
  const find = (name: string): Class<T> => {
    const found = candidates().filter((type) => modelName(type) === name);
    const last = found.at(-1);
    if (last && found.every((type) => type === last || isRedefinition(type, last)))
      return last as Class<T>;
    throw new RangeError(`${found.length > 1 ? "More than one" : "No"} such class has that name`);
  };
  return conversion(
    base ? `typeof ${base.name}` : "class",
    { kind: "string" },
    (value) => typeof value === "function" && candidates().includes(value as Class),
    find,
    (type) => modelName(find(modelName(type))),
  );
}
