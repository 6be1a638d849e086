// The types of Temporal, over the global of that name. Each is written as its `toString` gives it.

import type { Node } from "./codec/resolved-type/node.js";
import { convertNode } from "./codec/resolver/converters.js";
import type { OwnResolver } from "./codec/resolver/own-resolvers.js";
import { carrying } from "./codec/resolver/own-resolvers.js";
import { described, type Type } from "./types/type.js";

/** The instances of a class of Temporal, where the program has declarations for it. */
type Instance<Name extends string> = typeof globalThis extends {
  readonly Temporal: { readonly [K in Name]: { readonly prototype: infer T } };
}
  ? T
  : unknown;

type TemporalType<Name extends string> = Type<Instance<Name>, Instance<Name> | string>;

type Classes = Readonly<Record<string, (new () => object) & { from(text: string): unknown }>>;

/** A polyfill may be installed after this module is loaded. */
const classes = (): Classes | undefined =>
  Reflect.get(globalThis, "Temporal") as Classes | undefined;

const resolve: OwnResolver<"convert"> = (resolver, description, place) => ({
  node: classes()
    ? ({ ...convertNode(resolver, description, place), format: description.format } as Node)
    : resolver.report(
        place,
        `${description.name} needs the global Temporal; where the runtime has none, import a polyfill first`,
      ),
  optional: false,
});

const LEAP_SECOND = /^\d\d:?\d\d:?60/;

/** `from` passes over the parts of a text that its class has no room for. `lossy` matches such a text, without its brackets. */
function temporal<Name extends string>(
  name: Name,
  emptiest: string,
  format?: string,
  lossy?: [pattern: RegExp, hint: string],
): TemporalType<Name> {
  const decode = (text: string): unknown => {
    const value = (classes() as Classes)[name].from(text);
    const bare = text.replace(/\[.*/s, "");
    if (lossy && (lossy[0].test(bare) || /\[!?[^=\]]+\]/.test(text)))
      throw new RangeError(lossy[1]);
    if (name !== "Duration" && LEAP_SECOND.test(timeIn(bare, name)))
      throw new RangeError("Temporal has no leap seconds");
    return value;
  };
  const is = (value: unknown): boolean => value instanceof (classes() as Classes)[name];
  const wire = { kind: "string" } as const;
  const type: TemporalType<Name> = described({
    kind: "convert",
    via: "temporal",
    name: `Temporal.${name}`,
    wire,
    is,
    decode: decode as never,
    encode: String,
    emptiest,
    format,
  });
  return carrying("temporal", resolve, type);
}

/** The hours, minutes and seconds of a text. */
function timeIn(text: string, name: string): string {
  return (name === "PlainTime" ? /^T?([\d:]*)/i : /[T ]([\d:]*)/i).exec(text)?.[1] ?? "";
}

/** A `Temporal.Instant`, to the nanosecond. Its text needs an offset. */
export const instant = /* @__PURE__ */ temporal("Instant", "1970-01-01T00:00:00Z", "date-time");
/** A `Temporal.ZonedDateTime`, such as `2024-02-29T09:30:00+01:00[Europe/Paris]`. */
export const zonedDateTime = /* @__PURE__ */ temporal("ZonedDateTime", "1970-01-01T00:00:00Z[UTC]");
/**
 * A `Temporal.PlainDate`, such as `2024-02-29`. A text with a time is refused.
 *
 * @example
 * ```ts
 * import "temporal-polyfill/global";
 * import { json } from "typetape/json";
 * import { plainDate } from "typetape/temporal";
 * import { t } from "typetape";
 *
 * String(json(t.array(plainDate)).decode('["2024-02-29"]')); // => '2024-02-29'
 * ```
 */
export const plainDate = /* @__PURE__ */ temporal("PlainDate", "1970-01-01", "date", [
  /[T ]/i,
  "A plain date has no time or zone; plainDateTime, instant or zonedDateTime keeps them",
]);
/** A `Temporal.PlainTime`. A text with a date or an offset is refused. */
export const plainTime = /* @__PURE__ */ temporal("PlainTime", "00:00", undefined, [
  /.[T ]|[+-]/i,
  "A plain time has no date or offset; plainDateTime or t.time keeps them",
]);
/** A `Temporal.PlainDateTime`. A text with an offset or a zone is refused. */
export const plainDateTime = /* @__PURE__ */ temporal("PlainDateTime", "1970-01-01", undefined, [
  /[T ].*[+-]/i,
  "A plain date and time has no offset or zone; instant or zonedDateTime keeps them",
]);
/** A `Temporal.Duration`, such as `P1DT12H`. */
export const duration = /* @__PURE__ */ temporal("Duration", "PT0S");
