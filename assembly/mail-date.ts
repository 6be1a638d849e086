// The dates of mail, HTTP and RSS (RFC 5322), such as `Thu, 29 Feb 2024 09:30:00 GMT`, rewritten as ISO 8601.
import { isWordInAnyCase, putWord, trimStart } from "./tape/spans";
import { byteAt, Char, isDigit, lower } from "./text/ascii";

/** How much longer than the text its rewritten form can be, with the zero after it. */
export const MAIL_DATE_ROOM: usize = 16;

const WEEKDAYS = "montuewedthufrisatsun";
const MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
/** From four hours behind UTC to eight. The other names of zones mean several things. */
const SUMMER_ZONES = "edtcdtmdtpdt";
const WINTER_ZONES = "estcstmstpst";

/** The position of the three letters at `p` among `words`, or -1. */
function positionIn(words: string, p: usize): i32 {
  for (let start = 0; start < words.length; start += 3) {
    let same = 0;
    while (same < 3 && lower(byteAt(p + same)) === u32(words.charCodeAt(start + same))) same++;
    if (same === 3) return start / 3;
  }
  return -1;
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
  if (isWordInAnyCase(p, end, "ut") || isWordInAnyCase(p, end, "gmt")) return to;
  const summer = end - p === 3 ? positionIn(SUMMER_ZONES, p) : -1;
  const winter = end - p === 3 ? positionIn(WINTER_ZONES, p) : -1;
  if (summer < 0 && winter < 0) return putSpan(p, end, putWord(p < end ? " " : "", to));
  return putPair(summer < 0 ? 5 + winter : 4 + summer, putWord("-", to));
}

/**
 * Returns the end of what it wrote at `to`, or 0 for another text. The ISO reader checks the fields. The day of the
 * week is not held against the date, since many feeds have it wrong.
 */
export function rewriteMailDate(p: usize, end: usize, to: usize): usize {
  if (end - p > 4 && positionIn(WEEKDAYS, p) >= 0 && byteAt(p + 3) === Char.Comma)
    p = trimStart(p + 4, end);
  const dayEnd = digitsEnd(p, end);
  const name = afterSpace(dayEnd, end);
  const year = afterSpace(name + 3, end);
  const yearEnd = digitsEnd(year, end);
  const hours = afterSpace(yearEnd, end);
  const hoursEnd = digitsEnd(hours, end);
  if (dayEnd - p - 1 > 1 || hoursEnd - hours - 1 > 1) return 0;
  const month = positionIn(MONTHS, name);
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
