// Numbers with a currency or a percent sign, and negative ones as accountants write them.
import { CsvFlag, CsvSetting } from "../../src/wasm/csv-layout";
import { Status } from "../../src/wasm/layout";
import { skipSign } from "../number/numeral";
import { hasWord } from "../tape/spans";
import { byteAt, Char, isDigit, lower } from "../text/ascii";
import { Sense, storeSpelledNumber } from "./numbers";
import { afterPadding, beforePadding } from "./padding";
import { hasCsvFlag, sizeOfSetting, startsWithSetting } from "./plan";
import { buffer } from "./split";

const OPEN: u32 = 0x28;
const CLOSE: u32 = 0x29;
const PERCENT: u32 = 0x25;
/** The French put it before a sign. */
const NARROW_SPACE = "\xe2\x80\xaf";

/** What is left of the cell. */
let first: usize = 0;
let last: usize = 0;

function take(before: usize, after: usize): bool {
  first = afterPadding(first + before, last - after);
  last = beforePadding(first, last - after);
  if (last - first > 3 && hasWord(first, NARROW_SPACE)) first += 3;
  if (last - first > 3 && hasWord(last - 3, NARROW_SPACE)) last -= 3;
  return true;
}

/** Whether the character before `end` is a letter. Past ASCII, that is any outside the blocks of currency signs. */
function endsInLetter(end: usize): bool {
  let p = end - 1;
  if (byteAt(p) < 0x80) return lower(byteAt(p)) - 0x61 < 26;
  while ((byteAt(p) & 0xc0) === 0x80) p--;
  return byteAt(p) !== 0xc2 && byteAt(p) !== 0xe2 && byteAt(p) !== 0xef;
}

function takeCurrency(): bool {
  const size = sizeOfSetting(CsvSetting.Currency);
  if (startsWithSetting(CsvSetting.Currency, first, last)) {
    // The dot of Rs.50 may end the abbreviation.
    const next = byteAt(first + size);
    return (
      !((next === Char.Dot || next === Char.Comma) && endsInLetter(first + size)) && take(size, 0)
    );
  }
  return (
    last - first > size &&
    startsWithSetting(CsvSetting.Currency, last - size, last) &&
    take(0, size)
  );
}

function takePercent(): bool {
  if (!hasCsvFlag(CsvFlag.Percent)) return false;
  return byteAt(last - 1) === PERCENT ? take(0, 1) : byteAt(first) === PERCENT && take(1, 0);
}

/** Returns the sign that it took off, as 1 or -1, or else 0. */
function takeSign(): i32 {
  const sign = skipSign(first) - first;
  if (sign > 0 && sign < last - first) {
    const isPlus = byteAt(first) === Char.Plus;
    take(sign, 0);
    return isPlus ? 1 : -1;
  }
  if (!hasCsvFlag(CsvFlag.Accounting)) return 0;
  if (byteAt(first) === OPEN && byteAt(last - 1) === CLOSE) return -i32(take(1, 1));
  return byteAt(last - 1) === Char.Minus ? -i32(take(0, 1)) : 0;
}

/** Any number, with one unit and one sign at most, in either order. The text has no space around it. */
export function storeAmount(node: usize, slot: usize, p: usize, end: usize, at: usize): i32 {
  first = p;
  last = end;
  let sign = 0;
  let sense = Sense.Plain;
  for (let size: usize = 0; last - first > 1 && last - first !== size; ) {
    size = last - first;
    if (sense === Sense.Plain && takeCurrency()) sense = Sense.Money;
    else if (sense === Sense.Plain && takePercent()) sense = Sense.Percent;
    else if (!sign) sign = takeSign();
  }
  // Without either, or with only the sign of any number, it may be a word such as -Infinity.
  if (sense === Sense.Plain && last === end && first <= skipSign(p))
    return storeSpelledNumber(node, slot, p, end, at, sense);
  const char = byteAt(first);
  if (first === last || !(isDigit(char) || char === Char.Dot || char === Char.Comma))
    return Status.WrongType;
  const size = last - first;
  memory.copy(buffer + 1, first, size);
  store<u8>(buffer, Char.Minus);
  store<u8>(buffer + 1 + size, 0);
  return storeSpelledNumber(node, slot, buffer + usize(sign >= 0), buffer + 1 + size, at, sense);
}
