// The dates of mail, HTTP and RSS (RFC 5322), such as `Thu, 29 Feb 2024 09:30:00 GMT`, to and from ISO 8601.
import { isWordInAnyCase, putWord, trimEnd, trimStart } from "./tape/spans";
import { byteAt, Char, isDigit, lower } from "./text/ascii";
import { printDate } from "./text/date";

/** How much longer than the text its rewritten form can be, with the zero after it. */
export const MAIL_DATE_ROOM: usize = 16;

/** Each name is padded to the length of the longest. */
const WEEKDAYS = "Monday   Tuesday  WednesdayThursday Friday   Saturday Sunday   ";
const MONTHS =
  "January  February March    April    May      June     July     August   SeptemberOctober  November December ";
const LONGEST_NAME = 9;
/** From four hours behind UTC to eight. The other names of zones mean several things. */
const SUMMER_ZONES = "edtcdtmdtpdt";
const WINTER_ZONES = "estcstmstpst";

const OPEN_PARENTHESIS: u32 = 0x28;
const CLOSE_PARENTHESIS: u32 = 0x29;

/** The position, among `words` of one `width`, of the first that starts with three or more letters; or -1. */
function positionIn(words: string, width: i32, p: usize, end: usize): i32 {
  const size = i32(end - p);
  for (let start = 0; size >= 3 && size <= width && start < words.length; start += width) {
    let same = 0;
    while (same < size && lower(byteAt(p + same)) === lower(words.charCodeAt(start + same))) same++;
    if (same === size) return start / width;
  }
  return -1;
}

function lettersEnd(p: usize, end: usize): usize {
  while (p < end && lower(byteAt(p)) - Char.A < 26) p++;
  return p;
}

/** Mail often has the zone's name in a comment after its offset: `+0100 (CET)`. */
function withoutComment(p: usize, end: usize): usize {
  if (p === end || byteAt(end - 1) !== CLOSE_PARENTHESIS) return end;
  let open = p;
  while (open < end && byteAt(open) !== OPEN_PARENTHESIS) open++;
  // With no zone before it, the comment may be all that says which one is meant.
  return open > p ? trimEnd(p, open) : end;
}

function digitsEnd(p: usize, end: usize): usize {
  while (p < end && isDigit(byteAt(p))) p++;
  return p;
}

/** Past the white space at `p`; `end` where there is none. */
function afterSpace(p: usize, end: usize): usize {
  const next = trimStart(min(p, end), end);
  return next > p ? next : end;
}

function putSpan(p: usize, end: usize, to: usize): usize {
  memory.copy(to, p, end - p);
  return to + (end - p);
}

function putPair(value: i32, to: usize): usize {
  store<u8>(to, Char.Zero + value / 10);
  store<u8>(to + 1, Char.Zero + (value % 10));
  return to + 2;
}

function putZone(p: usize, end: usize, to: usize): usize {
  end = withoutComment(p, end);
  if (isWordInAnyCase(p, end, "ut") || isWordInAnyCase(p, end, "gmt")) return to;
  const summer = positionIn(SUMMER_ZONES, 3, p, end);
  const winter = positionIn(WINTER_ZONES, 3, p, end);
  if (summer < 0 && winter < 0) return putSpan(p, end, putWord(p < end ? " " : "", to));
  return putPair(summer < 0 ? 5 + winter : 4 + summer, putWord("-", to));
}

/**
 * Returns the end of what it wrote at `to`, or 0 for another text. The ISO reader checks the fields. The day of the
 * week is not held against the date, since many feeds have it wrong. Many also spell the names out.
 */
export function rewriteMailDate(p: usize, end: usize, to: usize): usize {
  const weekdayEnd = lettersEnd(p, end);
  if (weekdayEnd < end && positionIn(WEEKDAYS, LONGEST_NAME, p, weekdayEnd) >= 0)
    p = trimStart(weekdayEnd + usize(byteAt(weekdayEnd) === Char.Comma), end);
  const dayEnd = digitsEnd(p, end);
  const name = afterSpace(dayEnd, end);
  const nameEnd = lettersEnd(name, end);
  const year = afterSpace(nameEnd, end);
  const yearEnd = digitsEnd(year, end);
  const hours = afterSpace(yearEnd, end);
  const hoursEnd = digitsEnd(hours, end);
  if (dayEnd - p - 1 > 1 || hoursEnd - hours - 1 > 1) return 0;
  const month = positionIn(MONTHS, LONGEST_NAME, name, nameEnd);
  if (month < 0 || (yearEnd - year !== 2 && yearEnd - year !== 4)) return 0;

  // The RFC says which century two digits are in.
  if (yearEnd - year === 2) to = putWord(byteAt(year) - Char.Zero < 5 ? "20" : "19", to);
  to = putPair(month + 1, putWord("-", putSpan(year, yearEnd, to)));
  to = putSpan(p, dayEnd, putWord(dayEnd - p === 1 ? "-0" : "-", to));
  let timeEnd = hoursEnd;
  while (timeEnd < end && byteAt(timeEnd) - Char.Zero <= u32(Char.Colon - Char.Zero)) timeEnd++;
  to = putSpan(hours, timeEnd, putWord(hoursEnd - hours === 1 ? "T0" : "T", to));
  return putZone(trimStart(timeEnd, end), end, to);
}

const DAY: f64 = 86_400_000;
/** The starts of the years 0 and 10,000. */
const EARLIEST: f64 = -719_528 * DAY;
const TOO_LATE: f64 = 2_932_897 * DAY;
/** The year 0 starts on a Saturday. */
const FIRST_WEEKDAY = 5;

/** The form has whole seconds, and four digits for the year. */
export function hasMailForm(time: f64): bool {
  return time >= EARLIEST && time < TOO_LATE && i64(time) % 1000 === 0;
}

function putName(names: string, position: i32, to: usize): usize {
  for (let index = 0; index < 3; index++)
    store<u8>(to++, names.charCodeAt(position * LONGEST_NAME + index));
  return to;
}

/** Writes what `toUTCString` writes. It needs 56 bytes, since it takes the fields from an ISO date after its own 29. */
export function printMailDate(time: f64, out: usize): usize {
  const iso = out + 32;
  printDate(time, iso, false);
  const month = i32((byteAt(iso + 5) - Char.Zero) * 10 + byteAt(iso + 6) - Char.Zero);
  out = putName(WEEKDAYS, (i32((time - EARLIEST) / DAY) + FIRST_WEEKDAY) % 7, out);
  out = putSpan(iso + 8, iso + 10, putWord(", ", out));
  out = putName(MONTHS, month - 1, putWord(" ", out));
  out = putSpan(iso, iso + 4, putWord(" ", out));
  return putWord(" GMT", putSpan(iso + 11, iso + 19, putWord(" ", out)));
}
