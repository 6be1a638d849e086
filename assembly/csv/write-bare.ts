// Text in a file without quotes. What would not be read back gets a backslash, or cannot be written.
import { CsvFlag, CsvSetting } from "../../src/wasm/csv-layout";
import { Status } from "../../src/wasm/layout";
import { fail } from "../memory";
import { hasWord } from "../tape/spans";
import { ensureOutput } from "../tape/writing";
import { byteAt, Char } from "../text/ascii";
import { standsForItself } from "./escapes";
import { looksLikeFormula } from "./formulas";
import { spellsNull } from "./nulls";
import { afterPadding, beforePadding } from "./padding";
import { delimiter, hasCsvFlag, setting } from "./plan";

/** @inline */
function isDelimiter(char: u32): bool {
  return (
    char === delimiter ||
    char === Char.Comma ||
    char === Char.Semicolon ||
    char === Char.Bar ||
    char === Char.Tab
  );
}

/** Whether a spreadsheet, which knows quotes and no escapes, would run a cell that starts at `p`. */
function startsFormula(p: usize, end: usize): bool {
  while (p < end && byteAt(p) === Char.Quote) p++;
  return hasCsvFlag(CsvFlag.EscapesFormulas) && looksLikeFormula(p, end);
}

/** Whether the byte at `p` cannot stand as it is. `mayMislead`: a reader may split this line by another delimiter. */
function isSpecial(p: usize, start: usize, end: usize, mayMislead: bool): bool {
  const char = byteAt(p);
  const escapes = hasCsvFlag(CsvFlag.Escapes);
  if (char === delimiter || char === Char.LineFeed || char === Char.Return) return true;
  if (escapes && (char === Char.Backslash || char === Char.Tab)) return true;
  if (isDelimiter(char) && mayMislead) return true;
  if (p === start ? char === Char.Quote : isDelimiter(byteAt(p - 1)))
    if (startsFormula(p, end)) return true;
  if (p === start && hasWord(p, "\xef\xbb\xbf")) return true;
  if (p === start + 3 && end - p <= 2 && hasWord(start, "sep=")) return true;
  const isAtEdge = p === start || end - p === (char < u32(Char.FirstNonAscii) ? 1 : 2);
  return isAtEdge && (escapes || hasCsvFlag(CsvFlag.Trims)) && afterPadding(p, min(p + 2, end)) > p;
}

/** Finishes the text from `start` to `end`, where it stands. A title has no `slot`, and JavaScript has checked it. */
export function finishBare(
  start: usize,
  end: usize,
  isGuarded: bool,
  slot: usize,
  nullValues: usize,
): usize {
  const size = end - start;
  // A reader goes by the first line. With a decimal comma, it takes a line of one cell for one between semicolons.
  const mayMislead =
    hasCsvFlag(CsvFlag.FindsDelimiter) &&
    (!slot || !hasCsvFlag(CsvFlag.WritesHeader) || setting(CsvSetting.Point) === Char.Comma);
  const first = afterPadding(start, end);
  const isNullValue = spellsNull(nullValues, first, beforePadding(first, end));
  ensureOutput(end, 2 * u64(size));
  // The text steps aside by as much as it can grow.
  const from = end + size + 1;
  memory.copy(from, start, size);
  store<u32>(from + size, 0);
  let to = start;
  if (isGuarded) store<u8>(to++, Char.Apostrophe);
  for (let p = from; p < from + size; p++) {
    let char = byteAt(p);
    if ((p === from && isNullValue) || isSpecial(p, from, from + size, mayMislead)) {
      if (hasCsvFlag(CsvFlag.Escapes) && standsForItself(char)) {
        store<u8>(to++, Char.Backslash);
        if (char === Char.LineFeed) char = Char.N;
        else if (char === Char.Return) char = Char.R;
        else if (char === Char.Tab) char = Char.T;
      } else if (slot) fail(Status.Unwritable, slot);
    }
    store<u8>(to++, char);
  }
  if (spellsNull(nullValues, start, to)) fail(Status.Unwritable, slot);
  return to;
}
