// Dates as spreadsheets and people write them, rewritten as ISO 8601.
import { CsvSetting, DateOrder } from "../../src/wasm/csv-layout";
import { Status } from "../../src/wasm/layout";
import { MAIL_DATE_ROOM, rewriteMailDate } from "../mail-date";
import { storeIsoDate } from "../plain-values";
import { isDay } from "../plan";
import { OK } from "../scalars";
import { hasWord, isWordInAnyCase, putWord, trimStart } from "../tape/spans";
import { byteAt, Char, isDigit, lower } from "../text/ascii";
import { parseDate } from "../text/date";
import { rewritingRoom } from "../text-values";
import { setting } from "./plan";
import { toInstant } from "./zones";

const MONTHS =
  "january  february march    april    may      june     july     august   septemberoctober  november december ";
const MONTH_SIZE = 9;
/** The `digits` of a month's name. */
const NAME = -1;

// The field that was scanned last, and where the scan stands.
let value = 0;
let digits = 0;
let cursor: usize = 0;

/** From 1, for an English name or its first three letters or more; or else 0. */
function monthNamed(p: usize, size: i32): i32 {
  for (let month = 0; month < 12 && size >= 3 && size <= MONTH_SIZE; month++) {
    let same = 0;
    while (
      same < size &&
      lower(byteAt(p + same)) === u32(MONTHS.charCodeAt(month * MONTH_SIZE + same))
    )
      same++;
    if (same === size) return month + 1;
  }
  return 0;
}

function scanField(end: usize): void {
  const start = cursor;
  for (value = 0; cursor < end && isDigit(byteAt(cursor)) && cursor - start < 9; cursor++)
    value = value * 10 + byteAt(cursor) - Char.Zero;
  digits = i32(cursor - start);
  if (digits > 0) return;
  while (cursor < end && lower(byteAt(cursor)) - Char.A < 26) cursor++;
  value = monthNamed(start, i32(cursor - start));
  if (value > 0) digits = NAME;
}

/** Passes over what stands between two fields, and returns its first character, or 0. */
function scanSeparator(end: usize): u32 {
  const char = cursor < end ? byteAt(cursor) : 0;
  if (char !== Char.Space && char - Char.Comma > u32(Char.Slash - Char.Comma)) return 0;
  cursor = trimStart(cursor + 1, end);
  return char;
}

function putDigits(number: i32, count: i32, to: usize): usize {
  for (let index = count - 1; index >= 0; index--, number /= 10)
    store<u8>(to + index, Char.Zero + (number % 10));
  return to + count;
}

let year = 0;
let month = 0;
let day = 0;

function fullYear(short: i32): i32 {
  const first = i32(setting(CsvSetting.FirstYear));
  return first + ((short + 100 - (first % 100)) % 100);
}

function setDay(y: i32, yearDigits: i32, m: i32, d: i32): i32 {
  if ((yearDigits !== 2 && yearDigits !== 4) || m > 12 || d > 31) return Status.WrongType;
  if (yearDigits === 2 && !setting(CsvSetting.FirstYear)) return Status.ShortYear;
  year = yearDigits === 4 ? y : fullYear(y);
  month = m;
  day = d;
  return OK;
}

function scanDay(end: usize): i32 {
  scanField(end);
  const a = value;
  const aDigits = digits;
  if (aDigits === 8) return setDay(a / 10_000, 4, (a / 100) % 100, a % 100);
  const separator = scanSeparator(end);
  scanField(end);
  const b = value;
  const bDigits = digits;
  const second = scanSeparator(end);
  scanField(end);
  if (!separator || !second || aDigits === 0 || bDigits === 0 || bDigits > 2 || digits <= 0)
    return Status.WrongType;
  const given = i32(setting(CsvSetting.DateOrder));
  if (aDigits === NAME) return bDigits === NAME ? Status.WrongType : setDay(value, digits, a, b);
  if (bDigits !== NAME && separator !== second) return Status.WrongType;
  if (aDigits > 2 || (given === DateOrder.YearFirst && digits <= 2))
    return digits > 2 ? Status.WrongType : setDay(a, aDigits, b, value);
  if (bDigits === NAME) return setDay(value, digits, b, a);
  if (given === DateOrder.DayFirst) return setDay(value, digits, b, a);
  if (given === DateOrder.MonthFirst) return setDay(value, digits, a, b);
  // Where dots are the custom, the day comes first. With a short year, that may stand at either end.
  const isDayFirst = separator === Char.Dot || a > 12 || a === b;
  const status = isDayFirst ? setDay(value, digits, b, a) : setDay(value, digits, a, b);
  const isOpen =
    (!isDayFirst && b <= 12) ||
    (digits === 2 && separator !== Char.Dot) ||
    given === DateOrder.YearFirst;
  return status === OK && isOpen ? Status.AmbiguousDate : status;
}

