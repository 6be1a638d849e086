// From a cell to a slot.
import { CsvFlag, CsvSetting } from "../../src/wasm/csv-layout";
import { Kind, ReadFlag, Status } from "../../src/wasm/layout";
import { fault } from "../host";
import { findEntry } from "../names";
import { NO_BREAK_SPACE } from "../number/numeral";
import { entryAt, firstOf, kindOf, nodeOf, secondOf } from "../plan";
import { OK, storeText } from "../scalars";
import { hasReadFlag } from "../tape/reading";
import { setInvalid } from "../tape/slots";
import { isSpace, takeText } from "../tape/spans";
import { keepText } from "../tape/strings";
import { allocateBox } from "../tape/tape";
import { byteAt, Char } from "../text/ascii";
import { locate, storeBoolean, storeConstant, variantOfText } from "../text-values";
import { storeDate } from "./dates";
import { looksLikeFormula } from "./formulas";
import { storeSpelledNumber } from "./numbers";
import { hasCsvFlag, setting } from "./plan";
import { Cell, CellFlag } from "./split";

/** The text of the last cell that was opened. */
export let spanStart: usize = 0;
export let spanEnd: usize = 0;
/** As large as the input. */
let buffer: usize = 0;

export function useBuffer(address: usize): void {
  buffer = address;
}

function trimSpan(): void {
  while (spanStart < spanEnd) {
    if (isSpace(byteAt(spanStart))) spanStart++;
    else if (isSpace(byteAt(spanEnd - 1))) spanEnd--;
    else if (spanEnd - spanStart < 2) break;
    else if (load<u16>(spanStart) === NO_BREAK_SPACE) spanStart += 2;
    else if (load<u16>(spanEnd - 2) === NO_BREAK_SPACE) spanEnd -= 2;
    else break;
  }
}

/** Makes the text of a cell the span. */
export function openCell(cell: usize): void {
  const flags = load<i32>(cell, Cell.Flags);
  spanStart = load<usize>(cell, Cell.Start);
  spanEnd = load<usize>(cell, Cell.End);
  if (flags & CellFlag.Escaped) {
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

/** Whether a text is one of the null values. */
function isNullValue(p: usize, end: usize): bool {
  const values = setting(CsvSetting.NullValues);
  return (
    values !== 0 &&
    end - p <= setting(CsvSetting.LongestNull) &&
    takeText(p, end) &&
    findEntry(secondOf(values)) !== 0
  );
}

/** Whether a cell holds no value. Quotes make a text of anything, and without them a text keeps its spaces. */
export function isVacant(cell: usize, isText: bool): bool {
  if (isText && load<i32>(cell, Cell.Flags)) return false;
  openCell(cell);
  if (spanStart === spanEnd) return true;
  trimSpan();
  return spanStart === spanEnd ? !isText : isNullValue(spanStart, spanEnd);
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
  if (kind === Kind.Boolean) return storeBoolean(slot, spanStart, spanEnd);
  if (kind === Kind.Date) return storeDate(node, slot, spanStart, spanEnd, at);
  if (kind !== Kind.Bytes) return storeSpelledNumber(node, slot, spanStart, spanEnd, at);
  takeText(spanStart, spanEnd);
  return storeText(node, slot, at);
}

/** Stores the span as a value of the node. */
export function storeSpan(node: usize, slot: usize, at: usize): void {
  if (kindOf(node) === Kind.Located) storeSpan(firstOf(node), locate(slot, at), at);
  else if (kindOf(node) === Kind.Union) {
    const variant = variantOfText(node, slot, spanStart, spanEnd, at);
    if (variant < 0) refuse(Status.WrongType, node, slot, at);
    else storeSpan(nodeOf(entryAt(node, variant)), allocateBox(slot, variant, at), at);
  } else {
    const status = storeScalar(node, slot, at);
    if (status !== OK) refuse(status, node, slot, at);
  }
}
