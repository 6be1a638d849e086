// Filling a row's slots from its cells, by the parts of its type. A cell's place is its start. That of a
// group is the end of its first cell with a value, which tells the two apart.
import {
  CsvFlag,
  CsvPart,
  CsvSetting,
  CsvStatus,
  Empty,
  PartFlag,
  PartKind,
} from "../../src/wasm/csv-layout";
import { Address, ChoiceField, Kind, ReadFlag, Status, Tag } from "../../src/wasm/layout";
import { fail } from "../memory";
import { countOf, firstOf, kindOf, restOf } from "../plan";
import { OK, storeText } from "../scalars";
import { checkpoint, closeRecord, openRecord } from "../tape/portions";
import { hasReadFlag, inputEnd, inputStart } from "../tape/reading";
import { highOf, SLOT, setAbsent, setInvalid, setPointer } from "../tape/slots";
import { takeText } from "../tape/spans";
import { allocate, allocateBox, allocateRow, popSlots, pushSlot, stackTop } from "../tape/tape";
import { byteAt, Char } from "../text/ascii";
import { choiceOf, locate, storeNull, variantOfTag } from "../text-values";
import { NO_VARIANT } from "../unions";
import { isQuoted, isVacant, openCell, refuse, spanEnd, spanStart, storeSpan } from "./cells";
import { storePlainCell } from "./plain-cells";
import {
  emptyOf,
  hasCsvFlag,
  innerAt,
  innerCountOf,
  partHas,
  partKindOf,
  positionOf,
  setting,
  sizeOfSetting,
  slotIn,
  typeOf,
} from "./plan";
import {
  beginFooter,
  isComment,
  lineEnd,
  looksLikeComment,
  looksLikeFooter,
  mayBeFooter,
} from "./remarks";
import {
  afterLineEnd,
  brokenCell,
  Cell,
  CellFlag,
  cellAt,
  cellCount,
  extraCell,
  isBlank,
  splitRow,
} from "./split";
import { beginSteps, readBySteps, rowValue } from "./steps";

/** Where the line end of the current row stands. */
let rowEnd: usize = 0;
/** Whether no cell is trimmed, and none is a null value. */
let isPlain = false;

/** The cell at a position, or 0 where the row has none. @inline */
function cellIn(position: i32): usize {
  return usize(position) < cellCount ? cellAt(position) : 0;
}

/** The common cases. @inline */
function readPlainCell(part: usize, slot: usize, cell: usize): bool {
  const p = load<usize>(cell, Cell.Start);
  const end = load<usize>(cell, Cell.End);
  const isAsItStands =
    isPlain ||
    (end - p > setting(CsvSetting.LongestNull) &&
      byteAt(p) > u32(Char.Space) &&
      byteAt(end - 1) > u32(Char.Space));
  if (p === end || !isAsItStands || load<i32>(cell, Cell.Flags) & ~CellFlag.Quoted) return false;
  return storePlainCell(typeOf(part), slot, p, end);
}

function readEmpty(part: usize, slot: usize, at: usize): void {
  if (emptyOf(part) === Empty.Null) storeNull(typeOf(part), slot, at);
  else if (emptyOf(part) === Empty.Absent) setAbsent(slot);
  else refuse(Status.EmptyCell, typeOf(part), slot, at);
}

/** Whether a null value stands where only that can say null. */
function saysNull(part: usize): bool {
  return partHas(part, PartFlag.KeepsAbsence) && spanStart < spanEnd;
}

/** Whether a cell stands for no value of its part. The span is then its null value, or empty. */
function hasNoValue(part: usize, cell: usize): bool {
  if (emptyOf(part) === Empty.Present && !partHas(part, PartFlag.NullIsAbsent)) return false;
  const isEmpty = load<usize>(cell, Cell.Start) === load<usize>(cell, Cell.End);
  const isText =
    partHas(part, PartFlag.IsText) && !(isEmpty && partHas(part, PartFlag.EmptyIsVacant));
  return (
    isVacant(cell, isText) &&
    (spanStart < spanEnd || !partHas(part, PartFlag.EmptyIsText | PartFlag.NullIsAbsent))
  );
}

