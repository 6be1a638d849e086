// The offsets of a time zone as a table for assembly/csv/zones.ts. Intl tells only the offset at one instant, so
// the changes are searched for, once for each zone.
import { ZoneYear } from "../../wasm/csv-layout.js";

const SECOND = 1000;
/** No zone has changed twice within so short a time. The nearest, in Freetown, are 95 hours apart. */
const STEP = 90 * 3600 * SECOND;

const tables = new Map<string, Float64Array>();

function formatOf(timeZone: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset", day: "numeric" });
}

export function isTimeZone(name: unknown): boolean {
  try {
    return typeof name === "string" && Boolean(formatOf(name));
  } catch {
    return false;
  }
}

function search(format: Intl.DateTimeFormat): Float64Array {
  const offsetAt = (time: number): number => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+\u2212-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(time)) ?? [];
    const size = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * SECOND;
    return sign === "+" ? size : 0 - size;
  };
  // The reader looks up a time by the zone's clocks, which may be a day off.
  const end = Date.UTC(ZoneYear.End, 2) + STEP;
  let time = Date.UTC(ZoneYear.First, 2);
  let offset = offsetAt(time);
  const periods = [-Infinity, offset];
  while (time < end) {
    let later = time + STEP;
    if (offsetAt(later) !== offset) {
      while (later - time > SECOND) {
        const middle = time + Math.floor((later - time) / (2 * SECOND)) * SECOND;
        if (offsetAt(middle) === offset) time = middle;
        else later = middle;
      }
      const next = offsetAt(later);
      periods.push(later + Math.min(offset, next), next > offset ? Infinity : -Infinity);
      periods.push(later + Math.max(offset, next), next);
      offset = next;
    }
    time = later;
  }
  return Float64Array.from(periods);
}

/** The start and the offset of each period, as `ZoneField` has them. */
export function periodsOf(timeZone: string): Float64Array {
  const format = formatOf(timeZone);
  // Names come in any case, and only the zones themselves are few.
  const name = format.resolvedOptions().timeZone;
  const periods = tables.get(name) ?? search(format);
  tables.set(name, periods);
  return periods;
}
