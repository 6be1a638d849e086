// From the time on a zone's clocks to the instant, by the table of src/formats/csv/zones.ts.
import { CsvSetting, ZoneField, ZoneYear } from "../../src/wasm/csv-layout";
import { Status } from "../../src/wasm/layout";
import { OK } from "../scalars";
import { setting } from "./plan";

const DAY: f64 = 86_400_000;
const MAX_TIME: f64 = 100_000_000 * DAY;
const DAYS_PER_ERA = 146_097;
/** In days since the epoch. */
const MARCH_2000 = 11_017;

/** From 1 March 2000 to 1 March of the year that is so many later, up to 400. @inline */
function daysOfYears(years: i32): i32 {
  return years * 365 + years / 4 - years / 100;
}

/** The same time in a year at the table's end whose days from March on fall on the same days of the week. */
function inTable(time: f64): f64 {
  const days = i32(time / DAY) - MARCH_2000;
  if (days < daysOfYears(ZoneYear.End - 2000)) return time;
  const ofEra = days % DAYS_PER_ERA;
  const years = (ofEra - ofEra / 1460 + ofEra / 36_524 - ofEra / 146_096) / 365;
  const march = days - ofEra + daysOfYears(years);
  let like = ZoneYear.Regular - 2000;
  while ((march - daysOfYears(like)) % 7 !== 0) like++;
  return time - f64(march - daysOfYears(like)) * DAY;
}

/** The status is `Repeated` for a time that the clocks show twice, and `OutOfRange` for one that they skip. */
export function toInstant(slot: usize): i32 {
  const local = load<f64>(slot);
  const time = inTable(local);
  let period = setting(CsvSetting.Periods);
  for (let count = setting(CsvSetting.PeriodCount); count > 1; count -= count >> 1) {
    const middle = period + (count >> 1) * ZoneField.Size;
    period = select<usize>(middle, period, load<f64>(middle, ZoneField.Start) <= time);
  }
  const offset = load<f64>(period, ZoneField.Offset);
  if (!isFinite(offset)) return offset > 0 ? Status.OutOfRange : Status.Repeated;
  store<f64>(slot, local - offset);
  return abs(local - offset) > MAX_TIME ? Status.WrongType : OK;
}
