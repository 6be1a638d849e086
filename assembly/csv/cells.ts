// From a cell to a slot.
import { CsvFlag } from "../../src/wasm/csv-layout";
import { ChoiceField, Kind, ReadFlag, Status } from "../../src/wasm/layout";
import { fault } from "../host";
import { entryAt, firstOf, kindOf, nodeOf } from "../plan";
import { OK, storeText } from "../scalars";
import { hasReadFlag } from "../tape/reading";
import { setInvalid } from "../tape/slots";
import { takeText } from "../tape/spans";
import { keepText } from "../tape/strings";
import { allocateBox } from "../tape/tape";
import { byteAt, Char } from "../text/ascii";
import { choiceOf, locate, storeConstant, variantOfText } from "../text-values";
import { NO_VARIANT } from "../unions";
import { storeAmount } from "./amounts";
import { storeSpelledBoolean } from "./booleans";
import { storeDate } from "./dates";
import { endsInEscape, unescapeTo } from "./escapes";
import { looksLikeFormula } from "./formulas";
import { isNullValue } from "./nulls";
import { Sense, storeSpelledNumber } from "./numbers";
import { afterPadding, beforePadding } from "./padding";
import { hasCsvFlag } from "./plan";
import { buffer, Cell, CellFlag, positionOfCell } from "./split";

/** The text of the last cell that was opened. */
export let spanStart: usize = 0;
export let spanEnd: usize = 0;

function trimSpan(): void {
  spanStart = afterPadding(spanStart, spanEnd);
  spanEnd = beforePadding(spanStart, spanEnd);
}

/** @inline */
function openRaw(cell: usize): void {
  spanStart = load<usize>(cell, Cell.Start);
  spanEnd = load<usize>(cell, Cell.End);
}

function unescapeSpan(flags: i32): void {
  if (flags === CellFlag.Backslashed && hasCsvFlag(CsvFlag.Trims)) {
    trimSpan();
    // An escaped space stays, and a no-break space has two bytes.
    if (endsInEscape(spanStart, spanEnd))
      spanEnd += byteAt(spanEnd) < u32(Char.FirstNonAscii) ? 1 : 2;
  }
  spanEnd = unescapeTo(buffer, spanStart, spanEnd, (flags & CellFlag.Doubled) !== 0);
  spanStart = buffer;
  store<u32>(spanEnd, 0);
}

/** Makes the text of a cell the span. */
export function openCell(cell: usize): void {
  const flags = load<i32>(cell, Cell.Flags);
  openRaw(cell);
  if (flags & CellFlag.Backslashed) unescapeSpan(flags);
  else if (flags & CellFlag.Doubled) {
    let to = buffer;
    for (let p = spanStart; p < spanEnd; p += 1 + usize(byteAt(p) === Char.Quote))
      store<u8>(to++, byteAt(p));
    spanStart = buffer;
    spanEnd = to;
  }
  if (!flags && hasCsvFlag(CsvFlag.Trims)) trimSpan();
  const isGuarded = byteAt(spanStart) === Char.Apostrophe && hasCsvFlag(CsvFlag.EscapesFormulas);
  if (isGuarded && looksLikeFormula(spanStart, spanEnd)) spanStart++;
}

/** Whether a cell has quotes that say something. @inline */
export function isQuoted(cell: usize): bool {
  return (load<i32>(cell, Cell.Flags) & ~CellFlag.Backslashed) !== 0;
}

/** Whether a cell holds no value. Quotes make a text of anything, and without them a text keeps its spaces. */
export function isVacant(cell: usize, isText: bool): bool {
  if (isText && isQuoted(cell)) return false;
  // The null value \N is no escape, and \\N is a text.
  if (load<i32>(cell, Cell.Flags) & CellFlag.Backslashed) openRaw(cell);
  else openCell(cell);
  if (spanStart === spanEnd) return true;
  trimSpan();
  return spanStart === spanEnd ? !isText : isNullValue(positionOfCell(cell), spanStart, spanEnd);
}

/** Reports a fault that the read can go on from. */
export function refuse(status: i32, node: usize, slot: usize, at: usize): void {
  fault(status, at, node);
  setInvalid(slot);
}

function storeScalar(node: usize, slot: usize, at: usize): i32 {
  const kind = kindOf(node);
  if (!takeText(spanStart, spanEnd, hasReadFlag(ReadFlag.FromText))) return Status.BadCell;
  if (kind === Kind.String) {
    keepText(slot);
    return OK;
  }
  if (kind === Kind.Enum && storeConstant(node, slot, spanStart, spanEnd, at) === OK) return OK;
  trimSpan();
  if (kind === Kind.Enum) return storeConstant(node, slot, spanStart, spanEnd, at);
  if (kind === Kind.Boolean) return storeSpelledBoolean(slot, spanStart, spanEnd);
  if (kind === Kind.Date) return storeDate(node, slot, spanStart, spanEnd, at);
  if (kind !== Kind.Bytes)
    return hasCsvFlag(CsvFlag.Accounting | CsvFlag.Percent)
      ? storeAmount(node, slot, spanStart, spanEnd, at)
      : storeSpelledNumber(node, slot, spanStart, spanEnd, at, Sense.Plain);
  takeText(spanStart, spanEnd);
  return storeText(node, slot, at);
}

/** As `variantOfText`, with the words that only CSV has: `yes`, and `USD 5`. */
function variantOfSpan(node: usize, slot: usize, at: usize): i32 {
  const variant = variantOfText(node, slot, spanStart, spanEnd, at);
  if (variant !== NO_VARIANT) return variant;
  trimSpan();
  if (storeSpelledBoolean(slot, spanStart, spanEnd) === OK)
    return load<i32>(choiceOf(node), ChoiceField.Boolean);
  return hasCsvFlag(CsvFlag.Accounting) ? load<i32>(choiceOf(node), ChoiceField.Number) : variant;
}

/** Stores the span as a value of the node. */
export function storeSpan(node: usize, slot: usize, at: usize): void {
  if (kindOf(node) === Kind.Located) storeSpan(firstOf(node), locate(slot, at), at);
  else if (kindOf(node) === Kind.Union) {
    const variant = variantOfSpan(node, slot, at);
    if (variant < 0) refuse(Status.WrongType, node, slot, at);
    else storeSpan(nodeOf(entryAt(node, variant)), allocateBox(slot, variant, at), at);
  } else {
    const status = storeScalar(node, slot, at);
    if (status !== OK) refuse(status, node, slot, at);
  }
}
