// ISO 8601 in the proleptic Gregorian calendar. Years are counted from March, which puts the leap
// day last, and in eras of 400 years, which all have the same length.
import { byteAt, Char, isDigit, lower, Word } from "./ascii";

const DAY: i64 = 86_400_000;
const DAYS_PER_ERA = 146_097;
/** From 1 March of the year -400,000, which lies before every Date, to 1 January 1970. */
const ERAS_BEFORE_ZERO = 1000;
const EPOCH_DAY = ERAS_BEFORE_ZERO * DAYS_PER_ERA + 719_468;
const MAX_TIME: i64 = 100_000_000 * DAY;
const MAX_YEAR = 300_000;
/** Larger than any field, and than any sum of fields. */
const INVALID = 1 << 24;

function digitsAt(p: usize, count: i32): i32 {
  let value = 0;
  for (let i = 0; i < count; i++) {
    const char = byteAt(p + i);
    if (!isDigit(char)) return INVALID;
    value = value * 10 + char - Char.Zero;
  }
  return value;
}

/** Two digits after a separator. @inline */
function fieldAt(p: usize, separator: u32): i32 {
  const tens = byteAt(p + 1) - Char.Zero;
  const ones = byteAt(p + 2) - Char.Zero;
  return byteAt(p) === separator && tens < 10 && ones < 10 ? tens * 10 + ones : INVALID;
}

function daysInMonth(year: i32, month: i32): i32 {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

function daysSinceEpoch(year: i32, month: i32, day: i32): i32 {
  // Nothing is negative here, and division without a sign is shorter.
  const years = u32(year - i32(month <= 2) + ERAS_BEFORE_ZERO * 400);
  const dayOfYear = u32(153 * (month > 2 ? month - 3 : month + 9) + 2) / 5 + day - 1;
  return i32(years * 365 + years / 4 - years / 100 + years / 400 + dayOfYear) - EPOCH_DAY;
}

/** Where the name of a zone or a calendar starts, as in `+01:00[Europe/Paris]`; `end` where the text has none. */
function annotationStart(p: usize, end: usize): usize {
  if (byteAt(end - 1) !== Char.CloseBracket) return end;
  let start = end;
  for (let at = end - 1; at > p; at--) {
    // This leaves out the "!" of an annotation that must be understood.
    if (byteAt(at) - Char.Plus > u32(Char.Z - Char.Plus) || byteAt(at) === Char.Backslash) break;
    if (byteAt(at) === Char.OpenBracket) start = at;
  }
  return start;
}

/** The zone that fills the text up to `end`, in minutes east of UTC, or INVALID. */
function zoneMinutes(p: usize, end: usize): i32 {
  if (end - p > 1) {
    p += usize(byteAt(p) === Char.Space);
    end = annotationStart(p, end);
    const word = load<u32>(p) & 0xffffff;
    if (word === Word.Utc || word === Word.Gmt) p += 3;
  }
  const sign = byteAt(p);
  const length = end - p;
  if (length === 0 || (length === 1 && lower(sign) === Char.Z)) return 0;
  if (sign !== Char.Plus && sign !== Char.Minus) return INVALID;
  const hours = digitsAt(p + 1, 2);
  let minutes = length === 3 ? 0 : INVALID;
  if (length === 5) minutes = digitsAt(p + 3, 2);
  else if (length === 6) minutes = fieldAt(p + 3, Char.Colon);
  if (hours > 23 || minutes > 59) return INVALID;
  return sign === Char.Minus ? -(hours * 60 + minutes) : hours * 60 + minutes;
}

/** Milliseconds since the epoch, or NaN. A zero byte or a quote follows the text. */
export function parseDate(p: usize, end: usize, isDay: bool): f64 {
  const sign = byteAt(p);
  const expanded = sign === Char.Plus || sign === Char.Minus;
  let year = expanded ? digitsAt(p + 1, 6) : digitsAt(p, 4);
  if (year > MAX_YEAR || (sign === Char.Minus && year === 0)) return NaN;
  if (sign === Char.Minus) year = -year;
  p += expanded ? 7 : 4;
  const month = fieldAt(p, Char.Minus);
  const day = fieldAt(p + 3, Char.Minus);
  if (month < 1 || month > 12 || day < 1 || (day > 28 && day > daysInMonth(year, month)))
    return NaN;
  p += 6;
  let time = i64(daysSinceEpoch(year, month, day)) * DAY;

  if (p < end) {
    const separator = byteAt(p);
    if (isDay || (lower(separator) !== Char.T && separator !== Char.Space)) return NaN;
    const hours = fieldAt(p, separator);
    const minutes = fieldAt(p + 3, Char.Colon);
    if (hours > 23 || minutes > 59) return NaN;
    p += 6;
    if (byteAt(p) === Char.Colon) {
      const seconds = fieldAt(p, Char.Colon);
      if (seconds > 59) return NaN;
      time += seconds * 1000;
      p += 3;
      // A dot or a comma.
      if ((byteAt(p) | 2) === Char.Dot && isDigit(byteAt(p + 1))) {
        for (let weight: u32 = 100; isDigit(byteAt(++p)); weight /= 10) {
          time += (byteAt(p) - Char.Zero) * weight;
        }
      }
    }
    const zone = zoneMinutes(p, end);
    if (zone === INVALID) return NaN;
    time += i64(hours * 60 + minutes - zone) * 60_000;
  }
  return abs(time) > MAX_TIME ? NaN : f64(time);
}

/** @inline */
function printPair(out: usize, value: u32): void {
  store<u16>(out, (Char.Zero + value / 10) | ((Char.Zero + (value % 10)) << 8));
}

/** @inline */
function printField(out: usize, separator: u32, value: u32): void {
  store<u8>(out, separator);
  printPair(out + 1, value);
}

/** Writes what `toISOString` writes. A day ends before the "T". */
export function printDate(time: f64, out: usize, isDay: bool): usize {
  const shifted = u64(i64(time) + i64(EPOCH_DAY) * DAY);
  const days = u32(shifted / u64(DAY));
  const clock = u32(shifted % u64(DAY));
  const dayOfEra = days % DAYS_PER_ERA;
  const yearOfEra = (dayOfEra - dayOfEra / 1460 + dayOfEra / 36_524 - dayOfEra / 146_096) / 365;
  const dayOfYear = dayOfEra - (365 * yearOfEra + yearOfEra / 4 - yearOfEra / 100);
  const fromMarch = (5 * dayOfYear + 2) / 153;
  const month = fromMarch < 10 ? fromMarch + 3 : fromMarch - 9;
  const year = (i32(days / DAYS_PER_ERA) - ERAS_BEFORE_ZERO) * 400 + yearOfEra + i32(month <= 2);

  const digits = u32(abs(year));
  if (year < 0 || year > 9999) {
    printField(out, year < 0 ? Char.Minus : Char.Plus, digits / 10_000);
    out += 3;
  }
  printPair(out, (digits / 100) % 100);
  printPair(out + 2, digits % 100);
  printField(out + 4, Char.Minus, month);
  printField(out + 7, Char.Minus, dayOfYear - (153 * fromMarch + 2) / 5 + 1);
  printField(out + 10, Char.UpperT, clock / 3_600_000);
  printField(out + 13, Char.Colon, (clock / 60_000) % 60);
  printField(out + 16, Char.Colon, (clock / 1000) % 60);
  printField(out + 19, Char.Dot, (clock / 10) % 100);
  store<u8>(out, Char.Zero + (clock % 10), 22);
  store<u8>(out, Char.UpperZ, 23);
  return out + (isDay ? 10 : 24);
}
