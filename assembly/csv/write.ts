// The writer. It first finds the value of each column of a row, and then writes them in order.
import { CsvFlag, CsvPart, CsvSetting, Empty, PartFlag, PartKind } from "../../src/wasm/csv-layout";
import { Address, Kind, Status, Tag } from "../../src/wasm/layout";
import { fail } from "../memory";
import { entryAt, kindOf, labelLengthOf, labelOf, nodeOf } from "../plan";
import { highOf, lengthOf, lowOf, SLOT, targetOf } from "../tape/slots";
import { isSpace, putWord } from "../tape/spans";
import { ensureOutput, stringStart, writeLabel } from "../tape/writing";
import { Char } from "../text/ascii";
import { isNull, isVariant } from "../text-values";
import { nullEntryAt, nullValuesAt } from "./nulls";
import { afterPadding } from "./padding";
import {
  delimiter,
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
import { guardRowStart, useNullValues, writeScalar, writeString } from "./write-cell";

/** A column's value is a node and a slot. In place of the node it may have one of these. */
const enum Instead {
  Nothing,
  Null,
  /** `""`, which shows that a row or a group of empty cells is there. */
  Mark,
}

/** What gathering a part has found. */
const enum Found {
  /** A null that is written as a null value. */
  Null = 1,
  Value = 2,
}

const COLUMN: usize = 8;
const NO_BREAK_UNIT: u32 = 0xa0;
let columns: usize = 0;
let width: usize = 0;
/** Whether the file has comments, or null values that differ between its columns. */
let takesCare = false;

/** @inline */
function setColumn(position: usize, node: usize, slot: usize): void {
  store<usize>(columns + position * COLUMN, node);
  store<usize>(columns + position * COLUMN, slot, 4);
}

/** The size of a value's text, where that has nothing but white space; or else -1. */
function blankSize(node: usize, slot: usize): isize {
  const kind = kindOf(node);
  if (kind === Kind.Enum) {
    const entry = entryAt(node, lowOf(slot));
    const end = labelOf(entry) + labelLengthOf(entry);
    return afterPadding(labelOf(entry), end) === end ? labelLengthOf(entry) : -1;
  }
  if (kind !== Kind.String) return kind === Kind.Bytes && lengthOf(slot) === 0 ? 0 : -1;
  for (let index: usize = 0; index < lengthOf(slot); index++) {
    const unit = u32(load<u16>(stringStart(slot) + 2 * index));
    if (!isSpace(unit) && unit !== NO_BREAK_UNIT) return -1;
  }
  return lengthOf(slot);
}

/** Without quotes, a blank text does not show that its row or group is there, and an empty one may be no value. */
function gatherBare(part: usize, node: usize, slot: usize): i32 {
  const size = blankSize(node, slot);
  if (size === 0 && emptyOf(part) !== Empty.Present && !partHas(part, PartFlag.EmptyIsText))
    fail(Status.Unwritable, slot);
  return size < 0 || (size > 0 && hasCsvFlag(CsvFlag.Escapes)) ? Found.Value : 0;
}

function gatherCell(part: usize, position: usize, slot: usize): i32 {
  let node = typeOf(part);
  for (; isVariant(node, slot); slot = targetOf(slot)) node = nodeOf(entryAt(node, highOf(slot)));
  if (!isNull(node, slot)) {
    setColumn(position, node, slot);
    return hasCsvFlag(CsvFlag.Bare) ? gatherBare(part, node, slot) : Found.Value;
  }
  if (partHas(part, PartFlag.LosesNull)) fail(Status.Unwritable, slot);
  setColumn(position, Instead.Null, 0);
  return labelLengthOf(nullEntryAt(position)) ? Found.Null : 0;
}

/** JavaScript has put the position of each key's column in its place. They follow those of the members. */
function gatherRest(part: usize, slot: usize): i32 {
  const value = innerAt(part, 0);
  let found = 0;
  if (partHas(value, PartFlag.LosesAbsence) && lengthOf(slot) < width - setting(CsvSetting.Width))
    fail(Status.Unwritable, slot);
  for (let key = targetOf(slot), end = key + lengthOf(slot) * 2 * SLOT; key < end; key += 2 * SLOT)
    found |= gatherCell(value, lowOf(key), key + SLOT);
  return found;
}

/** A group whose cells would all be empty gets a mark, so that it is not read as no group. */
function markIfEmpty(part: usize, slot: usize, found: i32): i32 {
  if (found & Found.Value) return found;
  const position = load<i32>(part, CsvPart.Mark);
  if (position < 0 || hasCsvFlag(CsvFlag.Bare)) fail(Status.Unwritable, slot);
  setColumn(position, Instead.Mark, 0);
  return Found.Value;
}

function isAbsent(flat: usize, row: usize): bool {
  for (let index: usize = 0; index < innerCountOf(flat); index++) {
    const inner = innerAt(flat, index);
    const kind = partKindOf(inner);
    const high = highOf(slotIn(row, inner));
    if (
      kind === PartKind.Flat
        ? !isAbsent(inner, row)
        : high !== (kind === PartKind.Rest ? 0 : Tag.Absent)
    )
      return false;
  }
  return true;
}

/** Whether a slot surely has a value of the node itself, which is not null. @inline */
function isPlainValue(node: usize, slot: usize): bool {
  const kind = kindOf(node);
  if (kind === Kind.String) return highOf(slot) >= 0;
  // The tags are NaNs.
  if (kind === Kind.Int || kind === Kind.Number || kind === Kind.Date)
    return isFinite(load<f64>(slot));
  return kind === Kind.Boolean && highOf(slot) === Tag.Boolean;
}

function gather(part: usize, slot: usize): i32 {
  const kind = partKindOf(part);
  if (kind === PartKind.Flat ? isAbsent(part, slot) : highOf(slot) === Tag.Absent) {
    if (partHas(part, PartFlag.LosesAbsence)) fail(Status.Unwritable, slot);
    return 0;
  }
  if (kind === PartKind.Cell) return gatherCell(part, positionOf(part), slot);
  if (kind !== PartKind.Flat && highOf(slot) === Tag.Null) return 0;
  if (kind === PartKind.Choice) return gather(innerAt(part, highOf(slot)), targetOf(slot));
  if (kind === PartKind.Rest) return gatherRest(part, slot);
  const row = kind === PartKind.Flat ? slot : targetOf(slot);
  const hasQuotes = !hasCsvFlag(CsvFlag.Bare);
  let found = 0;
  for (let index: usize = 0; index < innerCountOf(part); index++) {
    const inner = innerAt(part, index);
    const member = slotIn(row, inner);
    const node = typeOf(inner);
    if (partKindOf(inner) === PartKind.Cell && hasQuotes && isPlainValue(node, member)) {
      setColumn(positionOf(inner), node, member);
      found |= Found.Value;
    } else found |= gather(inner, member);
  }
  return emptyOf(part) === Empty.Present ? found : markIfEmpty(part, slot, found);
}

/** @inline */
function endRow(out: usize): usize {
  const isShort = hasCsvFlag(CsvFlag.LineFeeds);
  store<u16>(out - 1, isShort ? Char.LineFeed : Char.Return | (Char.LineFeed << 8));
  return out + usize(!isShort);
}

function writeHeader(titles: usize, out: usize): usize {
  for (let position: usize = 0; position < width; position++) {
    useNullValues(hasCsvFlag(CsvFlag.Bare) ? 0 : nullValuesAt(position));
    const end = writeString(titles + position * SLOT, out, 0);
    out = position === 0 ? guardRowStart(out, end, 0) : end;
    store<u8>(out++, delimiter);
  }
  return endRow(out);
}

function writeRow(slot: usize, out: usize): usize {
  const row = setting(CsvSetting.Row);
  const end = columns + width * COLUMN;
  for (let column = columns; column < end; column += COLUMN) store<usize>(column, Instead.Nothing);
  const found = gather(row, slot);
  // Null values keep a row from being empty.
  if (found !== Found.Null) markIfEmpty(row, slot, found);
  const start = out;
  // One loop serves all files, so that `writeScalar` has one caller and is compiled in line.
  for (let column = columns; column < end; column += COLUMN) {
    const node = load<usize>(column);
    const value = load<usize>(column, 4);
    if (takesCare) useNullValues(nullValuesAt((column - columns) / COLUMN));
    ensureOutput(out, 0);
    if (node > usize(Instead.Mark))
      out =
        kindOf(node) === Kind.String
          ? writeString(value, out, value)
          : writeScalar(node, value, out);
    else if (node === Instead.Null) out = writeLabel(nullEntryAt((column - columns) / COLUMN), out);
    else if (node === Instead.Mark) out = putWord('""', out);
    if (takesCare && column === columns) out = guardRowStart(start, out, value);
    store<u8>(out++, delimiter);
  }
  return endRow(out);
}

/** The titles are a list beside the root. After them, the tape has two words of room for each. */
export function writeRows(withHeader: bool, out: usize): usize {
  const titles = targetOf(Address.Aside);
  width = lengthOf(Address.Aside);
  columns = titles + width * SLOT;
  if (withHeader && hasCsvFlag(CsvFlag.ByteOrderMark)) out = putWord("\xef\xbb\xbf", out);
  if (withHeader && hasCsvFlag(CsvFlag.WritesHeader) && width > 0) out = writeHeader(titles, out);
  useNullValues(nullValuesAt(0));
  takesCare = hasCsvFlag(CsvFlag.OwnNulls) || sizeOfSetting(CsvSetting.Comment) > 0;
  if (hasCsvFlag(CsvFlag.OneRow)) return writeRow(Address.Root, out);
  for (
    let row = targetOf(Address.Root), end = row + lengthOf(Address.Root) * SLOT;
    row < end;
    row += SLOT
  )
    out = writeRow(row, out);
  return out;
}

/** A reader takes a zero in the second byte for a sign of UTF-16, unless a byte-order mark says otherwise. */
export function markEncoding(start: usize, end: usize): usize {
  if (end - start < 2 || load<u8>(start, 1) !== 0) return end;
  ensureOutput(end, 0);
  memory.copy(start + 3, start, end - start);
  store<u16>(start, 0xbbef);
  store<u8>(start, 0xbf, 2);
  return end + 3;
}