function readCell(part: usize, slot: usize, cell: usize): void {
  if (!cell) {
    if (partHas(part, PartFlag.MayLack)) setAbsent(slot);
    else refuse(Status.LackingCell, part, slot, rowEnd);
    return;
  }
  const at = load<usize>(cell, Cell.At);
  if (!hasNoValue(part, cell)) {
    openCell(cell);
    storeSpan(typeOf(part), slot, at);
  } else if (saysNull(part)) storeNull(typeOf(part), slot, at);
  else if (partHas(part, PartFlag.NullIsAbsent)) setAbsent(slot);
  else readEmpty(part, slot, at);
}

/** The place of a group, or 0 where none of its cells has a value. */
function placeOf(part: usize): usize {
  let position = load<usize>(part, CsvPart.Cells);
  for (
    const end = position + 4 * load<usize>(part, CsvPart.CellCount);
    position < end;
    position += 4
  ) {
    const cell = cellIn(load<i32>(position));
    if (cell && (isPlain ? !isBlank(cell) : isQuoted(cell) || !isVacant(cell, false)))
      return load<usize>(cell + Cell.Size, Cell.At) - 1;
  }
  return 0;
}

/** @inline */
function readInner(part: usize, row: usize): void {
  for (
    let inner = innerAt(part, 0), end = innerAt(part, innerCountOf(part));
    inner < end;
    inner += CsvPart.Size
  ) {
    const slot = slotIn(row, inner);
    if (partKindOf(inner) !== PartKind.Cell) readPart(inner, slot);
    else {
      const cell = cellIn(positionOf(inner));
      if (!cell || !readPlainCell(inner, slot, cell)) readCell(inner, slot, cell);
    }
  }
}

function readRest(part: usize, slot: usize, at: usize): void {
  const first = allocate(innerCountOf(part) * 2 * SLOT, at);
  let key = first;
  for (let index: usize = 0; index < innerCountOf(part); index++) {
    const inner = innerAt(part, index);
    store<u64>(key, load<u64>(inner, CsvPart.Key));
    readCell(inner, key + SLOT, cellIn(positionOf(inner)));
    if (highOf(key + SLOT) !== Tag.Absent) key += 2 * SLOT;
  }
  setPointer(slot, first, u32((key - first) / (2 * SLOT)));
}

function readChoice(part: usize, node: usize, slot: usize, at: usize): void {
  const cell = cellIn(positionOf(part));
  const hasTag = cell !== 0 && !isVacant(cell, true);
  let variant = load<i32>(choiceOf(node), ChoiceField.Object);
  if (hasTag) {
    openCell(cell);
    variant = variantOfTag(node, slot, spanStart, spanEnd, at);
    if (variant === NO_VARIANT) variant = load<i32>(choiceOf(node), ChoiceField.Fallback);
  }
  if (variant !== NO_VARIANT) readPart(innerAt(part, variant), allocateBox(slot, variant, at));
  else
    refuse(
      hasTag ? Status.UnknownTag : Status.MissingTag,
      node,
      slot,
      cell ? load<usize>(cell, Cell.At) : at,
    );
}

/** A flattened record has no slot of its own, and gets the row around it. */
function readPart(part: usize, slot: usize): void {
  const kind = partKindOf(part);
  if (kind === PartKind.Cell) {
    readCell(part, slot, cellIn(positionOf(part)));
    return;
  }
  const place = placeOf(part);
  const at = place ? place : rowEnd;
  if (!place && emptyOf(part) !== Empty.Present) {
    if (kind !== PartKind.Flat) readEmpty(part, slot, at);
    return;
  }
  let node = typeOf(part);
  if (kind !== PartKind.Flat)
    for (; kindOf(node) === Kind.Located; node = firstOf(node)) slot = locate(slot, at);
  if (kind === PartKind.Choice) readChoice(part, node, slot, at);
  else if (kind === PartKind.Rest) readRest(part, slot, at);
  else {
    let row = slot;
    if (kind === PartKind.Group) {
      row = allocateRow(countOf(node) + usize(restOf(node) !== 0), at);
      setPointer(
        slot,
        row,
        kindOf(node) === Kind.Tuple ? u32(countOf(node)) : u32(at - inputStart),
      );
    }
    readInner(part, row);
  }
}