/** Writes `T`, the time and the zone, and returns their end or 0. The rest is left to the ISO reader to check. */
function rewriteTime(end: usize, to: usize): usize {
  const start = cursor;
  if (lower(byteAt(cursor)) === Char.T || byteAt(cursor) === Char.Comma) cursor++;
  cursor = trimStart(cursor, end);
  if (cursor === start) return 0;
  scanField(end);
  if (digits < 1 || digits > 2) return 0;
  const hours = putWord("T", to);
  for (
    to = hours + 2;
    cursor < end &&
    (isDigit(byteAt(cursor)) || byteAt(cursor) === Char.Colon || byteAt(cursor) === Char.Dot);
  )
    store<u8>(to++, byteAt(cursor++));
  // Recent versions of ICU put a narrow no-break space before AM and PM.
  let p = trimStart(cursor + (hasWord(cursor, "\xe2\x80\xaf") ? 3 : 0), end);
  const isAfternoon = isWordInAnyCase(p, min(p + 2, end), "pm");
  if (isAfternoon || isWordInAnyCase(p, min(p + 2, end), "am")) {
    if (value < 1 || value > 12) return 0;
    value = (value % 12) + (isAfternoon ? 12 : 0);
    p = trimStart(p + 2, end);
  }
  putDigits(value, 2, hours);
  if (isWordInAnyCase(p, min(p + 3, end), "utc") || isWordInAnyCase(p, min(p + 3, end), "gmt")) {
    p += 3;
    if (p === end) return putWord("Z", to);
  }
  if (p < end && isDigit(byteAt(p))) return 0;
  while (p < end) store<u8>(to++, byteAt(p++));
  return to;
}

/** Whether a date in ISO 8601 or as in mail ends with its day or its time, and so names no zone. */
function isLocal(p: usize, end: usize): bool {
  if (!isDigit(byteAt(--end))) return false;
  while (byteAt(end) - Char.Comma <= u32(Char.Colon - Char.Comma) && byteAt(end) !== Char.Minus)
    end--;
  return byteAt(end) === Char.Minus ? end - p <= 10 : byteAt(end) !== Char.Plus;
}

/** Applies the option timeZone to the date in the slot, which was read from this text. @inline */
function applyZone(node: usize, slot: usize, p: usize, end: usize): i32 {
  return setting(CsvSetting.Periods) && !isDay(node) && isLocal(p, end) ? toInstant(slot) : OK;
}

/** Stores ISO 8601 straight from the input, and returns whether it was that. @inline */
export function storePlainDate(node: usize, slot: usize, p: usize, end: usize): bool {
  return storeIsoDate(node, slot, p, end) && applyZone(node, slot, p, end) === OK;
}

/** Stores rewritten text, whose `end` is 0 for none. A day may have the 0:00 that a spreadsheet gives it. */
function storeIso(node: usize, slot: usize, p: usize, end: usize): bool {
  if (!end) return false;
  store<u8>(end, 0);
  const time = parseDate(p, end, false);
  store<f64>(slot, time);
  if (isDay(node))
    for (p += isDigit(byteAt(p)) ? 10 : 13; p < end; p++)
      if (isDigit(byteAt(p)) && byteAt(p) !== Char.Zero) return false;
  return !isNaN(time);
}

function storeMailDate(node: usize, slot: usize, p: usize, end: usize, to: usize): i32 {
  const last = rewriteMailDate(p, end, to);
  if (last && setting(CsvSetting.FirstYear)) {
    // The option goes before the century that the RFC gives to a short year.
    for (cursor = p; !isDigit(byteAt(cursor)); ) cursor++;
    for (let field = 0; field < 3; field++) {
      cursor = trimStart(cursor, end);
      scanField(end);
    }
    if (digits === 2) putDigits(fullYear(value), 4, to);
  }
  return storeIso(node, slot, to, last) ? applyZone(node, slot, p, end) : Status.WrongType;
}

/** The text has no space around it. */
export function storeDate(node: usize, slot: usize, p: usize, end: usize, at: usize): i32 {
  const start = rewritingRoom(end - p + MAIL_DATE_ROOM, at);
  memory.copy(start, p, end - p);
  if (storeIso(node, slot, start, start + (end - p))) return applyZone(node, slot, p, end);
  cursor = p;
  const status = scanDay(end);
  if (status === OK) {
    const to = putDigits(
      day,
      2,
      putWord("-", putDigits(month, 2, putWord("-", putDigits(year, 4, start)))),
    );
    const last = cursor < end ? rewriteTime(end, to) : to;
    if (storeIso(node, slot, start, last)) return applyZone(node, slot, start, last);
  } else if (status !== Status.WrongType) return status;
  return storeMailDate(node, slot, p, end, start);
}
