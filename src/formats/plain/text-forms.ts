// Dates and bytes as text, by the rules of the Wasm readers. A test holds the two together.

import { bytesOfText, textOfUnits } from "../../wasm/code-units.js";

const DATE =
  /^(\d{4}|\+\d{6}|-(?!0{6})\d{6})-(\d\d)-(\d\d)(?:[Tt ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?(?: ?(?=\w|[+-])(?:UTC|GMT)?(?:[Zz]|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?(?<=[ZzCT]|[+-][\d:]+)(?:\[[+-[\]-z]*\])?)?)?$/;

/** The usual spellings, of days that every year has. ECMAScript says exactly what `Date.parse` makes of these. */
const USUAL_DATE =
  /^\d{4}-(?:02-(?!29|3)|(?:0[13-9]|1[0-2])-)(?:0[1-9]|[12]\d|30)(?:T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?Z)?$/;

const MAX_TIME = 8.64e15;
/** The calendar repeats after this many years, and this many milliseconds. */
const ERA_YEARS = 400;
const ERA_TIME = 146_097 * 86_400_000;

/** Milliseconds since the epoch, or NaN. */
export function parseDate(text: string): number {
  if (USUAL_DATE.test(text)) return Date.parse(text);
  const match = DATE.exec(text);
  if (!match) return Number.NaN;
  const [year, month, day, hours, minutes, seconds, , , zoneHours, zoneMinutes] = match
    .slice(1)
    .map((part = "0") => Number(part));
  // In an era near our own, Date.UTC has neither two-digit years nor an end.
  const eras = Math.floor((year - 2000) / ERA_YEARS);
  const midnight = new Date(Date.UTC(year - eras * ERA_YEARS, month - 1, day));
  if (midnight.getUTCMonth() !== month - 1 || midnight.getUTCDate() !== day) return Number.NaN;
  const zone = (match[8] === "-" ? -1 : 1) * (zoneHours * 60 + zoneMinutes);
  const clock =
    ((hours * 60 + minutes - zone) * 60 + seconds) * 1000 +
    Number((match[7] ?? "").slice(0, 3).padEnd(3, "0"));
  const time = eras * ERA_TIME + midnight.getTime() + clock;
  return Math.abs(time) > MAX_TIME ? Number.NaN : time;
}

export function parseBase64(text: string): Uint8Array | undefined {
  const digits = text.length % 4 === 0 ? text.replace(/==?$/, "") : text;
  if (digits.length % 4 === 1 || /[^\w+/-]/.test(digits)) return undefined;
  const standard = digits.replaceAll("-", "+").replaceAll("_", "/");
  // Node's own `atob` is many times slower.
  const { Buffer } = globalThis as {
    Buffer?: { from(text: string, encoding: "base64"): Uint8Array };
  };
  return Buffer ? Buffer.from(standard, "base64") : bytesOfText(atob(standard));
}

export function printBase64(bytes: Uint8Array): string {
  return btoa(textOfUnits(bytes));
}