/** Makes the keys of the rest, once for all rows. */
function keepKeys(rest: usize): void {
  let map = typeOf(rest);
  while (kindOf(map) === Kind.Located) map = firstOf(map);
  for (let index: usize = 0; index < innerCountOf(rest); index++) {
    const inner = innerAt(rest, index);
    const title = load<usize>(inner, CsvPart.Title);
    takeText(title, title + load<usize>(inner, CsvPart.TitleSize), true);
    if (storeText(firstOf(map), inner + CsvPart.Key, inputStart) !== OK)
      fail(CsvStatus.WrongTitle, inputStart, inner);
  }
}

function isBlankRow(): bool {
  for (let position: usize = 0; position < cellCount; position++)
    if (!isBlank(cellAt(position))) return false;
  return !extraCell;
}

/** The first cell with a value and no title, or 0. */
function strayCell(): usize {
  const untitled = setting(CsvSetting.Untitled);
  for (let each = untitled; untitled && load<i32>(each) >= 0; each += 4) {
    const cell = cellIn(load<i32>(each));
    if (cell && !isVacant(cell, false)) return load<usize>(cell, Cell.At);
  }
  return extraCell;
}

/** Whether the row is a comment or a footer that no option has announced. One with all its cells may well be data. */
function isRemark(): bool {
  const cell = cellAt(0);
  if (cellCount >= setting(CsvSetting.FullWidth) || isQuoted(cell)) return false;
  const p = load<usize>(cell, Cell.Start);
  const end = load<usize>(cell, Cell.End);
  return (
    (hasCsvFlag(CsvFlag.DoubtsComments) && looksLikeComment(p, end)) ||
    (hasCsvFlag(CsvFlag.DoubtsFooters) && looksLikeFooter(p, end))
  );
}

function readRow(slot: usize): void {
  const stray = strayCell();
  if (hasReadFlag(ReadFlag.SkipsRecords)) setInvalid(slot);
  else if (brokenCell) refuse(Status.TextAfterQuote, 0, slot, brokenCell);
  else if (stray) refuse(Status.ExtraCell, 0, slot, stray);
  else if (isRemark()) refuse(Status.StrayText, 0, slot, load<usize>(cellAt(0), Cell.At));
  else readPart(setting(CsvSetting.Row), slot);
}

/** Reads the rows from `p` on: of a whole document to the root, or of a portion as its records. */
export function readRows(p: usize): void {
  const isPortion = hasReadFlag(ReadFlag.Portion);
  const base = stackTop;
  const steps: usize = hasReadFlag(ReadFlag.SkipsRecords) ? 0 : setting(CsvSetting.Steps);
  const hasRemarks = (sizeOfSetting(CsvSetting.Comment) | setting(CsvSetting.FooterRows)) !== 0;
  beginSteps();
  beginFooter(p);
  isPlain = !setting(CsvSetting.LongestNull) && !hasCsvFlag(CsvFlag.Trims);
  store<u8>(inputEnd, Char.LineFeed);
  if (setting(CsvSetting.Rest)) keepKeys(setting(CsvSetting.Rest));
  for (; p < inputEnd; p = afterLineEnd(rowEnd)) {
    if (isPortion) checkpoint(p);
    if (hasRemarks) {
      if (isComment(p)) {
        rowEnd = lineEnd(p);
        continue;
      }
      if (setting(CsvSetting.FooterRows) && mayBeFooter(p)) break;
    }
    const plainEnd = steps ? readBySteps(steps, p) : 0;
    rowEnd = plainEnd ? plainEnd : splitRow(p);
    if (!plainEnd && isBlankRow() && !hasCsvFlag(CsvFlag.KeepsEmptyRows)) continue;
    const slot = isPortion ? openRecord(p) : pushSlot();
    if (plainEnd) store<u64>(slot, rowValue);
    else readRow(slot);
    if (isPortion && !closeRecord(slot, p, rowEnd)) {
      // A line end that was left would be read as an empty row.
      checkpoint(min(afterLineEnd(rowEnd), inputEnd));
      return;
    }
  }
  const count = u32((base - stackTop) / SLOT);
  if (isPortion) checkpoint(min(p, inputEnd));
  else setPointer(Address.Root, popSlots(base, inputEnd), count);
}
